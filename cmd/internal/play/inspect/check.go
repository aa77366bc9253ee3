package inspect

import (
	"errors"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/lint"
	"github.com/kleene-lex/kleene/spec"
)

// maxProblems keeps a spec with thousands of warnings from stalling the page.
const maxProblems = 300

// A Report is what check says about a spec.
type Report struct {
	Problems []Problem `json:"problems"`
	Outline  *Outline  `json:"outline,omitempty"` // nil if the spec has errors
}

// A Problem is an error, a warning or a test's failure.
type Problem struct {
	Span
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Warning bool   `json:"warning"`
	Message string `json:"message"`
	Hint    string `json:"hint"`
}

// An Outline is what a spec is made of. Tokens refer to it by index.
type Outline struct {
	Kinds    []string   `json:"kinds"`
	Drawable []string   `json:"drawable"` // the kinds that some rule gives
	Tags     [][]string `json:"tags"`     // by kind
	Modes    []string   `json:"modes"`
	Rules    []Rule     `json:"rules"`
	Tests    []Test     `json:"tests"`
}

// A Rule is where a rule was written.
type Rule struct {
	Span
	Line int `json:"line"`
}

// A Test is one of the spec's tests, and its result.
type Test struct {
	Span
	Passed bool   `json:"passed"`
	Input  string `json:"input"`
	Mode   string `json:"mode"`
}

// check reports on the session's spec. compileErr is what compiling that gave.
func (s *Session) check(compileErr error) Report {
	text := newLocator(s.spec.Text)
	if compileErr != nil {
		return text.failure(compileErr)
	}
	found, err := lint.Warnings(s.machine)
	if err != nil {
		return text.failure(err)
	}
	outline := text.outline(s.machine.Spec)
	for _, test := range s.machine.Spec.Tests {
		failure, passed := lint.RunTest(s.machine, test)
		if !passed {
			found = append(found, failure)
		}
		outline.Tests = append(outline.Tests, Test{
			Span:   text.word(test.Pos),
			Passed: passed,
			Input:  test.Input,
			Mode:   outline.Modes[test.Mode],
		})
	}
	return Report{Problems: text.problems(found.Sorted()), Outline: outline}
}

// failure returns the report on a spec that err has refused. An error without a place stands at the start.
func (l locator) failure(err error) Report {
	var found spec.Diagnostics
	if !errors.As(err, &found) {
		found = spec.Diagnostics{{Pos: spec.Pos{Line: 1, Column: 1}, Msg: err.Error()}}
	}
	return Report{Problems: l.problems(found)}
}

func (l locator) problems(found spec.Diagnostics) []Problem {
	problems := []Problem{}
	for _, d := range found[:min(len(found), maxProblems)] {
		problems = append(problems, Problem{
			Span:    l.word(d.Pos),
			Line:    d.Pos.Line,
			Column:  d.Pos.Column,
			Warning: d.Warning,
			Message: d.Msg,
			Hint:    d.Hint,
		})
	}
	return problems
}

func (l locator) outline(s *spec.Spec) *Outline {
	o := &Outline{Drawable: []string{}, Rules: []Rule{}, Tests: []Test{}}
	given := make([]bool, len(s.Kinds))
	for _, rule := range s.Rules {
		if !rule.More {
			given[rule.Kind] = true
		}
		o.Rules = append(o.Rules, Rule{l.rule(rule), rule.Pos.Line})
	}
	for id, kind := range s.Kinds {
		o.Kinds = append(o.Kinds, kind.Name)
		o.Tags = append(o.Tags, []string{})
		if given[id] {
			o.Drawable = append(o.Drawable, kind.Name)
		}
	}
	slices.Sort(o.Drawable)
	for _, tag := range s.Tags {
		for _, kind := range tag.Kinds {
			o.Tags[kind] = append(o.Tags[kind], tag.Name)
		}
	}
	for _, mode := range s.Modes {
		o.Modes = append(o.Modes, mode.Name)
	}
	return o
}
