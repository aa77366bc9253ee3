package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing/iotest"

	filtered "probe/filtered"
	plain "probe/plain"
)

// try parses an input. After a | at its end the reader fails, and after a ! it does so together with the last bytes.
func try(parse func(func() io.Reader) ([]error, error), inputs ...string) {
	for _, input := range inputs {
		goyacc, participle := parse(func() io.Reader {
			failing := io.MultiReader(strings.NewReader(input[:len(input)-1]), iotest.ErrReader(errors.New("broken")))
			switch input[len(input)-1] {
			case '|':
				return failing
			case '!':
				return iotest.DataErrReader(failing)
			}
			return strings.NewReader(input)
		})
		fmt.Printf("%.40q\n\tgoyacc: %v\n\tparticiple: %v\n", input, goyacc, participle)
	}
}

func main() {
	blankLines := strings.Repeat("\na:\n\n  # why\n  b := \"c\" # so\n \n  d := e\n\n", 200)
	try(plain.Parse, blankLines, `x := "ab|`, `x := a|`, `x := :|`, `x := $ a!`, "x := wrong $", `"a"`)
	try(filtered.Parse, blankLines, `x := "ab|`, "x := refused", "x := illegal", "x := unknown")
	plain.SetVerbose()
	try(plain.Parse, "x y", "x :=", "x := a\n  b")
}
