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

	start      int // the offset of the stretch
	size       int
	trueFrom   int  // the cells before this offset do not lead on to those after it
	isStale    bool // it must be run again
	hasCodes   bool // letters has a code for each non-ASCII character
	wantsCodes bool // tokens depend on those characters, so the next stretch should have codes
	touched    byte // only written, so that prefetch is not optimized away
}

const (
	kleeneLanes     = 6
	kleeneLaneSize  = 580 // no multiple of a cache line, which would make the lanes collide
	kleeneBlockSize = kleeneLanes * kleeneLaneSize
	kleeneBlockRoom = (kleeneBlockSize + 63) &^ 63
)

func (k *kleeneBlock) drop() { k.isStale = true }

// columns returns what the block's letters mean.
func (k *kleeneBlock) columns() *[256]kleeneColumn {
	if kleeneHasCodes && k.hasCodes {
		return (*[256]kleeneColumn)(kleeneCodeColumns[:])
	}
	return &kleeneByteColumns
}

func (k *kleeneBlock) holds(offset int) bool {
	return !k.isStale && k.trueFrom <= offset && offset < k.start+k.size
}

// startsWith reports whether the cells are true for a token that starts at the index i in state.
func (k *kleeneBlock) startsWith(i int, state uint) bool {
	return kleeneSameState(uint(k.cells[i]), kleeneNext(state, k.columns()[k.letters[i]]))
}

// kleeneSameState reports whether two cells differ in their flags at most.
func kleeneSameState(a, b uint) bool { return a^b <= kleeneFlags }

// run fills the block with the cells from state on, for as much of w from start to end as fits.
func (k *kleeneBlock) run(w *kleeneWindow, start, end int, state uint) {
	lanes := kleeneLanes
	distance := kleeneLaneSize
	if kleeneHasVector && kleeneVector.stepLanes != nil {
		lanes = kleeneVectorLanes
		distance = kleeneVectorLaneSize
	}
	// Decoding reads eight bytes at a time, and the last character may be cut short.
	length := kleeneMin((end-start-8)/lanes, distance)
	size := lanes * length
	k.start = start
	k.trueFrom = start
	k.size = size
	k.isStale = false
	k.list.upTo = 0
	if w.text != "" {
		copy(k.letters[:size+8], w.text[start:])
	} else {
		copy(k.letters[:size+8], w.src[start-w.base:])
	}
	if kleeneHasCodes {
		k.hasCodes = k.wantsCodes
		k.wantsCodes = k.hasCodes && k.decodeLetters(w, size)
	}
	// The lanes lie at fixed distances, which saves a register each. Short ones are moved there and back.
	for lane := lanes - 1; lane > 0 && length < distance; lane-- {
		copy(k.letters[lane*distance:][:length], k.letters[lane*length:])
	}
	if kleeneHasVector && kleeneVector.stepLanes != nil {
		input := &k.letters[0] // a string has no address to prefetch from
		if w.text == "" {
			input = &w.src[start-w.base]
		}
		kleeneVector.stepLanes(k, k.columns(), state, length, input)
	} else {
		k.stepLanes(state, length)
	}
	for lane := 1; lane < lanes && length < distance; lane++ {
		copy(k.letters[lane*length:][:length], k.letters[lane*distance:])
		copy(k.cells[lane*length:][:length], k.cells[lane*distance:])
	}
	for i := length; i < size; i += length {
		k.rerun(i, i+length, uint(k.cells[i-1]), false)
	}
}

// stepLanes runs all lanes from state, over length letters each.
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

// kleeneLastTrueCell ends an event and leads to no state. The cells after it do not follow from those before.
const kleeneLastTrueCell = kleeneBoundary | kleeneEvent

// correct makes the cells true for a token that starts at the index i in state, up to the next event.
func (k *kleeneBlock) correct(i int, state uint) {
	k.list.upTo = 0
	k.trueFrom = k.start + i
	k.rerun(i, k.size, state, true)
}

// rerun runs the table from cell over the letters from the index start to end, until it meets a state that was right.
func (k *kleeneBlock) rerun(start, end int, cell uint, upToEvent bool) {
	columns := k.columns()
	letters := k.letters[start:end]
	cells := k.cells[start:end]
	for i := 0; i < len(letters); i++ {
		cell = kleeneNext(cell, columns[letters[i]])
		if kleeneHasWideLoops && kleeneEntersWideLoop(cell) && uint(cells[i]) != cell {
			// Inside a token, only the last state counts; 0 will do for the others.
			last := kleeneSkipWide(cell, letters, i+1) - 1
			passed := cells[i:last]
			for j := range passed {
				passed[j] = 0
			}
			i = last
		}
		guessed := uint(cells[i])
		cells[i] = kleeneCell(cell)
		if kleeneSameState(guessed, cell) {
			return
		}
		if upToEvent && cell&kleeneLastTrueCell == kleeneLastTrueCell {
			cells[i] = kleeneLastTrueCell
			return
		}
	}
}
