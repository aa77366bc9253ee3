package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// These private-use characters stand for the two groups while an example is sought.
const (
	firstMark  = '\U000F0000'
	secondMark = firstMark + 1
)

func isNamedGroup(n *pattern.Node) bool { return n.Op == pattern.Concat && n.Group != "" }

func namedGroups(f factor) []factor { return f.find(isNamedGroup) }

// checkRepeatedGroup warns about two groups of one name in one match, which look as if they had to be equal.
func (l *linter) checkRepeatedGroup(rule *spec.Rule) {
	own := rule.Pattern.Capturing()
	if own.Size() > maxProbeSize || own.Groups() == nil {
		return
	}
	groups := namedGroups(factor{Node: own})
	for j, second := range groups {
		for i, first := range groups[:j] {
			if first.Group != second.Group || l.probes >= maxProbes {
				continue
			}
			l.probes++
			if example, ok := l.exampleWithBoth(own, groups, i, j); ok {
				l.warn(second.pos(rule), fmt.Sprintf("the group %s stands twice, and the two need not be equal: %s matches %s", first.Group, l.Spec.Describe(rule), l.quote(example)),
					fmt.Sprintf(`for equal delimiters, keep the opener as the pattern and close it with until: '\k<%s>'; otherwise rename one`, first.Group))
				return
			}
		}
	}
}

// exampleWithBoth returns a match in which groups i and j both take part, with different texts if they can have them.
func (l *linter) exampleWithBoth(tree *pattern.Node, groups []factor, i, j int) (string, bool) {
	char := func(c rune) *pattern.Node { return pattern.NewChars(pattern.Set{{Lo: c, Hi: c}}) }
	next := 0
	marked := rewrite(tree, func(n *pattern.Node) *pattern.Node {
		if n.Op == pattern.Chars {
			return pattern.NewChars(n.Set.Subtract(pattern.Set{{Lo: firstMark, Hi: secondMark}}))
		}
		if !isNamedGroup(n) {
			return withoutContext(n)
		}
		index := next
		if next++; index != i && index != j {
			return nil
		}
		next += len(namedGroups(factor{Node: n.Subs[0]}))
		if index == i {
			return char(firstMark)
		}
		return char(secondMark)
	})
	gap := pattern.NewRepeat(pattern.NewChars(pattern.Universe(false)), 0, pattern.Unbounded)
	both := shortestWords(pattern.New(pattern.And, marked, pattern.New(pattern.Concat, gap, char(firstMark), gap, char(secondMark), gap)), 1)
	firsts, seconds := shortestWords(rewrite(groups[i].Node, withoutContext), 1), shortestWords(rewrite(groups[j].Node, withoutContext), 2)
	if both == nil || firsts == nil || seconds == nil {
		return "", false
	}
	other := seconds[max(0, slices.IndexFunc(seconds, func(word string) bool { return word != firsts[0] }))]
	return strings.NewReplacer(string(firstMark), firsts[0], string(secondMark), other).Replace(both[0]), true
}

// shortestWords returns none for a tree that is too large.
func shortestWords(tree *pattern.Node, count int) []string {
	n, err := machine.PatternNFA(tree, false, maxProbeStates)
	if err != nil {
		return nil
	}
	d, err := dfa.Determinize(n, maxProbeStates)
	if err != nil {
		return nil
	}
	return report.ShortestWords(d, count)
}
