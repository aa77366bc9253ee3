package gen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/spec"
)

// writeKinds writes a constant for each kind, with its doc above it and what it matches beside it.
func (w *writer) writeKinds() {
	matches := w.describeKinds()
	w.declare("The kinds of token.", jen.Const().DefsFunc(func(g *jen.Group) {
		for id, kind := range w.spec.Kinds {
			if kind.Doc != "" {
				for line := range strings.SplitSeq(kind.Doc, "\n") {
					g.Add(comment(line))
				}
			}
			constant := w.kind(spec.KindID(id))
			if id == 0 {
				constant.Add(w.id("Kind")).Op("=").Iota()
			}
			g.Add(constant.Add(comment(matches[id])))
		}
	}))
}

// describeKinds says in a few characters what each kind matches.
func (w *writer) describeKinds() []string {
	matches := make([]string, len(w.spec.Kinds))
	matches[spec.EOF] = "the end of the input"
	matches[spec.Illegal] = "text that is no token"
	for _, kind := range w.spec.External.Kinds {
		hasRule := slices.ContainsFunc(w.spec.Rules, func(rule *spec.Rule) bool { return rule.Kind == kind })
		if kind > spec.Illegal && !hasRule {
			matches[kind] = "made by Go code"
		}
	}
	if indent := w.spec.Indent; indent != nil {
		matches[indent.Indent] = "empty: a block starts"
		matches[indent.Dedent] = "empty: a block ends"
	}
	for _, rule := range w.spec.Rules {
		if rule.Kind <= spec.Illegal {
			continue
		}
		if matches[rule.Kind] == "" {
			matches[rule.Kind] = describeMatch(rule)
		} else if !strings.HasSuffix(matches[rule.Kind], " and more") {
			matches[rule.Kind] += " and more"
		}
	}
	return matches
}

// describeMatch returns the literal or pattern of rule, on one short line.
func describeMatch(rule *spec.Rule) string {
	text := rule.Text.Value
	if rule.IsLiteral {
		text = quote(text)
	} else if strings.Contains(text, "\n") {
		text = strings.Join(strings.Fields(text), " ")
	}
	if rule.Skip {
		text = "skipped: " + text
	}
	return abridged(text)
}

func (w *writer) writeModes() {
	if !w.spec.HasModes() {
		return
	}
	w.declare("The modes. Scanning starts in the first.", jen.Const().DefsFunc(func(g *jen.Group) {
		g.Add(w.mode(spec.Main), w.id("Mode")).Op("=").Iota()
		for id := spec.Main + 1; int(id) < len(w.spec.Modes); id++ {
			g.Add(w.mode(id))
		}
	}))
}

// writeTags writes a method for each tag.
func (w *writer) writeTags() {
	const perLine = 8
	for _, tag := range w.spec.Tags {
		members := jen.Null()
		for i, kind := range tag.Kinds {
			if i > 0 {
				members.Op(",")
			}
			if i > 0 && i%perLine == 0 {
				members.Line()
			}
			members.Add(w.kind(kind))
		}
		name := "Is" + tag.Name
		w.declare(name+" reports whether k has the tag "+tag.Name+".",
			jen.Func().Params(jen.Id("k").Add(w.id("Kind"))).Id(name).Params().Bool().Block(
				jen.Switch(jen.Id("k")).Block(jen.Case(members).Block(jen.Return(jen.True()))),
				jen.Return(jen.False())))
	}
}

// writeNames writes the tables that turn kinds and modes into text.
func (w *writer) writeNames() {
	var kinds, modes []string
	for _, kind := range w.spec.Kinds {
		kinds = append(kinds, kind.Name)
	}
	for _, mode := range w.spec.Modes {
		modes = append(modes, mode.Name)
	}
	w.strings("kleeneKindNames", "is indexed by kind.", kinds)
	w.strings("kleeneDisplays", "is indexed by kind.", displays(w.spec))
	w.strings("kleeneModeNames", "is indexed by mode.", modes)
}

func hasDisplays(s *spec.Spec) bool {
	return slices.ContainsFunc(s.Kinds, func(kind spec.Kind) bool { return kind.Display != "" })
}

// displays returns how messages name each kind. A kind whose rules are all literals goes by the first.
func displays(s *spec.Spec) []string {
	texts := make([]string, len(s.Kinds))
	hasPattern := make([]bool, len(s.Kinds))
	for _, rule := range slices.Backward(s.Rules) {
		texts[rule.Kind] = quote(rule.Text.Value)
		if !rule.IsLiteral || rule.Until != nil || rule.Kind <= spec.Illegal {
			hasPattern[rule.Kind] = true
		}
	}
	for id, kind := range s.Kinds {
		if hasPattern[id] {
			texts[id] = ""
		}
		texts[id] = cmp.Or(kind.Display, texts[id], kind.Name)
	}
	return texts
}
