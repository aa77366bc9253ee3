package main

import (
	"flag"

	"github.com/kleene-lex/kleene/cmd/internal/lint"
)

var checkCommand = command{
	name: "check", arguments: "[-strict] SPEC", summary: "warn about likely mistakes, and run the spec's tests",
	details: "It is silent when all is well.",
	setup: func(flags *flag.FlagSet) action {
		loader := newLoader(flags)
		strict := flags.Bool("strict", false, "exit with 1 on a warning too")
		return func(c *console, args []string) error { return check(c, loader, args, *strict) }
	},
}

func check(c *console, loader *loader, args []string, strict bool) error {
	if err := expect(args, "SPEC"); err != nil {
		return err
	}
	m, err := loader.compile(args[0])
	if err != nil {
		return err
	}
	warnings, err := lint.Warnings(m)
	if err != nil {
		return err
	}
	failures := lint.RunTests(m)
	c.printer.Print(append(warnings, failures...).Sorted()...)
	if len(failures) > 0 || strict && len(warnings) > 0 {
		return errReported
	}
	return nil
}
