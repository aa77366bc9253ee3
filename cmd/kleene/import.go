package main

import (
	"flag"

	"github.com/kleene-lex/kleene/cmd/internal/flex"
)

var importCommand = command{
	name: "import", arguments: "FILE.l", summary: "print a flex or lex file as a spec",
	details: "What does not carry over is kept as a comment, and reported with its line.",
	setup:   func(*flag.FlagSet) action { return importFlex },
}

func importFlex(c *console, args []string) error {
	if err := expect(args, "FILE.l"); err != nil {
		return err
	}
	data, err := readLimited(args[0])
	if err != nil {
		return err
	}
	yaml, warnings, err := flex.Import(args[0], data)
	c.printer.Print(warnings...)
	c.print(yaml)
	return err
}
