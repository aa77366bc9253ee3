package main

import (
	"flag"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/lint"
	"github.com/kleene-lex/kleene/gen"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

var checkCommand = command{
	name:      "check",
	arguments: "[-strict] SPEC...",
	summary:   "warn about likely mistakes, and run the spec's tests",
	details:   "It reports on each spec, and fails if any does. It is silent when all is well.",
	setup: func(flags *flag.FlagSet) action {
		loader := newLoader(flags)
		strict := flags.Bool("strict", false, "exit with 1 on a warning too")
		return func(c *console, args []string) error { return check(c, loader, args, *strict) }
	},
}

// check goes through all specs at paths, whatever is wrong with the earlier ones.
func check(c *console, loader *loader, paths []string, strict bool) error {
	if len(paths) == 0 {
		return usageError("missing SPEC")
	}
	var result error
	for _, path := range paths {
		err := checkSpec(c, loader, path, strict)
		if err != nil {
			c.reportError("check", err)
			result = errReported
		}
	}
	return result
}

func checkSpec(c *console, loader *loader, path string, strict bool) error {
	m, err := loader.compile(path)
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
	findings, err := lint.Warnings(m)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", m.Spec.File, err)
	}
	goyacc := m.Spec.Goyacc
	if goyacc == nil || goyacc.Parser == "" {
		return findings, nil
	}
	return append(findings, checkGrammar(m.Spec)...).Sorted(), nil
}

// checkGrammar holds s to the file that its goyacc.parser names.
func checkGrammar(s *spec.Spec) spec.Diagnostics {
	path := filepath.FromSlash(s.Goyacc.Parser)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(s.File), path)
	}
	grammar, err := readGrammar(path)
	if err != nil {
		const hint = "name goyacc's .y file, relative to the spec's folder"
		return spec.Diagnostics{s.Diagnose(s.Goyacc.ParserPos, "cannot read the grammar: "+err.Error(), hint)}
	}
	return gen.CheckGoyacc(s, path, grammar)
}

func readGrammar(path string) ([]byte, error) {
	grammar, err := readLimited(path)
	if err != nil {
		return nil, err
	}
	if len(grammar) > spec.MaxFileSize {
		return nil, fmt.Errorf("%s is past the size limit of %d MiB", path, spec.MaxFileSize>>20)
	}
	return grammar, nil
}

func hasErrors(findings spec.Diagnostics) bool {
	return slices.ContainsFunc(findings, func(d spec.Diagnostic) bool { return !d.Warning })
}
