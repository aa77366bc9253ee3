package driver

// A Scanner splits an input into tokens: the longest match wins, and on a tie
// the first rule. It takes linear time on any input. It is for one goroutine,
// and must not be copied.
type Scanner struct {
	batch []Token // scanned ahead
	next  int     // the first of batch that Next has not returned
	want  int     // how many tokens the next batch should have
	last  int     // where the last token before this batch ended
	pos   int     // where scanning goes on, after the batch

	// The run is the offsets that Position knows at once: on one line, a byte to a column.
	runStart  int
	runLength uint
	runLine   int
	runOrigin int // the offset that column 0 would have

	window kleeneWindow
	text   string        // the input, if it came as a string
	stream *kleeneStream // nil unless the input is a reader
	block  *kleeneBlock  // nil until an input is long enough for lanes
	memo   *kleeneMemo   // nil unless a long search has just failed

	returned kleeneContext // as of the last token that Next returned, once settled
	ahead    kleeneContext // as of pos
	notes    []kleeneNote  // how the one becomes the other, over the batch
	noted    int           // how many notes are in returned
	err      *Error        // returned's problem, once asked for

	modes     kleeneModes   // as of pos, even inside a token
	moreStart int           // where more rules began the token, if inMore
	replayed  int           // how many tokens of the batch are in returned's layout
	frames    *kleeneFrames // nil until a stack is pushed

	inMore     bool
	keep       uint8 // kleeneReturned if skipped tokens are kept, else 0
	longTokens bool  // the last batch's were long, so lanes do not pay
	direct     bool  // the input is short and so far plain, so Next needs no batch
}

// NewScanner returns a scanner of src. It never writes to src.
func NewScanner(src []byte) *Scanner {
	s := new(Scanner)
	s.open(src)
	return s
}

// NewStringScanner returns a scanner of src. It makes one copy of src;
// [Scanner.Text] returns parts of the original.
func NewStringScanner(src string) *Scanner {
	s := NewScanner([]byte(src))
	s.text = src
	return s
}

// Reset starts over on src, and reuses the buffers. The setting of
// [Scanner.KeepSkipped] stays.
func (s *Scanner) Reset(src []byte) {
	*s = Scanner{batch: s.batch[:0], notes: s.notes[:0], block: s.block, keep: s.keep}
	if kleeneHasLanes && s.block != nil {
		s.block.end = 0
	}
	s.open(src)
}

func (s *Scanner) open(src []byte) {
	s.window.src, s.want = src, kleeneBatchSize
	if kleeneIsUTF8 {
		s.passByteOrderMark()
	}
	if !kleeneHasIndent {
		// A UTF-16 mark starts with one of the two highest bytes.
		s.direct = len(src) > 0 && len(src) < kleeneLongInput && src[0] < 0xFE
	}
}

// Next returns the next token. At the end of the input it returns [EOF], and
// so ever after. Text that no rule matches is an [Illegal] token: see [Scanner.Err].
func (s *Scanner) Next() Token {
	if s.next == len(s.batch) {
		return s.nextUnbatched()
	}
	s.next++
	return s.batch[s.next-1]
}

// Peek returns the token that the next call of [Scanner.Next] will return.
func (s *Scanner) Peek() Token {
	if s.next == len(s.batch) {
		return s.peekUnbatched()
	}
	return s.batch[s.next]
}

// All yields the remaining tokens, and stops before [EOF]:
//
//	for tok := range s.All() { ... }
func (s *Scanner) All() func(yield func(Token) bool) {
	return func(yield func(Token) bool) {
		for {
			if t := s.Next(); t.Kind == EOF || !yield(t) {
				return
			}
		}
	}
}

// Text returns the text of t. With a reader, t must be the last token from
// [Scanner.Next] or the one peeked; the text of an older one may be gone, and is then empty.
func (s *Scanner) Text(t Token) string {
	if 0 <= t.Start && t.Start <= t.End && t.End <= len(s.text) {
		return s.text[t.Start:t.End]
	}
	return string(s.Bytes(t))
}

// Bytes is [Scanner.Text] without a copy. With a reader, the bytes hold until
// [Scanner.Next] has moved past t.
func (s *Scanner) Bytes(t Token) []byte {
	w := s.windowAt(t.Start)
	from, to := t.Start-w.base, t.End-w.base
	if from < 0 || to < from || to > len(w.src) {
		return nil
	}
	return w.src[from:to:to]
}

// KeepSkipped says whether the tokens of skip rules are returned, from the
// last token of [Scanner.Next] on. If they are, the tokens' texts add up to the
// input, less a leading byte-order mark.
func (s *Scanner) KeepSkipped(keep bool) {
	if keep != s.keepsSkipped() {
		s.rewind()
		s.keep ^= kleeneReturned
	}
}

func (s *Scanner) keepsSkipped() bool { return s.keep != 0 }
