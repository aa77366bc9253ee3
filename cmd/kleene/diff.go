package main

import (
	"flag"
	"fmt"
	"strconv"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/compare"
	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
)

var diffCommand = command{
	name:      "diff",
	arguments: "(A.yaml B.yaml | -e P -e Q)",
	summary:   "prove two specs or patterns equivalent, or find an input that tells them apart",
	details:   "It exits with 0 only if they are equivalent.",
	setup: func(flags *flag.FlagSet) action {
		loader := newLoader(flags)
		patterns := patternsFlag(flags, "compare the `PATTERN`; give it twice")
		return func(c *console, args []string) error {
			if len(*patterns) == 0 {
				return loader.diffSpecs(c, args)
			}
			if len(*patterns) != 2 || len(args) > 0 {
				return usageError("give two specs, or -e twice")
			}
			return loader.diffPatterns(c, *patterns)
		}
	},
}

func (l *loader) diffPatterns(c *console, texts []string) error {
	var sides [2]language
	var minimal [2]*dfa.DFA
	for i, text := range texts {
		lang, err := l.compilePattern(text)
		if err != nil {
			return err
		}
		sides[i] = lang
		minimal[i] = lang.subsets.Minimize()
	}
	names := [2]string{"first", "second"}
	relation := "neither pattern includes the other"
	witnesses := ""
	for i := range sides {
		other := 1 - i
		witness, found, err := compare.OnlyIn(minimal[i], minimal[other], l.maxStates)
		if err != nil {
			return fmt.Errorf("undecided: %w", err)
		}
		if !found {
			relation = fmt.Sprintf("the %s pattern includes the %s", names[other], names[i])
			continue
		}
		if !sides[i].nfa.Accepts(witness) || sides[other].nfa.Accepts(witness) {
			return fmt.Errorf("the DFAs differ on %q and the NFAs do not, which is a bug in kleene", witness)
		}
		witnesses += fmt.Sprintf("only the %s matches %q\n", names[i], witness)
	}
	if witnesses == "" {
		c.print("equivalent: the patterns match the same texts\n")
		return nil
	}
	c.printf("different: %s\n%s", relation, witnesses)
	return errReported
}

func (l *loader) diffSpecs(c *console, paths []string) error {
	if err := expect(paths, "A.yaml", "B.yaml"); err != nil {
		return err
	}
	a, err := l.compile(paths[0])
	if err != nil {
		return err
	}
	b, err := l.compile(paths[1])
	if err != nil {
		return err
	}
	result, err := compare.Specs(a, b, l.maxStates)
	if err != nil {
		return fmt.Errorf("undecided: %w", err)
	}
	switch result.Verdict {
	case compare.Equivalent:
		c.print("equivalent: the specs tokenize every input alike\n")
		if len(result.Unused) > 0 {
			c.printf("not compared, as only PushMode can enter them: %s\n", strings.Join(result.Unused, ", "))
		}
		if len(result.Tags) > 0 {
			c.printf("these tags differ, which changes no token: %s\n", strings.Join(result.Tags, ", "))
		}
		return nil
	case compare.Undecided:
		c.printf("undecided: %s, but no input was found that shows it in the tokens\n", result.Doubt)
	case compare.Different:
		printDifference(c, paths, result)
	}
	return errReported
}

// printDifference shows what the specs at paths make of the input that tells them apart.
func printDifference(c *console, paths []string, result compare.Result) {
	c.printf("different on the input %q", result.Input)
	if result.Mode != "" {
		c.printf(", starting in mode %s", result.Mode)
	}
	c.print("\n")
	c.print(report.Table([][]string{
		{"", paths[0] + ":", listTokens(result.Tokens[0], result.OnlyPositionsDiffer())},
		{"", paths[1] + ":", listTokens(result.Tokens[1], result.OnlyPositionsDiffer())},
	}))
	if result.OnlySkipsDiffer() {
		c.print("on this input only the skipped tokens differ, which KeepSkipped returns\n")
	}
}

func listTokens(tokens []compare.Token, withPositions bool) string {
	var items []string
	for _, t := range tokens {
		item := t.Kind + " " + strconv.Quote(t.Text)
		if withPositions {
			item += fmt.Sprintf(" at %d:%d", t.Pos.Line, t.Pos.Column)
		}
		for _, group := range t.Groups {
			item += fmt.Sprintf(" %s=%q", group.Name, t.Text[group.Start-t.Start:group.End-t.Start])
		}
		if t.Error.Message != "" {
			item += " (" + describeError(t) + ")"
		} else if t.Value != t.Text {
			item += " with the value " + strconv.Quote(t.Value)
		}
		if t.Skipped {
			item += " (skipped)"
		}
		items = append(items, item)
	}
	return strings.Join(items, ", ")
}

// describeError gives the error of t with its name, and with its place unless that is where t starts.
func describeError(t compare.Token) string {
	text := report.Visible(t.Error.Message)
	if t.Error.Offset != t.Start {
		text = fmt.Sprintf("%d:%d: %s", t.Error.Pos.Line, t.Error.Pos.Column, text)
	}
	if t.Error.Name != "" {
		text += "; Err" + t.Error.Name
	}
	return text
}
