// Package antlr turns the lexer of an ANTLR 4 grammar into a Kleene spec.
//
// [Import] tells the steps. A reader parses the files, and a resolver makes an expr of each rule. Each token rule
// then becomes entries of a mode. Where ANTLR and Kleene read a pattern differently, as with lazy repeats and EOF,
// a judge compares their automata. Wherever an entry may still give other tokens, its rule gets a warning and a mark.
package antlr

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/draft"
	"github.com/kleene-lex/kleene/spec"
)

// A Result is an imported grammar. Its counts are of the rules that give tokens.
type Result struct {
	draft.Result
	HasCode     bool     // the lexer has an action, a predicate, members or a superClass
	MarkedKinds []string // the kinds of the rules that need a look
}

type importer struct {
	readFile func(path string) ([]byte, error)
	grammars []*grammar // the given one first
	rules    []*rule    // in the order in which they compete
	named    map[string]*rule

	tokens    []*token
	modes     []*mode // Main first
	external  []*mode // those that no rule leads to
	kinds     names
	modeNames names
	declared  []string // the kinds of tokens { ... }

	hasCode  bool
	warnings spec.Diagnostics
	notes    []string // the marks that are about no one rule
}

// Import returns the spec for the grammar in data, which comes from the file at path.
// It calls readFile for the grammars that this one imports. Its error is a [spec.Diagnostics].
func Import(path string, data []byte, readFile func(path string) ([]byte, error)) (*Result, error) {
	root, err := parse(path, data)
	if err != nil {
		return nil, err
	}
	if root.sort == parserGrammar {
		return nil, refuseParser(root)
	}
	im := &importer{readFile: readFile, named: map[string]*rule{}}
	if err := im.load(root, []string{stem(path)}); err != nil {
		return nil, err
	}
	if err := im.collectRules(); err != nil {
		return nil, err
	}
	if err := im.collectTokens(); err != nil {
		return nil, err
	}
	im.reportCode()
	for _, t := range im.tokens {
		im.addEntries(t)
	}
	im.followEnds()

	result := &Result{HasCode: im.hasCode}
	result.YAML = im.write()
	if _, err := spec.Parse(path+" as a spec", []byte(result.YAML)); err != nil {
		return nil, err
	}
	result.Warnings = im.warnings.Sorted()
	result.Rules = len(im.tokens)
	for _, t := range im.tokens {
		if t.notes != nil {
			result.Marked++
			result.MarkedKinds = append(result.MarkedKinds, t.kind)
		}
	}
	return result, nil
}

func stem(path string) string {
	name := filepath.Base(path)
	return name[:len(name)-len(filepath.Ext(name))]
}

// mark adds a comment to notes, and warns. One cause may mark many rules, but has one warning.
func (im *importer) mark(notes *[]string, at place, msg, hint string) {
	where := fmt.Sprintf("line %d", at.line())
	if at.file != im.grammars[0].at.file {
		where += " of " + filepath.Base(at.file.Name)
	}
	note := draft.Note(where, msg)
	if !slices.Contains(*notes, note) {
		*notes = append(*notes, note)
	}
	warning := at.file.Warn(at.offset, msg, hint)
	if !slices.Contains(im.warnings, warning) {
		im.warnings = append(im.warnings, warning)
	}
}
