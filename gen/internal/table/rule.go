package table

import (
	"slices"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec"
)

// A Rule is what a match does, beyond giving or skipping a token of some kind.
type Rule struct {
	spec.Action            // without Kind and Skip
	Source      *spec.Rule // nil unless the driver must tell it from rules that act alike
}

// A ruleSet numbers the rules.
type ruleSet struct {
	spec     *spec.Spec
	list     []Rule
	numbers  map[Rule]int
	distinct map[*spec.Rule]bool
	returned map[spec.KindID]bool // some rule gives the kind and does not skip it

	kernelsChoose bool // a plain token may change which rules compete next
	refers        bool // some pattern has \k, so a mode may come with captures
}

func newRuleSet(s *spec.Spec) *ruleSet {
	set := &ruleSet{spec: s, list: make([]Rule, 1), numbers: map[Rule]int{{}: 0}, distinct: map[*spec.Rule]bool{}, returned: map[spec.KindID]bool{}}
	for _, rule := range s.Rules {
		set.returned[rule.Kind] = set.returned[rule.Kind] || !rule.Skip
		set.distinct[rule] = hasSteps(rule) || rule.Pattern.MatchesEmpty()
		set.kernelsChoose = set.kernelsChoose || onlySwitches(rule) || rule.After != nil || rule.NotAfter != nil
		set.refers = set.refers || rule.Pattern.HasReference()
	}
	for _, mode := range s.Modes {
		// A rule with \k must know which of its rivals come before it.
		before := false
		for _, rule := range slices.Backward(mode.Rules) {
			before = before || rule.Pattern.HasReference()
			set.distinct[rule] = set.distinct[rule] || before
		}
	}
	return set
}

// hasSteps reports whether the driver's threads must run a pattern of the rule.
func hasSteps(rule *spec.Rule) bool {
	return rule.Until != nil || rule.Pattern.HasReference() || len(rule.Pattern.Groups()) > 0
}

func (set *ruleSet) number(rule *spec.Rule) int {
	key := Rule{Action: rule.Action}
	if key.Kind, key.Skip = 0, false; set.distinct[rule] {
		key.Source = rule
	}
	number, known := set.numbers[key]
	if !known {
		number, set.list = len(set.list), append(set.list, key)
		set.numbers[key] = number
	}
	return number
}

// facts returns those of a state where a rule wins. The rule is nil for no match.
func (set *ruleSet) facts(rule *spec.Rule) (facts [factCount]int32) {
	if rule != nil {
		facts[KindFact], facts[RuleFact], facts[TraitsFact] = int32(rule.Kind), int32(set.number(rule)), driver.AcceptsTrait
		if rule.Skip {
			facts[TraitsFact] |= driver.SkipsTrait
		}
	}
	return facts
}

// isPlain reports whether the kernels can pass a rule's token by the table alone.
// Only a token that is returned may switch, so that a batch can end after any such one.
func (set *ruleSet) isPlain(rule *spec.Rule) bool {
	if rule == nil || rule.Error != "" || rule.Until != nil {
		return false
	}
	if indent := set.spec.Indent; indent != nil {
		// The layout may end a batch at any line's start, and must then know the context there.
		if rule.Kind == indent.Newline && (rule.Skip || set.kernelsChoose) {
			return false
		}
		// It goes by kind, so it must be told of a skipped token whose kind could also be returned.
		if rule.Skip && set.returned[rule.Kind] {
			return false
		}
	}
	return rule.Move == spec.Stay || onlySwitches(rule)
}

// onlyMoves reports whether a change of mode is all that keeps a rule's token from being plain.
func (set *ruleSet) onlyMoves(rule *spec.Rule) bool {
	if rule == nil || rule.Error != "" || rule.Until != nil || set.spec.Indent != nil || set.refers {
		return false
	}
	return !set.isPlain(rule)
}

func onlySwitches(rule *spec.Rule) bool {
	return rule.Move == spec.Switch && !rule.PopsFirst && !rule.Skip && !rule.More
}
