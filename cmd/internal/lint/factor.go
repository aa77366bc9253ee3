package lint

import (
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A factor is a part of a pattern, and the outermost fragment that it came in by, if any.
type factor struct {
	*pattern.Node
	via *pattern.Node
}

func (f factor) subs() []factor {
	if f.via == nil && f.Fragment != "" {
		f.via = f.Node
	}
	subs := make([]factor, len(f.Subs))
	for i, sub := range f.Subs {
		subs[i] = factor{sub, f.via}
	}
	return subs
}

// factors lists the parts of f that op joins, looking through groups and fragments.
func (f factor) factors(op pattern.Op) (parts []factor) {
	if f.Op != op && f.Fragment == "" && !isNamedGroup(f.Node) {
		return []factor{f}
	}
	for _, sub := range f.subs() {
		parts = append(parts, sub.factors(op)...)
	}
	return parts
}

// find lists the wanted parts of f in order, leaving out those inside an and or an except.
func (f factor) find(wanted func(*pattern.Node) bool) (found []factor) {
	if wanted(f.Node) {
		found = append(found, f)
	}
	if f.Op != pattern.And && f.Op != pattern.Except {
		for _, sub := range f.subs() {
			found = append(found, sub.find(wanted)...)
		}
	}
	return found
}

// pos returns where f, or the fragment that brings it in, stands in the rule's pattern.
func (f factor) pos(rule *spec.Rule) spec.Pos {
	if f.via != nil {
		return rule.Text.PosAt(f.via.Offset)
	}
	return rule.Text.PosAt(f.Offset)
}
