package pattern

var anchorSpellings = [...]string{
	BeginLine: "^", BeginText: `\A`, EndLine: "$", EndText: `\z`, WordBoundary: `\b`,
}

// anchor reads an anchor, if one is next.
func (r *reader) anchor() (Op, bool) {
	for op := BeginLine; op <= WordBoundary; op++ {
		if !r.eat(anchorSpellings[op]) {
			continue
		}
		switch {
		case op == BeginLine && r.flags&lineAnchors == 0:
			return BeginText, true
		case op == EndLine && r.flags&lineAnchors == 0:
			return EndText, true
		default:
			return op, true
		}
	}
	return 0, false
}

// A placement is a node, and whether it stands at the edges of the pattern.
type placement struct {
	node           *Node
	atStart, atEnd bool
}

// checkAnchors refuses anchors that have text on the side they look at.
func checkAnchors(tree *Node) *Error {
	if !tree.hasAnchor {
		return nil
	}
	return placement{tree, true, true}.check(map[placement]bool{})
}

// check returns the first misplaced anchor under p. Subtrees are shared, so it passes over those in checked.
func (p placement) check(checked map[placement]bool) *Error {
	n := p.node
	if !n.hasAnchor || checked[p] {
		return nil
	}
	checked[p] = true
	if n.isAnchor() {
		return p.checkAnchor()
	}
	// The subs from first to last are the ones that read text.
	first, last := 0, len(n.Subs)-1
	for first < len(n.Subs) && n.Subs[first].onlyAnchors() {
		first++
	}
	for last >= 0 && n.Subs[last].onlyAnchors() {
		last--
	}
	for i, sub := range n.Subs {
		inner := placement{sub, p.atStart, p.atEnd}
		switch {
		case n.Op == Concat:
			inner.atStart = p.atStart && i <= first
			inner.atEnd = p.atEnd && i >= last
		case n.Op == Repeat && (n.Max == Unbounded || n.Max > 1):
			// One round may stand before or after another.
			inner = placement{node: sub}
		}
		fault := inner.check(checked)
		if fault == nil {
			continue
		}
		// An offset inside a fragment is not one of this pattern.
		if n.Fragment != "" {
			fault.Offset = n.Offset
		}
		return fault
	}
	return nil
}

// onlyAnchors reports whether n is an anchor, perhaps in groups and fragments.
func (n *Node) onlyAnchors() bool {
	for n.Fragment != "" || n.isGroup() {
		n = n.Subs[0]
	}
	return n.isAnchor()
}

func (p placement) checkAnchor() *Error {
	spelling := anchorSpellings[p.node.Op]
	fault := func(where, hint string) *Error {
		if len(spelling) == 1 {
			hint = `write \` + spelling + " for the character itself; " + hint
		}
		msg := spelling + " can only stand at " + where + " of a rule"
		return &Error{Offset: p.node.Offset, Msg: msg, Hint: hint}
	}
	const lookahead = "to test what follows a token, use the key followed_by or not_followed_by"
	switch op := p.node.Op; {
	case (op == BeginLine || op == BeginText) && !p.atStart:
		return fault("the start", `inside a token, match the line break with \n`)
	case (op == EndLine || op == EndText) && !p.atEnd:
		return fault("the end", lookahead)
	case !p.atStart && !p.atEnd:
		return fault("the start or the end", lookahead)
	}
	return nil
}
