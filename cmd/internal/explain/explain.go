// Package explain says what a kind matches once earlier rules have taken their share.
package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

const (
	shownTexts  = 5
	shownTakers = 60
)

type explainer struct {
	*machine.Machine
	kind spec.KindID
	out  strings.Builder
}

// Kind returns the explanation of a kind.
func Kind(m *machine.Machine, kind spec.KindID) (string, error) {
	e := &explainer{Machine: m, kind: kind}
	if !e.writeDefinitions() {
		return e.out.String(), nil
	}
	for id, mode := range m.Spec.Modes {
		if !slices.ContainsFunc(mode.Rules, e.gives) {
			continue
		}
		for _, entry := range report.Entries(m.Spec, m.Subsets.Starts, spec.ModeID(id)) {
			if err := e.writeEntry(entry); err != nil {
				return "", err
			}
		}
	}
	return e.out.String(), nil
}

func (e *explainer) gives(rule *spec.Rule) bool { return rule.Kind == e.kind && !rule.More }

func (e *explainer) quote(word string) string { return report.QuoteWord(word, e.Spec.Bytes) }

func (e *explainer) writeRows(heading string, rows [][]string) {
	fmt.Fprintf(&e.out, "\n%s\n", heading)
	for line := range strings.Lines(report.Table(rows)) {
		e.out.WriteString("  " + line)
	}
}

// writeDefinitions reports whether any rule gives the kind.
func (e *explainer) writeDefinitions() bool {
	name, defined := e.Spec.Kinds[e.kind].Name, false
	for _, rule := range e.Spec.Rules {
		if !e.gives(rule) {
			continue
		}
		text := report.Visible(strings.TrimSpace(rule.Text.Value))
		if rule.IsLiteral {
			text = report.Quote(rule.Text.Value)
		}
		fmt.Fprintf(&e.out, "%s is defined at %s:%d:%d as %s\n", report.Action(e.Spec, rule.Action), e.Spec.File, rule.Pos.Line, rule.Pos.Column, text)
		if rule.FollowedBy != nil {
			fmt.Fprintf(&e.out, "  only before %v\n", rule.FollowedBy)
		}
		if rule.NotFollowedBy != nil {
			fmt.Fprintf(&e.out, "  never before %v\n", rule.NotFollowedBy)
		}
		defined = true
	}
	if !defined {
		fmt.Fprintf(&e.out, "No rule gives %s: the scanner makes these tokens itself.\n", name)
	}
	return defined
}

// A taker is an earlier rule that wins some of the kind's texts.
type taker struct {
	rule      *spec.Rule
	example   string
	sometimes bool // the kind still wins the example before some texts
	several   bool // it takes texts in more than one state
}

func (e *explainer) writeEntry(entry report.Entry[dfa.State]) error {
	all := e.Subsets.From(entry.State)
	won := make([]nfa.Tag, all.Len())
	var takers []*taker
	takerOf := map[*spec.Rule]*taker{}
	for state, spell := range all.Reach() {
		contenders := e.Contenders(state)
		own := slices.IndexFunc(contenders, func(c machine.Candidate) bool { return e.gives(c.Rule) })
		if own < 0 {
			continue
		}
		winners, err := e.Winners(contenders)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(winners, e.gives) {
			won[state] = 1
		}
		for _, earlier := range contenders[:own] {
			if known := takerOf[earlier.Rule]; known != nil {
				known.several = true
			} else if slices.Contains(winners, earlier.Rule) {
				takerOf[earlier.Rule] = &taker{rule: earlier.Rule, example: spell(), sometimes: won[state] != 0}
				takers = append(takers, takerOf[earlier.Rule])
			}
		}
	}
	if entry.When != "" {
		fmt.Fprintf(&e.out, "\n== %s ==\n", strings.ToUpper(entry.When[:1])+entry.When[1:])
	}
	wins := all.Retag(func(s dfa.State) nfa.Tag { return won[s] }).Minimize()
	e.writeTexts(wins)
	e.writeTakers(takers)
	if wins.Len() == 1 {
		return nil
	}
	if left, err := wins.Pattern(); err != nil {
		e.writeRows("What is left is too large to write:", [][]string{{err.Error()}})
	} else {
		e.writeRows("What is left:", [][]string{{left.String()}})
	}
	return e.writePump(all, wins)
}

func (e *explainer) writeTexts(wins *dfa.DFA) {
	var texts []string
	for _, word := range shortestWords(wins, shownTexts) {
		texts = append(texts, e.quote(word))
	}
	if texts == nil {
		e.out.WriteString("\nIt wins no text.\n")
	} else {
		e.writeRows("The shortest texts that it wins:", [][]string{texts})
	}
}

// shortestWords searches breadth first. A state that count words have reached needs no more.
func shortestWords(d *dfa.DFA, count int) (words []string) {
	type path struct {
		state  dfa.State
		char   rune
		parent *path
	}
	visits, samples := make([]int, d.Len()), d.Alphabet.Samples()
	for pending := []*path{{state: d.Starts[0]}}; len(pending) > 0 && len(words) < count; pending = pending[1:] {
		if d.Tag(pending[0].state) != 0 {
			var word []rune
			for p := pending[0]; p.parent != nil; p = p.parent {
				word = append(word, p.char)
			}
			slices.Reverse(word)
			words = append(words, string(word))
		}
		for _, sample := range samples {
			if to := d.Row(pending[0].state)[sample.Class]; to != dfa.Dead && visits[to] < count {
				visits[to]++
				pending = append(pending, &path{to, sample.Char, pending[0]})
			}
		}
	}
	return words
}

func (e *explainer) writeTakers(takers []*taker) {
	if len(takers) == 0 {
		e.out.WriteString("\nNo earlier rule takes any of its texts.\n")
		return
	}
	slices.SortStableFunc(takers, func(a, b *taker) int { return a.rule.Pos.Line - b.rule.Pos.Line })
	var rows [][]string
	for _, t := range takers[:min(len(takers), shownTakers)] {
		taken := e.quote(t.example)
		if !t.rule.IsLiteral || t.several {
			taken = "texts such as " + taken
		}
		if t.sometimes {
			taken += ", where its condition holds"
		}
		rows = append(rows, []string{report.Action(e.Spec, t.rule.Action), fmt.Sprintf("line %d", t.rule.Pos.Line), taken})
	}
	e.writeRows("Earlier rules take:", rows)
	if len(takers) > shownTakers {
		fmt.Fprintf(&e.out, "  and %d more rules\n", len(takers)-shownTakers)
	}
}

// writePump looks for a cycle on the way to the kind in which no rule is sure to match.
func (e *explainer) writePump(all, wins *dfa.DFA) error {
	type pair struct{ all, wins dfa.State }
	onTheWay, _, err := dfa.Explore(all.Alphabet, []pair{{all.Starts[0], wins.Starts[0]}},
		func(p pair, class nfa.Class) pair {
			if to := wins.Row(p.wins)[class]; to != dfa.Dead {
				return pair{all.Row(p.all)[class], to}
			}
			return pair{}
		},
		func(p pair) nfa.Tag {
			if slices.ContainsFunc(e.Contenders(p.all), func(c machine.Candidate) bool { return c.Condition == nil }) {
				return 1
			}
			return 0
		}, all.Len())
	if err != nil {
		return err
	}
	pump, found := onTheWay.FindPump()
	if !found {
		e.out.WriteString("\nIt cannot make the scanner back up without bound.\n")
		return nil
	}
	// The subsets may take a turn of the loop to settle, which the text need not show.
	x, y := []rune(pump.Prefix), []rune(pump.Loop)
	for turned := 0; turned < len(y) && len(x) > 0 && x[len(x)-1] == y[len(y)-1]; turned++ {
		x, y = x[:len(x)-1], slices.Concat(y[len(y)-1:], y[:len(y)-1])
	}
	state := all.Starts[0]
	for _, c := range slices.Concat(x, y) {
		state = all.Next(state, c)
	}
	end := `"", at the end of the input`
	for _, sample := range all.Alphabet.Samples() {
		if all.Row(state)[sample.Class] == dfa.Dead {
			end = e.quote(string(sample.Char))
			break
		}
	}
	e.writeRows("It can make the scanner back up without bound, on x, then y repeated, then z:",
		[][]string{{"x = " + e.quote(string(x))}, {"y = " + e.quote(string(y))}, {"z = " + end}})
	e.out.WriteString("Scanning still takes linear time: the scanner remembers where it has failed.\n")
	return nil
}
