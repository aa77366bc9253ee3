package main

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/examples/bench/internal/race"
)

// An entrant is one scanner in the race, in a package of its own.
type entrant struct {
	Grammar string
	Tool    race.Tool
	Package string
	Import  string
}

// InC reports whether the package has its own loop over the tokens.
func (e entrant) InC() bool { return e.Tool == race.Re2cC }

func (w *workshop) buildRace() error {
	var entrants []entrant
	enter := func(grammar string, tool race.Tool) string {
		pkg := fmt.Sprint("s", len(entrants))
		entrants = append(entrants, entrant{grammar, tool, pkg, kleeneModule + "/examples/bench/run/" + pkg})
		return pkg
	}
	for _, name := range []string{"golang", "c", "json", "sql", race.UnicodeC, "python", "template"} {
		example, unicode := name, name == race.UnicodeC
		if unicode {
			example = "c"
		}
		pkg := enter(name, race.Kleene)
		w.run(w.kleene(), "gen", "-package", pkg, "-o", pkg+"/lexer_gen.go", w.example(example))
		if slices.Contains([]string{"python", "template"}, name) {
			continue // no peer has indentation or a mode stack without code by hand
		}
		g := w.grammar(w.example(example), unicode)
		w.re2go(enter(name, race.Re2go), g)
		w.re2go(enter(name, race.Re2goIfs), g, "--nested-ifs")
		w.re2c(enter(name, race.Re2cC), g)
		if !unicode {
			w.ragel(enter(name, race.Ragel), g)
		}
	}
	for _, hard := range race.HardCases {
		pkg := enter(hard.Name, race.Kleene)
		w.write(pkg+"/lexer.yaml", hard.Spec)
		w.run(w.kleene(), "gen", pkg+"/lexer.yaml")
	}
	expand(w, "main.go", "main.go.tmpl", entrants)
	w.run("go", "build", "-o", "race", ".")
	return w.err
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
