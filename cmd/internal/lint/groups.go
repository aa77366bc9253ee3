package lint

import (
	"fmt"
	"strings"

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
	both, found := shortest(pattern.New(pattern.And, marked, pattern.New(pattern.Concat, gap, char(firstMark), gap, char(secondMark), gap)))
	first, _ := shortest(rewrite(groups[i].Node, withoutContext))
	var chars []*pattern.Node
	for _, c := range first {
		chars = append(chars, char(c))
	}
	second, differs := shortest(pattern.New(pattern.Except, rewrite(groups[j].Node, withoutContext), pattern.New(pattern.Concat, chars...)))
	if !differs {
		second = first
	}
	return strings.NewReplacer(string(firstMark), first, string(secondMark), second).Replace(both), found
}

// shortest finds nothing in a tree that is too large.
func shortest(tree *pattern.Node) (word string, found bool) {
	n, err := machine.PatternNFA(tree, false, maxProbeStates)
	if err != nil {
		return "", false
	}
	d, err := dfa.Determinize(n, maxProbeStates)
	if err != nil {
		return "", false
	}
	return d.Shortest()
}
