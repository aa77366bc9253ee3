package driver

// kleeneGap is how many places of a batch are left free before a kernel's tokens, for indents and dedents.
const kleeneGap = 24

// layOut follows the tokens that a kernel has added after a gap, and moves them down into it. It puts in
// indents and dedents, and takes out newlines that do not count, unless keep is set. At a line that
// takes the cursor, it ends the batch and reports false.
func (l *kleeneLayout) layOut(b *kleeneBatch, gapAt uint, w *kleeneWindow, keep bool) bool {
	from, end := gapAt+kleeneGap, b.count
	for b.count = gapAt; from < end; from++ {
		if !l.inLine && kleeneRoles[b.kinds[uint8(from)]] < kleeneEndsLine && !l.beginBatchedLine(b, from, w) {
			b.nextStart = int(b.starts[uint8(from)])
			return false
		}
		if from = l.moveLine(b, from, end); from == end {
			break
		}
		if t := b.token(from); kleeneRoles[t.Kind] == kleeneIgnored || !l.skips(t) || keep {
			b.count++
		}
	}
	return true
}

// moveLine moves tokens down, and counts their brackets. It returns the index of the first that
// ends a line or is ignored, which it has put but not counted. Inlined, it would run out of registers.
//
//go:noinline
func (l *kleeneLayout) moveLine(b *kleeneBatch, from, end uint) uint {
	n, brackets := uint8(b.count), l.brackets
	for ; from < end; from, n = from+1, n+1 {
		kind := b.kinds[uint8(from)]
		b.kinds[n], b.starts[n], b.ends[n] = kind, b.starts[uint8(from)], b.ends[uint8(from)]
		role := kleeneRoles[kind]
		if role >= kleeneEndsLine {
			break
		}
		brackets = kleeneMax(brackets+int(role), 0)
	}
	b.count, l.brackets = uint(n), brackets
	return from
}

// beginBatchedLine adds the indents or dedents before the token at an index. If
// that takes the cursor, it changes nothing and reports false.
func (l *kleeneLayout) beginBatchedLine(b *kleeneBatch, first uint, w *kleeneWindow) bool {
	blanks, start := l.blanks, b.starts[uint8(first)]
	if l.beginLine(w, b.origin+int(start)); !l.isPending() {
		return true
	}
	kind, count, sound := kleeneIndent, uint(1), kleenePick(kleeneHasStrictTabs, !l.mixed, true)
	if ended := l.blocksEnded(); ended > 0 {
		kind, count, sound = kleeneDedent, uint(ended), sound && l.outers.beneath(ended-1).width == l.blanks.width
	}
	if !sound || b.count+count > first {
		l.blanks, l.inLine = blanks, false
		if kleeneHasStrictTabs {
			l.mixed = false
		}
		return false
	}
	for ; count > 0; count-- {
		l.nextPending()
		n := uint8(b.count)
		b.kinds[n], b.starts[n], b.ends[n] = kind, start, start
		b.count++
	}
	return true
}
