package driver

import (
	"io"
	"math"
)

// A Scanner splits an input into tokens: the longest match wins, and on a tie
// the first rule. It takes linear time on any input. It is for one goroutine,
// and must not be copied.
type Scanner struct {
	queue kleeneQueue
	text  string    // the input, if it came as a string
	run   kleeneRun // where Position last looked
}

// NewScanner returns a scanner of src. It never writes to src.
func NewScanner(src []byte) *Scanner {
	s := new(Scanner)
	s.queue.open(src)
	return s
}

// NewStringScanner returns a scanner of src. It makes one copy of src;
// [Scanner.Text] returns parts of the original.
func NewStringScanner(src string) *Scanner {
	s := NewScanner([]byte(src))
	s.text = src
	if kleeneDecodesUTF16 && s.queue.input.isUTF16 {
		s.text = string(s.queue.input.src)
	}
	return s
}

// NewReaderScanner returns a scanner of r. Its memory follows the longest
// token, not the length of the input.
func NewReaderScanner(r io.Reader) *Scanner {
	s := new(Scanner)
	s.queue.input = kleeneInput{reader: r, flowing: true, maxToken: 64 << 20}
	return s
}

// SetMaxTokenSize sets how many bytes a token from a reader may have, together
// with the text that must be read to be sure of it. The default is 64 MiB. A
// longer one is cut off as an [Illegal] token. Input in memory has no such limit.
func (s *Scanner) SetMaxTokenSize(size int) {
	if s.queue.input.reader != nil {
		s.queue.rewind()
		s.queue.input.maxToken = kleeneClamp(size, 1, math.MaxInt/4)
	}
}

// Reset starts over on src, and reuses the buffers. The setting of
// [Scanner.KeepSkipped] stays.
func (s *Scanner) Reset(src []byte) {
	if kleeneHasBatches {
		*s = Scanner{queue: kleeneQueue{keep: s.queue.keep, sprinter: s.queue.sprinter.fresh()}}
	} else {
		*s = Scanner{queue: kleeneQueue{keep: s.queue.keep}}
	}
	s.queue.open(src)
}

// Next returns the next token. At the end of the input it returns [EOF], and
// so ever after. Text that no rule matches is an [Illegal] token: see [Scanner.Err].
func (s *Scanner) Next() Token {
	return kleenePick(kleeneHasBatches, s.queue.takeOr((*kleeneQueue).take), s.queue.take())
}

// Peek returns the token that the next call of [Scanner.Next] will return.
func (s *Scanner) Peek() Token {
	return kleenePick(kleeneHasBatches, s.queue.peekOr((*kleeneQueue).peek), s.queue.peek())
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
func (s *Scanner) Bytes(t Token) []byte { return s.queue.input.windowAt(t.Start).slice(t.Start, t.End) }

// Position returns the line and column of an offset. Offsets may come in any
// order, at a constant cost a call, amortized. With a reader, the offset must lie in the
// last token from [Scanner.Next] or the one peeked; for text that is gone, Line and Column are 0.
func (s *Scanner) Position(offset int) Position {
	return kleenePick(kleeneHasBatches, s.positionOr((*Scanner).moveRun, offset), s.queue.input.position(offset))
}

// positionOr takes a function for the reason that takeOr does.
func (s *Scanner) positionOr(moveRun func(*Scanner, int), offset int) Position {
	if uint(offset-s.run.from) >= s.run.length {
		moveRun(s, offset)
	}
	return Position{offset, s.run.onLine, offset - s.run.margin}
}

func (s *Scanner) moveRun(offset int) { s.run.moveTo(&s.queue.input, offset) }

// Err returns the latest problem that [Scanner.Next] has met, or nil. After an
// [Illegal] token it is an [*Error]. If a reader fails, the input ends there,
// and from [EOF] on Err is the reader's error.
func (s *Scanner) Err() error {
	return s.queue.reporter.errorOf(kleenePick(kleeneHasBatches, s.queue.latestProblem(), s.queue.settled().problem), &s.queue.input)
}

// kleeneReadError returns why the reader has failed, even if tokens from before that are still to come.
func kleeneReadError(s *Scanner) error { return s.queue.input.err }

// kleeneWasSkipped reports whether only KeepSkipped has brought out the last token from Next.
func kleeneWasSkipped(s *Scanner) bool { return s.queue.retraced().fate == kleeneSkipped }

// KeepSkipped says whether the tokens of skip rules are returned, from the
// last token of [Scanner.Next] on. If they are, the tokens' texts add up to the
// input, less a leading byte-order mark.
func (s *Scanner) KeepSkipped(keep bool) {
	if keep != s.queue.keep {
		s.queue.rewind()
		s.queue.keep = keep
	}
}

// Rest returns the input after the last token from [Scanner.Next]. With
// [Scanner.Advance] it reads what no pattern can describe. It is nil with a reader.
func (s *Scanner) Rest() []byte {
	if s.queue.input.reader != nil {
		return nil
	}
	return s.queue.input.slice(s.queue.settled().offset, s.queue.input.end())
}

// Advance passes over the first n bytes of [Scanner.Rest], or all if there are
// fewer. With a reader it cannot, and the next token is an [Illegal] one that says so.
func (s *Scanner) Advance(n int) {
	mark := s.Mark()
	mark.cursor.offset += kleeneClamp(n, 0, len(s.Rest()))
	s.Restore(mark)
}

// A Mark is a point between two tokens that a scanner can go back to.
type Mark struct{ cursor kleeneCursor }

// Mark returns the point after the last token from [Scanner.Next]. It takes
// constant time, amortized, and holds until [Scanner.Reset].
func (s *Scanner) Mark() Mark { return Mark{*s.queue.settled()} }

// Restore makes the scanner go on from m, with all its state as it was there.
// With a reader it cannot, and the next token is an [Illegal] one that says so.
func (s *Scanner) Restore(m Mark) {
	if in := &s.queue.input; in.reader != nil {
		s.queue.rewind().owed = "Advance and Restore need the input in memory, not a reader"
	} else {
		m.cursor.offset = kleeneClamp(m.cursor.offset, in.base, in.end())
		*s.queue.rewind() = m.cursor
	}
}
