package driver

// A kleeneBlock is the cells that the table goes through on one stretch of the
// input, across tokens. One run would wait for each load, so the stretch is cut
// into lanes that are stepped side by side. Each lane starts from a guess, and is
// then run again from its true start until the two meet.
//
// After a pop or a match that backs up, the table only guesses too. So the cells
// are true from a token whose first state agrees, up to the next event.
type kleeneBlock struct {
	letters [kleeneBlockRoom + 8]byte // the input, perhaps decoded
	cells   [kleeneBlockRoom + kleeneListSize]kleeneCell
	list    kleeneList
	spans   kleeneSpans

	start, end int  // the offsets of the stretch
	hasCodes   bool // letters has a code for each non-ASCII character
	wantsCodes bool // tokens depend on those characters, so the next stretch should have codes
	touched    byte // only written, so that prefetch is not optimized away
}

const (
	kleeneLanes     = 6
	kleeneLaneSize  = 580 // no multiple of a cache line, which would make the lanes collide
	kleeneBlockSize = kleeneLanes * kleeneLaneSize
	kleeneBlockRoom = (kleeneBlockSize + 63) &^ 63

	// kleeneLongInput is the length from which allocating a block pays.
	kleeneLongInput = 1500
	// kleeneShortBlock is the length from which running the lanes pays.
	kleeneShortBlock = 256
)

func (k *kleeneBlock) drop() { k.end = 0 }

// columns returns what the block's letters mean.
func (k *kleeneBlock) columns() *[256]kleeneColumn {
	if kleeneHasCodes && k.hasCodes {
		return (*[256]kleeneColumn)(kleeneCodeColumns[:])
	}
	return &kleeneByteColumns
}

// agrees reports whether the cells are true for a token that starts at an index in a state.
func (k *kleeneBlock) agrees(i int, state uint) bool {
	return uint(k.cells[i])^kleeneNext(state, k.columns()[k.letters[i]]) <= kleeneFlags
}

// run fills the block from the start of text, which lies at an offset.
func (k *kleeneBlock) run(text []byte, offset int, state uint) {
	lanes, distance := kleeneLanes, kleeneLaneSize
	if kleeneHasVector && kleeneVector.step != nil {
		lanes, distance = kleeneVectorLanes, kleeneVectorLaneSize
	}
	// Decoding reads eight bytes at a time, and the last character may be cut short.
	length := kleeneMin((len(text)-8)/lanes, distance)
	size := lanes * length
	k.start, k.end, k.list.upTo = offset, offset+size, 0
	copy(k.letters[:size+8], text)
	if kleeneHasCodes {
		k.hasCodes = k.wantsCodes
		k.wantsCodes = k.hasCodes && kleenePick(kleeneHasVector, k.decodeOrMark(text, size), k.decode(text, size))
	}
	// The lanes lie at fixed distances, which saves a register each. Short ones are moved there and back.
	for lane := lanes - 1; lane > 0 && length < distance; lane-- {
		copy(k.letters[lane*distance:][:length], k.letters[lane*length:])
	}
	if kleeneHasVector && kleeneVector.step != nil {
		kleeneVector.step(k, k.columns(), state, length, &text[0])
	} else {
		k.stepLanes(state, length)
	}
	for lane := 1; lane < lanes && length < distance; lane++ {
		copy(k.letters[lane*length:][:length], k.letters[lane*distance:])
		copy(k.cells[lane*length:][:length], k.cells[lane*distance:])
	}
	for i := length; i < size; i += length {
		k.rerun(i, i+length)
	}
}

// stepLanes runs all lanes from one state.
func (k *kleeneBlock) stepLanes(state uint, length int) {
	const n = kleeneLaneSize
	c0, c1, c2, c3, c4, c5 := state, state, state, state, state, state
	columns := k.columns()
	_ = columns[0] // one nil check, outside the loop
	for i := range k.letters[:n:n][:length] {
		c0 = kleeneNext(c0, columns[k.letters[i]])
		k.cells[i] = kleeneCell(c0)
		c1 = kleeneNext(c1, columns[k.letters[i+n]])
		k.cells[i+n] = kleeneCell(c1)
		c2 = kleeneNext(c2, columns[k.letters[i+2*n]])
		k.cells[i+2*n] = kleeneCell(c2)
		c3 = kleeneNext(c3, columns[k.letters[i+3*n]])
		k.cells[i+3*n] = kleeneCell(c3)
		c4 = kleeneNext(c4, columns[k.letters[i+4*n]])
		k.cells[i+4*n] = kleeneCell(c4)
		c5 = kleeneNext(c5, columns[k.letters[i+5*n]])
		k.cells[i+5*n] = kleeneCell(c5)
	}
}

// rerun corrects a lane's cells, until it meets a state that was right.
func (k *kleeneBlock) rerun(start, end int) {
	columns, cell := k.columns(), uint(k.cells[start-1])
	letters, cells := k.letters[start:end], k.cells[start:end]
	for i := 0; i < len(letters); i++ {
		cell = kleeneNext(cell, columns[letters[i]])
		if kleeneHasLoops && cell&kleeneFlags == kleeneAlert && uint(cells[i]) != cell {
			// Inside a token, only the last state counts; 0 will do for the others.
			last := kleeneSkipLoop(cell, letters, i+1) - 1
			passed := cells[i:last]
			for j := range passed {
				passed[j] = 0
			}
			i = last
		}
		guessed := uint(cells[i])
		if cells[i] = kleeneCell(cell); guessed^cell <= kleeneFlags {
			return
		}
	}
}
