package main

import (
	"flag"

	"github.com/kleene-lex/kleene/cmd/internal/flex"
	"github.com/kleene-lex/kleene/cmd/internal/report"
)

var importCommand = command{
	name: "import", arguments: "[-goyacc] FILE.l", summary: "print a flex or lex file as a spec",
	details: "A rule whose tokens may differ from flex's gets a warning, and a TODO(import) comment in the spec.",
	setup: func(flags *flag.FlagSet) action {
		var options flex.Options
		flags.BoolVar(&options.Goyacc, "goyacc", false, "fit the spec to a goyacc port of the lexer's parser")
		return func(c *console, args []string) error { return importFlex(c, args, options) }
	},
}

func importFlex(c *console, args []string, options flex.Options) error {
	if err := expect(args, "FILE.l"); err != nil {
		return err
	}
	data, err := readLimited(args[0])
	if err != nil {
		return err
	}
	result, err := flex.Import(args[0], data, options)
	if err != nil {
		return err
	}
	c.print(result.YAML)
	// The count is to close the output, even where both streams go to one place.
	if err := c.stdout.Flush(); err != nil {
		return err
	}
	c.printer.Print(result.Warnings...)
	c.errorf("%s: %s\n", report.Visible(args[0]), result.Summary())
	return nil
}
