package driver

// A kleeneStack is a stack that can be copied by assignment. Its upper entries
// lie in the value itself, so that pushing and popping seldom allocate. The
// lower ones lie in chunks that never change, so that copies can share them.
type kleeneStack[item comparable] struct {
	depth   uint32
	inUpper uint32 // at least 1, unless the stack is empty
	upper   [2 * kleeneChunkSize]item
	lower   *kleeneChunk[item]
}

// kleeneChunkSize trades the size of a scanner for allocations in deeply nested input.
const kleeneChunkSize = 4

type kleeneChunk[item comparable] struct {
	entries [kleeneChunkSize]item
	below   *kleeneChunk[item]
}

func (s *kleeneStack[item]) top() item { return s.upper[s.inUpper-1] }

// beneath returns the entry with n others above it.
func (s *kleeneStack[item]) beneath(n int) item {
	inUpper := int(s.inUpper)
	if n < inUpper {
		return s.upper[inUpper-1-n]
	}
	chunk := s.lower
	for n -= inUpper; n >= kleeneChunkSize; n -= kleeneChunkSize {
		chunk = chunk.below
	}
	return chunk.entries[kleeneChunkSize-1-n]
}

func (s *kleeneStack[item]) push(entry item) {
	if s.inUpper == 2*kleeneChunkSize {
		s.lower = &kleeneChunk[item]{entries: [kleeneChunkSize]item(s.upper[:]), below: s.lower}
		s.fillUpper([kleeneChunkSize]item(s.upper[kleeneChunkSize:]))
	}
	s.upper[s.inUpper] = entry
	s.inUpper++
	s.depth++
}

func (s *kleeneStack[item]) pop() item {
	s.inUpper--
	s.depth--
	entry := s.upper[s.inUpper]
	// Clearing the place keeps equal stacks equal to ==.
	var zero item
	s.upper[s.inUpper] = zero
	if s.inUpper == 0 && s.lower != nil {
		s.fillUpper(s.lower.entries)
		s.lower = s.lower.below
	}
	return entry
}

func (s *kleeneStack[item]) fillUpper(entries [kleeneChunkSize]item) {
	s.upper = [2 * kleeneChunkSize]item{}
	copy(s.upper[:], entries[:])
	s.inUpper = kleeneChunkSize
}
