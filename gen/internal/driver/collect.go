package driver

// kleeneListSize is how many cells have their boundaries listed at a time.
const kleeneListSize = 1024

// kleeneBoundaries lists the cells of a block that have kleeneBoundary, for a part of it.
type kleeneBoundaries struct {
	indexes              [kleeneListSize + 4]uint16
	read, listed         int // indexes[read:listed] are still to be read
	listedFrom, listedTo int // the part's cells
}

// collect is the kernel for a block. It adds the plain tokens from an index on that end before limit.
func (k *kleeneBlock) collect(b *kleeneBatch, at, limit int, keep bool) (stop kleeneStop) {
	if kleeneHasVector && kleeneVector.gather != nil {
		return k.collectGathered(b, at, limit, keep)
	}
	if at+1 < k.listedFrom || at >= k.listedTo || limit < k.listedTo || k.read > 0 && int(k.indexes[k.read-1]) > at {
		k.listBoundaries(at+1, limit)
	}
	for k.read < k.listed && int(k.indexes[k.read]) <= at {
		k.read++
	}
	for {
		indexes := k.indexes[k.read:kleeneMin(k.listed, k.read+kleeneBatchSize-int(b.count))]
		written := k.write(b, indexes, keep)
		if k.read += written; written > 0 {
			stop.plainEnd = int(indexes[written-1])
			stop.plainState = uint(k.cells[stop.plainEnd-1])
		}
		switch {
		case written < len(indexes):
			stop.eventEnd = int(indexes[written])
			stop.eventState = uint(k.cells[stop.eventEnd-1])
			return stop
		case b.isFull() || k.read == k.listed && k.listedTo == limit:
			return stop
		case k.read == k.listed:
			k.listBoundaries(k.listedTo, limit)
		}
	}
}

// write adds the tokens that end at indexes, up to an event, and returns how many
// it has passed. Inlined, it would run out of registers.
//
//go:noinline
func (k *kleeneBlock) write(b *kleeneBatch, indexes []uint16, keep bool) int {
	var kept kleeneCell
	if keep {
		kept = kleeneReturned
	}
	n := b.count
	_ = k.cells[0] // one nil check, outside the loop
	for i, index := range indexes {
		pair := (*[2]kleeneCell)(k.cells[(uint(index)-1)%kleeneBlockRoom:])
		if pair[1]&kleeneAlert != 0 {
			b.count = n
			return i
		}
		b.kinds[n], b.ends[n] = kleeneKindOf(uint(pair[0])), index
		n += uint8((pair[1] | kept) & kleeneReturned)
		b.starts[n] = index
	}
	b.count = n
	return len(indexes)
}

// listBoundaries makes the list start at an index.
func (k *kleeneBlock) listBoundaries(from, limit int) {
	to := kleeneMin(from+kleeneListSize, limit)
	count, i := uint(0), from
	if kleeneHasShortCells {
		const each = 0x0001000100010001 // a number times this is that number four times
		first := uint64(from) * each
		for ; i+8 <= to; i += 8 {
			cells := (*[8]kleeneCell)(k.cells[uint(i)%kleeneBlockRoom:])
			count = k.listFour(count, (*[4]kleeneCell)(cells[:4]), first)
			count = k.listFour(count, (*[4]kleeneCell)(cells[4:]), first+4*each)
			first += 8 * each
		}
	}
	for ; i < to; i++ {
		k.indexes[count%kleeneListSize] = uint16(i)
		count += uint(k.cells[i]&kleeneBoundary) / kleeneBoundary
	}
	k.listedFrom, k.listedTo, k.read, k.listed = from, to, 0, int(count)
}

// listFour lists the boundaries among four cells without a branch. A product
// gathers their flags into four bits, and a table turns those into indexes.
func (k *kleeneBlock) listFour(count uint, cells *[4]kleeneCell, first uint64) uint {
	flags := (uint64(cells[0]) | uint64(cells[1])<<16 | uint64(cells[2])<<32 | uint64(cells[3])<<48) & (kleeneBoundary * 0x0001000100010001)
	set := flags * ((1<<60 | 1<<45 | 1<<30 | 1<<15) / kleeneBoundary) >> 60
	indexes, out := first+kleeneSetBits[set], (*[4]uint16)(k.indexes[count%kleeneListSize:])
	out[0], out[1], out[2], out[3] = uint16(indexes), uint16(indexes>>16), uint16(indexes>>32), uint16(indexes>>48)
	return count + kleeneSetCounts[set]
}

// kleeneSetBits lists the set bits of each number of four bits, from the lowest, in 16 bits each.
var kleeneSetBits = [16]uint64{
	0, 0, 1, 0x1_0000, 2, 0x2_0000, 0x2_0001, 0x2_0001_0000,
	3, 0x3_0000, 0x3_0001, 0x3_0001_0000, 0x3_0002, 0x3_0002_0000, 0x3_0002_0001, 0x3_0002_0001_0000,
}

var kleeneSetCounts = [16]uint{0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4}
