package scanner

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"math/rand"
	"os"
	"testing/iotest"
)

// A Want is a token as the reference scanner gives it.
type Want struct {
	Kind, Err                string
	Start, End, Line, Column int
	Skipped                  bool
}

// A Case is an input and all its tokens, with EOF.
type Case struct {
	Input    []byte
	Tokens   []Want
	MaxSteps int // if not 0, how many characters one scan may step over
}

var steps int

// flipMode changes the mode and changes it back, where there are modes.
var flipMode = func(*Scanner) {}

var errBroken = errors.New("broken pipe")

type raggedReader struct {
	io.Reader
	random *rand.Rand
}

func (r raggedReader) Read(p []byte) (int, error) {
	return r.Reader.Read(p[:min(len(p), 1+r.random.Intn(1<<r.random.Intn(14)))])
}

// Check runs the cases in a file through the scanner in every way, and returns what went wrong.
func Check(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var cases []Case
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&cases); err != nil {
		return err
	}
	reused := NewReaderScanner(bytes.NewReader(bytes.Repeat([]byte("ab 01\n"), 1000)))
	reused.Next()
	for i, c := range cases {
		random := rand.New(rand.NewSource(int64(i)))
		// Spare capacity holds text that the scanner must not look at.
		padded := append(append([]byte{}, c.Input...), "aaaaaaaa\x80\x80"...)[:len(c.Input)]
		for _, way := range []struct {
			name   string
			open   func() *Scanner
			reader bool
			err    error
		}{
			{"slice", func() *Scanner { return NewScanner(padded) }, false, nil},
			{"string", func() *Scanner { return NewStringScanner(string(c.Input)) }, false, nil},
			{"reset", func() *Scanner { reused.Reset(c.Input); return reused }, false, nil},
			{"reader", func() *Scanner { return NewReaderScanner(iotest.DataErrReader(bytes.NewReader(c.Input))) }, true, nil},
			{"one byte", func() *Scanner { return NewReaderScanner(iotest.OneByteReader(bytes.NewReader(c.Input))) }, true, nil},
			{"failing", func() *Scanner {
				return NewReaderScanner(raggedReader{io.MultiReader(bytes.NewReader(c.Input), iotest.ErrReader(errBroken)), random})
			}, true, errBroken},
		} {
			// One in so many tokens is followed by a call that must change nothing.
			for run, rarity := range []int{0, 0, 2, 40, 700} {
				r := runner{way.open(), c, random, way.reader, run%2 == 1, rarity, way.err}
				steps = 0
				err := r.run()
				if err == nil && rarity == 0 && c.MaxSteps > 0 && (steps > c.MaxSteps || steps < len(c.Input)/2) {
					err = fmt.Errorf("%d steps for %d bytes, want at most %d", steps, len(c.Input), c.MaxSteps)
				}
				if err != nil {
					return fmt.Errorf("case %d (%d bytes: %.200q), %s, run %d: %w", i, len(c.Input), c.Input, way.name, run, err)
				}
			}
		}
		if err := checkLimited(c.Input, random); err != nil {
			return fmt.Errorf("case %d (%.200q): %w", i, c.Input, err)
		}
		if !bytes.Equal(padded, c.Input) {
			return fmt.Errorf("case %d: the scanner wrote to its input", i)
		}
	}
	return nil
}

// checkLimited asks that a limit on tokens is kept, and loses no text.
func checkLimited(input []byte, random *rand.Rand) error {
	limit := 1 + random.Intn(1<<random.Intn(12))
	s := NewReaderScanner(raggedReader{bytes.NewReader(input), random})
	s.KeepSkipped(true)
	s.SetMaxTokenSize(limit)
	var text []byte
	for t := s.Next(); t.Kind != EOF; t = s.Next() {
		if text = append(text, s.Bytes(t)...); t.Kind != Illegal && t.End-t.Start > limit {
			return fmt.Errorf("%+v is past the limit of %d", t, limit)
		}
	}
	if !bytes.Equal(text, input) && "\uFEFF"+string(text) != string(input) {
		return fmt.Errorf("with a limit of %d, the tokens have %d of %d bytes", limit, len(text), len(input))
	}
	return nil
}

type runner struct {
	s *Scanner
	Case
	random       *rand.Rand
	reader, keep bool
	rarity       int
	readErr      error
}

func (r runner) run() error {
	r.s.KeepSkipped(r.keep)
	wantErr := "<nil>"
	for i, want := range append(r.Tokens, r.Tokens[len(r.Tokens)-1]) {
		if want.Skipped && !r.keep {
			continue
		}
		t := r.s.Next()
		held := r.s.Bytes(t)
		disturbed := r.rarity > 0 && r.random.Intn(r.rarity) == 0
		if disturbed {
			if err := r.disturb(t); err != nil {
				return fmt.Errorf("after token %d: %w", i, err)
			}
		}
		if want.Err != "" {
			wantErr = want.Err
		} else if t.Kind == EOF && r.readErr != nil {
			wantErr = r.readErr.Error()
		}
		got := want
		got.Kind, got.Start, got.End = t.Kind.String(), t.Start, t.End
		// Asking moves state along, so some runs seldom ask.
		if r.keep || disturbed || t.Kind == EOF {
			pos := r.s.Position(t.Start)
			got.Line, got.Column = pos.Line, pos.Column
			if err := fmt.Sprint(r.s.Err()); got == want && err != wantErr {
				return fmt.Errorf("token %d, %+v: Err is %s, want %s", i, got, err, wantErr)
			}
		}
		text := r.Input[want.Start:want.End]
		if got != want || !bytes.Equal(held, text) || r.s.Text(t) != string(text) {
			return fmt.Errorf("token %d is %+v %.60q, want %+v %.60q, after %q", i, got, held, want, text, r.Input[max(0, want.Start-20):want.Start])
		}
	}
	return nil
}

func (r runner) disturb(last Token) error {
	s := r.s
	for calls := 1 + r.random.Intn(3); calls > 0; calls-- {
		switch choice := r.random.Intn(7); {
		case choice < 2:
			t := s.Peek()
			if s.Position(t.End); s.Peek() != t || s.Text(t) != string(r.Input[t.Start:t.End]) {
				return fmt.Errorf("peeked %+v with the text %q", t, s.Text(t))
			}
		case choice == 2:
			s.KeepSkipped(!r.keep)
			s.Peek()
			s.KeepSkipped(r.keep)
		case choice == 3:
			flipMode(s)
		case r.reader:
		case choice == 4:
			mark := s.Mark()
			for n := r.random.Intn(1 << r.random.Intn(8)); n > 0; n-- {
				s.Next()
			}
			s.Restore(mark)
		case choice == 5:
			s.Advance(0)
		case len(s.Rest()) != len(r.Input)-last.End:
			return fmt.Errorf("Rest has %d bytes after %+v", len(s.Rest()), last)
		}
	}
	return nil
}
