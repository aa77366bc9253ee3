package lint

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// maxGreedSize bounds a rule that may be an opener, a loop and a closer. A larger one is not worth its own automaton.
const maxGreedSize = 500

// checkGreed warns about an opener, a greedy loop over nearly anything, and a
// closer, if rule really takes two such tokens and what is between them for one.
func (l *linter) checkGreed(rule *spec.Rule) {
	if rule.IsLiteral || rule.Pattern.Size() > maxGreedSize || l.fates[rule] == nil {
		return
	}
	for _, branch := range branches(rule.Pattern) {
		loop, ok := loopBeforeCloser(branch)
		if !ok {
			continue
		}
		token, overrun, ok := l.findOverrun(rule, branch.Node)
		if ok {
			l.warnOverrun(rule, loop, token, overrun, lazyHint(rule, loop))
			return
		}
	}
}

func (l *linter) warnOverrun(rule *spec.Rule, loop factor, token, overrun, hint string) {
	msg := fmt.Sprintf("%s runs past its own closer: it matches all of %s, which closes at %s",
		l.describe(rule), l.quote(overrun), l.quote(token))
	l.warn(loop.pos(rule), msg, hint)
}

// loopBeforeCloser returns the first wide loop of branch that has something before it and a closer after it.
func loopBeforeCloser(branch factor) (loop factor, ok bool) {
	parts := branch.factors(pattern.Concat)
	for i := 1; i < len(parts)-1; i++ {
		if isWideLoop(parts[i].Node) && !parts[i].Lazy && isCloser(parts[i+1].Node) {
			return parts[i], true
		}
	}
	return factor{}, false
}

// isWideLoop reports whether n repeats nearly any printable ASCII character.
func isWideLoop(n *pattern.Node) bool {
	if n.Op != pattern.Repeat || n.Max != pattern.Unbounded {
		return false
	}
	var single pattern.Set
	for _, choice := range branches(n.Subs[0]) {
		single = single.Union(choice.Set)
	}
	return isWide(single.Contains)
}

// isWide reports whether has holds for nearly all printable ASCII characters.
func isWide(has func(rune) bool) bool {
	missing := 0
	for c := ' '; c <= '~'; c++ {
		if !has(c) {
			missing++
		}
	}
	const mostMissing = 8 // room for a few quotes, brackets and escapes
	return missing <= mostMissing
}

// isCloser reports whether n is one punctuation mark, or several of one, or a line end.
func isCloser(n *pattern.Node) bool {
	if n.Op == pattern.Repeat && n.Min > 0 {
		n = n.Subs[0]
	}
	c, ok := onlyChar(n)
	return ok && c != ' ' && !isAlphanumeric(c)
}

func isAlphanumeric(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

// onlyChar returns the character that n matches, if n is a class with one member.
func onlyChar(n *pattern.Node) (c rune, ok bool) {
	if len(n.Set) != 1 || n.Set[0].Lo != n.Set[0].Hi {
		return 0, false
	}
	return n.Set[0].Lo, true
}

// findOverrun returns a shortest text of branch that goes on after a whole token of it.
func (l *linter) findOverrun(rule *spec.Rule, branch *pattern.Node) (token, overrun string, ok bool) {
	tokens := l.language(branch)
	if tokens == nil {
		return "", "", false
	}
	// Doubled quotes, as in 'it''s', go on after a whole token too, and are meant to.
	shortest, _ := tokens.Shortest()
	if !l.matchesPlainly(rule, shortest+" "+shortest) {
		return "", "", false
	}
	withTail := pattern.New(pattern.Concat, wholeTexts(branch), l.anyChar(), l.anyText())
	overrun, ok = l.shortest(pattern.New(pattern.And, branch, withTail))
	if !ok {
		return "", "", false
	}
	token, ok = firstPrefix(tokens, overrun)
	return token, overrun, ok
}

// wholeTexts returns a pattern for the texts of tree, in which no lazy repeat can reach what follows it.
func wholeTexts(tree *pattern.Node) *pattern.Node {
	if tree.HasLazy() {
		return pattern.New(pattern.And, tree, tree)
	}
	return tree
}

// firstPrefix returns the shortest proper prefix of word that d accepts.
func firstPrefix(d *dfa.DFA, word string) (prefix string, ok bool) {
	state := d.Starts[0]
	for end, c := range word {
		if d.Tag(state) != 0 {
			return word[:end], true
		}
		state = d.Next(state, c)
	}
	return "", false
}

// matchesPlainly reports whether rule matches word whatever follows.
func (l *linter) matchesPlainly(rule *spec.Rule, word string) bool {
	return l.contends(rule, walk(l.Subsets, l.fates[rule].start, word))
}

// contends reports whether rule matches in state, one of Subsets, whatever follows.
func (l *linter) contends(rule *spec.Rule, state dfa.State) bool {
	return slices.Contains(l.Contenders(state), machine.Candidate{Rule: rule})
}

// walk returns the state of d that word leads to from state.
func walk(d *dfa.DFA, state dfa.State, word string) dfa.State {
	for _, c := range word {
		state = d.Next(state, c)
	}
	return state
}

var repeatOperator = regexp.MustCompile(`^([*+]|\{\d+,\})`)

// lazyHint says how to make loop, a part of rule, lazy.
func lazyHint(rule *spec.Rule, loop factor) string {
	const advice = "to end at the first closer, make the repeat"
	if loop.via != nil {
		return fmt.Sprintf("%s in {%s} lazy: *? for *, or +? for +", advice, loop.via.Fragment)
	}
	text := rule.Text.Value
	end := loop.Offset + len(repeatOperator.FindString(text[loop.Offset:]))
	return advice + " lazy: " + inYAML(text[:end]+"?"+text[end:])
}

// inYAML spells the pattern text as it would stand in a spec, cut short if it is long.
func inYAML(text string) string {
	return fmt.Sprintf("'%.200s'", strings.ReplaceAll(text, "'", "''"))
}
