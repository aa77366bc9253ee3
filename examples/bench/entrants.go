package main

import (
	"fmt"
	"path/filepath"
	"regexp"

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

// handWrittenModule holds the JavaScript lexer that is written by hand. Only the temporary module needs it.
const handWrittenModule = "github.com/tdewolff/parse/v2@v2.25.0"

func (w *workshop) buildRace() error {
	var entrants []entrant
	var kinds []int
	enter := func(grammar string, tool race.Tool) string {
		pkg := fmt.Sprint("s", len(entrants))
		entrants = append(entrants, entrant{grammar, tool, pkg, kleeneModule + "/examples/bench/run/" + pkg, kinds})
		return pkg
	}
	for _, name := range []string{"golang", "c", "json", "sql", race.UnicodeC} {
		path, unicode := w.example(name), name == race.UnicodeC
		if unicode {
			path = w.example("c")
		}
		g := w.grammar(path, unicode)
		kinds = g.Kinds
		for _, tool := range []race.Tool{race.Fast, race.Vector, race.VectorAVX2} {
			w.kleeneScanner(enter(name, tool), path, tool)
		}
		w.re2go(enter(name, race.Re2go), g)
		w.re2go(enter(name, race.Re2goIfs), g, "--nested-ifs")
		w.re2c(enter(name, race.Re2cC), g)
		if !unicode {
			w.ragel(enter(name, race.Ragel), g)
		}
	}
	// No generator among the peers has indentation or a mode stack without code by hand.
	kinds = nil
	for _, own := range []struct {
		grammar string
		tools   []race.Tool
	}{
		{"golang", []race.Tool{race.Small}}, {"cident", []race.Tool{race.Fast, race.Small}},
		{"python", []race.Tool{race.Fast}}, {"template", []race.Tool{race.Fast}},
		{"javascript", []race.Tool{race.Fast, race.Vector}}, {race.ModalJavaScript, []race.Tool{race.Fast, race.Vector}},
	} {
		path := w.example(own.grammar)
		if own.grammar == race.ModalJavaScript {
			path = filepath.Join(w.root, "examples/bench/testdata", own.grammar+".yaml")
		}
		for _, tool := range own.tools {
			w.kleeneScanner(enter(own.grammar, tool), path, tool)
		}
	}
	pkg := enter("javascript", race.HandWritten)
	expand(w, pkg+"/lexer.go", "handwritten.go.tmpl", grammar{Package: pkg})
	w.run("go", "get", handWrittenModule)
	for _, hard := range race.HardCases {
		pkg := enter(hard.Name, race.Fast)
		w.write(pkg+"/lexer.yaml", hard.Spec)
		w.run(w.kleene(), "gen", pkg+"/lexer.yaml")
	}
	expand(w, "main.go", "main.go.tmpl", entrants)
	w.run("go", "build", "-o", "race", ".")
	return w.err
}

var engineKey = regexp.MustCompile(`(?m)^engine:.*$`)

// kleeneScanner generates a spec with the engine that a tool stands for.
func (w *workshop) kleeneScanner(pkg, path string, tool race.Tool) {
	engine := map[race.Tool]string{race.Fast: "fast", race.Small: "small", race.Vector: "vector", race.VectorAVX2: "vector"}[tool]
	w.write(pkg+"/lexer.yaml", engineKey.ReplaceAllString(w.read(path), "")+"\nengine: "+engine+"\n")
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
