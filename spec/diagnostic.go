package spec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/yamldoc"
)

// A Pos is a place in a spec file. Both numbers start at 1, and Column counts characters.
type Pos struct{ Line, Column int }

func (p Pos) compare(q Pos) int {
	return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
}

// A Text is a YAML scalar that can say where each of its characters was written.
type Text struct {
	Value string

	scalar yamldoc.Scalar // zero in a text that was made by hand
}

func (t Text) start() Pos { return Pos(t.scalar.Start) }

// PosAt returns where the character at a byte offset of Value was written.
func (t Text) PosAt(offset int) Pos {
	if t.scalar.File == nil {
		return Pos{}
	}
	return Pos(t.scalar.PosAt(offset))
}

// A Diagnostic is an error or a warning about one place in a spec.
type Diagnostic struct {
	File       string
	Pos        Pos
	Warning    bool
	Msg        string
	Hint       string // how to mend it; may be empty
	SourceLine string // the text of Pos.Line
}

// String returns "file:line:col: message".
func (d Diagnostic) String() string {
	severity := ""
	if d.Warning {
		severity = "warning: "
	}
	return fmt.Sprintf("%s:%d:%d: %s%s", d.File, d.Pos.Line, d.Pos.Column, severity, d.Msg)
}

// Diagnostics is the error that a faulty spec gives: all that was found, in order.
type Diagnostics []Diagnostic

func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = d.String()
	}
	return strings.Join(lines, "\n")
}

// Sorted returns ds in the order of the file, each diagnostic once.
func (ds Diagnostics) Sorted() Diagnostics {
	byPos := func(a, b Diagnostic) int { return a.Pos.compare(b.Pos) }
	var sorted Diagnostics
	seen := map[Diagnostic]bool{}
	for _, d := range slices.SortedStableFunc(slices.Values(ds), byPos) {
		// The line may be long, and is the same for one place.
		key := d
		key.SourceLine = ""
		if !seen[key] {
			seen[key] = true
			sorted = append(sorted, d)
		}
	}
	return sorted
}

// Diagnose returns an error about pos, for the stages that follow reading.
func (s *Spec) Diagnose(pos Pos, msg, hint string) Diagnostic {
	d := Diagnostic{File: s.File, Pos: pos, Msg: msg, Hint: hint}
	if s.source != nil {
		d.SourceLine = s.source.Line(pos.Line)
	}
	return d
}

// Describe names rule in a message.
func (s *Spec) Describe(rule *Rule) string {
	switch {
	case rule.More:
		return "the more rule"
	case rule.Error != "":
		return fmt.Sprintf("the error rule %q", quote.Short(rule.Error))
	}
	return "rule " + quote.Short(s.Kinds[rule.Kind].Name)
}
