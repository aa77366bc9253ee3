package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// Past these sizes a list or a pattern is hard to read, so only the long form has it.
const (
	shownTakers    = 60
	tabledKeywords = 10
	longestPattern = 200
)

const lineWidth = 100

// A taker is an earlier rule that wins some of the kind's texts.
type taker struct {
	rule      *spec.Rule
	example   string
	sometimes bool // the kind still wins the example before some texts
	several   bool // it takes texts in more than one state
}

// isKeyword reports whether a rule takes one fixed text, whatever follows.
func isKeyword(rule *spec.Rule) bool {
	return rule.IsLiteral && rule.FollowedBy == nil && rule.NotFollowedBy == nil && rule.Pattern == rule.Pattern.Capturing()
}

func ignoresCase(keyword *spec.Rule) bool {
	return slices.ContainsFunc(pattern.Sets(keyword.Pattern), func(set pattern.Set) bool { return len(set) > 1 || len(set) == 1 && set[0].Lo < set[0].Hi })
}

func (e *explainer) writeTakers(takers []*taker) {
	if len(takers) == 0 {
		e.out.WriteString("\nNo earlier rule takes any of its texts.\n")
		return
	}
	shown := takers
	if !e.long {
		shown = takers[:min(len(takers), shownTakers)]
	}
	var rows [][]string
	for _, t := range shown {
		taken := e.quote(t.example)
		if !t.rule.IsLiteral || t.several || ignoresCase(t.rule) {
			taken = "texts such as " + taken
		}
		if t.sometimes {
			taken += ", where its condition holds"
		}
		rows = append(rows, []string{report.Action(e.Spec, t.rule.Action), fmt.Sprintf("line %d", t.rule.Pos.Line), taken})
	}
	e.writeRows("Earlier rules take:", rows)
	if len(takers) > len(shown) {
		fmt.Fprintf(&e.out, "  and %d more rules, which -long lists\n", len(takers)-len(shown))
	}
}

// writeLessKeywords says what is left if only keywords take texts away.
func (e *explainer) writeLessKeywords(takers []*taker) {
	keywords := fmt.Sprintf("these %d keywords", len(takers))
	if len(takers) == 1 {
		keywords = "this keyword"
	}
	if folded := slices.DeleteFunc(slices.Clone(takers), func(t *taker) bool { return !ignoresCase(t.rule) }); len(folded) == len(takers) {
		keywords += " in any case"
	} else if len(folded) > 0 {
		keywords += fmt.Sprintf(", %d of them in any case", len(folded))
	}
	lines := [][]string{{"the pattern, less " + keywords + ":"}}
	line := ""
	for _, t := range takers {
		word := e.quote(t.rule.Text.Value)
		if line != "" && len(line)+len(word) > lineWidth {
			lines, line = append(lines, []string{line}), ""
		}
		line = strings.TrimSpace(line + " " + word)
	}
	e.writeRows("What is left:", append(lines, []string{line}))
}

func (e *explainer) writeLeft(wins *dfa.DFA, takers []*taker) {
	heading, text := "What is left:", ""
	left, err := wins.Pattern()
	if err == nil {
		text = left.String()
	}
	switch {
	case e.long && err != nil:
		heading, text = "What is left is too large to write:", err.Error()
	case e.long || err == nil && len(text) <= longestPattern:
	case len(takers) == 0:
		text = "all that its rules match here (-long writes it out)"
	default:
		text = "the pattern, less what those rules take (-long writes it out)"
	}
	e.writeRows(heading, [][]string{{text}})
}
