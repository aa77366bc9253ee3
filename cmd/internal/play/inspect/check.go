package inspect

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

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
	Kinds    []string `json:"kinds"`
	Drawable []string `json:"drawable"` // the kinds that some rule gives
	Modes    []string `json:"modes"`
	Rules    []Rule   `json:"rules"`
	Tests    []Test   `json:"tests"`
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

// A locator turns a spec's lines and columns into spans.
type locator struct {
	chars      []rune
	indexes    []int // in 16-bit units: of each character, and of the end
	lineStarts []int // in characters, with one for a line after the last
}

func newLocator(text string) locator {
	l := locator{chars: []rune(text), indexes: []int{0}, lineStarts: []int{0}}
	for i, c := range l.chars {
		l.indexes = append(l.indexes, l.indexes[i]+utf16.RuneLen(c))
		if c == '\n' {
			l.lineStarts = append(l.lineStarts, i+1)
		}
	}
	l.lineStarts = append(l.lineStarts, len(l.chars)+1)
	return l
}

// char returns which character is at pos, or is nearest to it on its line.
func (l locator) char(pos spec.Pos) int {
	line := max(1, min(pos.Line, len(l.lineStarts)-1))
	start := l.lineStarts[line-1]
	end := l.lineStarts[line] - 1
	return min(start+max(pos.Column, 1)-1, end)
}

// span returns the characters from start up to end.
func (l locator) span(start, end int) Span { return Span{l.indexes[start], l.indexes[end]} }

// word returns the character at pos and the letters and digits that follow it.
func (l locator) word(pos spec.Pos) Span {
	start := l.char(pos)
	end := min(start+1, len(l.chars))
	for end < len(l.chars) && l.chars[start] != '\n' && isWordChar(l.chars[end]) {
		end++
	}
	return l.span(start, end)
}

func isWordChar(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' }

// text returns where t was written, with its quotes.
func (l locator) text(t spec.Text) (start, end int) {
	start = l.char(t.PosAt(0))
	end = l.char(t.PosAt(len(t.Value)))
	if start == 0 || end == len(l.chars) {
		return start, end
	}
	if quote := l.chars[end]; quote == l.chars[start-1] && strings.ContainsRune(`'"`, quote) {
		return start - 1, end + 1
	}
	return start, end
}

// rule returns a rule's entry up to the end of its pattern, or up to the brace that closes it on that line.
func (l locator) rule(rule *spec.Rule) Span {
	entry := l.char(rule.Pos)
	start, end := l.text(rule.Text)
	if end <= entry {
		// The pattern is an alias, and was written further up.
		return l.word(rule.Pos)
	}
	if entry < start && l.chars[entry] == '{' {
		if i := slices.IndexFunc(l.chars[end:], func(c rune) bool { return c == '}' || c == '\n' }); i >= 0 && l.chars[end+i] == '}' {
			end += i + 1
		}
	}
	return Span{l.indexes[min(entry, start)], l.indexes[end]}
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
		if given[id] {
			o.Drawable = append(o.Drawable, kind.Name)
		}
	}
	slices.Sort(o.Drawable)
	for _, mode := range s.Modes {
		o.Modes = append(o.Modes, mode.Name)
	}
	return o
}
