package gen

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/gen/internal/table"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/program"
)

// writeRules writes what rules do beyond giving a token, and how tokens change the context.
func (w *writer) writeRules() {
	var rules []jen.Code
	emptyBits := 0
	for _, rule := range w.tables.Rules {
		bit := 0
		if rule.Source != nil && mayMatchEmpty(rule.Source) {
			emptyBits++
			bit = emptyBits
		}
		rules = append(rules, w.rule(rule, bit))
	}
	w.array("kleeneRules", "holds the rules that the states name.", "kleeneRule", rules)
	w.writeRivals()
	w.constants("How much the context has to tell apart.",
		constant{"kleeneClassCount", jen.Lit(w.tables.ClassCount())},
		constant{"kleeneEmptyWords", jen.Lit(emptyBits/64 + 1)},
		constant{"kleeneCaptureCount", jen.Lit(w.program.Captures)})
	w.byKind("kleeneClasses", "gives each kind its class as the previous token.", "uint16", func(kind spec.KindID) jen.Code {
		if class := w.tables.Classes[kind]; class != 0 {
			return jen.Lit(class)
		}
		return nil
	})
	if w.spec.Indent != nil {
		w.writeIndent(w.spec.Indent)
	}
	hasGroups := make([]bool, len(w.spec.Kinds))
	for _, rule := range w.spec.Rules {
		if rule.Kind > spec.Illegal && hasGroupsOrBody(rule) {
			hasGroups[rule.Kind] = true
		}
	}
	w.kindSet("kleeneGroupKinds", "holds the kinds that some rule with groups gives.", hasGroups)
	w.writeProgram()
}

// A field is part of a struct's literal, if it is set.
type field struct {
	name  string
	set   bool
	value jen.Code
}

// fields returns a literal with the fields that are set, and that the driver reads.
func (w *writer) fields(all ...field) jen.Code {
	return jen.ValuesFunc(func(g *jen.Group) {
		for _, f := range all {
			if f.set && w.driver.HasMember(f.name) {
				g.Id(f.name).Op(":").Add(f.value)
			}
		}
	})
}

func numberField(name string, value int) field { return field{name, value != 0, jen.Lit(value)} }

func listField(name, element string, values []int) field {
	return field{name, len(values) > 0, jen.Index().Id(element).ValuesFunc(func(g *jen.Group) {
		for _, value := range values {
			g.Lit(value)
		}
	})}
}

func (w *writer) rule(rule table.Rule, emptyBit int) jen.Code {
	switches, switchTo := rule.SwitchesFirst, rule.SwitchTarget
	if rule.Move == spec.Switch {
		switches, switchTo = true, rule.Target
	}
	compiled := w.program.Rules[rule.Source]
	source := cmp.Or(rule.Source, &spec.Rule{})
	return w.fields(
		field{"message", rule.Error != "" && source.Message == nil, literal(rule.Error)},
		w.messageField("detailed", source.Message, source),
		numberField("unclosed", slices.Index(w.unclosed, source.Unclosed)),
		w.replacerField(source.Replace),
		field{"hasValue", hasValueGroup(source), jen.True()},
		field{"pops", rule.PopsFirst || rule.Move == spec.Pop, jen.True()},
		field{"switches", switches, jen.True()},
		field{"switchTo", switches, w.mode(switchTo)},
		field{"pushes", rule.Move == spec.Push, jen.True()},
		field{"pushTo", rule.Move == spec.Push, w.mode(rule.Target)},
		numberField("emptyBit", emptyBit),
		numberField("groups", compiled.Pattern),
		numberField("until", compiled.Until),
		listField("kept", "int", compiled.Captured),
		w.marginsField(compiled.Fixed))
}

func (w *writer) marginsField(fixed []program.Margins) field {
	if len(fixed) == 0 || !w.needs("kleeneMargins") {
		return field{}
	}
	var items []jen.Code
	for _, margins := range fixed {
		items = append(items, jen.Values(jen.Lit(margins.Group), jen.Lit(margins.Before), jen.Lit(margins.After)))
	}
	return field{"fixed", true, jen.Index().Add(w.id("kleeneMargins")).Values(items...)}
}

func (w *writer) writeRivals() {
	var lists []jen.Code
	for _, rivals := range w.tables.Rivals {
		lists = append(lists, jen.ValuesFunc(func(g *jen.Group) {
			for _, rival := range rivals {
				compiled := w.program.Rules[rival.Rule]
				g.Add(w.fields(
					field{"decision", true, jen.Lit(rival.Decision)},
					field{"pattern", len(compiled.Repeats) > 0, jen.Lit(compiled.Pattern)},
					listField("repeats", "int", compiled.Repeats),
					listField("yieldsTo", "uint", rival.YieldsTo),
					field{"endsOnly", len(compiled.Repeats) > 0 && rival.Rule.Move == spec.Stay, jen.True()}))
			}
		}))
	}
	if w.needs("kleeneRivals") {
		w.variable("kleeneRivals", "holds the lists of rivals that the states before a token name.",
			jen.Index(jen.Op("...")).Index().Add(w.id("kleeneRival")).Custom(oneALine, lists...))
	}
}

func (w *writer) writeIndent(indent *spec.Indent) {
	w.constants("The settings of indentation.",
		constant{"kleeneNewline", w.kind(indent.Newline)},
		constant{"kleeneIndent", w.kind(indent.Indent)},
		constant{"kleeneDedent", w.kind(indent.Dedent)},
		constant{"kleeneTab", jen.Lit(indent.Tab)})

	skipped := alwaysSkipped(w.spec)
	w.byKind("kleeneRoles", "says what each kind means for indentation.", "kleeneRole", func(kind spec.KindID) jen.Code {
		switch {
		case kind == indent.Newline:
			return w.id("kleeneEndsLine")
		case slices.Contains(indent.Open, kind):
			return w.id("kleeneOpens")
		case slices.Contains(indent.Close, kind):
			return w.id("kleeneCloses")
		case skipped[kind]:
			return w.id("kleeneIgnored")
		}
		return nil
	})
}

// alwaysSkipped says of each kind whether it has rules, and all of them skip it.
func alwaysSkipped(s *spec.Spec) []bool {
	skipped := make([]bool, len(s.Kinds))
	for _, rule := range s.Rules {
		skipped[rule.Kind] = true
	}
	for _, rule := range s.Rules {
		skipped[rule.Kind] = skipped[rule.Kind] && rule.Skip
	}
	return skipped
}

var opNames = [...]string{
	program.OpChar:   "kleeneOpChar",
	program.OpSplit:  "kleeneOpSplit",
	program.OpAnchor: "kleeneOpAnchor",
	program.OpOpen:   "kleeneOpOpen",
	program.OpClose:  "kleeneOpClose",
	program.OpRepeat: "kleeneOpRepeat",
}

// writeProgram writes the patterns that the threads run.
func (w *writer) writeProgram() {
	if !w.needs("kleeneProgram") {
		return
	}
	w.strings("kleeneGroupNames", "is indexed by group.", w.program.Groups)
	var items []jen.Code
	for i, inst := range w.program.Insts[1:] {
		items = append(items, jen.Lit(i+1).Op(":").Values(w.id(opNames[inst.Op]), jen.Lit(inst.Operand), jen.Lit(inst.Then)))
	}
	w.array("kleeneProgram", "holds the instructions of all patterns.", "kleeneInst", items)
	var sets []jen.Code
	for _, set := range w.program.Sets {
		var bounds []jen.Code
		for _, r := range set {
			bounds = append(bounds, character(r.Lo), character(r.Hi).Op("+").Lit(1))
		}
		sets = append(sets, wrapped(bounds))
	}
	w.variable("kleeneSets", "holds the sets of characters that instructions read.", jen.Index(jen.Op("...")).Index().Rune().Custom(oneALine, sets...))
}

func character(c rune) *jen.Statement {
	if ' ' <= c && c <= '~' {
		return jen.LitRune(c)
	}
	return verbatim(fmt.Sprintf("0x%X", c))
}

// wrapped returns a literal of items, on one line if they are few.
func wrapped(items []jen.Code) jen.Code {
	const perLine = 10
	if len(items) <= perLine {
		return jen.Values(items...)
	}
	var lines []jen.Code
	for line := range slices.Chunk(items, perLine) {
		lines = append(lines, jen.List(line...))
	}
	return jen.Custom(oneALine, lines...)
}
