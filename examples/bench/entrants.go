package main

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/kleene-lex/kleene/examples/bench/internal/race"
)

// An entrant is one scanner in the race, in a package of its own.
type entrant struct {
	Grammar string
	Tool    race.Tool
	Package string
	Import  string
	Kinds   []int // those that the switching caller tells apart; nil for no such caller
}

// HasOwnLoop reports whether the package has its own loop over the tokens.
func (e entrant) HasOwnLoop() bool { return e.Tool == race.Re2cC || e.Tool == race.HandWritten }

// Parses reports whether the scanner is measured on a parser's whole job.
func (e entrant) Parses() bool {
	return e.Tool.IsKleene() && (e.Grammar == race.GraphQL || e.Grammar == "golang")
}

// Decodes reports whether the scanner's Value is measured.
func (e entrant) Decodes() bool { return e.Grammar == "golang" && e.Tool == race.Fast }

// Asks reports whether the scanner is measured with a caller who asks for the context at each token.
func (e entrant) Asks() bool { return e.Grammar == race.GroupedJavaScript }

// These modules hold the lexers that are written by hand. Only the temporary module needs them.
const (
	javaScriptModule = "github.com/tdewolff/parse/v2@v2.25.0"
	graphQLModule    = "github.com/vektah/gqlparser/v2@v2.5.64"
)

// A field is the entrants so far.
type field struct {
	*workshop
	entrants []entrant
}

// enter adds an entrant, and returns the name of its package.
func (f *field) enter(grammar string, tool race.Tool, kinds []int) string {
	pkg := fmt.Sprint("s", len(f.entrants))
	f.entrants = append(f.entrants, entrant{grammar, tool, pkg, kleeneModule + "/examples/bench/run/" + pkg, kinds})
	return pkg
}

// buildRace builds the program that runs all entrants against each other.
func (w *workshop) buildRace() error {
	f := &field{workshop: w}
	for _, name := range []string{"golang", "c", "json", "sql"} {
		f.enterWithPeers(name, w.example(name))
	}
	f.enterWithPeers(race.MariaDB, w.workload(race.MariaDB))
	f.enterWithPeers(race.UnicodeC, w.example("c"))

	// No generator among the peers has indentation or a mode stack without code by hand.
	f.enterAlone("python", w.read(w.example("python")), race.Fast)
	f.enterAlone("template", w.read(w.example("template")), race.Fast)
	f.enterAlone("javascript", w.read(w.example("javascript")), race.Fast, race.Vector)
	f.enterAlone(race.ModalJavaScript, w.read(w.workload(race.ModalJavaScript)), race.Fast, race.Vector)
	f.enterAlone(race.GroupedJavaScript, w.groupedJavaScript(), race.Fast)
	f.enterAlone(race.GraphQL, w.read(w.workload(race.GraphQL)), race.Fast, race.Small)
	for _, hard := range race.HardCases {
		f.enterAlone(hard.Name, hard.Spec, race.Fast)
	}

	pkg := f.enter("javascript", race.HandWritten, nil)
	expand(w, pkg+"/lexer.go", "handwritten.go.tmpl", grammar{Package: pkg})
	pkg = f.enter(race.GraphQL, race.Gqlparser, nil)
	expand(w, pkg+"/lexer.go", "gqlparser.go.tmpl", grammar{Package: pkg})
	w.run("go", "get", javaScriptModule, graphQLModule)

	expand(w, "main.go", "main.go.tmpl", f.entrants)
	w.run("go", "build", "-o", "race", ".")
	return w.err
}

// enterWithPeers enters the spec at path in each engine, and its translation for each peer.
func (f *field) enterWithPeers(name, path string) {
	g := f.grammar(path, name == race.UnicodeC)
	for _, tool := range []race.Tool{race.Fast, race.Vector, race.VectorAVX2, race.Small} {
		f.kleeneScanner(f.enter(name, tool, g.Kinds), f.read(path), tool)
	}
	f.re2go(f.enter(name, race.Re2go, g.Kinds), g)
	f.re2go(f.enter(name, race.Re2goIfs, g.Kinds), g, "--nested-ifs")
	f.re2c(f.enter(name, race.Re2cC, g.Kinds), g)
	// Ragel has no UTF-8 mode, and its code for a thousand keywords takes too long to compile.
	if name != race.UnicodeC && name != race.MariaDB {
		f.ragel(f.enter(name, race.Ragel, g.Kinds), g)
	}
}

func (f *field) enterAlone(name, yaml string, tools ...race.Tool) {
	for _, tool := range tools {
		f.kleeneScanner(f.enter(name, tool, nil), yaml, tool)
	}
}

// groupedJavaScript returns the JavaScript example with a group for the text of each string.
func (w *workshop) groupedJavaScript() string {
	const plain = `'{open-double}"|{open-single}'''`
	const grouped = `'"(?P<value>([^"\\\n\r]|{escape})*)"|''(?P<value>([^''\\\n\r]|{escape})*)'''`
	return strings.Replace(w.read(w.example("javascript")), plain, grouped, 1)
}

var engineKey = regexp.MustCompile(`(?m)^engine:.*$`)

// kleeneScanner generates the spec yaml with the engine that tool stands for.
func (w *workshop) kleeneScanner(pkg, yaml string, tool race.Tool) {
	engine := map[race.Tool]string{race.Fast: "fast", race.Small: "small", race.Vector: "vector", race.VectorAVX2: "vector"}[tool]
	w.write(pkg+"/lexer.yaml", engineKey.ReplaceAllString(yaml, "")+"\nengine: "+engine+"\n")
	w.run(w.kleene(), "gen", "-package", pkg, pkg+"/lexer.yaml")
	if tool == race.VectorAVX2 {
		// GODEBUG would hold all entrants to AVX2. Files start up in the order of their names, so this one has the last word.
		w.write(pkg+"/only_amd64.go", "package "+pkg+"\n\nfunc init() {\n\tif avx2, _ := kleeneCheckProcessor(); avx2 {\n\t\tkleeneVector = kleeneAVX2\n\t}\n}\n")
	}
}

func re2cFlags(g grammar, input, output string) []string {
	flags := []string{"--no-generation-date", "-i", "-o", output, input}
	if g.Unicode {
		flags = append(flags, "--utf8")
	}
	return flags
}

func (w *workshop) re2go(pkg string, g grammar, flags ...string) {
	g.Package = pkg
	expand(w, pkg+"/lexer.re", "re2go.tmpl", g)
	w.run("re2go", append(flags, re2cFlags(g, pkg+"/lexer.re", pkg+"/lexer.go")...)...)
}

func (w *workshop) re2c(pkg string, g grammar) {
	g.Package = pkg
	expand(w, pkg+"/lexer.re", "re2c.tmpl", g)
	expand(w, pkg+"/lexer.go", "cgo.go.tmpl", g)
	w.run("re2c", re2cFlags(g, pkg+"/lexer.re", pkg+"/lexer.c")...)
}

func (w *workshop) ragel(pkg string, g grammar) {
	g.Package = pkg
	expand(w, pkg+"/lexer.rl", "ragel.tmpl", g)
	w.run("ragel", "-Z", "-G2", "-o", pkg+"/lexer.go", pkg+"/lexer.rl")
}
