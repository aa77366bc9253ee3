package gen_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// An oracle tokenizes with Go's regexp alone, by trying every rule at every length.
type oracle struct {
	model
	compiled map[string]*regexp.Regexp
	input    string
	bounds   []int // where each character starts, and the end
}

var (
	lazyRepeat = regexp.MustCompile(`[*+?}]\?`)
	endAnchor  = regexp.MustCompile(`(\$|\\z|\\b|\(\$\|a\))$`)
)

func isLazy(pattern string) bool { return lazyRepeat.MatchString(pattern) }

// find matches pattern from character i of the input cut off at character limit,
// and returns where the match ends, or -1. The character before i is there for anchors to see.
func (o *oracle) find(pattern string, i, limit int, suffix string) int {
	before := min(i, 1)
	full := fmt.Sprintf(`\A(?s:.{%d})(?m:%s)%s`, before, pattern, suffix)
	if o.compiled[full] == nil {
		o.compiled[full] = regexp.MustCompile(full)
	}
	from := o.bounds[i-before]
	match := o.compiled[full].FindStringIndex(o.input[from:o.bounds[limit]])
	if match == nil {
		return -1
	}
	return slices.Index(o.bounds, from+match[1])
}

func (o *oracle) spans(pattern string, i, j int) bool {
	last := len(o.bounds) - 1
	switch {
	case isLazy(pattern) && endAnchor.MatchString(pattern):
		return o.find(pattern, i, last, "") == j
	case isLazy(pattern):
		return o.find(pattern, i, j, "") == j
	}
	after := min(last-j, 1)
	return o.find(pattern, i, j+after, fmt.Sprintf(`(?s:.{%d})\z`, after)) >= 0
}

func (o *oracle) matches(r modelRule, i, j int) bool {
	follows := func(pattern string) bool { return o.find(pattern, j, len(o.bounds)-1, "") >= 0 }
	return o.spans(r.Pattern, i, j) &&
		(r.And == "" || o.spans(r.And, i, j)) && (r.Except == "" || !o.spans(r.Except, i, j)) &&
		(r.FollowedBy == "" || follows(r.FollowedBy)) && (r.NotFollowedBy == "" || !follows(r.NotFollowedBy))
}

func (o *oracle) rulesOf(mode string) (rules []modelRule) {
	if mode == "Main" {
		return o.Tokens
	}
	for _, rule := range o.Modes[mode] {
		if rule.Include != "" {
			rules = append(rules, o.rulesOf(rule.Include)...)
		} else {
			rules = append(rules, rule)
		}
	}
	return rules
}

func (o *oracle) longest(mode string, i int) (modelRule, int) {
	for j := len(o.bounds) - 1; j > i; j-- {
		for _, rule := range o.rulesOf(mode) {
			if o.matches(rule, i, j) {
				return rule, j
			}
		}
	}
	return modelRule{}, i + 1
}

func spell(kind, text string, skipped bool) string {
	return fmt.Sprintf("%s %q %v; ", kind, text, skipped)
}

func (o *oracle) tokenize(input string) string {
	o.input, o.bounds = input, nil
	for offset := range input {
		o.bounds = append(o.bounds, offset)
	}
	o.bounds = append(o.bounds, len(input))
	var tokens strings.Builder
	stack, start := []string{"Main"}, 0
	for i := 0; i < len(o.bounds)-1; {
		var rule modelRule
		switch rule, i = o.longest(stack[len(stack)-1], i); {
		case rule.Push != "":
			stack = append(stack, rule.Push)
		case rule.Switch != "":
			stack[len(stack)-1] = rule.Switch
		case rule.Pop && len(stack) > 1:
			stack = stack[:len(stack)-1]
		}
		if rule.More {
			continue
		}
		if rule.Name == "" {
			rule.Name = "Illegal"
		}
		tokens.WriteString(spell(rule.Name, input[start:o.bounds[i]], rule.Skip))
		start = o.bounds[i]
	}
	if start < len(input) || len(stack) > 1 {
		tokens.WriteString(spell("Illegal", input[start:], false))
	}
	return tokens.String()
}
