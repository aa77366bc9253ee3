package main

import (
	"flag"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/lint"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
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
	findings, err := review(m)
	if err != nil {
		return err
	}
	failures := lint.RunTests(m)
	c.printer.Print(append(findings, failures...).Sorted()...)
	if len(failures) > 0 || hasErrors(findings) || strict && len(findings) > 0 {
		return errReported
	}
	return nil
}

// review returns what both gen and check have to say about a spec that compiles.
func review(m *machine.Machine) (spec.Diagnostics, error) {
	return lint.Warnings(m)
}

func hasErrors(findings spec.Diagnostics) bool {
	return slices.ContainsFunc(findings, func(d spec.Diagnostic) bool { return !d.Warning })
}
