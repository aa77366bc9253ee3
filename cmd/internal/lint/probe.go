package lint

import (
	"slices"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A probe is a small machine of its own. These keep probes to a moment each, and few.
const (
	maxProbeSize   = 2000
	maxProbeStates = 5000
	maxProbes      = 200
)

// rewrite copies a tree, with what replace returns for a node in the place of that node.
// Where it returns nil, the node stays. The copy's repeats are greedy, and its groups have no names.
// Fragments with and or except stay as they are.
func rewrite(n *pattern.Node, replace func(*pattern.Node) *pattern.Node) *pattern.Node {
	if replacement := replace(n); replacement != nil {
		return replacement
	}
	if len(n.Subs) == 0 || n.Op == pattern.And || n.Op == pattern.Except {
		return n
	}
	subs := make([]*pattern.Node, len(n.Subs))
	for i, sub := range n.Subs {
		subs[i] = rewrite(sub, replace)
	}
	if n.Op == pattern.Repeat {
		return pattern.NewRepeat(subs[0], n.Min, n.Max)
	}
	return pattern.New(n.Op, subs...)
}

var emptyString = pattern.New(pattern.Concat)

// withoutContext replaces anchors and \k by the empty string, for [rewrite].
func withoutContext(n *pattern.Node) *pattern.Node {
	if len(n.Subs) == 0 && n.Op != pattern.Chars {
		return emptyString
	}
	return nil
}

// probe returns what becomes of the last of rules if they are a mode. That is nil if it matches nothing or is too large.
func (l *linter) probe(rules ...*spec.Rule) *fate {
	if l.probes++; l.probes > maxProbes {
		return nil
	}
	small := *l.Spec
	small.Rules, small.Modes = rules, slices.Repeat([]spec.Mode{{}}, len(l.Spec.Modes))
	small.Modes[spec.Main].Rules = rules
	m, err := machine.Compile(&small, maxProbeStates)
	if err != nil {
		return nil
	}
	inner := &linter{Machine: m, fates: map[*spec.Rule]*fate{}}
	if inner.followRules(spec.Main) != nil {
		return nil
	}
	return inner.fates[rules[len(rules)-1]]
}

// followReferring records the fates of the rules with \k, which are not in the automaton.
// Such a rule surely never wins if it loses even with each \k widened to all that its group can capture.
func (l *linter) followReferring(mode spec.ModeID) {
	var earlier []*spec.Rule
	for _, rule := range l.Spec.Modes[mode].Rules {
		if !rule.Pattern.HasReference() {
			earlier = append(earlier, rule)
			continue
		}
		if l.wins(rule) {
			continue
		}
		l.fates[rule] = &fate{wins: true, example: rule.Pattern.String}
		wide := *rule
		if wide.Pattern = l.widen(rule.Pattern); wide.Pattern == nil {
			continue
		}
		if f := l.probe(append(slices.Clone(earlier), &wide)...); f != nil && !f.wins {
			l.fates[rule] = f
		}
	}
}

// widen returns tree with each \k replaced by the groups that it may repeat, or nil if that is too much.
func (l *linter) widen(tree *pattern.Node) *pattern.Node {
	groups, known := map[string][]*pattern.Node{}, tree.Size() <= maxProbeSize && l.probes < maxProbes
	for _, rule := range l.Spec.Rules {
		if !known || rule.Move != spec.Push || rule.Pattern.Groups() == nil {
			continue
		}
		if known = rule.Pattern.Size() <= maxProbeSize && !rule.Pattern.HasReference(); known {
			for _, group := range namedGroups(factor{Node: rule.Pattern.Capturing()}) {
				groups[group.Group] = append(groups[group.Group], rewrite(group.Node, withoutContext))
			}
		}
	}
	if !known {
		return nil
	}
	return rewrite(tree, func(n *pattern.Node) *pattern.Node {
		if n.Op == pattern.Reference {
			return pattern.New(pattern.Alternate, groups[n.Group]...)
		}
		return nil
	})
}
