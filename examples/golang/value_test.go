package golang_test

import (
	"go/scanner"
	"go/token"
	"strconv"
	"testing"

	"github.com/kleene-lex/kleene/examples/golang"
	"github.com/kleene-lex/kleene/examples/internal/installed"
)

func TestValuesAreThoseOfUnquote(t *testing.T) {
	valid := 0
	for _, body := range installed.RandomTexts(20_000, 4,
		`\a`, `\n`, `\\`, `\"`, `\'`, `\`, `\q`, `\377`, `\400`, `\08`, `\xfF`, `\x4`, `\u00e9`, `\ud800`, `\U0010FFFF`, `\U00110000`,
		"a", "1", "é", "\uFFFD", "\xFF", "\xE2\x82", "\r", "\n", "\x00", `"`, "'", "`",
	) {
		for _, quote := range []string{`"`, "'", "`"} {
			text := quote + body + quote
			if text == "''" {
				continue // Unquote takes it, but Go does not
			}
			want, wantErr := strconv.Unquote(text)
			s := golang.NewStringScanner(text)
			literal := s.Next()
			got, err := s.Value(literal)
			isValid := literal.Kind != golang.Illegal && literal.End == len(text) && err == nil
			if isValid != (wantErr == nil) || isValid && got != want {
				t.Fatalf("%q: got the %v %q (error: %v), want %q (error: %v)", text, literal.Kind, got, err, want, wantErr)
			}
			if isValid {
				valid++
			}
		}
	}
	if valid < 15_000 {
		t.Errorf("only %d literals were valid", valid)
	}
}

func hasMistake(text string) bool {
	s := golang.NewStringScanner(text)
	for t := range s.All() {
		if _, err := s.Value(t); err != nil || t.Kind == golang.Illegal {
			return true
		}
	}
	return false
}

func TestMistakesAreThoseOfGoScanner(t *testing.T) {
	for _, pieces := range [][]string{
		// go/scanner leaves a wrong digit before an i to the type checker, so the two stay apart.
		{"0", "1", "8", "0x", "0b", "0o", "_", ".", "e", "p", "f", "+", " "},
		{"0", "1", "0x", "0b", "_", ".", "e", "p", "i"},
		{"/*", "*/", "*", "/", "x", "\n", "`", `"`, "'"},
		{`"`, "'", `\`, `\n`, `\400`, `\ud800`, "a", "x", "\n"},
	} {
		for _, text := range installed.RandomTexts(20_000, 6, pieces...) {
			var want scanner.Scanner
			want.Init(token.NewFileSet().AddFile("", -1, len(text)), []byte(text), nil, 0)
			for tok := token.ILLEGAL; tok != token.EOF; {
				_, tok, _ = want.Scan()
			}
			if hasMistake(text) != (want.ErrorCount > 0) {
				t.Fatalf("%q: go/scanner finds %d mistakes", text, want.ErrorCount)
			}
		}
	}
}
