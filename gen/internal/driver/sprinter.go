package driver

// A kleeneSprinter fills a batch much faster than a cursor would. Most tokens are
// plain: they end where the table says, and at most switch the mode, which the
// table follows. The kernels add those without a branch, and stop at an event,
// which is any other match. Simple events are handled here. At the others the
// batch ends, and the cursor takes over for one token.
//
// After fill, the cursor stands right after the batch's last token.
type kleeneSprinter struct {
	block      *kleeneBlock // nil until an input is long enough for lanes
	resumesAt  int          // up to this offset the cursor must scan
	reach      int          // how many bytes the next batch may cover; 0 for all it can
	validUntil int          // the text from the cursor up to here is valid UTF-8
	longTokens bool         // the last batch's were long, so lanes do not pay

	// A match that is not returned may change the context. If the batch ends
	// before a token follows, this is the context to go back to.
	undo   kleeneContext
	undoAt int

	gapAt uint // how many tokens the batch had before the latest call of a kernel
}

const (
	kleeneLeastReach = 64
	kleeneFullReach  = 1 << 15 // a batch's offsets have 16 bits
	// kleeneLongToken is the mean length from which walking beats the lanes.
	kleeneLongToken = 64
	// kleeneDetour is how far to walk, where the lanes have guessed wrong, before asking them again.
	kleeneDetour = 4
)

// fresh returns a sprinter for another input, with the same block.
func (k *kleeneSprinter) fresh() kleeneSprinter {
	if k.block != nil {
		k.block.drop()
	}
	return kleeneSprinter{block: k.block}
}

// slowDown makes batches start small again, as a caller who has dropped one may well do so at every token.
func (k *kleeneSprinter) slowDown() {
	k.resumesAt, k.reach = 0, 1
	if kleeneRejectsInvalid {
		k.validUntil = 0
	}
}

// ready reports whether fill is worth calling at an offset.
func (k *kleeneSprinter) ready(offset int) bool {
	if k.reach != 0 && k.reach < kleeneLeastReach {
		k.reach *= 2
		return false
	}
	return offset >= k.resumesAt
}

// fill adds tokens to an empty batch, and moves the cursor past them.
func (k *kleeneSprinter) fill(b *kleeneBatch, c *kleeneCursor, in *kleeneInput, keep bool) {
	end := k.limit(c.offset, in)
	block := k.blockAt(c, end, in)
	if b.origin = c.offset; block != nil {
		b.origin, end = block.start, kleeneMin(end, block.end)
	} else if k.longTokens {
		end = kleeneMin(end, c.offset+kleeneBlockSize/2)
	}
	text, at := in.src[b.origin-in.base:end-in.base], c.offset-b.origin
	b.nextStart = at
	if kleeneHasModes {
		k.undoAt = -1
	}
	full := false
	for detour, agrees := kleeneDetour, false; at < len(text) && !full; full = b.isFull() {
		var state uint
		if !agrees {
			state = kleenePick(kleeneHasStarts, c.startState(in, b.origin+at), uint(kleeneOnlyStart))
			if kleeneHasReferring && kleeneRefers(state) {
				break
			}
			agrees = block != nil && block.agrees(at, state)
		}
		if kleeneHasIndent {
			k.gapAt, b.count = b.count, b.count+kleeneGap
		}
		var stop kleeneMatch
		until := len(text)
		if agrees {
			stop, detour = block.collect(b, at, until, keep, in.from(b.origin)), kleeneDetour
		} else {
			if block != nil {
				until, detour = kleeneMin(until, at+detour), kleeneMin(2*detour, kleeneBlockSize)
			}
			stop = b.walk(text[:until], at, state, keep)
		}
		full = b.isFull()
		if kleeneHasIndent && !c.context.layout.layOut(b, k.gapAt, &in.kleeneWindow, keep) {
			at, full = b.nextStart, false
			break
		}
		if b.nextStart > at {
			at = b.nextStart
			if kleeneCatchesUp {
				c.context.catchUp(b.lastStates[1])
			}
		}
		if full || stop.end == len(text) && (kleeneHasConditions || end < in.end() || in.flowing) {
			break
		}
		if kleeneHasMoves && agrees && !keep && stop.end < until && c.context.justMoves(stop.state) {
			at, agrees = k.passMoves(b, &c.context, stop.end, until, in.from(b.origin))
		} else if stop.end < until || until == len(text) {
			var before uint
			if agrees && stop.end-at > 1 {
				before = uint(block.cells[stop.end-2])
			}
			var foreseen bool
			if stop.end, foreseen = k.handle(stop, before, at, b, c, in, keep); stop.end == at {
				break
			}
			at, agrees = stop.end, agrees && foreseen
		}
	}
	if !kleeneHasContext && !kleeneHasMore && !kleeneHasEmpties && b.origin+at == in.end() && in.reader == nil && !full {
		b.put(EOF, at)
		b.count++
	}
	if !full {
		k.resumesAt = b.origin + at + 1
	}
	k.longTokens = b.origin+at-c.offset > kleeneLongToken*kleeneMax(int(b.count), 16)
	c.offset = b.origin + b.safeEnd()
	if kleeneHasModes && k.undoAt == b.safeEnd() {
		c.context = k.undo
	}
}

// safeEnd returns where the last token of the batch ends. While it has none, skipped ones count.
func (b *kleeneBatch) safeEnd() int {
	if b.count == 0 {
		return b.nextStart
	}
	return int(b.ends[uint8(b.count-1)])
}

// limit returns how far a batch from an offset may look.
func (k *kleeneSprinter) limit(offset int, in *kleeneInput) int {
	reach := kleeneFullReach
	if k.reach != 0 {
		reach, k.reach = k.reach, 2*k.reach%kleeneFullReach
	}
	end := offset + kleeneMin(kleeneMin(reach, in.maxToken), in.end()-offset)
	if kleeneRejectsInvalid {
		if k.validUntil = kleeneMax(k.validUntil, offset); k.validUntil < kleeneMin(end, offset+kleeneBlockSize) {
			k.validUntil += kleeneValidPrefix(in.slice(k.validUntil, end))
		}
		end = kleeneMin(end, k.validUntil)
	}
	return end
}

// blockAt returns a block that holds the cursor's offset, or nil if walking is better.
func (k *kleeneSprinter) blockAt(c *kleeneCursor, end int, in *kleeneInput) *kleeneBlock {
	switch {
	case k.block != nil && in.base <= k.block.start && k.block.start <= c.offset && c.offset < k.block.end:
		return k.block
	case k.longTokens || end-c.offset < kleeneShortBlock || k.block == nil && end-c.offset < kleeneLongInput:
		return nil
	case k.block == nil:
		k.block = new(kleeneBlock)
	}
	k.block.run(in.slice(c.offset, end), c.offset, kleenePick(kleeneHasStarts, c.startState(in, c.offset), kleeneOnlyStart))
	return k.block
}
