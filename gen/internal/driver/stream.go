package driver

import (
	"errors"
	"io"
	"math"
)

const (
	kleeneDefaultMaxToken = 64 << 20
	kleeneFirstBuffer     = 4 << 10
	kleeneFullBuffer      = 64 << 10 // reads are cheap enough from this size on
	// kleeneMaxPeeked bounds the skipped text that Peek keeps, in case it must be scanned again.
	kleeneMaxPeeked = 4 << 20
	// kleeneMaxEmptyReads is how often a reader may return nothing, as in bufio.
	kleeneMaxEmptyReads = 100
)

// A kleeneStream feeds the window from a reader. It reads only while the batch
// is empty, so a token is returned as soon as it is certain. It uses two
// buffers in turn, so that the bytes of the last token stay in place.
type kleeneStream struct {
	reader    io.Reader
	ended     bool
	err       error // why, unless it was io.EOF
	maxToken  int
	held      kleeneWindow // the other buffer
	holdsLast bool         // the last token of Next is in the scanner's window, not in held
	peeking   bool
}

// NewReaderScanner returns a scanner of r. Its memory follows the longest
// token, not the length of the input.
func NewReaderScanner(r io.Reader) *Scanner {
	s := NewScanner(nil)
	s.stream = &kleeneStream{reader: r, maxToken: kleeneDefaultMaxToken}
	return s
}

// SetMaxTokenSize sets how many bytes a token from a reader may have, together
// with the text that must be read to be sure of it. The default is 64 MiB. A
// longer one is cut off as an [Illegal] token. Input in memory has no such limit.
func (s *Scanner) SetMaxTokenSize(size int) {
	if s.stream != nil {
		s.rewind()
		s.stream.maxToken = min(max(size, 1), math.MaxInt/4)
		if kleeneHasLanes && s.block != nil {
			s.block.end = 0
		}
	}
}

// read adds at least one byte to the window, unless the input has ended.
func (s *Scanner) read() kleeneStatus {
	r, w := s.stream, &s.window
	if len(w.src) == cap(w.src) {
		s.slide()
	}
	free := w.src[len(w.src):cap(w.src)]
	if w.end() > math.MaxInt-len(free) {
		return r.fail(errors.New("the input is too long for the offsets of this platform"))
	}
	for tries := 0; tries < kleeneMaxEmptyReads; tries++ {
		n, err := r.reader.Read(free)
		if n < 0 || n > len(free) {
			return r.fail(errors.New("the reader returned an impossible count"))
		}
		if w.src, r.ended = w.src[:len(w.src)+n], err != nil; err != io.EOF {
			r.err = err
		}
		if n > 0 {
			return kleeneOK
		} else if r.ended {
			return kleeneEnded
		}
	}
	return r.fail(io.ErrNoProgress)
}

func (r *kleeneStream) fail(err error) kleeneStatus {
	r.ended, r.err = true, err
	return kleeneEnded
}

// slide moves the text that is still needed to the front of a buffer with room to spare.
func (s *Scanner) slide() {
	r, w := s.stream, &s.window
	keep := s.tokenStart()
	if r.peeking && s.last >= w.base && keep-s.last <= kleeneMaxPeeked {
		keep = s.last
	}
	// What is worked out on demand needs its text, so now is the last chance.
	_ = s.Err()
	if kleeneHasIndent {
		s.returned.layout.measure(w, keep)
		s.ahead.layout.measure(w, keep)
		s.note()
	}
	if kleeneHasBackUps && s.memo != nil {
		s.memo.forget(keep)
	}
	w.seek(keep - w.base)
	moved := kleeneWindow{src: w.src, base: keep, origin: w.cursor, cursor: w.cursor}
	if kleeneHasAnchors {
		moved.behindBase = w.behind(keep)
	}
	if r.holdsLast {
		moved.src, r.held, r.holdsLast = r.held.src, *w, false
	}
	kept := w.from(keep)
	size := max(min(2*len(kept), len(kept)+r.maxToken/4+kleeneMaxPeeked), min(w.end()+kleeneFirstBuffer, kleeneFullBuffer))
	if cap(moved.src) < size {
		moved.src = make([]byte, size)
	}
	moved.src = append(moved.src[:0], kept...)
	*w = moved
}

// readByteOrderMark reads just as far as it takes to rule a mark in or out, and passes a UTF-8 one.
func (s *Scanner) readByteOrderMark() {
	for !s.stream.ended {
		if start := string(s.window.src[:min(len(s.window.src), len(kleeneByteOrderMark))]); start != "" &&
			start != "\xEF" && start != "\xEF\xBB" && start != "\xFE" && start != "\xFF" {
			break
		}
		s.read()
	}
	s.passByteOrderMark()
}
