package compare

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// A valuePair is two rules that act alike on a text, but for their replacements, which are yet to be compared.
type valuePair struct {
	rules [2]*spec.Rule
	modes *modePair
	word  string // that both match
	rest  string // that must follow it

	faults []string // once their replacements are found to differ: texts that those disagree on
}

// noteValues keeps the rules of v, which match word in the situation at, for checkValues.
func (p *proof) noteValues(at situation, word string, v verdict) {
	if v.rules[0].Replace == nil && v.rules[1].Replace == nil {
		return
	}
	p.values = append(p.values, &valuePair{rules: v.rules, modes: at.modePair, word: word, rest: v.rest})
}

// checkValues compares the replacements of the rules that have been noted. It keeps just the pairs that differ.
func (p *proof) checkValues() error {
	type answer struct {
		same   bool
		faults []string
	}
	// Rules share their lists, and one rule comes up for many texts.
	known := map[[2]*spec.Replacer]answer{}
	var differing []*valuePair
	for _, pair := range p.values {
		lists := [2]*spec.Replacer{pair.rules[0].Replace, pair.rules[1].Replace}
		if _, ok := known[lists]; !ok {
			same, faults, err := p.compareLists(lists)
			if err != nil {
				return err
			}
			known[lists] = answer{same, faults}
		}
		if known[lists].same {
			continue
		}
		pair.faults = known[lists].faults
		differing = append(differing, pair)
		p.doubt = cmp.Or(p.doubt, fmt.Sprintf("the rules on lines %d and %d have different replacements",
			pair.rules[0].Pos.Line, pair.rules[1].Pos.Line))
	}
	p.values = differing
	return nil
}

// compareLists tries to prove that the two lists make the same of every text. If not, it may know texts to try.
func (p *proof) compareLists(lists [2]*spec.Replacer) (same bool, faults []string, err error) {
	isEmpty := [2]bool{len(replacementsOf(lists[0])) == 0, len(replacementsOf(lists[1])) == 0}
	if isEmpty[0] || isEmpty[1] {
		return isEmpty[0] == isEmpty[1], nil, nil
	}
	// A list scans a value as a mode scans the input, so the same proof serves.
	a, b := p.sides[0].Replacements, p.sides[1].Replacements
	inner := newProof(a.Machine, b.Machine, p.maxStates)
	inner.origins = [2]map[*spec.Rule]*spec.Replacement{a.Origins, b.Origins}
	root := &modePair{modes: [2]spec.ModeID{a.Modes[lists[0]], b.Modes[lists[1]]}}
	inner.pairs = []*modePair{root}
	inner.roots = []*modePair{root}
	err = inner.checkPairs()
	return inner.doubt == "", root.faults, err
}

// replacementsOf returns the replacements of list, which may be nil.
func replacementsOf(list *spec.Replacer) []*spec.Replacement {
	if list == nil {
		return nil
	}
	return list.Replacements
}

// startsAsPart reports whether the values of rule start as a part of their token, and not as all of it.
func startsAsPart(rule *spec.Rule) bool {
	return rule.Replace != nil && (rule.Until != nil || slices.Contains(rule.Pattern.Groups(), spec.ValueGroup))
}

// describeError returns a text that two error rules with equal groups share just if they give the same error.
func describeError(rule *spec.Rule) string {
	if rule.Message != nil {
		return describeMessage(rule.Message)
	}
	if rule.Error == "" {
		return ""
	}
	return describeMessage(&spec.Message{Template: spec.Template{{Text: rule.Error}}, At: spec.AtStart})
}

func describeMessage(m *spec.Message) string {
	return fmt.Sprintf("error %q at %q named %q", m.Template, m.At, m.Name)
}

// replacementEffect returns the effect of r on a value.
func (p *proof) replacementEffect(r *spec.Replacement) effect {
	e := effect{matches: true}
	usesGroups := true
	switch {
	case r.Error != nil:
		e.result = describeMessage(r.Error)
	case r.Base != 0:
		e.result = fmt.Sprintf("base %d as %d", r.Base, r.As)
	default:
		e.result = fmt.Sprintf("to %q", r.To)
		usesGroups = slices.ContainsFunc(r.To, func(part spec.TemplatePart) bool { return part.Insert != "" })
	}
	if usesGroups && r.Pattern.Groups() != nil {
		e.pattern = p.shapes.of(r.Pattern)
	}
	return e
}

// An Error is what is wrong with a token or with its value.
type Error struct {
	Message string // empty if nothing is
	Name    string
	Pos     machine.Position
	Offset  int
}

// valueOf returns the value of t in the input in, and the error of either.
func valueOf(in *machine.Input, t machine.Match) (value string, e Error) {
	value, problem := in.Value(t)
	if t.Kind == spec.Illegal {
		problem = &machine.Problem{Message: t.Error, Offset: t.ErrorAt, Name: t.ErrorName}
	}
	if problem == nil {
		return value, Error{}
	}
	return value, Error{
		Message: problem.Message,
		Name:    problem.Name,
		Pos:     in.Position(problem.Offset),
		Offset:  problem.Offset,
	}
}

// differingTags names the tags that do not hold the same kinds in a and b.
func differingTags(a, b *spec.Spec) []string {
	members := [2]map[string][]string{{}, {}}
	var names []string
	for side, s := range []*spec.Spec{a, b} {
		for _, tag := range s.Tags {
			members[side][tag.Name] = asSet(kindNames(s, tag.Kinds...))
			names = append(names, tag.Name)
		}
	}
	return slices.DeleteFunc(asSet(names), func(name string) bool {
		return slices.Equal(members[0][name], members[1][name])
	})
}
