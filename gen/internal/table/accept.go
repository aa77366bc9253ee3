package table

import "github.com/kleene-lex/kleene/spec"

// An Accept is what a state accepts: a kind or the number of a rule, shifted
// left past the driver's flags.
type Accept uint32

const (
	returned Accept = 1 << iota
	special
	final
	flagBits = iota

	nothing = special
)

// An acceptEncoder numbers the actions that need more than a kind.
type acceptEncoder struct {
	rules   []spec.Action
	numbers map[spec.Action]int
	// The off-side rule goes by kind, so where some rule returns a kind, it
	// must be told of that kind's skips one by one.
	returnedKinds map[spec.KindID]bool
}

func newAcceptEncoder(s *spec.Spec) *acceptEncoder {
	e := &acceptEncoder{rules: make([]spec.Action, 1), numbers: map[spec.Action]int{}, returnedKinds: map[spec.KindID]bool{}}
	if s.Indent != nil {
		for _, rule := range s.Rules {
			e.returnedKinds[rule.Kind] = e.returnedKinds[rule.Kind] || !rule.Skip
		}
	}
	return e
}

// encode takes nil for no match.
func (e *acceptEncoder) encode(rule *spec.Rule) Accept {
	if rule == nil {
		return nothing
	}
	action := rule.Action
	if action.More || action.Error != "" || action.Move != spec.Stay || action.Skip && e.returnedKinds[action.Kind] {
		if e.numbers[action] == 0 {
			e.numbers[action], e.rules = len(e.rules), append(e.rules, action)
		}
		return Accept(e.numbers[action])<<flagBits | special
	}
	if action.Skip {
		return Accept(action.Kind) << flagBits
	}
	return Accept(action.Kind)<<flagBits | returned
}
