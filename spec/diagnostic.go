package spec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Pos is a place in a spec file. Both numbers start at 1, and Column counts characters.
type Pos struct{ Line, Column int }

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
	return slices.Compact(slices.SortedStableFunc(slices.Values(ds), func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
	}))
}

// Diagnose returns an error about pos, for the stages that follow reading.
func (s *Spec) Diagnose(pos Pos, msg, hint string) Diagnostic {
	if s.source == nil { // the spec was built by hand
		return Diagnostic{File: s.File, Pos: pos, Msg: msg, Hint: hint}
	}
	return s.source.diagnose(pos, msg, hint)
}

// Describe names a rule in a message.
func (s *Spec) Describe(rule *Rule) string {
	switch {
	case rule.More:
		return "the more rule"
	case rule.Error != "":
		return fmt.Sprintf("the error rule %q", shorten(rule.Error))
	}
	return "rule " + shorten(s.Kinds[rule.Kind].Name)
}

// maxQuoted is how many characters of the user's text a message repeats.
const maxQuoted = 80

func shorten(text string) string {
	if short := fmt.Sprintf("%.*s", maxQuoted, text); len(short) < len(text) {
		return short + "..."
	}
	return text
}

// singleQuoted spells text in the YAML style that takes every character as it stands.
func singleQuoted(text string) string {
	return "'" + strings.ReplaceAll(shorten(text), "'", "''") + "'"
}
