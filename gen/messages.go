package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/spec"
)

// messageFeatures gives the features for the errors of rules, and for the extras.
func messageFeatures(s *spec.Spec) map[string]bool {
	features := map[string]bool{
		"kleeneHasErrorNames": len(s.ErrorNames) > 0,
		"kleeneHasExcerpt":    s.Extras.Excerpt,
		"kleeneHasIncomplete": s.Extras.Incomplete,
	}
	anyRule := func(has func(*spec.Rule) bool) bool { return slices.ContainsFunc(s.Rules, has) }
	features["kleeneHasMessages"] = anyRule(func(r *spec.Rule) bool { return r.Message != nil })
	features["kleeneHasUnclosed"] = anyRule(func(r *spec.Rule) bool { return r.Unclosed != "" })
	features["kleeneSavesUnclosed"] = anyRule(savesUnclosed)
	features["kleeneJoinsUnclosed"] = anyRule(func(r *spec.Rule) bool { return r.Unclosed != "" && r.More && r.Move != spec.Push })
	return features
}

func savesUnclosed(rule *spec.Rule) bool { return rule.Unclosed != "" && rule.Move == spec.Push }

// quotesGroups reports whether message names a group of rule's pattern.
func quotesGroups(message *spec.Message, rule *spec.Rule) bool {
	return message != nil && (slices.Contains(rule.Pattern.Groups(), message.At) || insertsGroups(message.Template, rule))
}

func insertsGroups(template spec.Template, rule *spec.Rule) bool {
	return slices.ContainsFunc(template, func(part spec.TemplatePart) bool {
		return slices.Contains(rule.Pattern.Groups(), part.Insert)
	})
}

// unclosedMessages returns each unclosed of s once, after an empty one.
func unclosedMessages(s *spec.Spec) []string {
	messages := []string{""}
	for _, rule := range s.Rules {
		if !slices.Contains(messages, rule.Unclosed) {
			messages = append(messages, rule.Unclosed)
		}
	}
	return messages
}

// writeErrorNames writes the variables that errors.Is finds.
func (w *writer) writeErrorNames() {
	if len(w.spec.ErrorNames) == 0 {
		return
	}
	w.declare("The errors that the spec names. Test for one with errors.Is.", jen.Var().DefsFunc(func(g *jen.Group) {
		for _, name := range w.spec.ErrorNames {
			g.Id(w.name("Err" + name)).Error().Op("=").Add(w.id("kleeneErrorName")).Call(literal(name))
		}
	}))
}

// writeMessages writes the tables that word errors and show them.
func (w *writer) writeMessages() {
	names := []jen.Code{jen.Nil()}
	for _, name := range w.spec.ErrorNames {
		names = append(names, jen.Id(w.name("Err"+name)))
	}
	w.array("kleeneErrorNames", "holds the errors that messages name by number.", "error", names)
	w.strings("kleeneUnclosed", "holds the messages for what the input leaves open.", w.unclosed)

	var bounds []jen.Code
	for _, chars := range wideRanges {
		bounds = append(bounds, character(chars[0]), character(chars[1]+1))
	}
	w.variable("kleeneWideChars", "lists where the characters that take two columns start and stop, from Unicode's data.",
		jen.Index(jen.Op("...")).Rune().Add(wrapped(bounds)))
}

// messageField returns the field name for message, which belongs to rule and may be nil.
func (w *writer) messageField(name string, message *spec.Message, rule *spec.Rule) field {
	if message == nil {
		return field{}
	}
	var startOf jen.Code
	switch message.At {
	case spec.AtStart:
		startOf = w.id("kleeneWholeMatch")
	case spec.AtEnd:
		startOf = w.id("kleeneMatchEnd")
	default:
		startOf = w.piece(message.At, rule)
	}
	return field{name, true, jen.Op("&").Add(w.id("kleeneMessage")).Add(w.fields(
		field{"parts", true, w.template(message.Template, rule)},
		field{"startOf", true, startOf},
		numberField("named", slices.Index(w.spec.ErrorNames, message.Name)+1)))}
}

func (w *writer) template(template spec.Template, rule *spec.Rule) jen.Code {
	var parts []jen.Code
	for _, part := range template {
		parts = append(parts, jen.Values(literal(part.Text), w.piece(part.Insert, rule)))
	}
	return jen.Index().Add(w.id("kleenePart")).Values(parts...)
}

// piece returns the driver's number for the part of rule's match with this name.
func (w *writer) piece(name string, rule *spec.Rule) jen.Code {
	switch {
	case name == "":
		return w.id("kleeneMatchEnd")
	case name == spec.WholeMatch:
		return w.id("kleeneWholeMatch")
	case name == spec.BodyGroup && rule.Until != nil:
		return w.id("kleeneBody")
	}
	return jen.Lit(slices.Index(w.program.Groups, name))
}
