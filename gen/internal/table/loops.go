package table

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/kleene-lex/kleene/gen/internal/driver"
)

// Loops describes the states that many bytes keep. A scanner passes those bytes without the table.
type Loops struct {
	WideLoops      []WideLoop
	LoopSets       [256]int // by byte: a bit for each narrow loop that it keeps
	HasNarrowLoops bool
	Blanks         [256]int // by byte: what it is to the skipped rule that can be passed before a token
	// HasNames says that some narrow loop is over letters.
	HasNames bool
}

// A WideLoop describes a state that all but a few bytes keep. Those are among the bytes
// under Below, the three of Stops, and all that are not ASCII if High is set.
type WideLoop struct {
	Below byte
	Stops [3]byte
	High  bool
}

// A state's loop attribute has the bit of its narrow set,
// or else the number of its wide loop, from 1, above those bits.
const (
	maxNarrowSets = 8
	maxWideLoops  = shortCells>>maxNarrowSets - 1
)

// A byteSet has a bit for each byte.
type byteSet [4]uint64

func (s *byteSet) add(b int)     { s[b/64] |= 1 << (b % 64) }
func (s byteSet) has(b int) bool { return s[b/64]>>(b%64)&1 != 0 }

func (s byteSet) size() (size int) {
	for _, word := range s {
		size += bits.OnesCount64(word)
	}
	return size
}

// findLoops marks the looping states, and the start states that can pass blanks.
func (b *builder) findLoops() Loops {
	var loops Loops
	narrow := map[byteSet][]rowID{}
	var sets []byteSet
	for id := range rowID(len(b.rows)) {
		r := &b.rows[id]
		if r.role != InToken {
			continue
		}
		if b.markWide(id, &loops) {
			continue
		}
		set := b.keepers(id)
		if set.size() == 0 {
			continue
		}
		if narrow[set] == nil {
			sets = append(sets, set)
		}
		narrow[set] = append(narrow[set], id)
	}

	// Skipped text comes between most tokens. After that, larger sets make for longer runs.
	rank := func(set byteSet) int {
		if b.rows[narrow[set][0]].has(driver.SkipsTrait) {
			return len(loops.LoopSets) + set.size()
		}
		return set.size()
	}
	slices.SortStableFunc(sets, func(x, y byteSet) int { return cmp.Compare(rank(y), rank(x)) })
	for i, set := range sets[:min(len(sets), maxNarrowSets)] {
		loops.HasNarrowLoops = true
		loops.HasNames = loops.HasNames || set.has('n') || set.has('N')
		for c := range loops.LoopSets {
			if set.has(c) {
				loops.LoopSets[c] |= 1 << i
			}
		}
		for _, id := range narrow[set] {
			b.rows[id].entryFlag = driver.IntoLoopFlag
			b.rows[id].attributes[LoopAttribute] = 1 << i
		}
	}
	loops.Blanks = b.markBlanks()
	return loops
}

// markWide marks the row id and reports true if it is a wide loop, which it adds to loops.
func (b *builder) markWide(id rowID, loops *Loops) bool {
	loop, isWide := b.wideLoop(id)
	if !isWide {
		return false
	}
	number := slices.Index(loops.WideLoops, loop)
	if number < 0 {
		if len(loops.WideLoops) == maxWideLoops {
			return false
		}
		number = len(loops.WideLoops)
		loops.WideLoops = append(loops.WideLoops, loop)
	}
	b.rows[id].entryFlag = driver.IntoLoopFlag
	b.rows[id].attributes[LoopAttribute] = int32(number+1) << maxNarrowSets
	return true
}

// keepers returns the bytes that keep the row id.
func (b *builder) keepers(id rowID) byteSet {
	var set byteSet
	next := b.rows[id].next
	if !slices.Contains(next, cellOf(id)) {
		return set
	}
	keepsOnWide := !b.Spec.Bytes && b.keepsOnWide(id)
	for c, class := range b.classOfByte {
		if c >= firstWide && !b.Spec.Bytes {
			if keepsOnWide {
				set.add(c)
			}
		} else if next[class] == cellOf(id) {
			set.add(c)
		}
	}
	return set
}

// wideLoop describes the row id, if that is a wide loop.
func (b *builder) wideLoop(id rowID) (loop WideLoop, isWide bool) {
	r := &b.rows[id]
	// A condition must be asked at every character.
	if r.role != InToken || r.has(driver.ConditionalTrait) {
		return loop, false
	}
	set := b.keepers(id)
	if set.size() < firstWide-' '-len(loop.Stops) {
		return loop, false
	}
	var stops []byte
	for c := range firstWide {
		if !set.has(c) {
			stops = append(stops, byte(c))
		}
	}
	// A third stop slows every loop down. Stopping at a few control characters in vain costs less.
	for len(stops) >= len(loop.Stops) && stops[0] < ' ' {
		loop.Below = stops[0] + 1
		stops = stops[1:]
	}
	copy(loop.Stops[:], stops)
	for c := firstWide; c <= 0xFF; c++ {
		loop.High = loop.High || !set.has(c)
	}
	return loop, len(stops) <= len(loop.Stops)
}

// markBlanks marks the start states that can pass blanks before a token, and returns what each byte is
// to those. The first context that skips a run of spaces says what blanks are, and others may agree.
func (b *builder) markBlanks() (blanks [256]int) {
	var noBlanks [256]int
	passes := map[rowID]bool{}
	for starts := range slices.Chunk(b.starts, len(b.charClasses())) {
		own := b.blanksOf(starts)
		if blanks == noBlanks {
			blanks = own
		}
		// The driver asks the first start of a context for all, and one row may serve several contexts.
		agrees := own == blanks && own != noBlanks
		if earlier, known := passes[starts[0]]; known {
			agrees = agrees && earlier
		}
		passes[starts[0]] = agrees
	}
	for id, agrees := range passes {
		if agrees {
			b.rows[id].attributes[TraitsAttribute] |= driver.PassesBlanksTrait
		}
	}
	return blanks
}

// blanksOf says what each byte is to the rule that skips spaces from all of starts.
// It gives only zeros if there is none.
func (b *builder) blanksOf(starts []rowID) (blanks [256]int) {
	space := b.rows[starts[0]].next[b.classOfByte[' ']]
	blank := &b.rows[space.row()]
	onlySkips := blank.has(driver.SkipsTrait) && blank.has(driver.SimpleTrait) && !blank.has(driver.ChangesModeTrait)
	if space.ends() || !onlySkips {
		return blanks
	}
	hasRivals := func(start rowID) bool { return b.rows[start].attributes[RivalsAttribute] != 0 }
	if b.rules.refers && slices.ContainsFunc(starts, hasRivals) {
		return blanks
	}
	goesOnWide := false
	for class := range b.classes {
		goesOnWide = goesOnWide || b.classes[class].wide && !blank.next[class].ends()
	}
	for c, class := range b.classOfByte {
		leadsElsewhere := func(start rowID) bool { return b.rows[start].next[class] != space }
		switch {
		case c >= firstWide && !b.Spec.Bytes:
			if goesOnWide {
				blanks[c] = driver.AfterBlank
			}
		case blank.next[class] == space && !slices.ContainsFunc(starts, leadsElsewhere):
			blanks[c] = driver.Blank
		case !blank.next[class].ends():
			blanks[c] = driver.AfterBlank
		}
	}
	if blanks[' '] != driver.Blank {
		return [256]int{}
	}
	return blanks
}
