package gen

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/spec"
)

// replacers returns each list of replacements in s once.
func replacers(s *spec.Spec) []*spec.Replacer {
	var lists []*spec.Replacer
	for _, rule := range s.Rules {
		if rule.Replace != nil && !slices.Contains(lists, rule.Replace) {
			lists = append(lists, rule.Replace)
		}
	}
	return lists
}

func hasValues(s *spec.Spec) bool {
	return slices.ContainsFunc(s.Rules, func(rule *spec.Rule) bool { return rule.Replace != nil })
}

func hasValueGroup(rule *spec.Rule) bool {
	return rule.Replace != nil && slices.Contains(rule.Pattern.Groups(), spec.ValueGroup)
}

// repeatsMatch reports whether template has more than fixed text.
func repeatsMatch(template spec.Template) bool {
	return slices.ContainsFunc(template, func(part spec.TemplatePart) bool { return part.Insert != "" })
}

// valueFeatures gives the features for values.
func (w *writer) valueFeatures() map[string]bool {
	anyReplacement := func(has func(*spec.Replacement, *spec.Rule) bool) bool {
		return slices.ContainsFunc(w.tables.Replacements.Rules, func(rule *spec.Rule) bool { return has(w.tables.Replacements.Origin(rule), rule) })
	}
	hasNumbers := anyReplacement(func(r *spec.Replacement, _ *spec.Rule) bool { return r.Base != 0 })
	replacementQuotes := anyReplacement(func(r *spec.Replacement, rule *spec.Rule) bool {
		return quotesGroups(r.Error, rule) || insertsGroups(r.To, rule)
	})
	ruleQuotes := slices.ContainsFunc(w.spec.Rules, func(rule *spec.Rule) bool { return quotesGroups(rule.Message, rule) })
	return map[string]bool{
		"kleeneHasValues":         hasValues(w.spec),
		"kleeneHasValueGroups":    slices.ContainsFunc(w.spec.Rules, hasValueGroup),
		"kleeneHasNumbers":        hasNumbers,
		"kleeneHasUTF16Units":     anyReplacement(func(r *spec.Replacement, _ *spec.Rule) bool { return r.As == spec.UTF16Unit }),
		"kleeneHasFaults":         anyReplacement(func(r *spec.Replacement, _ *spec.Rule) bool { return r.Error != nil }),
		"kleeneHasTemplates":      anyReplacement(func(r *spec.Replacement, _ *spec.Rule) bool { return repeatsMatch(r.To) }),
		"kleeneQuotesGroups":      ruleQuotes || replacementQuotes,
		"kleeneReplacesGroups":    hasNumbers || replacementQuotes,
		"kleeneValuesHaveAnchors": w.tables.Replacements.Contexts > 1,
		"kleeneValuesMayStray":    w.tables.Replacements.MayStray,
	}
}

// replacerField returns the field of a rule that points to list, which may be nil.
func (w *writer) replacerField(list *spec.Replacer) field {
	if list == nil {
		return field{}
	}
	return field{"replacer", true, jen.Op("&").Id(w.name("kleeneReplacers")).Index(jen.Lit(slices.Index(w.replacers, list)))}
}

// writeValues writes the tables that turn a token's text into its value.
func (w *writer) writeValues() {
	if !hasValues(w.spec) {
		return
	}
	w.writeValueRules()
	w.writeReplacers()
	w.writeReplacements()

	r := w.tables.Replacements
	cell := narrowest(max(len(r.Cells), len(r.Rules)))
	w.declare("A cell of the replacements' table.", jen.Type().Id(w.name("kleeneValueCell")).Op("=").Id(cell.name))
	w.constants("The shape of that table, and the numbers of the groups that have a meaning for values.",
		constant{"kleeneValueContexts", jen.Lit(r.Contexts)},
		constant{"kleeneFirstFinalValueState", jen.Lit(r.FirstFinal)},
		constant{"kleeneValueGroup", jen.Lit(slices.Index(w.program.Groups, spec.ValueGroup))},
		constant{"kleeneDigitsGroup", jen.Lit(slices.Index(w.program.Groups, spec.DigitsGroup))})
	w.numbers("kleeneValueCells", "holds the rows of that table.", integerType{w.name("kleeneValueCell"), cell.bytes}, r.Cells)
	w.narrowNumbers("kleeneValueColumns", "gives each byte its column there.", r.ByteColumns[:])
	var bounds []jen.Code
	for _, c := range r.Bounds {
		bounds = append(bounds, character(c))
	}
	w.variable("kleeneValueBounds", "lists the non-ASCII characters where the column changes.", jen.Index(jen.Op("...")).Rune().Add(wrapped(bounds)))
	w.narrowNumbers("kleeneWideValueColumns", "holds the column before the first of those, and from each.", r.WideColumns)

	const greatestBase = 36
	digits := make([]int, 256)
	for b := range digits {
		if digit, err := strconv.ParseUint(string(rune(b)), greatestBase, 8); err == nil {
			digits[b] = int(digit) + 1
		}
	}
	w.narrowNumbers("kleeneDigitValues", "gives each digit one more than its value.", digits)
}

func (w *writer) writeValueRules() {
	byKind := w.tables.ValueRules()
	kinds := slices.Sorted(maps.Keys(byKind))
	w.byKind("kleeneValueKinds", "numbers the kinds that can have a value.", "uint16", func(kind spec.KindID) jen.Code {
		if byKind[kind] == nil {
			return nil
		}
		return jen.Lit(slices.Index(kinds, kind) + 1)
	})
	var rows []jen.Code
	for _, kind := range kinds {
		rows = append(rows, byByte(byKind[kind]))
	}
	w.variable("kleeneValueRules", "gives the rule for a token of each of those kinds by its first byte, where that tells it.",
		jen.Index(jen.Op("...")).Index(jen.Lit(256)).Id(narrowest(len(w.tables.Rules)).name).Custom(oneALine, rows...))
}

// byByte returns the literal of an array that is indexed by byte. A few numbers go under their characters.
func byByte(numbers *[256]int) jen.Code {
	const perLine, fewBytes = 32, 20
	var items []jen.Code
	for b, number := range numbers {
		if number != 0 {
			items = append(items, character(rune(b)).Op(":").Lit(number))
		}
	}
	if len(items) <= fewBytes {
		return wrapped(items)
	}
	var lines []jen.Code
	for line := range slices.Chunk(numbers[:], perLine) {
		lines = append(lines, verbatim(strings.TrimSuffix(spellNumbers(line), ",")))
	}
	return jen.Custom(oneALine, lines...)
}

func (w *writer) writeReplacers() {
	var lists []jen.Code
	for _, list := range w.replacers {
		var entries []jen.Code
		for _, state := range w.tables.Replacements.Entries(list) {
			entries = append(entries, jen.Lit(state))
		}
		var starters [256]int
		for b, starts := range w.tables.Replacements.Starters(list) {
			if starts {
				starters[b] = 1
			}
		}
		lone := loneStarter(&starters)
		lists = append(lists, w.fields(
			field{"entries", true, jen.Index(jen.Op("...")).Id(w.name("kleeneValueCell")).Values(entries...)},
			field{"starters", true, jen.Index(jen.Lit(256)).Uint8().Add(byByte(&starters))},
			field{"lone", lone != 0, character(lone).Op("*").Add(w.id("kleeneLowBits"))},
			field{"loneHigh", lone != 0 && starters[utf8.RuneSelf] != 0, w.id("kleeneHighBits")}))
	}
	name := w.name("kleeneReplacers")
	w.declare(name+" holds the lists of replacements that the rules name.",
		jen.Var().Id(name).Op("=").Index(jen.Op("...")).Add(w.id("kleeneReplacer")).Custom(oneALine, lists...))
}

// loneStarter returns the one ASCII byte among starters, if they have all other bytes or none. Else it returns 0.
func loneStarter(starters *[256]int) rune {
	ascii, high := starters[:utf8.RuneSelf], starters[utf8.RuneSelf:]
	first := slices.Index(ascii, 1)
	if first < 0 || slices.Contains(ascii[first+1:], 1) || slices.Min(high) != slices.Max(high) {
		return 0
	}
	return rune(first)
}

func (w *writer) writeReplacements() {
	items := []jen.Code{jen.Values()}
	for _, rule := range w.tables.Replacements.Rules {
		r := w.tables.Replacements.Origin(rule)
		fields := []field{numberField("radix", r.Base), w.messageField("fault", r.Error, rule)}
		if repeatsMatch(r.To) {
			fields = append(fields, field{"template", true, w.template(r.To, rule)})
		} else if r.Base == 0 && r.Error == nil {
			fields = append(fields, field{"becomes", true, literal(fixedText(r.To))})
		}
		if r.Base != 0 {
			fields = append(fields, w.digitMargins(rule)...)
		}
		if r.As != spec.CharUnit {
			units := [...]string{spec.ByteUnit: "kleeneByteUnit", spec.UTF16Unit: "kleeneUTF16Unit"}
			fields = append(fields, field{"unit", true, w.id(units[r.As])})
		}
		if compiled, has := w.program.Rules[rule]; has && w.driver.HasMember("matcher") {
			matcher := w.fields(numberField("groups", compiled.Pattern), w.marginsField(compiled.Fixed))
			fields = append(fields, field{"matcher", true, w.id("kleeneRule").Add(matcher)})
		}
		items = append(items, w.fields(fields...))
	}
	w.array("kleeneReplacements", "holds the replacements that the table's states name.", "kleeneReplacement", items)
}

// digitMargins returns the fields that say where the digits lie in a match of rule.
func (w *writer) digitMargins(rule *spec.Rule) []field {
	for _, margins := range w.program.Rules[rule].Fixed {
		if w.program.Groups[margins.Group] == spec.DigitsGroup {
			return []field{numberField("beforeDigits", margins.Before), numberField("afterDigits", margins.After)}
		}
	}
	return []field{numberField("beforeDigits", -1)}
}

func fixedText(template spec.Template) string {
	var text strings.Builder
	for _, part := range template {
		text.WriteString(part.Text)
	}
	return text.String()
}
