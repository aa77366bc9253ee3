package table

import (
	"reflect"
	"slices"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec"
)

// A Rule is what a match does, beyond what its state's kind and traits say.
type Rule struct {
	spec.Action            // without Kind, Skip and More
	Source      *spec.Rule // nil unless the driver must tell it from rules that act alike
}

// A ruleSet numbers the rules.
type ruleSet struct {
	spec     *spec.Spec
	list     []Rule
	numbers  map[Rule]int
	distinct map[*spec.Rule]bool
	simple   map[*spec.Rule]bool
	returned map[spec.KindID]bool // some rule gives the kind and does not skip it

	plainTokensChoose bool // a plain token may change which rules compete next
	refers            bool // some pattern has \k, so a mode may come with captures
}

func newRuleSet(s *spec.Spec) *ruleSet {
	set := &ruleSet{
		spec:     s,
		list:     make([]Rule, 1),
		numbers:  map[Rule]int{{}: 0},
		distinct: map[*spec.Rule]bool{},
		simple:   map[*spec.Rule]bool{},
		returned: map[spec.KindID]bool{},
	}
	stackGroups := s.StackGroups()
	for _, rule := range s.Rules {
		set.distinct[rule] = isMatchedAgain(rule) || rule.Message != nil || rule.Unclosed != "" || rule.Pattern.MatchesEmpty()
		set.simple[rule] = isSimple(s, rule, stackGroups)
		if !rule.Skip {
			set.returned[rule.Kind] = true
		}
		if onlySwitches(rule) || rule.After != nil || rule.NotAfter != nil {
			set.plainTokensChoose = true
		}
		if rule.Pattern.HasReference() {
			set.refers = true
		}
	}
	for _, mode := range s.Modes {
		// A rule with \k must know which of its rivals come before it.
		beforeReferring := false
		for _, rule := range slices.Backward(mode.Rules) {
			beforeReferring = beforeReferring || rule.Pattern.HasReference()
			if beforeReferring {
				set.distinct[rule] = true
			}
		}
	}
	return set
}

// hasProgram reports whether the driver's threads must run a pattern of rule.
func hasProgram(rule *spec.Rule) bool {
	return rule.Until != nil || rule.Pattern.HasReference() || len(rule.Pattern.Groups()) > 0
}

// isMatchedAgain reports whether a call may have to find rule from its token.
func isMatchedAgain(rule *spec.Rule) bool { return hasProgram(rule) || rule.Replace != nil }

// isSimple reports whether the fast paths can carry out rule. They take only what is
// listed here, so a new key of a rule is slow until it is added, and never wrong.
func isSimple(s *spec.Spec, rule *spec.Rule, stackGroups []string) bool {
	rest := *rule
	// What only decides whether the rule matches is in the table.
	rest.Pos = spec.Pos{}
	rest.Text = spec.Text{}
	rest.IsLiteral = false
	rest.Pattern = nil
	rest.FollowedBy, rest.NotFollowedBy = nil, nil
	rest.After, rest.NotAfter = nil, nil

	rest.Kind = 0
	rest.Skip = false
	rest.Replace = nil
	// An indent must come before a whole token, so the cursor cannot stop inside one there.
	if s.Indent == nil {
		rest.More = false
	}
	isCaptured := func(group string) bool { return slices.Contains(stackGroups, group) }
	if rule.Move != spec.Push || !slices.ContainsFunc(rule.Pattern.Groups(), isCaptured) {
		rest.Move, rest.Target = spec.Stay, 0
		if rule.Move == spec.Push {
			rest.Unclosed = "" // it goes on the stack with the mode
		}
		rest.PopsFirst = false
		rest.SwitchesFirst, rest.SwitchTarget = false, 0
	}
	return reflect.ValueOf(rest).IsZero()
}

func (set *ruleSet) number(rule *spec.Rule) int {
	key := Rule{Action: rule.Action}
	key.Kind = 0
	key.Skip = false
	key.More = false
	if set.distinct[rule] {
		key.Source = rule
	}
	number, known := set.numbers[key]
	if !known {
		number = len(set.list)
		set.list = append(set.list, key)
		set.numbers[key] = number
	}
	return number
}

// attributes returns those of a state where rule wins. It is nil for no match.
func (set *ruleSet) attributes(rule *spec.Rule) (attributes [attributeCount]int32) {
	if rule == nil {
		return attributes
	}
	traits := int32(driver.AcceptsTrait)
	if set.simple[rule] {
		traits |= driver.SimpleTrait
	}
	if rule.Skip {
		traits |= driver.SkipsTrait
	}
	if rule.More {
		traits |= driver.JoinsTrait
	}
	if rule.Move != spec.Stay {
		traits |= driver.ChangesModeTrait
	}
	attributes[KindAttribute] = int32(rule.Kind)
	attributes[RuleAttribute] = int32(set.number(rule))
	attributes[TraitsAttribute] = traits
	return attributes
}

// isPlain reports whether the lanes can pass a token of rule by the table alone. It is nil for no match.
func (set *ruleSet) isPlain(rule *spec.Rule) bool {
	if !set.simple[rule] {
		return false
	}
	if indent := set.spec.Indent; indent != nil {
		// The layout may end a batch at any line's start, and must then know the context there.
		if rule.Kind == indent.Newline && (rule.Skip || set.plainTokensChoose) {
			return false
		}
		// It goes by kind, so it must be told of a skipped token whose kind could also be returned.
		if rule.Skip && set.returned[rule.Kind] {
			return false
		}
	}
	return rule.Move == spec.Stay || onlySwitches(rule)
}

// isModeChangeEvent reports whether a change of mode is all that keeps a token of rule from being plain.
func (set *ruleSet) isModeChangeEvent(rule *spec.Rule) bool {
	return set.simple[rule] && !set.isPlain(rule)
}

func onlySwitches(rule *spec.Rule) bool {
	return rule.Move == spec.Switch && !rule.PopsFirst && !rule.Skip && !rule.More
}
