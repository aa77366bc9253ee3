// Package explain says what a kind matches once earlier rules have taken their share.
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
)

const shownTexts = 5

type explainer struct {
	*machine.Machine
	kind spec.KindID
	long bool
	out  strings.Builder
}

// Kind returns the explanation of a kind. The long form cuts no list short, and spells what is left as a pattern of any size.
func Kind(m *machine.Machine, kind spec.KindID, long bool) (string, error) {
	e := &explainer{Machine: m, kind: kind, long: long}
	if !e.writeDefinitions() {
		return e.out.String(), nil
	}
	for id, mode := range m.Spec.Modes {
		if !slices.ContainsFunc(mode.Rules, func(rule *spec.Rule) bool { return e.gives(rule) && !rule.Pattern.HasReference() }) {
			continue
		}
		for _, entry := range report.Entries(m, m.Subsets.Starts, spec.ModeID(id)) {
			if err := e.writeEntry(entry); err != nil {
				return "", err
			}
		}
		for _, rule := range mode.Rules {
			if rule.Pattern.HasReference() {
				fmt.Fprintf(&e.out, "\nIn %s, %s on line %d has \\k, and may take texts too, depending on what was captured.\n", mode.Name, m.Spec.Describe(rule), rule.Pos.Line)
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
		e.writeKeys(rule)
		defined = true
	}
	if !defined {
		fmt.Fprintf(&e.out, "No rule gives %s: %s.\n", name, report.Maker(e.Spec, e.kind))
	}
	return defined
}

// writeKeys says what a rule asks for beside its pattern.
func (e *explainer) writeKeys(rule *spec.Rule) {
	if rule.After != nil {
		fmt.Fprintf(&e.out, "  only after %s\n", report.Kinds(e.Spec, rule.After, len(rule.After)))
	}
	if rule.NotAfter != nil {
		fmt.Fprintf(&e.out, "  never after %s\n", report.Kinds(e.Spec, rule.NotAfter, len(rule.NotAfter)))
	}
	if rule.FollowedBy != nil {
		fmt.Fprintf(&e.out, "  only before %v\n", rule.FollowedBy)
	}
	if rule.NotFollowedBy != nil {
		fmt.Fprintf(&e.out, "  never before %v\n", rule.NotFollowedBy)
	}
	if groups := rule.Pattern.Groups(); groups != nil {
		fmt.Fprintf(&e.out, "  with the groups: %s\n", strings.Join(groups, ", "))
	}
	if rule.Until != nil {
		fmt.Fprintf(&e.out, "  and runs on until %v; the texts below are its openers\n", rule.Until)
	}
	if rule.Pattern.HasReference() {
		e.out.WriteString("  where \\k repeats what a rule on the mode stack captured, so the texts that it wins depend on the input\n")
	}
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
		if state == entry.State {
			won[state] = 1 // the rules that match the empty string take turns
			continue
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
	slices.SortStableFunc(takers, func(a, b *taker) int {
		return cmp.Or(a.rule.Pos.Line-b.rule.Pos.Line, a.rule.Pos.Column-b.rule.Pos.Column)
	})
	onlyKeywords := !e.long && len(takers) > 0 && !slices.ContainsFunc(takers, func(t *taker) bool { return !isKeyword(t.rule) })
	if !onlyKeywords || len(takers) <= tabledKeywords || wins.Len() == 1 {
		e.writeTakers(takers)
	}
	if wins.Len() == 1 {
		return nil
	}
	if onlyKeywords {
		e.writeLessKeywords(takers)
	} else {
		e.writeLeft(wins, takers)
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
