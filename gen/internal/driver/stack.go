package driver

// A kleeneStack is a stack that can be copied by assignment. Its upper entries
// lie in the value itself, so that pushing and popping seldom allocate. The
// lower ones lie in chunks that never change, so that copies can share them.
type kleeneStack[item comparable] struct {
	depth   int
	inUpper int // at least 1, unless the stack is empty
	upper   [2 * kleeneChunkSize]item
	lower   *kleeneChunk[item]
}

const kleeneChunkSize = 8

type kleeneChunk[item comparable] struct {
	entries [kleeneChunkSize]item
	below   *kleeneChunk[item]
}

func (s *kleeneStack[item]) top() item { return s.upper[s.inUpper-1] }

// beneath returns the entry with n others above it.
func (s *kleeneStack[item]) beneath(n int) item {
	if n < s.inUpper {
		return s.upper[s.inUpper-1-n]
	}
	chunk := s.lower
	for n -= s.inUpper; n >= kleeneChunkSize; n -= kleeneChunkSize {
		chunk = chunk.below
	}
	return chunk.entries[kleeneChunkSize-1-n]
}

func (s *kleeneStack[item]) push(entry item) {
	if s.inUpper == len(s.upper) {
		s.lower = &kleeneChunk[item]{entries: [kleeneChunkSize]item(s.upper[:]), below: s.lower}
		s.fillUpper([kleeneChunkSize]item(s.upper[kleeneChunkSize:]))
	}
	s.upper[s.inUpper] = entry
	s.inUpper++
	s.depth++
}

func (s *kleeneStack[item]) pop() (entry item) {
	s.inUpper--
	s.depth--
	// Clearing the place keeps equal stacks equal to ==.
	entry, s.upper[s.inUpper] = s.upper[s.inUpper], entry
	if s.inUpper == 0 && s.lower != nil {
		s.fillUpper(s.lower.entries)
		s.lower = s.lower.below
	}
	return entry
}

func (s *kleeneStack[item]) fillUpper(entries [kleeneChunkSize]item) {
	s.upper = [2 * kleeneChunkSize]item{}
	s.inUpper = copy(s.upper[:], entries[:])
}
