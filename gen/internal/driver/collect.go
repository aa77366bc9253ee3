package driver

import "encoding/binary"

// collect adds to b the plain tokens that end from the index from on, and before limit. It
// returns the index where it has stopped: at the end of an event, at limit, or where b is full.
func (k *kleeneBlock) collect(b *kleeneBatch, from, limit int, keep bool, w *kleeneWindow) int {
	if kleeneHasVector && kleeneVector.gather != nil {
		return k.gather(b, from, limit, keep)
	}
	list := &k.list
	for {
		cells, places := k.listFrom(from, limit, kleeneBatchSize-int(b.filled))
		passed := 0
		if !keep {
			passed = b.writePairs(cells, places, uint16(list.begin))
		}
		if passed > 0 {
			b.nextStart = list.begin + int(places[passed-1])
		}
		for ; passed < len(places); passed++ {
			place := int(places[passed])
			cell := cells[place+1]
			if cell&kleeneEvent != 0 {
				break
			}
			b.put(kleeneKindOf(uint(cells[place])), list.begin+place)
			b.nextStart = list.begin + place
			if keep {
				b.filled++
			} else {
				b.filled += uint(cell & kleeneReturned)
			}
		}
		list.read += passed
		from = list.upTo
		if list.read < list.listed {
			from = list.begin + int(list.places[list.read])
		}
		if passed < len(places) || from == limit || b.isFull() {
			return from
		}
		k.prefetch(w, from)
	}
}

// kleeneListCells is the cells around a list's places. The token that ends at a
// place has its last state at that index, and the flags of its end at the next.
type kleeneListCells [kleeneListSize + 1]kleeneCell

// listFrom returns the places of the next boundaries from the index from on, as many as there is room for.
func (k *kleeneBlock) listFrom(from, limit, room int) (*kleeneListCells, []uint8) {
	list := &k.list
	if !list.covers(from, limit) {
		list.find(k, from, limit)
	}
	for list.read < list.listed && list.begin+int(list.places[list.read]) < from {
		list.read++
	}
	end := kleeneMin(list.listed, list.read+room)
	return (*kleeneListCells)(k.cells[list.begin-1:]), list.places[list.read:end]
}

// prefetch touches the input one block after the index i, so that it is in the cache in time.
func (k *kleeneBlock) prefetch(w *kleeneWindow, i int) {
	i += k.start + kleeneBlockSize - w.base
	if i < 0 || i+kleeneListSize > w.size {
		return
	}
	if w.text != "" {
		k.touched += w.text[i] + w.text[i+64] + w.text[i+128] + w.text[i+192]
	} else {
		k.touched += w.src[i] + w.src[i+64] + w.src[i+128] + w.src[i+192]
	}
}

// writePairs is the loop of collect for two tokens at a time, without the skipped ones. It returns
// how many places it has passed. Place 0 is at the index begin. Inlined, it would run out of registers.
//
//go:noinline
func (b *kleeneBatch) writePairs(cells *kleeneListCells, places []uint8, begin uint16) (passed int) {
	_ = cells[0] // one nil check, outside the loop
	n := uint8(b.filled)
	b.starts[n] = uint16(b.nextStart)
	for ; passed < len(places)-1; passed += 2 {
		place := uint(places[passed])
		cell := cells[place+1]
		if cell&kleeneEvent != 0 {
			break
		}
		b.kinds[n] = kleeneKindOf(uint(cells[place]))
		b.ends[n] = begin + uint16(place)
		n += uint8(cell & kleeneReturned)
		b.starts[n] = begin + uint16(place)

		place = uint(places[passed+1])
		cell = cells[place+1]
		if cell&kleeneEvent != 0 {
			passed++
			break
		}
		b.kinds[n] = kleeneKindOf(uint(cells[place]))
		b.ends[n] = begin + uint16(place)
		n += uint8(cell & kleeneReturned)
		b.starts[n] = begin + uint16(place)
	}
	b.filled = uint(n)
	return passed
}

// kleeneListSize is how many cells a list covers, so that a byte can give a place among them.
const kleeneListSize = 256

// A kleeneList has the places of the boundaries in a part of a block.
type kleeneList struct {
	places       [kleeneListSize + 8]uint8
	read, listed int // places[read:listed] are still to be read
	begin, upTo  int // the indexes of the part
}

// covers reports whether the places that are still to be read start with those from the index from on.
func (l *kleeneList) covers(from, limit int) bool {
	if from < l.begin || from >= l.upTo || limit < l.upTo {
		return false
	}
	return l.read == 0 || l.begin+int(l.places[l.read-1]) < from
}

// find lists the boundaries of k from the index from on. It takes eight cells at a time, without a branch.
func (l *kleeneList) find(k *kleeneBlock, from, limit int) {
	length := kleeneMin(kleeneListSize, limit-from)
	count := uint(0)
	first := uint64(0) // the place of the first of eight cells, eight times
	for cells := k.cells[from:][:(length+31)&^31]; len(cells) >= 32; cells = cells[32:] {
		count = l.addEight(count, kleeneBoundaryBits((*[8]kleeneCell)(cells)), first)
		first += 8 * kleeneLowBits
		count = l.addEight(count, kleeneBoundaryBits((*[8]kleeneCell)(cells[8:])), first)
		first += 8 * kleeneLowBits
		count = l.addEight(count, kleeneBoundaryBits((*[8]kleeneCell)(cells[16:])), first)
		first += 8 * kleeneLowBits
		count = l.addEight(count, kleeneBoundaryBits((*[8]kleeneCell)(cells[24:])), first)
		first += 8 * kleeneLowBits
	}
	for length < kleeneListSize && count > 0 && int(l.places[count-1]) >= length {
		count--
	}
	l.begin = from
	l.upTo = from + length
	l.read = 0
	l.listed = int(count)
}

// addEight puts a place for each bit of set after the first count places, and returns the new count.
func (l *kleeneList) addEight(count uint, set uint8, first uint64) uint {
	binary.LittleEndian.PutUint64(l.places[uint8(count):], kleeneBitPlaces[set]+first)
	return count + uint(kleeneBitCounts[set])
}

// kleeneBoundaryBits returns a bit for each of eight cells, set if it is a boundary.
func kleeneBoundaryBits(c *[8]kleeneCell) uint8 {
	// The product moves the flags of both words next to each other, into its top byte.
	const gather = 1<<56 | 1<<41 | 1<<26 | 1<<11
	return uint8((kleeneFourFlags(c[:4])/kleeneBoundary | kleeneFourFlags(c[4:])*(16/kleeneBoundary)) * gather >> 56)
}

// kleeneFourFlags returns just the boundary flags of four cells, 16 bits apart.
func kleeneFourFlags(c []kleeneCell) uint64 {
	const flags = kleeneBoundary * 0x0001000100010001
	if kleeneHasShortCells {
		return (uint64(c[0]) | uint64(c[1])<<16 | uint64(c[2])<<32 | uint64(c[3])<<48) & flags
	}
	return (uint64(c[0]&0xFFFF) | uint64(c[1]&0xFFFF)<<16 | uint64(c[2]&0xFFFF)<<32 | uint64(c[3])<<48) & flags
}
