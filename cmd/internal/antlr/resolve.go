package antlr

import (
	"fmt"
	"slices"
	"strings"
)

// maxWork bounds the parts that are resolved in all. Rules that call each other in circles are resolved many times.
const maxWork = 4_000_000

// A resolver turns syntax into exprs, and follows references. After the first error it gives nothing.
type resolver struct {
	*importer
	done  map[*rule]*expr
	stack []*rule // the rules that are being resolved
	work  int
	err   error
}

func (rs *resolver) fail(at place, format string, args ...any) *expr {
	if rs.err == nil {
		rs.err = at.errorf("", format, args...)
	}
	return nothing
}

// rule returns what r matches. That has an opSelf for each rule on the stack that r leads back to.
func (rs *resolver) rule(r *rule) *expr {
	if slices.Contains(rs.stack, r) {
		return finish(expr{op: opSelf, name: r.text, has: hasSelf})
	}
	// A recursive rule reads differently inside each of the rules that it leads back to.
	known := rs.done[r]
	if known != nil && !slices.ContainsFunc(rs.stack, func(outer *rule) bool { return known.recursesAs(outer.text) }) {
		return known
	}
	if len(rs.stack) > maxDepth {
		return rs.fail(r.at, "the rules that lead to %s are nested more than %d deep", r.text, maxDepth)
	}
	rs.stack = append(rs.stack, r)
	body := rs.resolve(r.body, rs.ignoresCase(r))
	rs.stack = rs.stack[:len(rs.stack)-1]
	if body.size > maxSize {
		return rs.fail(r.at, "with its fragments written out, this rule has more than %d parts", maxSize)
	}
	result := closeRecursion(r.text, body)
	if result.isClosed() {
		result = named(r.text, result)
		rs.done[r] = result
	}
	return result
}

func (rs *resolver) resolve(s *syntax, ignoreCase bool) *expr {
	rs.work++
	if rs.work > maxWork {
		rs.fail(s.at, "the rules call each other in too many ways to follow")
	}
	if rs.err != nil {
		return nothing
	}
	switch s.form {
	case formLiteral:
		var letters []*expr
		for i := range s.ranges {
			letters = append(letters, chars(setOf(s.ranges[i:i+1], ignoreCase)))
		}
		return sequence(letters...)
	case formSet:
		return rs.set(s, ignoreCase, false)
	case formNot:
		return rs.set(s.subs[0], ignoreCase, true)
	case formWildcard:
		return chars(universe)
	case formReference:
		return rs.reference(s.word)
	case formAction, formPredicate:
		return empty
	}
	subs := make([]*expr, len(s.subs))
	for i, sub := range s.subs {
		subs[i] = rs.resolve(sub, ignoreCase)
	}
	switch s.form {
	case formSequence:
		return sequence(subs...)
	case formAlternatives:
		return choice(subs...)
	}
	op := map[byte]op{'?': opOptional, '*': opStar, '+': opPlus}[s.text[0]]
	return repeat(op, subs[0], len(s.text) > 1)
}

func (rs *resolver) reference(name word) *expr {
	if name.text == "EOF" {
		return end
	}
	target := rs.named[name.text]
	if target == nil {
		return rs.fail(name.at, "no lexer rule is called %.40s", name.text)
	}
	return rs.rule(target)
}

// set returns a character that is one of the members of s, or with negate none of them.
func (rs *resolver) set(s *syntax, ignoreCase, negate bool) *expr {
	var members syntax
	rs.addMembers(&members, s)
	listed := setOf(members.ranges, ignoreCase)
	set := listed
	var spellings []string
	for _, property := range members.properties {
		more, spelling, _ := findProperty(property) // reportCode marks one that is not found
		set = set.Union(more)
		spellings = append(spellings, spelling)
	}
	opener := "["
	if negate {
		set = universe.Subtract(set)
		opener = "[^"
	}
	if len(set) == 0 || len(spellings) == 0 || slices.Contains(spellings, "") {
		return chars(set)
	}
	class := fmt.Sprintf("%s%s%s]", opener, strings.Join(spellings, ""), spellMembers(listed))
	if !negate && len(spellings) == 1 && len(listed) == 0 {
		class = spellings[0]
	}
	return finish(expr{op: opChars, set: set, class: class})
}

// addMembers gathers the ranges and properties of s, which may be a choice of sets and single characters.
func (rs *resolver) addMembers(members, s *syntax) {
	switch {
	case s.form == formSet, s.form == formLiteral && len(s.ranges) == 1:
		members.ranges = append(members.ranges, s.ranges...)
		members.properties = append(members.properties, s.properties...)
	case s.form == formAlternatives, s.form == formSequence && len(s.subs) == 1:
		for _, sub := range s.subs {
			rs.addMembers(members, sub)
		}
	default:
		rs.fail(s.at, "~ takes only sets, ranges and single characters")
	}
}
