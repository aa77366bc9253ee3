package c_test

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/examples/c"
	"github.com/kleene-lex/kleene/examples/internal/installed"
)

// Each text is an expression, unless its tokens are wrong. A PPNumber is wrong there too.
func TestMistakesAreThoseOfGCC(t *testing.T) {
	gcc := installed.Tool(t, "gcc")
	for _, text := range []string{
		"1 /* a */", "1 /* a", "1 /*/", "1 /* a **", `"a\""`, `"a\"`, "\"a\nb\"", "\"a\\\nb\"", `"\q"`, `"\x"`, `"\u12"`,
		`'\''`, `''`, `'a`, `'\q'`, `L'a`, "0x1p1", "0x", "08", "1e+", "1.2.3", "1 @",
	} {
		src := "void f(void) { (void)(" + text + "\n); }\n"
		command := exec.CommandContext(t.Context(), gcc, "-fsyntax-only", "-pedantic-errors", "-x", "c", "-")
		command.Stdin = strings.NewReader(src)
		output, err := command.CombinedOutput()
		hasMistake := false
		for token := range c.NewStringScanner(src).All() {
			if token.Kind == c.Illegal || token.Kind == c.PPNumber {
				hasMistake = true
			}
		}
		if hasMistake != (err != nil) {
			t.Errorf("%q: the scanner finds a mistake: %v, but gcc says %q", text, hasMistake, output)
		}
	}
}
