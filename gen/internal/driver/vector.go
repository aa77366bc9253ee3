package driver

// kleeneVector holds the kernels in assembly that this processor can run. They
// lie in the two files beside this one, which set it. Without those it stays empty.
var kleeneVector kleeneKernels

// kleeneKernels are the inner loops of a block. The assembly gives their contracts.
type kleeneKernels struct {
	step   func(cells *uint16, letters *byte, columns *[256]uint, table *uint16, scale, state uint, length int)
	gather func(spans *kleeneSpans, cells *uint16, from, limit, room int, wanted uint) (count, stop int)
}

// The assembly has registers for more lanes than Go has, and so they are shorter.
const (
	kleeneVectorLanes    = 10
	kleeneVectorLaneSize = kleeneBlockSize / kleeneVectorLanes
)

// kleeneGatherSize is how many cells gather takes at a time. It may read and write that many past its results.
const kleeneGatherSize = 32

// kleeneSpans is where gather puts the starts and ends of tokens. Were it given the
// batch itself, Go could not keep a scanner on the stack.
type kleeneSpans struct {
	firsts, lasts [kleeneBatchSize + 2*kleeneGatherSize]uint16
}

// collectGathered is collect by way of the assembly.
func (k *kleeneBlock) collectGathered(b *kleeneBatch, at, limit int, keep bool) (stop kleeneStop) {
	wanted, n := uint(kleeneReturned), b.count
	if keep {
		wanted = kleeneBoundary
	}
	k.spans.firsts[0] = b.starts[n]
	count, end := kleeneVector.gather(&k.spans, &k.cells[0], at+1, limit, kleeneBatchSize-int(n), wanted)
	copy(b.starts[n:], k.spans.firsts[:count+1])
	for _, index := range k.spans.lasts[:count] {
		b.kinds[n], b.ends[n] = kleeneKindOf(uint(k.cells[(uint(index)-1)%kleeneBlockRoom])), index
		n++
	}
	if b.count = n; int(b.starts[n]) > at {
		stop.plainEnd = int(b.starts[n])
		stop.plainState = uint(k.cells[stop.plainEnd-1])
	}
	if end < limit && k.cells[end]&kleeneFlags == kleeneBoundary|kleeneAlert {
		stop.eventEnd, stop.eventState = end, uint(k.cells[end-1])
	}
	return stop
}
