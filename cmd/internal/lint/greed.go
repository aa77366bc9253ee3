package lint

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A rule larger than this is not an opener, a loop and a closer, and is not worth its own automaton.
const (
	maxGreedSize   = 500
	maxGreedStates = 2000
)

// checkGreed warns about an opener, a greedy loop over nearly anything, and a
// closer, if the rule really takes two such tokens and what is between them for one.
func (l *linter) checkGreed(rule *spec.Rule) {
	if rule.IsLiteral || rule.Pattern.Size() > maxGreedSize || l.fates[rule] == nil {
		return
	}
	for _, branch := range (factor{Node: rule.Pattern}).factors(pattern.Alternate) {
		parts := branch.factors(pattern.Concat)
		for i := 1; i < len(parts)-1; i++ {
			if !isWideLoop(parts[i].Node) || !isCloser(parts[i+1].Node) {
				continue
			}
			if token, overrun, ok := l.findOverrun(rule, branch.Node); ok {
				l.warn(parts[i].pos(rule), fmt.Sprintf("%s runs past its own closer: it matches all of %s, which closes at %s",
					l.Spec.Describe(rule), l.quote(overrun), l.quote(token)), lazyHint(rule, parts[i]))
				return
			}
		}
	}
}

// isWideLoop reports whether n greedily repeats nearly any printable ASCII character.
func isWideLoop(n *pattern.Node) bool {
	if n.Op != pattern.Repeat || n.Lazy || n.Max != pattern.Unbounded {
		return false
	}
	var single pattern.Set
	for _, choice := range (factor{Node: n.Subs[0]}).factors(pattern.Alternate) {
		single = single.Union(choice.Set)
	}
	missing := 0
	for c := ' '; c <= '~'; c++ {
		if !single.Contains(c) {
			missing++
		}
	}
	return missing <= 8
}

// isCloser reports whether n is one punctuation mark, or several of one, or a line end.
func isCloser(n *pattern.Node) bool {
	if n.Op == pattern.Repeat && n.Min > 0 {
		n = n.Subs[0]
	}
	return len(n.Set) == 1 && n.Set[0].Lo == n.Set[0].Hi && n.Set[0].Lo != ' ' &&
		!unicode.IsLetter(n.Set[0].Lo) && !unicode.IsDigit(n.Set[0].Lo)
}

// findOverrun returns a shortest text of a branch that goes on after a whole token of it.
func (l *linter) findOverrun(rule *spec.Rule, branch *pattern.Node) (token, overrun string, ok bool) {
	whole, err := machine.PatternNFA(branch, l.Spec.Bytes, maxGreedStates)
	if err != nil {
		return "", "", false
	}
	tokens, longer, err := withTail(whole, l.Spec.Bytes)
	if err != nil {
		return "", "", false
	}
	// Doubled quotes, as in 'it''s', go on after a whole token too, and are meant to.
	if shortest, _ := tokens.Shortest(); !l.matchesPlainly(rule, shortest+" "+shortest) {
		return "", "", false
	}
	overrun, ok = longer.Shortest()
	for end := range overrun {
		if tokens.Accepts(overrun[:end]) {
			return overrun[:end], overrun, ok
		}
	}
	return "", "", false
}

// withTail returns the language of n, and those of its words that have a shorter one as a prefix.
func withTail(n *nfa.NFA, bytes bool) (words, longer *dfa.DFA, err error) {
	char, err := machine.PatternNFA(pattern.NewChars(pattern.Universe(bytes)), bytes, maxGreedStates)
	if err != nil {
		return nil, nil, err
	}
	tailed, err := nfa.Concat(n, char, char.Star())
	if err != nil {
		return nil, nil, err
	}
	if words, err = dfa.Determinize(n, maxGreedStates); err != nil {
		return nil, nil, err
	}
	if longer, err = dfa.Determinize(tailed, maxGreedStates); err != nil {
		return nil, nil, err
	}
	longer, err = dfa.Intersect(words, longer)
	return words, longer, err
}

// matchesPlainly reports whether a rule matches word whatever follows.
func (l *linter) matchesPlainly(rule *spec.Rule, word string) bool {
	state := l.fates[rule].start
	for _, c := range word {
		state = l.Subsets.Next(state, c)
	}
	return slices.Contains(l.Contenders(state), machine.Candidate{Rule: rule})
}

var repeatOperator = regexp.MustCompile(`^([*+]|\{\d+,\})`)

func lazyHint(rule *spec.Rule, loop factor) string {
	if loop.via != nil {
		return fmt.Sprintf("to end at the first closer, make the repeat in {%s} lazy: *? for *, or +? for +", loop.via.Fragment)
	}
	text := rule.Text.Value
	end := loop.Offset + len(repeatOperator.FindString(text[loop.Offset:]))
	lazy := strings.ReplaceAll(text[:end]+"?"+text[end:], "'", "''")
	return fmt.Sprintf("to end at the first closer, make the repeat lazy: '%.200s'", lazy)
}
