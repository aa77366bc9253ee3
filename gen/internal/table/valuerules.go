package table

import (
	"slices"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// valueKinds returns the kinds that some rule with replace gives.
func valueKinds(s *spec.Spec) map[spec.KindID]bool {
	kinds := map[spec.KindID]bool{}
	for _, rule := range s.Rules {
		if rule.Replace != nil {
			kinds[rule.Kind] = true
		}
	}
	return kinds
}

// ValueRules returns, for each kind that can have a value, the number of the rule that
// a token with each first byte comes from. It is 0 where only matching again can tell.
func (t *Tables) ValueRules() map[spec.KindID]*[256]int {
	numbers := map[*spec.Rule]int{}
	for number, rule := range t.Rules {
		if rule.Source != nil {
			numbers[rule.Source] = number
		}
	}
	rulesOf := map[spec.KindID][]*spec.Rule{}
	var joined [256]bool // a more rule may start with the byte
	for _, rule := range t.Spec.Rules {
		rulesOf[rule.Kind] = append(rulesOf[rule.Kind], rule)
		if rule.More {
			t.markStarts(&joined, rule)
		}
	}
	result := map[spec.KindID]*[256]int{}
	for kind := range valueKinds(t.Spec) {
		result[kind] = t.rulesByFirstByte(rulesOf[kind], numbers, &joined)
	}
	return result
}

// rulesByFirstByte is ValueRules for the rules of one kind.
func (t *Tables) rulesByFirstByte(rules []*spec.Rule, numbers map[*spec.Rule]int, joined *[256]bool) *[256]int {
	var byByte [256]int
	differs := func(rule *spec.Rule) bool { return rule.Replace != rules[0].Replace || hasProgram(rule) }
	if !slices.ContainsFunc(rules, differs) {
		// One rule can stand for all, whatever began the token.
		for b := range byByte {
			byByte[b] = numbers[rules[0]]
		}
		return &byByte
	}
	taken := *joined
	for _, rule := range rules {
		var starts [256]bool
		t.markStarts(&starts, rule)
		// The token's end is not that of the match under until, and \k needs the captures.
		isEnough := rule.Until == nil && !rule.Pattern.HasReference()
		for b := range starts {
			if !starts[b] {
				continue
			}
			byByte[b] = 0
			if isEnough && !taken[b] {
				byByte[b] = numbers[rule]
			}
			taken[b] = true
		}
	}
	return &byByte
}

// markStarts marks the bytes that a token of rule may start with, and maybe more.
func (t *Tables) markStarts(marks *[256]bool, rule *spec.Rule) {
	if rule.Pattern.HasReference() || rule.Until != nil && rule.Pattern.MatchesEmpty() {
		markFirstBytes(marks, pattern.Set{{Lo: 0, Hi: 0xFF}}, true)
		return
	}
	visited := map[*pattern.Node]bool{}
	var visit func(*pattern.Node)
	visit = func(tree *pattern.Node) {
		if visited[tree] {
			return
		}
		visited[tree] = true
		if tree.Op == pattern.Chars {
			markFirstBytes(marks, tree.Set, t.Spec.Bytes)
		}
		for _, sub := range tree.Subs {
			visit(sub)
			if tree.Op == pattern.Concat && !sub.MatchesEmpty() && !sub.HasAnchor() {
				break
			}
		}
	}
	visit(rule.Pattern)
}
