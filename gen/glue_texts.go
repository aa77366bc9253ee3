package gen

import (
	"slices"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// texts says which lengths the texts of a pattern or a kind can have, since a token
// of one character may reach a goyacc parser as that character.
type texts struct {
	single        pattern.Set // the texts of one character
	empty, longer bool        // longer may be true where an and or an except leaves no such text
}

func (t texts) or(u texts) texts {
	return texts{t.single.Union(u.single), t.empty || u.empty, t.longer || u.longer}
}

func (t texts) then(u texts) texts {
	joined := texts{empty: t.empty && u.empty, longer: t.longer || u.longer || len(t.single) > 0 && len(u.single) > 0}
	if u.empty {
		joined.single = t.single
	}
	if t.empty {
		joined.single = joined.single.Union(u.single)
	}
	return joined
}

func (t texts) allSingle() bool { return !t.empty && !t.longer }

// A textsMemo holds the results for subtrees, which patterns share.
type textsMemo map[*pattern.Node]texts

func (memo textsMemo) of(n *pattern.Node) texts {
	t, known := memo[n]
	if known {
		return t
	}
	switch n.Op {
	case pattern.Chars:
		t.single = n.Set
	case pattern.Concat:
		t.empty = true
		for _, sub := range n.Subs {
			t = t.then(memo.of(sub))
		}
	case pattern.Alternate:
		for _, sub := range n.Subs {
			t = t.or(memo.of(sub))
		}
	case pattern.Repeat:
		t = memo.ofRepeat(n)
	case pattern.And:
		a, b := memo.of(n.Subs[0]), memo.of(n.Subs[1])
		t = texts{a.single.Intersect(b.single), a.empty && b.empty, a.longer && b.longer}
	case pattern.Except:
		a, b := memo.of(n.Subs[0]), memo.of(n.Subs[1])
		t = texts{a.single.Subtract(b.single), a.empty && !b.empty, a.longer}
	case pattern.Reference:
		t = texts{single: pattern.Universe(false), longer: true}
	default:
		t.empty = true
	}
	memo[n] = t
	return t
}

func (memo textsMemo) ofRepeat(n *pattern.Node) texts {
	once := memo.of(n.Subs[0])
	twice := once.then(once) // more times tell nothing new
	t := texts{empty: n.Min == 0}
	if n.Min <= 1 && n.Max != 0 {
		t = t.or(once)
	}
	if n.Max > 1 || n.Max == pattern.Unbounded {
		t = t.or(twice)
	}
	return t
}

// kindTexts returns the texts of each kind, and whether all its rules skip them.
// The skipped texts of a kind that is also returned are left out.
func kindTexts(s *spec.Spec) (ofKind []texts, skipped []bool) {
	ofKind, skipped = make([]texts, len(s.Kinds)), alwaysSkipped(s)
	memo, endsLonger := textsMemo{}, rulesAfterMore(s)
	for _, rule := range s.Rules {
		if rule.Skip == skipped[rule.Kind] {
			t := memo.of(rule.Pattern)
			t.longer = t.longer || rule.Until != nil || endsLonger[rule]
			ofKind[rule.Kind] = ofKind[rule.Kind].or(t)
		}
	}
	// The scanner or the user's Go code makes tokens of these kinds, and may leave them empty.
	made := slices.Clone(s.External.Kinds)
	if s.Indent != nil {
		made = append(made, s.Indent.Newline, s.Indent.Indent, s.Indent.Dedent)
	}
	for _, kind := range made {
		ofKind[kind].empty, skipped[kind] = true, false
	}
	return ofKind, skipped
}

// rulesAfterMore returns the rules of the modes that a more rule leads to. They end a token that is under way.
func rulesAfterMore(s *spec.Spec) map[*spec.Rule]bool {
	entered, rules := make([]bool, len(s.Modes)), map[*spec.Rule]bool{}
	for _, rule := range s.Rules {
		if rule.More && (rule.Move == spec.Push || rule.Move == spec.Switch) && !entered[rule.Target] {
			entered[rule.Target] = true
			for _, member := range s.Modes[rule.Target].Rules {
				rules[member] = true
			}
		}
	}
	return rules
}
