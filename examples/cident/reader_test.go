package cident_test

import (
	"bytes"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/examples/cident"
)

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// A terminal gives what has been typed, and must not be asked for more.
func TestReturnsATokenAsSoonAsItIsCertain(t *testing.T) {
	for typed, want := range map[string][]string{
		"+":             {"+"},
		"<=":            {"<="},
		"if x\n":        {"if", "x"},
		"a <":           {"a"},
		"1.x ":          {"1", ".", "x"},
		"\uFEFF?":       {"?"},
		"ab\xC3":        {"ab"},
		"a" + spaces(9): {"a"},
	} {
		text := strings.NewReader(typed)
		s := cident.NewReaderScanner(io.MultiReader(text, readerFunc(func([]byte) (int, error) {
			t.Errorf("after %q, the scanner waits for more", typed)
			return 0, io.EOF
		})))
		for _, wanted := range want {
			if got := s.Text(s.Next()); got != wanted {
				t.Errorf("after %q: got %q, want %q", typed, got, wanted)
			}
		}
	}
}

func spaces(kilobytes int) string { return strings.Repeat(" ", kilobytes<<10) }

func TestMisbehavingReaders(t *testing.T) {
	broken := errors.New("broken")
	for name, c := range map[string]struct {
		read readerFunc
		text string
		err  string
	}{
		"data with the error": {func(p []byte) (int, error) { return copy(p, "abc"), broken }, "abc", "broken"},
		"nothing for ever":    {func([]byte) (int, error) { return 0, nil }, "", io.ErrNoProgress.Error()},
		"a negative count":    {func([]byte) (int, error) { return -1, nil }, "", "the reader returned an impossible count"},
	} {
		s, text := cident.NewReaderScanner(c.read), ""
		for tok := range s.All() {
			if text += s.Text(tok); s.Err() != nil {
				t.Errorf("%s: the error comes before EOF", name)
			}
		}
		if text != c.text || s.Err() == nil || s.Err().Error() != c.err {
			t.Errorf("%s: got %q and %v", name, text, s.Err())
		}
	}
}

func TestMaxTokenSize(t *testing.T) {
	for _, limit := range []int{1, 10, 5000, 100_000} {
		input := strings.Repeat("a", limit) + "+" + strings.Repeat("b", limit+1) + "+"
		s := cident.NewReaderScanner(strings.NewReader(input))
		s.SetMaxTokenSize(limit)
		var kinds, text string
		for tok := range s.All() {
			kinds, text = kinds+tok.Kind.String()+" ", text+s.Text(tok)
		}
		if kinds != "Ident Op Illegal Op " || text != input || !strings.Contains(s.Err().Error(), "longer than the limit of") {
			t.Errorf("limit %d: got %s with %v", limit, kinds, s.Err())
		}
	}
}

func TestHugeToken(t *testing.T) {
	src := append(bytes.Repeat([]byte("x"), 50_000_000), " y"...)
	for _, s := range []*cident.Scanner{cident.NewScanner(src), cident.NewReaderScanner(bytes.NewReader(src))} {
		if first := s.Next(); len(s.Bytes(first)) != 50_000_000 || s.Position(s.Next().Start).Column != 50_000_002 {
			t.Errorf("got %+v", first)
		}
	}
}

func TestMemoryFollowsTheLongestToken(t *testing.T) {
	const line, lines = "total = total + 12 ? \n", 1_000_000
	reader := strings.NewReader(strings.Repeat(line, lines))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	s := cident.NewReaderScanner(reader)
	var last cident.Token
	for s.Peek().Kind != cident.EOF {
		last = s.Next()
	}
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; used > 1<<20 {
		t.Errorf("scanning allocated %d bytes", used)
	}
	if got, want := s.Position(last.Start), (cident.Position{Offset: len(line)*lines - 3, Line: lines, Column: 20}); got != want {
		t.Errorf("the last token is at %+v, want %+v", got, want)
	}
	if gone := (cident.Token{End: 5}); s.Text(gone) != "" || s.Position(100).Line != 0 {
		t.Error("text that is gone still has an answer")
	}
}

func TestAReaderCannotGoBack(t *testing.T) {
	s := cident.NewReaderScanner(strings.NewReader("a b"))
	s.Next()
	s.Advance(1)
	if tok := s.Next(); s.Rest() != nil || tok != (cident.Token{Kind: cident.Illegal, Start: 1, End: 1}) || !strings.Contains(s.Err().Error(), "in memory") {
		t.Errorf("got %+v with %v", tok, s.Err())
	}
	if got := s.Text(s.Next()); got != "b" {
		t.Errorf("scanning goes on with %q", got)
	}
}

func TestPositionInAnyOrder(t *testing.T) {
	src := "\uFEFF" + strings.Repeat("añb\xFF€\r\n\n𝄞x"+strings.Repeat("y", 300), 8)
	want := make([]cident.Position, len(src)+1)
	line, column := 1, 1
	for offset, c := range src + "." {
		// An offset inside a character has that character's position.
		for rest := offset; rest < len(want); rest++ {
			want[rest] = cident.Position{Offset: rest, Line: line, Column: column}
		}
		if c == '\n' {
			line, column = line+1, 1
		} else if offset > 0 {
			column++
		}
	}
	s := cident.NewStringScanner(src)
	for _, stride := range []int{1, 7, 331, len(want) - 1, len(want) - 40} {
		for i := range want {
			if offset := i * stride % len(want); s.Position(offset) != want[offset] {
				t.Fatalf("stride %d: got %+v, want %+v", stride, s.Position(offset), want[offset])
			}
		}
	}
}
