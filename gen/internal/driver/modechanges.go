package driver

// takeModeChanges goes on through the block from a mode change that ends at the index from. That saves
// each one that follows the way out of collect and back in. It moves c on, and returns what takePlain
// does, or the index of c if the cells are wrong from there on or if the changes have thinned out.
func (s *kleeneSprinter) takeModeChanges(c *kleeneCursor, from, limit int, w *kleeneWindow) int {
	list := &s.block.list
	for {
		cells, places := s.block.listFrom(from, limit, kleeneBatchSize-int(s.filled))
		passed, changes, cellsAreWrong := s.writeModeChanges(c, cells, places, uint16(list.begin))
		list.read += passed
		if passed > 0 {
			last := places[passed-1]
			c.offset = s.origin + list.begin + int(last)
			if kleeneCatchesUp && !cellsAreWrong {
				c.context.catchUp(uint(cells[last]))
			}
		}
		if kleeneHasMore {
			c.start = s.origin + s.nextStart
			c.joining = c.start < c.offset
		}
		switch {
		case cellsAreWrong:
			return c.offset - s.origin
		case list.read < list.listed:
			return list.begin + int(list.places[list.read])
		case list.upTo == limit:
			return limit
		case changes == 0:
			return c.offset - s.origin
		}
		from = list.upTo
		s.block.prefetch(w, from)
	}
}

// writeModeChanges adds the tokens that end at places, up to an event that needs more than
// a change of mode. Place 0 is at the index begin. It returns how many places and changes it has passed,
// and whether it has stopped because the cells are wrong from there on, as after a pop they may be.
func (b *kleeneBatch) writeModeChanges(c *kleeneCursor, cells *kleeneListCells, places []uint8, begin uint16) (passed, changes int, cellsAreWrong bool) {
	_ = cells[0] // one nil check, outside the loop
	n := uint8(b.filled)
	b.starts[n] = uint16(b.nextStart)
	for ; passed < len(places); passed++ {
		place := uint(places[passed])
		state := uint(cells[place])
		cell := cells[place+1]
		end := begin + uint16(place)
		b.kinds[n] = kleeneKindOf(state)
		b.ends[n] = end
		if cell&kleeneEvent == 0 {
			n += uint8(cell & kleeneReturned)
			b.starts[n] = end
			continue
		}
		if !c.canPass(state) {
			break
		}
		if kleeneCatchesUp && passed > 0 {
			c.context.catchUp(uint(cells[places[passed-1]]))
		}
		action := c.context.follow(state, b.token(n), kleeneActionOf(state), nil)
		changes++
		if action == kleeneReturn {
			n++
		}
		if !kleeneHasMore || action != kleeneJoin {
			b.starts[n] = end
		}
		if c.context.mode != Mode(kleeneLookUp(state, kleeneModeColumn)) || cell == kleeneLastTrueCell {
			passed++
			cellsAreWrong = true
			break
		}
	}
	b.filled = uint(n)
	b.nextStart = int(b.starts[n])
	return passed, changes, cellsAreWrong
}
