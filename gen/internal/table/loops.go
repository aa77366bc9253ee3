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
	// HasNames says that some narrow loop is over letters.
	HasNames bool
	// WordLoops has the bits of the narrow loops that are passed eight bytes at a time. Those are over
	// names if there are any. Numbers are mostly long in data alone, which has no names.
	WordLoops int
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
	maxWideLoops  = shortCells/driver.FirstWideLoop - 1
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

// isMostly reports whether s has all of chars, and so few other bytes that a run is seldom stopped by one.
func (s byteSet) isMostly(chars string) bool {
	const mostOthers = 2
	for _, c := range chars {
		if !s.has(int(c)) {
			return false
		}
	}
	return s.size() <= len(chars)+mostOthers
}

// These are what the driver's kleeneDigitStops and kleeneNameStops pass.
const (
	digits    = "0123456789"
	nameChars = digits + "_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

// findLoops marks the looping states.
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
	sets = sets[:min(len(sets), maxNarrowSets)]
	for i, set := range sets {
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
	for i, set := range sets {
		// The small engine does without the code for names.
		if loops.HasNames && b.fused && set.isMostly(nameChars) || !loops.HasNames && set.isMostly(digits) {
			loops.WordLoops |= 1 << i
		}
	}
	return loops
}

// markWide marks the row id and reports true if it is a wide loop, which it adds to loops.
func (b *builder) markWide(id rowID, loops *Loops) bool {
	loop, isWide := b.wideLoop(id)
	if !isWide {
		return false
	}
	// Loops that differ only in their control characters share one. The code is faster if there is just one.
	number := slices.IndexFunc(loops.WideLoops, func(other WideLoop) bool {
		return other.Stops == loop.Stops && other.High == loop.High
	})
	if number < 0 {
		if len(loops.WideLoops) == maxWideLoops {
			return false
		}
		number = len(loops.WideLoops)
		loops.WideLoops = append(loops.WideLoops, loop)
	}
	shared := &loops.WideLoops[number]
	shared.Below = max(shared.Below, loop.Below)
	b.rows[id].entryFlag = driver.IntoLoopFlag
	b.rows[id].attributes[LoopAttribute] = int32(number+1) * driver.FirstWideLoop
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
