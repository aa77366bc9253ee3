package driver

// A kleeneRule is what a match does, where that is more than to give or skip a token.
type kleeneRule struct {
	kind    Kind
	skip    bool
	more    bool
	message int32 // 1 + an index into kleeneMessages, or 0
	move    kleeneMove
	target  Mode
}

// apply carries out a rule whose match ends at an offset.
func (s *Scanner) apply(rule *kleeneRule, end int) {
	if kleeneHasModes && !s.move(rule.move, rule.target) {
		s.reject(end, kleeneProblem{code: kleeneFullStack, offset: s.tokenStart()})
		return
	}
	if kleeneHasMore && rule.more {
		s.moreStart, s.inMore, s.pos = s.tokenStart(), true, end
		return
	}
	if kleeneHasErrors && rule.message != 0 {
		s.reject(end, kleeneProblem{code: kleeneErrorRule, detail: rule.message - 1, offset: s.tokenStart()})
		return
	}
	s.deliver(s.cut(rule.kind, end), rule.skip, kleeneProblem{})
}
