package scanner

import (
	"strings"
	"testing"
	"testing/iotest"
)

func bothWays(text string) []*Scanner {
	return []*Scanner{NewStringScanner(text), NewReaderScanner(iotest.OneByteReader(strings.NewReader(text)))}
}

func TestIncomplete(t *testing.T) {
	for input, want := range map[string]bool{
		"": false, "a\n": false, "a ?": false, "12": false, "= a": false, "\"a\n": false, "(a)\n": false, "{a}": false,
		"=": true, `"a`: true, "`a\n": true, "/* a\n": true, "{a\n": true, "a &": true, "(a\n": true, "(a\n  b\n": true,
	} {
		// The long lead brings batches in.
		for _, lead := range []string{"", strings.Repeat("a b\n", 3000)} {
			for _, s := range bothWays(lead + input) {
				for token := s.Next(); token.Kind != EOF && token.Kind != Illegal; token = s.Next() {
					s.Peek()
				}
				if s.Incomplete() != want {
					t.Errorf("%q after %d bytes: Incomplete is %v, with the error %v", input, len(lead), !want, s.Err())
				}
			}
		}
	}
}

func TestAPeekedProblemIsNotYetTheLatest(t *testing.T) {
	s := NewStringScanner("a /* b")
	s.Next()
	mark := s.Mark()
	if s.Peek().Kind != Illegal || s.Incomplete() {
		t.Error("the peeked token counts")
	}
	s.Next()
	if !s.Incomplete() {
		t.Error("the token does not count")
	}
	s.Restore(mark)
	if s.Incomplete() {
		t.Error("the token counts after Restore")
	}
}

func TestExcerpt(t *testing.T) {
	long := strings.Repeat("a", 200)
	for _, c := range []struct{ before, marked, after, want string }{
		{"", "", "", "\n^\n"},
		{"x\r\na ", "bcd", " e\r\nf", "a bcd e\n  ^~~\n"},
		{"\uFEFFa", "", "\r\n", "a\n ^\n"},
		{"\t世界e\u0301 ", "世x", "", "\t世界e\u0301 世x\n\t      ^~~\n"},
		{"a ", "b\nc", "", "a b\n  ^\n"},
		{"\x1b\u202E\xFF", "b", "", "␛\uFFFD\uFFFDb\n   ^\n"},
		{long, "b", long, "..." + long[:80] + "b" + long[:79] + "...\n" + strings.Repeat(" ", 83) + "^\n"},
	} {
		for _, s := range bothWays(c.before + c.marked + c.after) {
			for token := s.Next(); token.Kind != EOF && token.End <= len(c.before); {
				token = s.Next()
			}
			if got := s.Excerpt(len(c.before), len(c.before+c.marked)); got != c.want {
				t.Errorf("%.20q: got %q, want %q", c.before+c.marked, got, c.want)
			}
		}
	}
}

func TestExcerptTakesAnyOffsets(t *testing.T) {
	s := NewStringScanner("é b")
	for span, want := range map[[2]int]string{{-5, 1}: "^", {99, 200}: "   ^", {3, -1}: "  ^", {0, 99}: "^~~"} {
		if got := s.Excerpt(span[0], span[1]); got != "é b\n"+want+"\n" {
			t.Errorf("%v: got %q", span, got)
		}
	}
}
