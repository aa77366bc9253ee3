package main

import (
	"cmp"
	"flag"
	"fmt"
	"go/token"
	"os"
	"path/filepath"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/lint"
	"github.com/kleene-lex/kleene/cmd/internal/outfile"
	"github.com/kleene-lex/kleene/gen"
)

var genCommand = command{
	name: "gen", arguments: "[-o FILE] [-package P] [-check] SPEC", summary: "write the scanner for a spec",
	details: "The scanner for lexer.yaml goes to lexer_gen.go beside it. An unchanged file is not\n" +
		"touched, and one that kleene did not write is never overwritten.",
	setup: func(flags *flag.FlagSet) action {
		g := &generator{loader: newLoader(flags)}
		flags.StringVar(&g.output, "o", "", "write to `FILE`, or to standard output for -")
		flags.StringVar(&g.pkg, "package", "", "name the package `P` (default: the spec's package, $GOPACKAGE, or the output folder's)")
		flags.BoolVar(&g.check, "check", false, "write nothing, and exit with 1 if the file is stale")
		return g.run
	},
}

type generator struct {
	*loader
	output, pkg string
	check       bool
}

type generatedFile struct {
	path    string
	content []byte
}

func (g *generator) run(c *console, args []string) error {
	if err := expect(args, "SPEC"); err != nil {
		return err
	}
	if g.check && g.output == "-" {
		return usageError("-check needs a file to compare with, not -o -")
	}
	if g.pkg != "" && (!token.IsIdentifier(g.pkg) || g.pkg == "_") {
		return usageError(fmt.Sprintf("%q is not a Go package name", g.pkg))
	}
	files, err := g.generate(c, args[0])
	if err != nil {
		return err
	}
	if g.output == "-" {
		c.print(string(files[0].content))
		return nil
	}
	return g.update(files, args[0])
}

// generate is the whole pipeline, from YAML to Go.
func (g *generator) generate(c *console, specPath string) ([]generatedFile, error) {
	m, err := g.compile(specPath)
	if err != nil {
		return nil, err
	}
	warnings, err := lint.Warnings(m)
	if err != nil {
		return nil, err
	}
	c.printer.Print(warnings...)

	path := g.output
	if path == "" || path == "-" {
		path = strings.TrimSuffix(specPath, filepath.Ext(specPath)) + "_gen.go"
	}
	options := gen.Options{Package: cmp.Or(g.pkg, m.Spec.Package, os.Getenv("GOPACKAGE")), SpecName: filepath.Base(specPath)}
	if options.Package == "" {
		options.Package = packageOf(filepath.Dir(path), filepath.Base(path))
	}
	scanner, err := gen.Scanner(m, options)
	files := []generatedFile{{path, scanner}}
	if err != nil || !m.Spec.Participle {
		return files, err
	}
	definition, err := gen.Participle(m.Spec, options)
	stem := strings.TrimSuffix(strings.TrimSuffix(path, ".go"), "_gen")
	return append(files, generatedFile{stem + "_participle_gen.go", definition}), err
}

// update looks at every file before it writes any.
func (g *generator) update(files []generatedFile, specPath string) error {
	var outdated []generatedFile
	for _, file := range files {
		switch status, err := outfile.Compare(file.path, file.content); {
		case err != nil:
			return err
		case status == outfile.Fresh:
		case g.check && status == outfile.Missing:
			return fmt.Errorf("%s is missing; run kleene gen %s", file.path, specPath)
		case g.check:
			return fmt.Errorf("%s is stale; run kleene gen %s", file.path, specPath)
		default:
			outdated = append(outdated, file)
		}
	}
	for _, file := range outdated {
		if err := outfile.Write(file.path, file.content); err != nil {
			return err
		}
	}
	return nil
}
