package machine

import (
	"github.com/kleene-lex/kleene/spec"
)

// Replacements is the lists under the key replace, compiled as a spec of their own.
// Each list is a mode there, and each replacement a rule with a kind of its own.
type Replacements struct {
	Machine *Machine
	Modes   map[*spec.Replacer]spec.ModeID // an empty list has none
	Origins map[*spec.Rule]*spec.Replacement
}

// compileReplacements returns nil for a spec without any replacement.
func compileReplacements(s *spec.Spec, budget *budget) (*Replacements, error) {
	r := &Replacements{Modes: map[*spec.Replacer]spec.ModeID{}, Origins: map[*spec.Rule]*spec.Replacement{}}
	lists := *s // a copy keeps the source, for messages
	lists.Kinds = []spec.Kind{s.Kinds[spec.EOF], s.Kinds[spec.Illegal]}
	lists.Modes = nil
	lists.Rules = nil
	lists.Indent = nil

	rules := map[*spec.Replacement]*spec.Rule{}
	for _, owner := range s.Rules {
		if _, known := r.Modes[owner.Replace]; known || owner.Replace == nil || len(owner.Replace.Replacements) == 0 {
			continue
		}
		mode := spec.Mode{Pos: owner.Pos}
		inMode := map[*spec.Replacement]bool{}
		for _, replacement := range owner.Replace.Replacements {
			if rules[replacement] == nil {
				rules[replacement] = addReplacement(&lists, replacement, s.Kinds[owner.Kind].Name)
				r.Origins[rules[replacement]] = replacement
			}
			if !inMode[replacement] {
				inMode[replacement] = true
				mode.Rules = append(mode.Rules, rules[replacement])
			}
		}
		r.Modes[owner.Replace] = spec.ModeID(len(lists.Modes))
		lists.Modes = append(lists.Modes, mode)
	}
	if lists.Rules == nil {
		return nil, nil
	}
	var err error
	r.Machine, err = compile(&lists, budget)
	return r, err
}

// addReplacement adds a rule for replacement to lists. Messages name it after the kind of its owner.
func addReplacement(lists *spec.Spec, replacement *spec.Replacement, owner string) *spec.Rule {
	rule := &spec.Rule{
		Action:  spec.Action{Kind: spec.KindID(len(lists.Kinds))},
		Pos:     replacement.Pos,
		Text:    replacement.Text,
		Pattern: replacement.Pattern,
	}
	lists.Kinds = append(lists.Kinds, spec.Kind{Name: owner + "'s replacement", Pos: replacement.Pos})
	lists.Rules = append(lists.Rules, rule)
	return rule
}
