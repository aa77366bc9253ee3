package main

import (
	"flag"
	"path/filepath"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/antlr"
	"github.com/kleene-lex/kleene/cmd/internal/draft"
	"github.com/kleene-lex/kleene/cmd/internal/flex"
	"github.com/kleene-lex/kleene/cmd/internal/report"
)

var importCommand = command{
	name: "import", arguments: "[-goyacc] [-i] FILE", summary: "print a flex file or an ANTLR grammar as a spec",
	details: "A file whose name ends in .g4 is an ANTLR 4 grammar, and any other is for flex or lex.\n" +
		"A rule whose tokens may differ from the original's gets a warning, and a TODO(import) comment in the spec.",
	setup: func(flags *flag.FlagSet) action {
		var options flex.Options
		flags.BoolVar(&options.Goyacc, "goyacc", false, "fit the spec to a goyacc port of the flex file's parser")
		flags.BoolVar(&options.IgnoreCase, "i", false, "ignore case, as flex -i does")
		return func(c *console, args []string) error { return importFile(c, args, options) }
	},
}

func importFile(c *console, args []string, options flex.Options) error {
	if err := expect(args, "FILE"); err != nil {
		return err
	}
	result, err := translate(args[0], options)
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

// translate picks the importer by the name of the file.
func translate(path string, options flex.Options) (*draft.Result, error) {
	isGrammar := strings.EqualFold(filepath.Ext(path), ".g4")
	if isGrammar && options != (flex.Options{}) {
		return nil, usageError("-goyacc and -i are for flex files; an ANTLR grammar has the option caseInsensitive")
	}
	data, err := readLimited(path)
	if err != nil {
		return nil, err
	}
	if !isGrammar {
		return flex.Import(path, data, options)
	}
	result, err := antlr.Import(path, data, readLimited)
	if err != nil {
		return nil, err
	}
	return &result.Result, nil
}
