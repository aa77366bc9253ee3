package driver

// layOut follows the tokens of a batch from an index on, of which none is a newline, and puts
// in any indents and dedents. If that takes the cursor, it changes nothing and reports false.
func (l *kleeneLayout) layOut(b *kleeneBatch, first uint8, w *kleeneWindow) bool {
	for !l.inLine && first < b.count {
		if kleeneRoles[b.kinds[first]] == kleeneIgnored {
			first++
		} else if !l.beginBatchedLine(b, first, w) {
			return false
		}
	}
	brackets := l.brackets
	for _, kind := range b.kinds[first:b.count] {
		// The shifts leave the two low bits with their sign, and so 0 of kleeneIgnored.
		brackets = kleeneMax(brackets+int(kleeneRoles[kind]<<6>>6), 0)
	}
	l.brackets = brackets
	return true
}

func (l *kleeneLayout) beginBatchedLine(b *kleeneBatch, first uint8, w *kleeneWindow) bool {
	blanks := l.blanks
	if l.beginLine(w, b.token(first).Start); !l.isPending() {
		return true
	}
	after, count := *l, uint8(0)
	kind := kleeneIndent
	for ; after.isPending() && kind != Illegal && count < kleeneBatchSize-b.count; count++ {
		kind, _ = after.nextPending()
	}
	if after.isPending() || kind == Illegal {
		l.blanks, l.inLine = blanks, false
		if kleeneHasStrictTabs {
			l.mixed = false
		}
		return false
	}
	*l = after
	copy(b.kinds[first+count:], b.kinds[first:b.count])
	copy(b.ends[first+count:], b.ends[first:b.count])
	copy(b.starts[first+count:], b.starts[first:int(b.count)+1])
	for i := first; i < first+count; i++ {
		b.kinds[i], b.starts[i], b.ends[i] = kind, b.starts[first+count], b.starts[first+count]
	}
	b.count += count
	return true
}
