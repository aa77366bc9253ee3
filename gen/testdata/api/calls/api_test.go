package scanner

import (
	"fmt"
	"io"
	"strings"
	"testing"
)

func expect(t *testing.T, want string, got ...interface{}) {
	t.Helper()
	if line := strings.TrimSpace(fmt.Sprintln(got...)); line != want {
		t.Errorf("got %q, want %q", line, want)
	}
}

func bothWays(text string) []*Scanner {
	return []*Scanner{NewStringScanner(text), NewReaderScanner(strings.NewReader(text))}
}

func TestDisplay(t *testing.T) {
	expect(t, `some text "(" "if" String Made EOF Kind(999)`,
		TokText.Display(), TokOpen.Display(), TokKwIf.Display(), TokString.Display(), TokMade.Display(), TokEOF.Display(), Kind(999).Display())
}

func TestFail(t *testing.T) {
	for _, s := range bothWays(strings.Repeat(`"a" `, 1000) + "<") {
		s.Next()
		second := s.Next()
		s.Peek()
		expect(t, "{Illegal 4 7} 1:5: no good", s.Fail(second, "no good"), s.Err())
		expect(t, "{String 8 11} 1:5: no good", s.Next(), s.Err())
		for s.Next().Kind != TokEOF {
		}
		expect(t, "1:4001: unexpected character '<'", s.Err())
	}
}

func TestSetMode(t *testing.T) {
	for _, s := range bothWays(`"a"bc`) {
		s.Next()
		s.Peek()
		s.SetMode(ModeTag)
		expect(t, "Tag Letter", s.Mode(), s.Next().Kind)
		s.SetMode(7)
		expect(t, "{Illegal 4 4} 1:5: SetMode was given a mode that the spec does not have", s.Next(), s.Err())
		expect(t, "Letter EOF", s.Next().Kind, s.Next().Kind)
	}
}

func TestGroupsOfOlderTokens(t *testing.T) {
	s := NewStringScanner(strings.Repeat(`"a" [=[b]]]=] ('c')`, 300))
	var tokens []Token
	for t := s.Next(); t.Kind != TokEOF; t = s.Next() {
		tokens = append(tokens, t)
	}
	var found []string
	for _, t := range append(tokens[:5:5], Token{TokString, -5, 2}, Token{TokString, 1, 9999}, Token{TokLong, 0, 3}) {
		for _, name := range []string{"value", "level", "body", "quote", "none"} {
			if group, ok := s.Group(t, name); ok {
				found = append(found, fmt.Sprint(group.Kind, ".", name, ":", s.Text(group)))
			}
		}
	}
	expect(t, "[String.value:a Long.level:= Long.body:b]] String.value:c String.quote:']", found)
}

func TestTheCaptureLimit(t *testing.T) {
	for signs, want := range map[int]string{1024: "Long <nil>", 1025: "Illegal 1:1: the group level is longer than the limit of 1024 bytes"} {
		for _, s := range bothWays(fmt.Sprintf("[%s[]%[1]s]", strings.Repeat("=", signs))) {
			expect(t, want, s.Next().Kind, s.Err())
		}
	}
}

func TestAnOpenerOutlivesAReadersWindow(t *testing.T) {
	for _, s := range bothWays("\"\n\" (" + strings.Repeat("a", 300_000)) {
		for s.Next().Kind != TokEOF {
		}
		expect(t, "2:3: the input ends in mode Tag, before this is closed", s.Err())
	}
}

func TestPeekKeepsTheLastToken(t *testing.T) {
	for spaces, want := range map[int]string{
		3 << 20: "Space <nil>",
		9 << 20: fmt.Sprintf("Illegal 1:%d: cannot go back: Peek has passed more than 4 MiB of skipped text", 9<<20+4),
	} {
		s := NewReaderScanner(io.MultiReader(strings.NewReader(`"a"`), strings.NewReader(strings.Repeat(" ", spaces)+`"b"`)))
		first := s.Next()
		held := s.Bytes(first)
		expect(t, `"b" "a" "a" 1:2`, s.Text(s.Peek()), s.Text(first), string(held), s.Position(1))
		s.KeepSkipped(true)
		expect(t, want, s.Next().Kind, s.Err())
	}
}

func TestPeekingAndThenPushingIsLinear(t *testing.T) {
	const size = 50_000
	for _, s := range bothWays(strings.Repeat("a", size)) {
		steps = 0
		for s.Peek().Kind == TokText {
			s.PushMode(ModeTag)
			s.Next()
			s.PopMode()
		}
		if steps < size || steps > 100*size {
			t.Errorf("%d steps for %d bytes", steps, size)
		}
	}
}

func TestTheModeStackHasALimit(t *testing.T) {
	s := NewStringScanner("")
	for i := 0; i <= 100_000; i++ {
		s.PushMode(Mode(i % 2))
	}
	mark := s.Mark()
	expect(t, "Illegal 1:1: the mode stack is at its limit of 100000 modes", s.Next().Kind, s.Err())
	for round := 0; round < 2; round++ {
		for i := 99_999; i >= 0; i-- {
			if s.Mode() != Mode(i%2) {
				t.Fatalf("at depth %d the mode is %v", i, s.Mode())
			}
			s.PopMode()
		}
		s.Restore(mark)
	}
}

func TestTheZeroScannerIsAtItsEnd(t *testing.T) { expect(t, "{EOF 0 0}", new(Scanner).Next()) }
