// Package explain says what a kind matches once earlier rules have taken their share.
//
// [Kind] prints the kind's rules. Then, for each start of the automaton, it prints the texts that the kind
// wins, the rules that take others (takers.go), and whether the scanner may have to back up (backup.go).
package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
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

// Kind returns the explanation of kind. If long is set, it cuts no list short,
// and spells what is left as a pattern of any size.
func Kind(m *machine.Machine, kind spec.KindID, long bool) (string, error) {
	e := &explainer{Machine: m, kind: kind, long: long}
	if !slices.ContainsFunc(m.Spec.Rules, e.gives) {
		return fmt.Sprintf("No rule gives %s: %s.\n", m.Spec.Kinds[kind].Name, report.Maker(m.Spec, kind)), nil
	}
	for _, rule := range m.Spec.Rules {
		if e.gives(rule) {
			e.writeDefinition(rule)
		}
	}
	e.writeTags()
	for id := range m.Spec.Modes {
		err := e.writeMode(spec.ModeID(id))
		if err != nil {
			return "", err
		}
	}
	return e.out.String(), nil
}

// gives reports whether rule makes tokens of the kind.
func (e *explainer) gives(rule *spec.Rule) bool { return rule.Kind == e.kind && !rule.More }

func (e *explainer) quote(word string) string { return report.QuoteWord(word, e.Spec.Bytes) }

func (e *explainer) writeRows(heading string, rows [][]string) {
	fmt.Fprintf(&e.out, "\n%s\n", heading)
	for line := range strings.Lines(report.Table(rows)) {
		e.out.WriteString("  " + line)
	}
}

func (e *explainer) writeDefinition(rule *spec.Rule) {
	text := report.Visible(strings.TrimSpace(rule.Text.Value))
	if rule.IsLiteral {
		text = report.Quote(rule.Text.Value)
	}
	fmt.Fprintf(&e.out, "%s is defined at %s:%d:%d as %s\n",
		report.Action(e.Spec, rule.Action), e.Spec.File, rule.Pos.Line, rule.Pos.Column, text)
	e.writeKeys(rule)
	e.writeValue(rule)
	e.writeErrors(rule)
}

// writeKeys says what rule asks for beside its pattern.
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
	groups := rule.Pattern.Groups()
	if groups != nil {
		fmt.Fprintf(&e.out, "  with the groups: %s\n", strings.Join(groups, ", "))
	}
	if rule.Until != nil {
		fmt.Fprintf(&e.out, "  and runs on until %v; the texts below are its openers\n", rule.Until)
	}
	if rule.Pattern.HasReference() {
		e.out.WriteString("  where \\k repeats what a rule on the mode stack captured, " +
			"so the texts that it wins depend on the input\n")
	}
}

// writeValue says what the value of a token of rule is, if not its text.
func (e *explainer) writeValue(rule *spec.Rule) {
	if rule.Replace == nil {
		return
	}
	value := "its text"
	if slices.Contains(rule.Pattern.Groups(), spec.ValueGroup) {
		value = "the group " + spec.ValueGroup
	} else if rule.Until != nil {
		value = "the text between its opener and its closer"
	}
	switch count := len(rule.Replace.Replacements); count {
	case 0:
	case 1:
		value += ", after 1 replacement"
	default:
		value += fmt.Sprintf(", after %d replacements", count)
	}
	fmt.Fprintf(&e.out, "  its value is %s\n", value)
}

// writeErrors says what there is to the errors of rule beside the message in its action.
func (e *explainer) writeErrors(rule *spec.Rule) {
	if rule.Unclosed != "" {
		fmt.Fprintf(&e.out, "  if it is never closed, the error is %s\n", report.Quote(rule.Unclosed))
	}
	message := rule.Message
	if message == nil {
		return
	}
	place := "the group " + message.At
	if message.At == spec.AtStart || message.At == spec.AtEnd {
		place = "its " + message.At
	}
	fmt.Fprintf(&e.out, "  the error points at %s\n", place)
	if message.Name != "" {
		fmt.Fprintf(&e.out, "  the error is named Err%s\n", message.Name)
	}
}

func (e *explainer) writeTags() {
	var names []string
	for _, tag := range e.Spec.Tags {
		if slices.Contains(tag.Kinds, e.kind) {
			names = append(names, tag.Name)
		}
	}
	if names != nil {
		fmt.Fprintf(&e.out, "Its tags: %s\n", strings.Join(names, ", "))
	}
}

// writeMode explains the kind at each start of a mode, if the automaton has a rule for it there.
func (e *explainer) writeMode(id spec.ModeID) error {
	mode := e.Spec.Modes[id]
	inAutomaton := func(rule *spec.Rule) bool { return e.gives(rule) && !rule.Pattern.HasReference() }
	if !slices.ContainsFunc(mode.Rules, inAutomaton) {
		return nil
	}
	for _, entry := range report.Entries(e.Machine, e.Subsets.Starts, id) {
		err := e.writeEntry(entry)
		if err != nil {
			return err
		}
	}
	for _, rule := range mode.Rules {
		if rule.Pattern.HasReference() {
			fmt.Fprintf(&e.out, "\nIn %s, %s on line %d has \\k, and may take texts too, depending on what was captured.\n",
				mode.Name, e.Spec.Describe(rule), rule.Pos.Line)
		}
	}
	return nil
}

func (e *explainer) writeEntry(entry report.Entry[dfa.State]) error {
	all := e.Subsets.From(entry.State)
	wins, takers, err := e.share(all)
	if err != nil {
		return err
	}
	if entry.When != "" {
		fmt.Fprintf(&e.out, "\n== %s ==\n", report.Capitalize(entry.When))
	}
	texts := shortestWords(wins, shownTexts)
	if len(texts) == 0 {
		e.out.WriteString("\nIt wins no text.\n")
		e.writeTakers(takers)
		return nil
	}
	for i, text := range texts {
		texts[i] = e.quote(text)
	}
	e.writeRows("The shortest texts that it wins:", [][]string{texts})

	if e.long || !areKeywords(takers) {
		e.writeTakers(takers)
		e.writeLeft(wins, takers)
	} else {
		if len(takers) <= tabledKeywords {
			e.writeTakers(takers)
		}
		e.writeLessKeywords(takers)
	}
	return e.writeBackUp(all, wins)
}
