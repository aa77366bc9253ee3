package python_test

import (
	"strconv"
	"testing"

	"github.com/kleene-lex/kleene/examples/internal/installed"
	"github.com/kleene-lex/kleene/examples/python"
)

// The parser of Python takes no two numbers in a row, so the pieces of numbers never stand apart.
func TestMistakesAreThoseOfPython(t *testing.T) {
	texts := installed.RandomTexts(2000, 7, "'", "'", "'''", `"`, `"""`, `\'`, `\\`, " ")
	for _, rest := range installed.RandomTexts(700, 3, "0", "1", "9", "_", "x", "b", "e", "j") {
		texts = append(texts, "0"+rest, "1"+rest, "1."+rest)
	}
	var questions []string
	for _, text := range texts {
		questions = append(questions, strconv.Quote("x = 'a',"+text))
	}
	for i, want := range installed.Ask(t, questions, interpreter(t), "testdata/parses.py") {
		got := "yes"
		for token := range python.NewStringScanner(texts[i]).All() {
			if token.Kind == python.Illegal {
				got = "no"
			}
		}
		if got != want {
			t.Fatalf("%q: the scanner says %s, and Python %s", texts[i], got, want)
		}
	}
}
