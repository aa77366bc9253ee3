package golang_test

import (
	"bytes"
	"cmp"
	"fmt"
	"go/scanner"
	"go/token"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/examples/internal/installed"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// semicolonRules do the work of semicolon.go. They go first, to win their ties with Space and Comment.
const semicolonRules = `
  - name: Semicolon
    pattern: '[ \t\r]*\n[ \t\r\n]*|\z'
    after: &last [Ident, Int, Float, Imag, Char, String, KwBreak, KwContinue, KwFallthrough, KwReturn,
      Inc, Dec, RParen, RBrack, RBrace]
  - {name: Semicolon, pattern: '/\*(?s:.*?)\*/', and: '(?s).*\n.*', after: *last}
`

// differenceBySpec compares m with go/scanner. valid is false if that finds errors.
func differenceBySpec(m *machine.Machine, src []byte) (first string, valid bool) {
	var want scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(src))
	want.Init(file, src, nil, 0)
	compare := func(offset int, text string) {
		pos, tok, literal := want.Scan()
		if wantText := cmp.Or(literal, tok.String()); first == "" && (text != wantText || offset != file.Offset(pos)) {
			first = fmt.Sprintf("%v: got %q at offset %d, want %q at %d", file.Position(pos), text, offset, wantText, file.Offset(pos))
		}
	}
	for t := range m.Scan(src) {
		switch text := src[t.Start:t.End]; {
		case t.Skipped:
		case m.Spec.Kinds[t.Kind].Name == "Semicolon" && string(text) != ";":
			compare(t.Start+max(0, bytes.IndexByte(text, '\n')), "\n")
		default:
			compare(t.Start, strings.ReplaceAll(string(text), "\r", ""))
		}
	}
	compare(len(src), "EOF")
	for _, tok, _ := want.Scan(); tok != token.EOF; {
		_, tok, _ = want.Scan()
	}
	return first, want.ErrorCount == 0
}

func TestSemicolonsInTheSpecAlone(t *testing.T) {
	before, after, _ := strings.Cut(string(installed.Read(t, "lexer.yaml")), "\ntokens:")
	// The spec's own tests expect no semicolons, but Compile does not run them.
	s, err := spec.Parse("lexer.yaml", []byte(before+"\ntokens:"+semicolonRules+after))
	if err != nil {
		t.Fatal(err)
	}
	m, err := machine.Compile(s, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, src := range []string{"", "x", "x ", "x // c", "x /* c */", "x /* c\n */ y", "x /* c */ \r\n\n y", "x +\ny;\n", "return\n}"} {
		if first, valid := differenceBySpec(m, []byte(src)); first != "" || !valid {
			t.Errorf("%q:%s", src, first)
		}
	}
	agreed := 0
	for _, path := range installed.Files(t, installed.GoSource(t), 150, ".go") {
		if first, valid := differenceBySpec(m, installed.Read(t, path)); valid && first != "" {
			t.Errorf("%s:%s", path, first)
		} else if valid {
			agreed++
		}
	}
	if t.Logf("%d files agree", agreed); agreed < 100 {
		t.Error("too few files were found")
	}
}
