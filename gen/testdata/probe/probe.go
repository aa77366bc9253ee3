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
	"unicode/utf8"
)

// A Want is a token as the reference scanner gives it.
type Want struct {
	Kind, Err, Groups        string
	Start, End, Line, Column int
	Skipped                  bool
}

// A Case is an input and all its tokens, with EOF.
type Case struct {
	Input, Text []byte // the text differs if the input is decoded from UTF-16
	GroupNames  []string
	Tokens      []Want
	MaxSteps    int  // if not 0, how many characters one scan may step over
	Restless    bool // the bound also holds for a caller who peeks, changes the mode and asks for groups at every token
	InBytes     bool // the spec's encoding is bytes
}

var steps int

// flipMode changes the mode and changes it back, where there are modes.
var flipMode = func(*Scanner, Token) {}

// spellGroups lists a token's groups, where there are any.
var spellGroups = func(*Scanner, Token, []string) string { return "" }

// kernels holds a function that chooses each set of kernels that the scanner has and the processor can run.
var kernels = map[string]func(){"Go": func() {}}

// checkGuarded scans input that ends where memory does, where there is assembly.
var checkGuarded = func([]byte) error { return nil }

// spellError adds the name that the spec gives the error, if any.
func spellError(err error) string {
	if name := errors.Unwrap(err); name != nil {
		return fmt.Sprintf("%v (%v)", err, name)
	}
	return fmt.Sprint(err)
}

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
	for name, choose := range kernels {
		choose()
		if err := checkCases(cases); err != nil {
			return fmt.Errorf("%s kernels: %w", name, err)
		}
	}
	return nil
}

func checkCases(cases []Case) error {
	if err := checkGuarded(cases[len(cases)-1].Input); err != nil {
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
			for run, rarity := range []int{0, 0, 2, 40, 700, 300} {
				r := runner{way.open(), c, random, way.reader, run%2 == 1, rarity, way.err}
				steps = 0
				err := r.run()
				if err == nil && rarity == 0 && c.MaxSteps > 0 && (steps > c.MaxSteps || steps == 0) {
					err = fmt.Errorf("%d steps for %d bytes, want at most %d", steps, len(c.Input), c.MaxSteps)
				}
				if err != nil {
					return fmt.Errorf("case %d (%d bytes: %.200q), %s, run %d: %w", i, len(c.Input), c.Input, way.name, run, err)
				}
			}
		}
		if err := errors.Join(checkLimited(c, random), checkPositions(c, random)); err != nil {
			return fmt.Errorf("case %d (%.200q): %w", i, c.Input, err)
		}
		if !bytes.Equal(padded, c.Input) {
			return fmt.Errorf("case %d: the scanner wrote to its input", i)
		}
	}
	return nil
}

// checkLimited asks that a limit on tokens is kept, loses no text, cuts no
// character in two, and gives the same tokens however the reader splits the input.
func checkLimited(c Case, random *rand.Rand) error {
	limit := 1 + random.Intn(1<<random.Intn(12))
	var first []Token
	for way, r := range []io.Reader{bytes.NewReader(c.Input), raggedReader{bytes.NewReader(c.Input), random}, iotest.OneByteReader(bytes.NewReader(c.Input))} {
		s := NewReaderScanner(r)
		s.KeepSkipped(true)
		s.SetMaxTokenSize(limit)
		var text []byte
		for i, t := 0, s.Next(); t.Kind != EOF; i, t = i+1, s.Next() {
			if way == 0 {
				first = append(first, t)
			}
			switch text = append(text, s.Bytes(t)...); {
			case t.Kind != Illegal && t.End-t.Start > limit:
				return fmt.Errorf("%+v is past the limit of %d", t, limit)
			case i >= len(first) || t != first[i]:
				return fmt.Errorf("with a limit of %d, reader %d gives %+v, and the first gave %+v", limit, way, t, first[min(i, len(first)-1)])
			case !c.InBytes && t.End > t.Start && splitsACharacter(c.Text, t.End):
				return fmt.Errorf("with a limit of %d, %+v ends inside a character", limit, t)
			}
		}
		if !bytes.Equal(text, c.Text) && "\uFEFF"+string(text) != string(c.Text) {
			return fmt.Errorf("with a limit of %d, the tokens have %d of %d bytes", limit, len(text), len(c.Text))
		}
	}
	return nil
}

func splitsACharacter(text []byte, offset int) bool {
	for start := max(offset-3, 0); start < offset; start++ {
		if _, width := utf8.DecodeRune(text[start:]); start+width > offset {
			return true
		}
	}
	return false
}

// checkPositions asks for the tokens' positions out of order: some near the last one, and some anywhere.
func checkPositions(c Case, random *rand.Rand) error {
	s, i := NewScanner(c.Input), 0
	for range c.Tokens {
		if i = (i + len(c.Tokens)*4 + random.Intn(9) - 3) % len(c.Tokens); random.Intn(8) == 0 {
			i = random.Intn(len(c.Tokens))
		}
		if want := c.Tokens[i]; s.Position(want.Start) != (Position{want.Start, want.Line, want.Column}) {
			return fmt.Errorf("out of order, %+v is at %v", want, s.Position(want.Start))
		}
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
		held, groups := r.s.Bytes(t), want.Groups
		disturbed := r.rarity > 0 && r.random.Intn(r.rarity) == 0
		if r.Restless && r.keep {
			r.s.Peek()
			flipMode(r.s, t)
		}
		if disturbed {
			if err := r.disturb(t); err != nil {
				return fmt.Errorf("after token %d: %w", i, err)
			}
		}
		// A caller who asks at every token keeps batches away, so some runs ask only after a disturbance.
		if (r.MaxSteps == 0 || r.Restless) && (r.keep && r.rarity == 0 || disturbed) {
			groups = spellGroups(r.s, t, r.GroupNames)
			if err := r.checkPeekedGroups(i, t); err != nil {
				return err
			}
		}
		if want.Err != "" {
			wantErr = want.Err
		} else if t.Kind == EOF && r.readErr != nil {
			wantErr = r.readErr.Error()
		}
		got := want
		got.Kind, got.Start, got.End, got.Groups = t.Kind.String(), t.Start, t.End, groups
		// Asking moves state along, so some runs seldom ask.
		if r.keep || disturbed || t.Kind == EOF {
			pos := r.s.Position(t.Start)
			got.Line, got.Column = pos.Line, pos.Column
			if err := spellError(r.s.Err()); got == want && err != wantErr {
				return fmt.Errorf("token %d, %+v: Err is %s, want %s", i, got, err, wantErr)
			}
		}
		text := r.Text[want.Start:want.End]
		if got != want || !bytes.Equal(held, text) || r.s.Text(t) != string(text) {
			return fmt.Errorf("token %d is %+v %.60q, want %+v %.60q, after %q", i, got, held, want, text, r.Text[max(0, want.Start-20):want.Start])
		}
	}
	return nil
}

// checkPeekedGroups asks for the groups of the token that follows last, the ith.
func (r runner) checkPeekedGroups(i int, last Token) error {
	lastIndex := i
	for i++; i < len(r.Tokens) && r.Tokens[i].Skipped && !r.keep; {
		i++
	}
	if i >= len(r.Tokens) || len(r.GroupNames) == 0 && r.Tokens[i].Groups == "" {
		return nil
	}
	peeked := r.s.Peek()
	want := r.Tokens[i].Groups
	if peeked == last {
		// Two empty tokens can be equal, and the last one then counts.
		want = r.Tokens[lastIndex].Groups
	}
	if got := spellGroups(r.s, peeked, r.GroupNames); got != want {
		return fmt.Errorf("the peeked token %+v has the groups %s", r.Tokens[i], got)
	}
	return nil
}

func (r runner) disturb(last Token) error {
	s := r.s
	for calls := 1 + r.random.Intn(3); calls > 0; calls-- {
		switch choice := r.random.Intn(7); {
		case choice < 2:
			t := s.Peek()
			if s.Position(t.End); s.Peek() != t || s.Text(t) != string(r.Text[t.Start:t.End]) {
				return fmt.Errorf("peeked %+v with the text %q", t, s.Text(t))
			}
		case choice == 2:
			s.KeepSkipped(!r.keep)
			s.Peek()
			s.KeepSkipped(r.keep)
		case choice == 3:
			flipMode(s, last)
		case r.reader:
		case choice == 4:
			mark := s.Mark()
			for n := r.random.Intn(1 << r.random.Intn(8)); n > 0; n-- {
				s.Next()
			}
			s.Restore(mark)
		case choice == 5:
			s.Advance(0)
		case len(s.Rest()) != len(r.Text)-last.End:
			return fmt.Errorf("Rest has %d bytes after %+v", len(s.Rest()), last)
		}
	}
	return nil
}
