package compare

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// An effect is what a rule does with its match, less the modes that it enters and its
// list of replacements, which the proof pairs up instead.
type effect struct {
	matches, skip, more bool
	kind                string
	result              string // describes an error, or what a replacement makes
	unclosed            string
	valueIsPart         bool
	pops, pushes        bool
	switchesAfterPop    bool // with no pop, to stay is to switch to the same mode

	// No automaton holds groups, \k or until, so such patterns must have one shape. These are 0 without them.
	pattern, until shape
}

// effectOf returns the effect of rule in the spec of side. A nil rule stands for no match.
func (p *proof) effectOf(side int, rule *spec.Rule) effect {
	if rule == nil {
		return effect{}
	}
	replacement := p.origins[side][rule]
	if replacement != nil {
		return p.replacementEffect(replacement)
	}
	e := effect{
		matches:          true,
		skip:             rule.Skip,
		more:             rule.More,
		kind:             p.sides[side].Spec.Kinds[rule.Kind].Name,
		result:           describeError(rule),
		unclosed:         rule.Unclosed,
		valueIsPart:      startsAsPart(rule),
		pops:             rule.Move == spec.Pop || rule.PopsFirst,
		pushes:           rule.Move == spec.Push,
		switchesAfterPop: rule.PopsFirst && (rule.Move == spec.Switch || rule.SwitchesFirst),
		until:            p.shapes.of(rule.Until),
	}
	if rule.Pattern.Groups() != nil || rule.Pattern.HasReference() {
		e.pattern = p.shapes.of(rule.Pattern.Capturing())
	}
	return e
}

// A shape is a number that two trees share just if they are built alike, whatever fragments they use.
type shape int

type shapes struct {
	byNode map[*pattern.Node]shape
	byKey  map[string]shape
}

func newShapes() shapes {
	return shapes{byNode: map[*pattern.Node]shape{}, byKey: map[string]shape{}}
}

// of returns the shape of n, or 0 for nil.
func (s shapes) of(n *pattern.Node) shape {
	if n == nil || s.byNode[n] != 0 {
		return s.byNode[n]
	}
	if n.Fragment != "" {
		return s.of(n.Subs[0])
	}
	key := fmt.Append(nil, n.Op, n.Lazy, n.Min, n.Max, []pattern.Range(n.Set), n.Group, ":")
	for _, sub := range n.Subs {
		key = fmt.Append(key, " ", s.of(sub))
	}
	if s.byKey[string(key)] == 0 {
		s.byKey[string(key)] = shape(len(s.byKey) + 1)
	}
	s.byNode[n] = s.byKey[string(key)]
	return s.byNode[n]
}

// differingSettings says which settings differ that bear on every token, if any do.
func differingSettings(a, b *spec.Spec) string {
	switch {
	case a.Bytes != b.Bytes:
		return "their encodings differ"
	case a.Input != b.Input:
		return "their input settings differ"
	case describeIndent(a) != describeIndent(b):
		return "their indent settings differ"
	case !slices.Equal(a.StackGroups(), b.StackGroups()):
		// Only the groups that are repeated have a limit on their length.
		return `their patterns repeat different groups with \k`
	}
	return ""
}

// describeIndent returns a text that two specs share just if they treat indentation alike.
func describeIndent(s *spec.Spec) string {
	indent := s.Indent
	if indent == nil {
		return ""
	}
	made := kindNames(s, indent.Newline, indent.Indent, indent.Dedent)
	opening := asSet(kindNames(s, indent.Open...))
	closing := asSet(kindNames(s, indent.Close...))
	return fmt.Sprint(made, opening, closing, indent.Tab, indent.StrictTabs)
}

func kindNames(s *spec.Spec, kinds ...spec.KindID) []string {
	var names []string
	for _, kind := range kinds {
		names = append(names, s.Kinds[kind].Name)
	}
	return names
}

// asSet sorts names, and drops those that stand twice.
func asSet(names []string) []string {
	slices.Sort(names)
	return slices.Compact(names)
}
