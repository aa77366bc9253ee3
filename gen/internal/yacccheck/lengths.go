package yacccheck

import (
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// lengths says how long the texts of a pattern or a kind can be, since a token
// of one character may reach a goyacc parser as that character.
type lengths struct {
	single pattern.Set // the texts of one character
	empty  bool
	longer bool // may be true where an and or an except leaves no such text
}

// or returns the lengths of a text of l or of other.
func (l lengths) or(other lengths) lengths {
	return lengths{
		single: l.single.Union(other.single),
		empty:  l.empty || other.empty,
		longer: l.longer || other.longer,
	}
}

// then returns the lengths of a text of l followed by one of next.
func (l lengths) then(next lengths) lengths {
	twoSingles := len(l.single) > 0 && len(next.single) > 0
	joined := lengths{empty: l.empty && next.empty, longer: l.longer || next.longer || twoSingles}
	if next.empty {
		joined.single = l.single
	}
	if l.empty {
		joined.single = joined.single.Union(next.single)
	}
	return joined
}

func (l lengths) allSingle() bool { return !l.empty && !l.longer }

// A lengthsMemo holds the results for subtrees, which patterns share.
type lengthsMemo map[*pattern.Node]lengths

func (memo lengthsMemo) of(n *pattern.Node) lengths {
	l, known := memo[n]
	if known {
		return l
	}
	switch n.Op {
	case pattern.Chars:
		l.single = n.Set
	case pattern.Concat:
		l.empty = true
		for _, sub := range n.Subs {
			l = l.then(memo.of(sub))
		}
	case pattern.Alternate:
		for _, sub := range n.Subs {
			l = l.or(memo.of(sub))
		}
	case pattern.Repeat:
		l = memo.ofRepeat(n)
	case pattern.And:
		a, b := memo.of(n.Subs[0]), memo.of(n.Subs[1])
		l = lengths{single: a.single.Intersect(b.single), empty: a.empty && b.empty, longer: a.longer && b.longer}
	case pattern.Except:
		a, b := memo.of(n.Subs[0]), memo.of(n.Subs[1])
		l = lengths{single: a.single.Subtract(b.single), empty: a.empty && !b.empty, longer: a.longer}
	case pattern.Reference:
		l = lengths{single: pattern.Universe(false), longer: true}
	default:
		l.empty = true
	}
	memo[n] = l
	return l
}

func (memo lengthsMemo) ofRepeat(n *pattern.Node) lengths {
	once := memo.of(n.Subs[0])
	twice := once.then(once) // more times tell nothing new
	l := lengths{empty: n.Min == 0}
	if n.Min <= 1 && n.Max != 0 {
		l = l.or(once)
	}
	if n.Max > 1 || n.Max == pattern.Unbounded {
		l = l.or(twice)
	}
	return l
}

// kindLengths returns the lengths of what the rules of each kind match. The texts
// of skip rules only count for a kind that skipped marks as having no others.
func kindLengths(s *spec.Spec, skipped []bool) []lengths {
	ofKind := make([]lengths, len(s.Kinds))
	memo := lengthsMemo{}
	afterMore := rulesAfterMore(s)
	for _, rule := range s.Rules {
		if rule.Skip && !skipped[rule.Kind] {
			continue
		}
		l := memo.of(rule.Pattern)
		if rule.Until != nil || afterMore[rule] {
			l.longer = true
		}
		ofKind[rule.Kind] = ofKind[rule.Kind].or(l)
	}
	return ofKind
}

// rulesAfterMore returns the rules of the modes that a more rule leads to. They end a token that is under way.
func rulesAfterMore(s *spec.Spec) map[*spec.Rule]bool {
	entered := map[spec.ModeID]bool{}
	for _, rule := range s.Rules {
		if rule.More && (rule.Move == spec.Push || rule.Move == spec.Switch) {
			entered[rule.Target] = true
		}
	}
	rules := map[*spec.Rule]bool{}
	for mode := range entered {
		for _, rule := range s.Modes[mode].Rules {
			rules[rule] = true
		}
	}
	return rules
}
