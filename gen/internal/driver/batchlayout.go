package driver

// layOut follows the tokens of a batch from an index on, of which none is a newline, and puts
// in any indents and dedents. If that takes the cursor, it changes nothing and reports false.
func (l *kleeneLayout) layOut(b *kleeneBatch, first uint, w *kleeneWindow) bool {
	for !l.inLine && first < b.count {
		if kleeneRoles[b.token(first).Kind] == kleeneIgnored {
			first++
		} else if !l.beginBatchedLine(b, first, w) {
			return false
		}
	}
	// A closer without an opener is rare, and to look for one at each token would slow the sum down.
	brackets, signs := l.brackets, 0
	for _, kind := range b.kinds[first:b.count] {
		brackets += kleeneRoles[kind].nesting()
		signs |= brackets
	}
	if signs < 0 {
		brackets = l.brackets
		for _, kind := range b.kinds[first:b.count] {
			brackets = kleeneMax(brackets+kleeneRoles[kind].nesting(), 0)
		}
	}
	l.brackets = brackets
	return true
}

// nesting is the two low bits with their sign, and so 0 for kleeneIgnored.
func (r kleeneRole) nesting() int { return int(r << 6 >> 6) }

func (l *kleeneLayout) beginBatchedLine(b *kleeneBatch, first uint, w *kleeneWindow) bool {
	blanks := l.blanks
	if l.beginLine(w, b.token(first).Start); !l.isPending() {
		return true
	}
	kind, count, sound := kleeneIndent, uint(1), kleenePick(kleeneHasStrictTabs, !l.mixed, true)
	if ended := l.blocksEnded(); ended > 0 {
		kind, count, sound = kleeneDedent, uint(ended), sound && l.outers.beneath(ended-1).width == l.blanks.width
	}
	if !sound || count >= kleeneBatchSize-b.count {
		l.blanks, l.inLine = blanks, false
		if kleeneHasStrictTabs {
			l.mixed = false
		}
		return false
	}
	for i := b.count; i > first; i-- {
		from, to := uint8(i-1), uint8(i-1+count)
		b.kinds[to], b.starts[to], b.ends[to] = b.kinds[from], b.starts[from], b.ends[from]
	}
	for i := first; i < first+count; i++ {
		l.nextPending()
		b.kinds[i], b.starts[i], b.ends[i] = kind, b.starts[first], b.starts[first]
	}
	b.count += count
	return true
}
