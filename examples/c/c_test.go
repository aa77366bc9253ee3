package c_test

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/examples/c"
)

func TestOneTokenEach(t *testing.T) {
	for kind, texts := range map[c.Kind][]string{
		c.Ident:           {"größe", `\u00e9t\U000000e9`, "_1", "u8", "L", "iff"},
		c.Integer:         {"0", "0'7", "1'000ull", "0XfF'0LLU", "0B1uwb", "7WB"},
		c.Floating:        {"1.", ".5f", "1'0.0'1e+1'0L", "1e3DF", "0x.8p0", "0x1p-2"},
		c.PPNumber:        {"08", "1.2.3", "0x", "1lL", "0x1.8", "1e+"},
		c.Character:       {`'a'`, `u8'\''`, `L'\x41'`, `'ab'`, `U'é'`},
		c.String:          {`""`, `u"a\"\\"`, "\"a\\\r\nb\""},
		c.Comment:         {"/***/", "/*/ */", "// a\\\n b"},
		c.KwTypeof_unqual: {"typeof_unqual"},
		c.Kw_Decimal128:   {"_Decimal128"},
		c.HashHash:        {"##", "%:%:"},
		c.Scope:           {"::"},
	} {
		for _, text := range texts {
			s := c.NewStringScanner(text)
			s.KeepSkipped(true)
			if got := s.Next(); got != (c.Token{Kind: kind, End: len(text)}) {
				t.Errorf("%q starts with %+v, want one %v", text, got, kind)
			}
		}
	}
}

func TestAMillionSkippedComments(t *testing.T) {
	src := "a" + strings.Repeat("/* b */\n", 1_000_000) + "c"
	for _, s := range []*c.Scanner{c.NewStringScanner(src), c.NewReaderScanner(strings.NewReader(src))} {
		first, second := s.Next(), s.Peek()
		if s.Text(first) != "a" || s.Text(second) != "c" || s.Position(second.Start).Line != 1_000_001 {
			t.Errorf("got %+v and %+v", first, second)
		}
	}
}

func TestPeekKeepsOnlySoMuchSkippedText(t *testing.T) {
	comments := bytes.NewReader(bytes.Repeat([]byte("/* b */\n"), 2_000_000))
	s := c.NewReaderScanner(io.MultiReader(strings.NewReader("a"), comments, strings.NewReader("c")))
	s.Next()
	s.Peek()
	s.KeepSkipped(true)
	if s.Next().Kind != c.Illegal || !strings.Contains(s.Err().Error(), "cannot go back") || s.Text(s.Next()) != "c" {
		t.Errorf("the lost text is not reported: %v", s.Err())
	}
}
