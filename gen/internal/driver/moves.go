package driver

// justMoves reports whether the event that ends in a state is a move: it changes the mode, and nothing can go wrong.
func (c *kleeneContext) justMoves(state uint) bool {
	return kleeneTraitsOf(state)&kleeneMoves != 0 && c.saved.depth < kleeneMaxModeDepth
}

// passMoves goes on through the block from a move that ends at an index, for as long as more moves
// follow closely. That saves each one the way out of a kernel and back in. It returns where it
// has stopped, between two matches, and whether the table has foreseen the context there.
func (k *kleeneSprinter) passMoves(b *kleeneBatch, c *kleeneContext, from, limit int, input []byte) (end int, foreseen bool) {
	l := &k.block.list
	for {
		cells, places := k.block.listFrom(from, limit, kleeneBatchSize-int(b.count))
		passed, moved, wrong := k.writeMoves(b, c, cells, places, uint16(l.begin))
		if l.read += passed; passed > 0 {
			end = l.begin + int(places[passed-1])
			if kleeneCatchesUp && !wrong {
				c.catchUp(uint(cells[places[passed-1]]))
			}
		}
		if from = l.upTo; wrong || !moved || l.read < l.listed || from == limit {
			return end, !wrong
		}
		k.block.prefetch(input, kleeneBlockSize+from)
	}
}

// writeMoves adds the tokens that end at places, up to an event that is no move. It returns how many
// places it has passed, whether any was a move, and whether the table has guessed the last one's mode wrongly.
func (k *kleeneSprinter) writeMoves(b *kleeneBatch, c *kleeneContext, cells *[kleeneListSize + 1]kleeneCell, places []uint8, begin uint16) (passed int, moved, wrong bool) {
	_ = cells[0] // one nil check, outside the loop
	n := uint8(b.count)
	b.starts[n] = uint16(b.nextStart)
	for ; passed < len(places); passed++ {
		place := uint(places[passed])
		state, cell := uint(cells[place]), cells[place+1]
		b.kinds[n], b.ends[n] = kleeneKindOf(state), begin+uint16(place)
		if cell&kleeneAlert == 0 {
			n += uint8(cell & kleeneReturned)
			b.starts[n] = begin + uint16(place)
			continue
		}
		if !c.justMoves(state) {
			break
		}
		if kleeneCatchesUp && passed > 0 {
			c.catchUp(uint(cells[places[passed-1]]))
		}
		rule, t, fate := kleeneRuleOf(state), b.token(uint(n)), kleeneFateOf(state)
		if kleeneHasMore && rule.more {
			fate = kleeneJoined
		}
		if fate == kleeneShown {
			n++
		} else {
			b.count, b.nextStart = uint(n), int(b.starts[n])
			k.noteUndo(b, c)
		}
		if !kleeneHasMore || fate != kleeneJoined {
			b.starts[n] = begin + uint16(place)
		}
		c.follow(rule, t, fate, nil)
		if moved = true; c.mode != Mode(kleeneFact(state, kleeneModeColumn)) {
			passed, wrong = passed+1, true
			break
		}
	}
	b.count, b.nextStart = uint(n), int(b.starts[n])
	return passed, moved, wrong
}
