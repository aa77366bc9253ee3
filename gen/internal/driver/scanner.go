package driver

import "io"

// A Scanner splits an input into tokens: the longest match wins, and on a tie
// the first rule. It takes linear time on any input. It is for one goroutine,
// and must not be copied.
type Scanner struct{ queue kleeneQueue }

// NewScanner returns a scanner of src. It never writes to src.
func NewScanner(src []byte) *Scanner {
	s := new(Scanner)
	s.queue.open(src, "")
	return s
}

// NewStringScanner returns a scanner of src. [Scanner.Text] returns parts of src.
// Only [Scanner.Bytes] and [Scanner.Rest] need a copy of it, and make one on first use.
func NewStringScanner(src string) *Scanner {
	s := new(Scanner)
	s.queue.open(nil, src)
	return s
}

// NewReaderScanner returns a scanner of r. Its memory follows the longest
// token, not the length of the input.
func NewReaderScanner(r io.Reader) *Scanner {
	s := new(Scanner)
	s.queue.input.stream = &kleeneStream{reader: r, flowing: true, limit: 64 << 20}
	return s
}

// SetMaxTokenSize sets how many bytes a token from a reader may have, together
// with the text that must be read to be sure of it. The default is 64 MiB. A
// longer one is cut off as an [Illegal] token. Input in memory has no such limit.
func (s *Scanner) SetMaxTokenSize(size int) {
	if stream := s.queue.input.stream; stream != nil {
		s.queue.rewind()
		stream.limit = kleeneClamp(size, 1, kleeneMaxOffset/4)
	}
}

// Reset starts over on src, and reuses the buffers. The setting of
// [Scanner.KeepSkipped] stays.
func (s *Scanner) Reset(src []byte) {
	if kleeneHasBatches && s.queue.sprinter != nil {
		s.queue.sprinter.reset()
	}
	s.queue = kleenePick(kleeneHasBatches, kleeneQueue{keep: s.queue.keep, sprinter: s.queue.sprinter}, kleeneQueue{keep: s.queue.keep})
	s.queue.open(src, "")
}

// Next returns the next token. At the end of the input it returns [EOF], and
// so ever after. Text that no rule matches is an [Illegal] token: see [Scanner.Err].
func (s *Scanner) Next() Token {
	if kleeneHasBatches {
		return s.queue.takeOr((*kleeneQueue).take)
	}
	return s.queue.take()
}

// Peek returns the token that the next call of [Scanner.Next] will return.
func (s *Scanner) Peek() Token {
	if kleeneHasBatches {
		return s.queue.peekOr((*kleeneQueue).peek)
	}
	return s.queue.peek()
}

// All yields the remaining tokens, and stops before [EOF]:
//
//	for tok := range s.All() { ... }
func (s *Scanner) All() func(yield func(Token) bool) {
	return func(yield func(Token) bool) {
		for {
			t := s.Next()
			if t.Kind == EOF || !yield(t) {
				return
			}
		}
	}
}

// Text returns the text of t. With a reader, t must be the last token from
// [Scanner.Next] or the one peeked; the text of an older one may be gone, and is then empty.
func (s *Scanner) Text(t Token) string {
	if kleeneHasBatches {
		return s.textOr((*Scanner).copyText, t)
	}
	if text := s.queue.input.text; 0 <= t.Start && t.Start <= t.End && t.End <= len(text) {
		return text[t.Start:t.End]
	}
	return string(s.Bytes(t))
}

// textOr takes copyText as a parameter. The compiler counts such a call as cheap, and so it inlines Text.
func (s *Scanner) textOr(copyText func(*Scanner, Token) string, t Token) string {
	text := s.queue.input.text
	if uint(t.Start) <= uint(t.End) && uint(t.End) <= uint(len(text)) {
		return text[t.Start:t.End]
	}
	return copyText(s, t)
}

func (s *Scanner) copyText(t Token) string { return string(s.Bytes(t)) }

// Bytes is [Scanner.Text] without a copy. With a reader, the bytes hold until
// [Scanner.Next] has moved past t.
func (s *Scanner) Bytes(t Token) []byte { return s.queue.input.windowAt(t.Start).slice(t.Start, t.End) }

// Position returns the line and column of an offset. Offsets may come in any
// order, at a constant cost a call, amortized. With a reader, the offset must lie in the
// last token from [Scanner.Next] or the one peeked; for text that is gone, Line and Column are 0.
func (s *Scanner) Position(offset int) Position {
	if !kleeneHasBatches {
		return s.queue.input.position(offset)
	}
	return s.queue.input.positionOr((*kleeneInput).position, offset)
}

// positionOr answers from the run, or calls position. That is a parameter for the reason that textOr gives.
func (in *kleeneInput) positionOr(position func(*kleeneInput, int) Position, offset int) Position {
	if uint(offset-in.run.offset) < in.runSize {
		return Position{offset, in.run.line + 1, offset - in.run.lineStart + 1}
	}
	return position(in, offset)
}

// Err returns the latest problem that [Scanner.Next] has met, or nil. After an
// [Illegal] token it is an [*Error]. If a reader fails, the input ends there,
// and from [EOF] on Err is the reader's error.
func (s *Scanner) Err() error {
	if kleeneHasBatches {
		return s.queue.errorOf(s.queue.latestProblem())
	}
	return s.queue.errorOf(s.queue.settled().problem)
}

// kleeneReadError returns why the reader has failed, even if tokens from before that are still to come.
func kleeneReadError(s *Scanner) error { return s.queue.input.readError() }

// kleeneWasSkipped reports whether only KeepSkipped has brought out the last token from Next.
func kleeneWasSkipped(s *Scanner) bool { return s.queue.settled().action == kleeneSkip }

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
	in := &s.queue.input
	if in.stream != nil {
		return nil
	}
	return in.slice(s.queue.settled().offset, in.end())
}

// Advance passes over the first n bytes of [Scanner.Rest], or all if there are
// fewer. With a reader it cannot, and the next token is an [Illegal] one that says so.
func (s *Scanner) Advance(n int) {
	mark := s.Mark()
	mark.cursor.offset += kleeneClamp(n, 0, s.queue.input.end()-mark.cursor.offset)
	s.Restore(mark)
}

// A Mark is a point between two tokens that a scanner can go back to.
type Mark struct {
	cursor kleeneCursor
	owed   string
}

// Mark returns the point after the last token from [Scanner.Next]. It takes
// constant time, amortized, and holds until [Scanner.Reset].
func (s *Scanner) Mark() Mark { return Mark{*s.queue.settled(), s.queue.owed} }

// Restore makes the scanner go on from m, with all its state as it was there.
// With a reader it cannot, and the next token is an [Illegal] one that says so.
func (s *Scanner) Restore(m Mark) {
	in := &s.queue.input
	cursor := s.queue.rewind()
	if in.stream != nil {
		s.queue.owed = "Advance and Restore need the input in memory, not a reader"
		return
	}
	s.queue.owed = m.owed
	*cursor = m.cursor
	cursor.offset = kleeneClamp(cursor.offset, in.first(), in.end())
	s.queue.allowDirect()
}
