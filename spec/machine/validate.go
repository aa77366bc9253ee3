package machine

import (
	"errors"
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/spec"
)

// validate finds the loose ends that s can only have if it was built by hand.
func validate(s *spec.Spec) error {
	switch {
	case len(s.Modes) == 0 || len(s.Rules) == 0:
		return errors.New("a spec needs a mode and a rule")
	case len(s.Kinds) <= int(spec.Illegal):
		return errors.New("a spec's kinds must start with EOF and Illegal")
	case s.Indent != nil && s.Indent.Tab < 1:
		return errors.New("the width of a tab must be at least 1")
	}
	noKind := func(kind spec.KindID) bool { return kind < 0 || int(kind) >= len(s.Kinds) }
	noMode := func(mode spec.ModeID) bool { return mode < 0 || int(mode) >= len(s.Modes) }
	listed := make(map[*spec.Rule]bool, len(s.Rules))
	for i, rule := range s.Rules {
		switch {
		case rule == nil || rule.Pattern == nil:
			return fmt.Errorf("rule %d has no pattern", i)
		case noKind(rule.Kind), slices.ContainsFunc(rule.After, noKind), slices.ContainsFunc(rule.NotAfter, noKind):
			return fmt.Errorf("rule %d names a kind that the spec does not have", i)
		case noMode(rule.Target), noMode(rule.SwitchTarget):
			return fmt.Errorf("rule %d names a mode that the spec does not have", i)
		}
		listed[rule] = true
	}
	for _, mode := range s.Modes {
		if slices.ContainsFunc(mode.Rules, func(rule *spec.Rule) bool { return !listed[rule] }) {
			return fmt.Errorf("the mode %s has a rule that is not in the spec's Rules", mode.Name)
		}
	}
	return nil
}
