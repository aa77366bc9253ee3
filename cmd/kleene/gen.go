package main

import (
	"flag"
	"fmt"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/outfile"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/gen"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

var genCommand = command{
	name:      "gen",
	arguments: "[-o FILE] [-package P] [-check] SPEC",
	summary:   "write the scanner for a spec",
	details: "The scanner for lexer.yaml goes to lexer_gen.go beside it. An unchanged file is not\n" +
		"touched, and one that kleene did not write is never overwritten.",
	setup: func(flags *flag.FlagSet) action {
		g := &generator{loader: newLoader(flags)}
		flags.StringVar(&g.output, "o", "", "write to `FILE`, or to standard output for -")
		flags.StringVar(&g.pkg, "package", "", "name the package `P` (default: the spec's package, or the output folder's)")
		flags.BoolVar(&g.check, "check", false, "write nothing, and exit with 1 if a file is stale")
		return g.run
	},
}

type generator struct {
	*loader
	specPath    string
	output, pkg string
	check       bool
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
	g.specPath = args[0]
	files, err := g.generate(c)
	if err != nil {
		return err
	}
	if g.output == "-" {
		c.print(string(files[0].Content))
		return nil
	}
	return g.update(c, files)
}

// generate is the whole pipeline, from YAML to Go.
// It returns the scanner, and then each companion that a spec can ask for.
func (g *generator) generate(c *console) ([]outfile.File, error) {
	m, err := g.compile(g.specPath)
	if err != nil {
		return nil, err
	}
	findings, err := review(m)
	if err != nil {
		return nil, err
	}
	if hasErrors(findings) {
		return nil, findings
	}
	c.printer.Print(findings...)

	path := g.output
	if path == "" || path == "-" {
		path = strings.TrimSuffix(g.specPath, filepath.Ext(g.specPath)) + "_gen.go"
	}
	folder := readGoFolder(filepath.Dir(path))
	if m.Spec.Engine == spec.Vector && folder.cgoFile != "" && g.output != "-" {
		return nil, fmt.Errorf("engine: vector writes an assembly file, which Go does not allow in a package "+
			"that uses cgo, as %s does; use engine: fast, or give the scanner a package of its own", folder.cgoFile)
	}
	options := gen.Options{
		Package:  g.choosePackage(m.Spec, folder, path),
		SpecName: filepath.Base(g.specPath),
	}
	scanner, err := gen.Scanner(m, options)
	if err != nil {
		return nil, err
	}
	others, err := companions(c, m, options, path)
	if err != nil {
		return nil, err
	}
	return append([]outfile.File{{Path: path, Content: scanner}}, others...), nil
}

// choosePackage returns the package of the scanner for s, which goes to path in folder.
func (g *generator) choosePackage(s *spec.Spec, folder goFolder, path string) string {
	if g.pkg != "" {
		return g.pkg
	}
	if s.Package != "" {
		return s.Package
	}
	pkg := folder.packageFor(path, os.Getenv("GOPACKAGE"))
	if pkg != folder.packageFor(path, "") {
		g.pkg = pkg // so that the command which -check suggests works outside go generate
	}
	return pkg
}

// companions returns the files that can stand beside the scanner at path.
// Those that the spec of m does not ask for have no content.
func companions(c *console, m *machine.Machine, options gen.Options, path string) ([]outfile.File, error) {
	var participle, vector, assembly []byte
	var err error
	if m.Spec.Participle {
		participle, err = gen.Participle(m.Spec, options)
		if err != nil {
			return nil, err
		}
	}
	if m.Spec.Engine == spec.Vector {
		vector, assembly, err = gen.Vector(m, options)
		if err != nil {
			return nil, err
		}
		if vector == nil {
			c.printer.Print(tooLargeForVector(m.Spec))
		}
	}
	stem := strings.TrimSuffix(strings.TrimSuffix(path, ".go"), "_gen")
	return []outfile.File{
		{Path: stem + "_participle_gen.go", Content: participle},
		{Path: stem + "_vector_gen.go", Content: vector},
		{Path: stem + "_vector_gen.s", Content: assembly},
	}, nil
}

func tooLargeForVector(s *spec.Spec) spec.Diagnostic {
	warning := s.Diagnose(s.Modes[spec.Main].Pos,
		"the table of these rules is too large for the assembly, so engine: vector has no effect",
		"the assembly reads up to 131,072 cells in up to 256 columns; remove the key engine")
	warning.Warning = true
	return warning
}

// update brings files up to date, or with -check says which are not. It looks at all before it changes any.
func (g *generator) update(c *console, files []outfile.File) error {
	changes, err := outfile.Plan(files[0], files[1:]...)
	if err != nil {
		return err
	}
	if g.check && len(changes) > 0 {
		for _, change := range changes {
			c.errorf("kleene gen: %s %s; run %s\n", change.Path, change.Reason, g.commandLine())
		}
		return errReported
	}
	for _, change := range changes {
		err := change.Apply()
		if err != nil {
			return err
		}
	}
	return nil
}

// commandLine returns this run's command without -check.
func (g *generator) commandLine() string {
	words := []string{"kleene", "gen"}
	if g.output != "" {
		words = append(words, "-o", shellWord(g.output))
	}
	if g.pkg != "" {
		words = append(words, "-package", g.pkg)
	}
	if g.maxStates != dfa.DefaultMaxStates {
		words = append(words, "-max-states", strconv.Itoa(g.maxStates))
	}
	if strings.HasPrefix(g.specPath, "-") {
		words = append(words, "--")
	}
	return strings.Join(append(words, shellWord(g.specPath)), " ")
}

var needsNoQuotes = regexp.MustCompile(`^[\pL\pN_./:@+=,-]+$`)

// shellWord quotes word for the user's shell, if it needs that.
func shellWord(word string) string {
	switch {
	case needsNoQuotes.MatchString(filepath.ToSlash(word)):
		return word
	case runtime.GOOS == "windows":
		return `"` + word + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
