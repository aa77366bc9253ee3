package gen

import (
	"cmp"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/gen/internal/table"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/program"
)

// writeRules writes what rules do beyond giving a token, and how tokens change the context.
func (w *writer) writeRules() {
	var rules []jen.Code
	emptyBits := 0 // each rule that may match the empty string has a bit, from 1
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
	w.writeContext(emptyBits)
	if w.spec.Indent != nil {
		w.writeIndent(w.spec.Indent)
	}
	w.writeGroupKinds()
	w.writeProgram()
}

// writeContext writes the sizes of the context, which has the bits 0 to lastEmptyBit
// for empty matches, and the classes of previous kind.
func (w *writer) writeContext(lastEmptyBit int) {
	const wordBits = 64
	w.constants("How much the context has to tell apart.",
		constant{"kleeneClassCount", jen.Lit(w.tables.ClassCount())},
		constant{"kleeneEmptyWords", jen.Lit(lastEmptyBit/wordBits + 1)},
		constant{"kleeneCaptureCount", jen.Lit(w.program.Captures)})
	classOf := func(kind spec.KindID) jen.Code {
		if class := w.tables.Classes[kind]; class != 0 {
			return jen.Lit(class)
		}
		return nil
	}
	w.byKind("kleeneClasses", "gives each kind its class as the previous token.", "uint16", classOf)
}

func (w *writer) writeGroupKinds() {
	hasGroups := make([]bool, len(w.spec.Kinds))
	for _, rule := range w.spec.Rules {
		if rule.Kind > spec.Illegal && hasGroupsOrBody(rule) {
			hasGroups[rule.Kind] = true
		}
	}
	w.kindSet("kleeneGroupKinds", "holds the kinds that some rule with groups gives.", hasGroups)
}

// rule returns the driver's literal for rule. Its emptyBit is 0 if it cannot match the empty string.
func (w *writer) rule(rule table.Rule, emptyBit int) jen.Code {
	switches := rule.SwitchesFirst || rule.Move == spec.Switch
	switchTo := rule.SwitchTarget
	if rule.Move == spec.Switch {
		switchTo = rule.Target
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
