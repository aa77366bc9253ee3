package driver

import "encoding/binary"

// collect is the kernel for a block. It adds the plain tokens after an index that end before limit, and
// returns what walk does. Input is all that the window has from the block's start on.
func (k *kleeneBlock) collect(b *kleeneBatch, at, limit int, keep bool, input []byte) kleeneMatch {
	stop := kleenePick(kleeneHasVector, k.writeOrGather(b, at+1, limit, keep, input), k.write(b, at+1, limit, keep, input))
	if kleeneCatchesUp && b.nextStart > at {
		b.lastStates[1] = uint(k.cells[b.nextStart-1])
	}
	return kleeneMatch{uint(k.cells[stop-1]), stop}
}

// write adds the tokens that end from an index on. It returns the index where it
// has stopped: at an event, at limit, or where the batch is full.
func (k *kleeneBlock) write(b *kleeneBatch, from, limit int, keep bool, input []byte) int {
	for l := &k.list; ; {
		cells, places := k.listFrom(from, limit, kleeneBatchSize-int(b.count))
		passed := 0
		if !keep {
			passed = b.writePairs(cells, places, uint16(l.begin))
			if passed > 0 {
				b.nextStart = l.begin + int(places[passed-1])
			}
		}
		for ; passed < len(places) && cells[int(places[passed])+1]&kleeneAlert == 0; passed++ {
			place := int(places[passed])
			b.put(kleeneKindOf(uint(cells[place])), l.begin+place)
			if b.nextStart = l.begin + place; keep {
				b.count++
			} else {
				b.count += uint(cells[place+1] & kleeneReturned)
			}
		}
		switch l.read += passed; {
		case l.read < l.listed && (passed < len(places) || b.isFull()):
			return l.begin + int(l.places[l.read])
		case l.read < l.listed:
			from = l.begin + int(l.places[l.read])
		case l.upTo == limit || b.isFull():
			return l.upTo
		default:
			from = l.upTo
			k.prefetch(input, kleeneBlockSize+from)
		}
	}
}

// listFrom returns the places of the next boundaries from an index on, as many as there
// is room for. The token that ends at a place has its last state in cells[place].
func (k *kleeneBlock) listFrom(from, limit, room int) (cells *[kleeneListSize + 1]kleeneCell, places []uint8) {
	l := &k.list
	if from < l.begin || from >= l.upTo || limit < l.upTo || l.read > 0 && l.begin+int(l.places[l.read-1]) >= from {
		l.fill(k, from, limit)
	}
	for l.read < l.listed && l.begin+int(l.places[l.read]) < from {
		l.read++
	}
	return (*[kleeneListSize + 1]kleeneCell)(k.cells[l.begin-1:]), l.places[l.read:kleeneMin(l.listed, l.read+room)]
}

// prefetch touches a part of the next block's input, so that it is in the cache in time.
func (k *kleeneBlock) prefetch(input []byte, i int) {
	if i >= 0 && i+kleeneListSize <= len(input) {
		k.touched += input[i] + input[i+64] + input[i+128] + input[i+192]
	}
}

// writePairs is the loop of write for two tokens at a time, without the skipped ones. It returns
// how many places it has passed. Place 0 is at the index begin. Inlined, it would run out of registers.
//
//go:noinline
func (b *kleeneBatch) writePairs(cells *[kleeneListSize + 1]kleeneCell, places []uint8, begin uint16) (passed int) {
	_ = cells[0] // one nil check, outside the loop
	n := uint8(b.count)
	b.starts[n] = uint16(b.nextStart)
	for ; passed < len(places)-1; passed += 2 {
		place := uint(places[passed])
		cell := cells[place+1]
		if cell&kleeneAlert != 0 {
			break
		}
		b.kinds[n] = kleeneKindOf(uint(cells[place]))
		b.ends[n] = begin + uint16(place)
		n += uint8(cell & kleeneReturned)
		b.starts[n] = begin + uint16(place)

		place = uint(places[passed+1])
		if cell = cells[place+1]; cell&kleeneAlert != 0 {
			passed++
			break
		}
		b.kinds[n] = kleeneKindOf(uint(cells[place]))
		b.ends[n] = begin + uint16(place)
		n += uint8(cell & kleeneReturned)
		b.starts[n] = begin + uint16(place)
	}
	b.count = uint(n)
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

// fill makes the list start at an index. It takes eight cells at a time, without a branch.
func (l *kleeneList) fill(k *kleeneBlock, from, limit int) {
	length, count := kleeneMin(kleeneListSize, limit-from), uint(0)
	first := uint64(0) // the place of the first of eight cells, eight times
	for cells := k.cells[from:][:(length+31)&^31]; len(cells) >= 32; cells = cells[32:] {
		count = l.add(count, kleeneBoundaryBits((*[8]kleeneCell)(cells)), first)
		first += 8 * kleeneLowBits
		count = l.add(count, kleeneBoundaryBits((*[8]kleeneCell)(cells[8:])), first)
		first += 8 * kleeneLowBits
		count = l.add(count, kleeneBoundaryBits((*[8]kleeneCell)(cells[16:])), first)
		first += 8 * kleeneLowBits
		count = l.add(count, kleeneBoundaryBits((*[8]kleeneCell)(cells[24:])), first)
		first += 8 * kleeneLowBits
	}
	for length < kleeneListSize && count > 0 && int(l.places[count-1]) >= length {
		count--
	}
	l.begin, l.upTo, l.read, l.listed = from, from+length, 0, int(count)
}

func (l *kleeneList) add(count uint, set uint8, first uint64) uint {
	binary.LittleEndian.PutUint64(l.places[uint8(count):], kleeneBitPlaces[set]+first)
	return count + uint(kleeneBitCounts[set])
}

// kleeneBoundaryBits returns a bit for each of eight cells, set if it is a boundary.
func kleeneBoundaryBits(c *[8]kleeneCell) uint8 {
	// The product moves the flags of both words next to each other, into its top byte.
	return uint8((kleeneFourFlags(c[:4])/kleeneBoundary | kleeneFourFlags(c[4:])*(16/kleeneBoundary)) * (1<<56 | 1<<41 | 1<<26 | 1<<11) >> 56)
}

// kleeneFourFlags returns just the boundary flags of four cells, 16 bits apart.
func kleeneFourFlags(c []kleeneCell) uint64 {
	return kleenePick(kleeneHasShortCells,
		uint64(c[0])|uint64(c[1])<<16|uint64(c[2])<<32|uint64(c[3])<<48,
		uint64(c[0]&0xFFFF)|uint64(c[1]&0xFFFF)<<16|uint64(c[2]&0xFFFF)<<32|uint64(c[3])<<48) & (kleeneBoundary * 0x0001000100010001)
}
