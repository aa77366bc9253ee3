package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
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

// share walks all, the automaton of all rules from one start. It returns the minimal
// automaton of the texts that the kind wins, and the takers in the order of the file.
func (e *explainer) share(all *dfa.DFA) (wins *dfa.DFA, takers []*taker, err error) {
	won := make([]nfa.Tag, all.Len())
	takerOf := map[*spec.Rule]*taker{}
	for state, spell := range all.Reach() {
		contenders := e.Contenders(state)
		own := slices.IndexFunc(contenders, func(c machine.Candidate) bool { return e.gives(c.Rule) })
		if own < 0 {
			continue
		}
		if state == all.Starts[0] {
			won[state] = 1 // the rules that match the empty string take turns
			continue
		}
		winners, err := e.Winners(contenders)
		if err != nil {
			return nil, nil, err
		}
		if slices.ContainsFunc(winners, e.gives) {
			won[state] = 1
		}
		for _, earlier := range contenders[:own] {
			switch {
			case takerOf[earlier.Rule] != nil:
				takerOf[earlier.Rule].several = true
			case slices.Contains(winners, earlier.Rule):
				t := &taker{rule: earlier.Rule, example: spell(), sometimes: won[state] != 0}
				takerOf[earlier.Rule] = t
				takers = append(takers, t)
			}
		}
	}
	slices.SortStableFunc(takers, func(a, b *taker) int {
		return cmp.Or(a.rule.Pos.Line-b.rule.Pos.Line, a.rule.Pos.Column-b.rule.Pos.Column)
	})
	wins = all.Retag(func(s dfa.State) nfa.Tag { return won[s] }).Minimize()
	return wins, takers, nil
}

// areKeywords reports whether there are takers, and each takes one fixed text whatever follows.
func areKeywords(takers []*taker) bool {
	for _, t := range takers {
		rule := t.rule
		looksAhead := rule.FollowedBy != nil || rule.NotFollowedBy != nil
		isNarrowed := rule.Pattern != rule.Pattern.Capturing() // by and or except
		if !rule.IsLiteral || looksAhead || isNarrowed {
			return false
		}
	}
	return len(takers) > 0
}

// ignoresCase reports whether some character of keyword has a choice.
func ignoresCase(keyword *spec.Rule) bool {
	return slices.ContainsFunc(pattern.Sets(keyword.Pattern), func(set pattern.Set) bool {
		return len(set) > 1 || len(set) == 1 && set[0].Lo < set[0].Hi
	})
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

// writeLessKeywords says what is left if all takers are keywords.
func (e *explainer) writeLessKeywords(takers []*taker) {
	rows := [][]string{{"the pattern, less " + describeKeywords(takers) + ":"}}
	line := ""
	for _, t := range takers {
		word := e.quote(t.rule.Text.Value)
		if line != "" && len(line)+len(word) > lineWidth {
			rows = append(rows, []string{line})
			line = ""
		}
		line = strings.TrimSpace(line + " " + word)
	}
	e.writeRows("What is left:", append(rows, []string{line}))
}

// describeKeywords counts takers, as in "these 3 keywords in any case".
func describeKeywords(takers []*taker) string {
	keywords := fmt.Sprintf("these %d keywords", len(takers))
	if len(takers) == 1 {
		keywords = "this keyword"
	}
	folded := 0
	for _, t := range takers {
		if ignoresCase(t.rule) {
			folded++
		}
	}
	switch folded {
	case 0:
		return keywords
	case len(takers):
		return keywords + " in any case"
	}
	return fmt.Sprintf("%s, %d of them in any case", keywords, folded)
}

// writeLeft writes the texts of wins as a pattern, or says in words what they are if that is long.
func (e *explainer) writeLeft(wins *dfa.DFA, takers []*taker) {
	left, err := wins.Pattern()
	if err != nil && e.long {
		e.writeRows("What is left is too large to write:", [][]string{{err.Error()}})
		return
	}
	var text string
	switch {
	case err == nil && (e.long || len(left.String()) <= longestPattern):
		text = left.String()
	case len(takers) == 0:
		text = "all that its rules match here (-long writes it out)"
	default:
		text = "the pattern, less what those rules take (-long writes it out)"
	}
	e.writeRows("What is left:", [][]string{{text}})
}
