package template_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kleene-lex/kleene/examples/template"
)

func ExampleNext() {
	s := template.NewStringScanner("let a = <<END\n\"not a string /*\nEND\n\"${1..2}\" <<X\nopen")
	for tok := template.Next(s); tok.Kind != template.EOF; tok = template.Next(s) {
		fmt.Printf("%v %q, then %v\n", tok.Kind, s.Text(tok), s.Mode())
	}
	// Output:
	// KwLet "let", then Main
	// Ident "a", then Main
	// Assign "=", then Main
	// Heredoc "<<END\n\"not a string /*\nEND", then Main
	// Quote "\"", then String
	// Interpolation "${", then Main
	// Int "1", then Main
	// Range "..", then Main
	// Int "2", then Main
	// RBrace "}", then String
	// Quote "\"", then Main
	// Illegal "<<X\nopen", then Main
}

// The scanner runs far ahead in long input, and into each heredoc's open string.
func TestHeredocsAfterScanningAhead(t *testing.T) {
	for _, names := range []int{0, 3, 700} {
		const heredocs = 50
		s := template.NewStringScanner(strings.Repeat(strings.Repeat("a ", names)+"<<T\r\n\"${/*\r\nT\r\n", heredocs))
		counts := map[template.Kind]int{}
		for s.Peek().Kind != template.EOF {
			counts[template.Next(s).Kind]++
		}
		if counts[template.Heredoc] != heredocs || counts[template.Ident] != heredocs*names || s.Err() != nil {
			t.Errorf("with %d names between them: got %v and %v", names, counts, s.Err())
		}
	}
}

func TestPushModeTakesEffectAfterTheLastToken(t *testing.T) {
	src := "a /* b */ c\" " + strings.Repeat("d ", 4000)
	for _, s := range []*template.Scanner{template.NewStringScanner(src), template.NewReaderScanner(iotest.OneByteReader(strings.NewReader(src)))} {
		s.Next()
		s.Peek()
		s.PushMode(template.ModeString)
		if got := s.Text(s.Next()); got != " /* b */ c" || s.Mode() != template.ModeString {
			t.Errorf("got %q in mode %v", got, s.Mode())
		}
		s.PopMode()
		s.PopMode()
		if s.Next().Kind != template.Quote || s.Next().Kind != template.Text || s.Next().Kind != template.Illegal {
			t.Error("after PopMode, the quote does not open a string")
		}
		if want := "1:12: this string is never closed"; s.Err().Error() != want {
			t.Errorf("got %v, want %s", s.Err(), want)
		}
	}
}

func TestRestoreBringsBackTheModeStack(t *testing.T) {
	s := template.NewStringScanner(`"${"a"}b" ?`)
	for range 3 {
		s.Next()
	}
	mark := s.Mark()
	for range 2 {
		var kinds []template.Kind
		for tok := range s.All() {
			kinds = append(kinds, tok.Kind)
		}
		if got := fmt.Sprint(kinds); got != "[Text Quote RBrace Text Quote Illegal]" {
			t.Errorf("got %s", got)
		}
		if s.Restore(mark); s.Mode() != template.ModeString || s.Err() != nil {
			t.Errorf("restored to mode %v with %v", s.Mode(), s.Err())
		}
	}
}

func TestFullModeStack(t *testing.T) {
	const limit = 100_000
	s := template.NewStringScanner(strings.Repeat("{", limit+1) + "a")
	for range limit {
		if s.Next().Kind != template.LBrace {
			t.Fatal(s.Err())
		}
	}
	s.PushMode(template.ModeString)
	for _, want := range []string{"", "{"} {
		if tok := s.Next(); tok.Kind != template.Illegal || s.Text(tok) != want || !strings.Contains(s.Err().Error(), "limit of 100000") {
			t.Errorf("got %+v with %v", tok, s.Err())
		}
	}
	if s.Next().Kind != template.Ident {
		t.Error("scanning does not go on in the old mode")
	}
}
