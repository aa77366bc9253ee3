package python_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/examples/internal/installed"
	"github.com/kleene-lex/kleene/examples/python"
)

// randomBlocks returns a program that only its indentation can make wrong.
func randomBlocks(random *rand.Rand) string {
	// Each piece ends at a tab stop, or just past one.
	pieces := []string{"\t", "        ", "    \t", " "}
	program, lastWidth := "", 0
	for line := range 2 + random.IntN(4) {
		indentation, width := "", 0
		for range min(line, random.IntN(3)) {
			piece := pieces[random.IntN(len(pieces))]
			if indentation, width = indentation+piece, width+len(piece); strings.HasSuffix(piece, "\t") {
				width = (width-1)/8*8 + 8
			}
		}
		if width > lastWidth {
			program = strings.TrimSuffix(program, "pass\n") + "if 1:\n"
		}
		program, lastWidth = program+indentation+"pass\n", width
	}
	return program
}

const compileEach = `
import ast, sys
for line in sys.stdin:
    try:
        compile(ast.literal_eval(line), "", "exec")
        print("sound")
    except IndentationError as error:
        print(type(error).__name__, error.lineno)
`

// verdict says of a program what compileEach does.
func verdict(program string) string {
	s := python.NewStringScanner(program)
	for t := range s.All() {
		if t.Kind == python.Illegal && strings.Contains(s.Err().Error(), "tab") {
			return fmt.Sprint("TabError ", s.Position(t.Start).Line)
		} else if t.Kind == python.Illegal {
			return fmt.Sprint("IndentationError ", s.Position(t.Start).Line)
		}
	}
	return "sound"
}

func TestRejectsMixedTabsAsCPythonDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var programs, quoted []string
	for range 2000 {
		program := randomBlocks(random)
		programs, quoted = append(programs, program), append(quoted, strconv.Quote(program))
	}
	seen := map[string]int{}
	for i, want := range installed.Ask(t, quoted, interpreter(t), "-c", compileEach) {
		if got := verdict(programs[i]); got != want {
			t.Fatalf("%s: got %s, want %s", quoted[i], got, want)
		}
		seen[strings.Fields(want)[0]]++
	}
	if min(seen["sound"], seen["TabError"], seen["IndentationError"]) < 50 {
		t.Errorf("the programs are too much alike: %v", seen)
	}
}
