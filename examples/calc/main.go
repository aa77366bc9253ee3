// Calc is a calculator with variables: a goyacc parser on a Kleene scanner.
// It reads statements from standard input, and prints the value of each expression.
//
//	echo 'r = 2; 3.14 * r ** 2' | go run ./examples/calc
package main

//go:generate go tool goyacc -p calc -l -v "" -o parser_gen.go parser.y
//go:generate go run ../../cmd/kleene gen lexer.yaml

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
)

func main() {
	if !run(os.Stdin, os.Stdout) {
		os.Exit(1)
	}
}

// An operand is the semantic value of a token or an expression.
type operand struct {
	text  string
	pos   Position
	value float64
}

// A calculator is the parser's lexer, so that actions can reach it.
type calculator struct {
	*YaccLexer
	out       io.Writer
	variables map[string]float64
	reported  int // how many of the lexer's errors have been printed
}

// run prints results and errors as they come, and reports whether there were no errors.
func run(in io.Reader, out io.Writer) bool {
	// The last line need not end in a newline.
	s := NewReaderScanner(io.MultiReader(in, strings.NewReader("\n")))
	c := &calculator{out: out, variables: map[string]float64{}}
	c.YaccLexer = NewYaccLexer(s, func(lval *calcSymType, t Token) {
		lval.operand = operand{text: s.Text(t), pos: s.Position(t.Start)}
	})
	calcParse(c)
	c.reportErrors()
	return c.reported == 0
}

// Error is called by the parser, which then passes over the rest of the statement.
func (c *calculator) Error(msg string) {
	c.YaccLexer.Error(msg)
	c.reportErrors()
}

// reportErrors prints the errors that are new, and reports whether there were any.
func (c *calculator) reportErrors() bool {
	fresh := c.Errors()[c.reported:]
	for _, err := range fresh {
		c.println(err.Error())
	}
	c.reported += len(fresh)
	return len(fresh) > 0
}

// println ignores a closed output, where there is nobody left to tell.
func (c *calculator) println(line string) { _, _ = fmt.Fprintln(c.out, line) }

func (c *calculator) print(result operand) {
	if !c.reportErrors() {
		c.println(strconv.FormatFloat(result.value, 'g', -1, 64))
	}
}

func (c *calculator) assign(name, result operand) {
	if !c.reportErrors() {
		c.variables[name.text] = result.value
	}
}

func (c *calculator) number(o operand) operand {
	var err error
	o.value, err = strconv.ParseFloat(o.text, 64)
	if err != nil {
		c.ErrorAt(o.pos, o.text+" is out of range")
	}
	return o
}

func (c *calculator) variable(o operand) operand {
	var defined bool
	o.value, defined = c.variables[o.text]
	if !defined {
		c.ErrorAt(o.pos, o.text+" is not defined")
	}
	return o
}

func (c *calculator) divide(dividend, slash, divisor operand) float64 {
	if divisor.value == 0 {
		c.ErrorAt(slash.pos, "division by zero")
	}
	return dividend.value / divisor.value
}
