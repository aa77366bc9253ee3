package antlr

import (
	"cmp"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/draft"
)

// This file joins a grammar, those that it imports and its parser rules' literals into one list of lexer rules.

func parse(path string, data []byte) (*grammar, error) {
	file, faults := draft.Read(path, data)
	if faults != nil {
		return nil, faults
	}
	r := &reader{file: file}
	g := r.grammar()
	return g, r.err
}

// refuseParser returns the error for a parser grammar that is given alone.
func refuseParser(g *grammar) error {
	lexer := "its lexer grammar"
	if vocabulary, named := g.options["tokenVocab"]; named {
		lexer = vocabulary.text + ".g4"
	}
	return g.at.errorf("import "+lexer+" instead", "a parser grammar has no lexer rules")
}

// load adds g to im.grammars, and then what it imports, depth first. That is the order in which their rules compete.
// chain names the grammars whose imports have led to g, and g itself.
func (im *importer) load(g *grammar, chain []string) error {
	im.grammars = append(im.grammars, g)
	for _, name := range g.imports {
		longer := append(slices.Clone(chain), name.text)
		if slices.Contains(chain, name.text) {
			return name.at.errorf("", "the imports go round in a circle: %s", strings.Join(longer, ", "))
		}
		path := filepath.Join(filepath.Dir(g.at.file.Name), name.text+".g4")
		if slices.ContainsFunc(im.grammars, func(known *grammar) bool { return known.at.file.Name == path }) {
			continue
		}
		data, err := im.readFile(path)
		if errors.Is(err, fs.ErrNotExist) {
			return name.at.errorf("put it in the folder of this grammar", "the imported grammar %s.g4 is missing", name.text)
		}
		if err != nil {
			return name.at.errorf("", "cannot read the imported grammar: %v", err)
		}
		imported, err := parse(path, data)
		if err != nil {
			return err
		}
		if err := im.load(imported, longer); err != nil {
			return err
		}
	}
	return nil
}

// collectRules fills im.rules. Of two rules with one name, the one in the earlier file counts.
func (im *importer) collectRules() error {
	root := im.grammars[0]
	for _, g := range im.grammars {
		for _, r := range g.rules {
			earlier := im.named[r.text]
			if earlier == nil {
				im.named[r.text] = r
				im.rules = append(im.rules, r)
			} else if earlier.at.file == r.at.file {
				return r.at.errorf("", "the rule %s is defined on line %d already", r.text, earlier.at.line())
			}
		}
	}
	im.rules = append(im.literalRules(), im.rules...)
	if !slices.ContainsFunc(im.rules, func(r *rule) bool { return !r.fragment }) {
		return root.at.errorf("import the grammar that imports this one", "this grammar has no rule that gives a token")
	}
	return nil
}

// literalRules returns a rule for each literal of the parser rules that no lexer rule stands for.
func (im *importer) literalRules() []*rule {
	known := map[string]bool{} // ANTLR compares literals by their spelling
	for _, r := range im.rules {
		known[r.alias()] = true
	}
	var rules []*rule
	overridden := map[string]bool{}
	for _, g := range im.grammars {
		for _, parser := range g.parsers {
			for _, literal := range parser.literals {
				if !overridden[parser.name] && !known[literal.text] {
					known[literal.text] = true
					rules = append(rules, &rule{word: word{at: literal.at}, mode: defaultMode, body: literal})
				}
			}
			overridden[parser.name] = true
		}
	}
	return rules
}

// alias returns the literal that r stands for in parser rules, or "". ANTLR knows only a few shapes of such rules.
func (r *rule) alias() string {
	elements := r.body.subs[0].subs
	if r.fragment || len(r.options) > 0 || len(r.body.subs) > 1 || len(elements) == 0 || elements[0].form != formLiteral {
		return ""
	}
	switch {
	case len(elements) == 1 && len(r.commands) < 2:
	case len(elements) == 1 && len(r.commands) == 2 && (r.commands[0].argument == "" || r.commands[1].argument == ""):
	case len(elements) == 2 && len(r.commands) == 0 && (elements[1].form == formAction || elements[1].form == formPredicate):
	default:
		return ""
	}
	return elements[0].text
}

// ignoresCase reports whether the literals and sets that are written in r do. An imported grammar's option has no say.
func (im *importer) ignoresCase(r *rule) bool {
	const option = "caseInsensitive"
	return cmp.Or(r.options[option].text, im.grammars[0].options[option].text) == "true"
}
