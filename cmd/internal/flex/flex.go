// Package flex turns a flex, lex or golex file into a Kleene spec.
//
// [Import] tells the steps. It reads the sections and their patterns, lets package effect say what
// each action does in each start condition, and makes entries of the spec from that. Wherever an
// entry may give other tokens than flex, its rule gets a warning and a mark.
//
//	sections.go, pattern.go, class.go   the file, and its patterns in Kleene's syntax
//	golex.go                            what differs in a golex file
//	branch.go                           the path through an action that the spec follows
//	modes.go, counter.go, merge.go      the modes
//	shape.go, dispute.go                what each rule of the spec matches
//	report.go, guess.go                 the marks
package flex

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/draft"
	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// Options are the choices of an import.
type Options struct {
	Goyacc     bool // fit the spec to a goyacc port of the file's parser
	IgnoreCase bool // flex's -i, which an %option in the file overrides
}

// A Result is an imported file.
type Result = draft.Result

// An importer reads one file. Places in it are byte offsets.
type importer struct {
	Options
	name   string
	text   string
	pos    int
	source *draft.Source

	definitions map[string]*definition
	defined     []*definition
	conditions  []*condition // INITIAL first
	rules       []*rule
	rulesStart  int
	foldCase    bool
	noDefault   bool
	expansions  int

	c         *csyntax.File
	golex     *golexFile // nil for a flex file
	looseCode []*action  // what stands between the rules
	program   *effect.Program

	modes []*mode // Main first
	kinds kindNames

	errors, warnings spec.Diagnostics
	notes            []string // the warnings that are about no one rule, for the top of the spec
}

// A definition gives a pattern a name.
type definition struct {
	name, text string
	offset     int
	translated string // set once a rule uses it as a fragment
	open       bool   // it is being expanded
}

// A condition is a start condition.
type condition struct {
	name      string
	exclusive bool
}

// initial is the start condition that every file has.
const initial = "INITIAL"

// A rule is a pattern and an action, as the file has them.
type rule struct {
	offset     int
	conditions []*condition // nil for all that are not exclusive
	pattern    rulePattern
	head, tail *pattern.Node // of pattern, parsed
	action     *action       // nil for |, until the next rule has been read

	isFallback bool // it stands for the code that golex runs when no rule matches

	notes   []string // warnings about it, repeated as comments
	hasCode bool     // its action does more than the spec says
}

// An action is a piece of code.
type action struct {
	code     string
	offset   int
	readings []*csyntax.Statement
}

func (r *rule) activeIn(c *condition) bool {
	if r.conditions == nil {
		return !c.exclusive || r.pattern.atEOF
	}
	return slices.Contains(r.conditions, c)
}

// Import returns the spec for the file with the given name and data. Its error is a [spec.Diagnostics].
func Import(name string, data []byte, options Options) (*Result, error) {
	im := &importer{
		Options:     options,
		name:        name,
		definitions: map[string]*definition{},
		conditions:  []*condition{{name: initial}},
		foldCase:    options.IgnoreCase,
		c:           csyntax.NewFile(),
	}
	im.read(data)
	if im.errors != nil {
		return nil, append(im.errors, im.warnings...).Sorted()
	}
	im.readProgram()
	im.findModes()
	im.nameModes()
	im.nameKinds()
	im.gatherPieces()
	im.shapeEntries()
	im.settleDisputes()
	im.reportActions()
	im.reportOtherCode()
	im.reportDefaultRule()

	result := &Result{YAML: im.write(), Warnings: im.warnings.Sorted()}
	_, err := spec.Parse(name+" as a spec", []byte(result.YAML))
	if err != nil {
		return nil, err
	}
	im.countRules(result)
	return result, nil
}

// read reads the sections of data and parses their patterns. It stops after the first step that finds errors.
func (im *importer) read(data []byte) {
	im.load(data)
	im.golex = newGolexFile(im.text)
	for _, step := range []func(){im.readDefinitions, im.readRules, im.parseRules} {
		if im.errors != nil {
			return
		}
		step()
	}
}

func (im *importer) countRules(result *Result) {
	for _, r := range im.rules {
		if r.isFallback && r.notes == nil {
			continue // the file has no such rule
		}
		result.Rules++
		if r.notes != nil {
			result.Marked++
		} else if r.hasCode {
			result.WithCode++
		}
	}
}

// warnAbout warns once about the text at offset, and marks r in the spec.
func (im *importer) warnAbout(r *rule, offset int, msg, hint string) {
	note := draft.Note(fmt.Sprintf("line %d", im.lineOf(offset)), msg)
	if slices.Contains(r.notes, note) {
		return
	}
	im.warnAt(offset, msg, hint)
	r.notes = append(r.notes, note)
}

// warnAboutFile warns, and says so at the top of the spec.
func (im *importer) warnAboutFile(offset int, msg, hint string) {
	im.warnAt(offset, msg, hint)
	im.notes = append(im.notes, fmt.Sprintf("Line %d: %s.", im.lineOf(offset), msg))
}
