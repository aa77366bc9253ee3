package lint

import (
	"fmt"
	"strings"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// These private-use characters stand for the two groups while an example is sought.
const (
	firstMark  = '\U000F0000'
	secondMark = firstMark + 1
)

// checkRepeatedGroup warns about two groups of one name in one match, which look as if they had to be equal.
func (l *linter) checkRepeatedGroup(rule *spec.Rule) {
	own := rule.Pattern.Capturing()
	if own.Size() > maxProbeSize || own.Groups() == nil {
		return
	}
	groups := namedGroups(own)
	for j, second := range groups {
		for i, first := range groups[:j] {
			if first.Group != second.Group || l.isSpent() {
				continue
			}
			example, ok := l.exampleWithBoth(own, groups, i, j)
			if !ok {
				continue
			}
			msg := fmt.Sprintf("the group %s stands twice, and the two need not be equal: %s matches %s",
				first.Group, l.describe(rule), l.quote(example))
			hint := fmt.Sprintf(`for equal delimiters, keep the opener as the pattern and close it with until: '\k<%s>'; `+
				"otherwise rename one", first.Group)
			l.warn(second.pos(rule), msg, hint)
			return
		}
	}
}

// exampleWithBoth returns a match of tree in which groups i and j both take part,
// with different texts if they can have them.
func (l *linter) exampleWithBoth(tree *pattern.Node, groups []factor, i, j int) (example string, ok bool) {
	gap := printedAnyText
	hasBoth := pattern.New(pattern.Concat, gap, oneChar(firstMark), gap, oneChar(secondMark), gap)
	// The marks are no bytes, so this automaton is over characters whatever the encoding.
	both := l.languageOver(pattern.New(pattern.And, markGroups(tree, i, j), hasBoth), false)
	if both == nil {
		return "", false
	}
	example, ok = both.Shortest()
	if !ok {
		return "", false
	}
	first, _ := l.shortest(rewrite(groups[i].Node, withoutContext))
	second, differs := l.shortest(pattern.New(pattern.Except, rewrite(groups[j].Node, withoutContext), literal(first)))
	if !differs {
		second = first
	}
	return strings.NewReplacer(string(firstMark), first, string(secondMark), second).Replace(example), true
}

// markGroups returns tree with firstMark in the place of its named group i, and secondMark in that of group j.
func markGroups(tree *pattern.Node, i, j int) *pattern.Node {
	next := 0
	return rewrite(tree, func(n *pattern.Node) *pattern.Node {
		if n.Op == pattern.Chars {
			return pattern.NewChars(n.Set.Subtract(pattern.Set{{Lo: firstMark, Hi: secondMark}}))
		}
		if !isNamedGroup(n) {
			return withoutContext(n)
		}
		index := next
		next++
		if index != i && index != j {
			return nil
		}
		// The walk does not enter a group that is replaced, so count those inside it here.
		next += len(namedGroups(n.Subs[0]))
		if index == i {
			return oneChar(firstMark)
		}
		return oneChar(secondMark)
	})
}
