package driver

import "math/bits"

// kleeneVector holds the kernels in assembly that this processor can run. They
// lie in the two files beside this one, which set it. Without those it stays empty.
var kleeneVector kleeneKernels

// kleeneKernels are the inner loops of a block. The assembly gives their contracts.
type kleeneKernels struct {
	stepLanes func(k *kleeneBlock, columns *[256]uint8, state uint, length int, input *byte)
	gather    func(k *kleeneBlock, from, limit, room int, wanted uint) (count, stop int)
	mark      func(k *kleeneBlock, pairCodes *[0x1000]uint8, size int) (found bool) // nil with AVX2

	worth int // how many bytes more than the Go code these can run for what a token saves
}

// The assembly has registers for more lanes than Go has, and so they are shorter.
const (
	kleeneVectorLanes    = 10
	kleeneVectorLaneSize = kleeneBlockSize / kleeneVectorLanes
)

// kleeneRowBytes times a state is how many bytes into the table its row starts.
const kleeneRowBytes = 2 * kleeneScale

// kleeneGatherSize is how many cells gather takes at a time. It may read and write that many past its results.
const kleeneGatherSize = 32

// kleeneSpans is where gather puts its tokens, since it writes past the last.
type kleeneSpans struct {
	gathered      [kleeneBatchSize + 1 + kleeneGatherSize]Kind
	firsts, lasts [kleeneBatchSize + 1 + kleeneGatherSize]uint16 // their starts and ends
	marked        [kleeneBlockRoom / 64]uint64                   // a bit for each letter that mark has left to Go
}

// gather is collect by way of the assembly.
func (k *kleeneBlock) gather(b *kleeneBatch, from, limit int, keep bool) int {
	wanted := uint(kleeneReturned)
	if keep {
		wanted = kleeneBoundary
	}
	k.spans.firsts[0] = uint16(b.nextStart)
	count, stop := kleeneVector.gather(k, from, limit, kleeneBatchSize-int(b.filled), wanted)
	copy(b.kinds[b.filled:], k.spans.gathered[:count])
	copy(b.starts[b.filled:], k.spans.firsts[:count])
	copy(b.ends[b.filled:], k.spans.lasts[:count])
	b.filled += uint(count)
	b.nextStart = int(k.spans.firsts[count])
	return stop
}

// decodeMarked is decodeLetters by way of the assembly, which marks the characters that it leaves to Go.
func (k *kleeneBlock) decodeMarked(w *kleeneWindow, size int) bool {
	found := kleeneVector.mark(k, &kleenePairCodes, size)
	decodedTo := 0
	for part, marks := range k.spans.marked[:(size+63)/64] {
		for marks != 0 {
			i := 64*part + bits.TrailingZeros64(marks)
			if i >= decodedTo && i < size {
				decodedTo = k.decodeOne(i, w.wordAt(k.start+i))
			}
			marks &= marks - 1
			// The character's other bytes are marked too.
			marks &^= 1<<uint(kleeneMax(decodedTo-64*part, 0)) - 1
		}
	}
	return found
}
