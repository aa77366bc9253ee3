package flex

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
	"github.com/kleene-lex/kleene/cmd/internal/report"
)

// This file words the warning for an action that may take several paths, of which the spec follows one.

// reportGuess names all that the action of e may do, if that is more than one thing.
func reportGuess(e *entry, warn warner) {
	if len(e.rivals) == 1 {
		return
	}
	var choices []string
	for _, path := range e.rivals {
		choice := e.describe(path)
		if !slices.Contains(choices, choice) {
			choices = append(choices, choice)
		}
	}
	list := report.List(choices, "or")
	hint := "split the rule by pattern, or change the token's Kind in Go"
	if e.rivalsDiffer(describeMove) {
		hint = effect.ModeHint
	}
	switch {
	case e.counter != "":
		const format = "the action chooses %s by the counter %.40s; the spec counts with push and pop"
		warn(fmt.Sprintf(format, list, e.counter), "check that it counts nesting, and that nothing else changes it")
	case len(choices) == 1:
		const format = "the action chooses what to save for a later rule: %s; the spec always takes one"
		warn(fmt.Sprintf(format, report.List(e.savedChoices(), "or")), hint)
	default:
		warn(fmt.Sprintf("the action chooses %s; the spec always takes %s", list, e.describe(e.path)), hint)
	}
}

// rivalsDiffer reports whether respect describes the rivals of e in more than one way.
func (e *entry) rivalsDiffer(respect func(effect.Path) string) bool {
	first := respect(e.rivals[0])
	return slices.ContainsFunc(e.rivals, func(path effect.Path) bool { return respect(path) != first })
}

// describe says what path does, in those respects in which the rivals of e differ.
func (e *entry) describe(path effect.Path) string {
	var parts []string
	for _, respect := range []func(effect.Path) string{describeToken, describeMove, describeText} {
		if e.rivalsDiffer(respect) && respect(path) != "" {
			parts = append(parts, respect(path))
		}
	}
	nothing := "the plain match"
	if e.rivalsDiffer(describeMove) {
		nothing = "no change of start condition"
	}
	return cmp.Or(strings.Join(parts, " with "), nothing)
}

// savedChoices returns the kinds and start conditions that the rivals of e do not agree in saving.
func (e *entry) savedChoices() (names []string) {
	for _, path := range e.rivals {
		for _, variable := range slices.Sorted(maps.Keys(path.Writes)) {
			held := path.Writes[variable]
			differs := func(other effect.Path) bool { return other.Writes[variable] != held }
			if held.Name != "" && !slices.Contains(names, held.Name) && slices.ContainsFunc(e.rivals, differs) {
				names = append(names, held.Name)
			}
		}
	}
	return names
}

func describeToken(path effect.Path) string {
	switch token := path.Token; token.Sort {
	case effect.Named:
		return token.Name
	case effect.Character:
		return strconv.QuoteRuneToASCII(rune(token.Code))
	case effect.FirstByte:
		return "yytext[0]"
	case effect.Numbered, effect.End:
		return strconv.Itoa(token.Code)
	case effect.Unknown:
		return "a value that it works out"
	}
	return "no token"
}

func describeMove(path effect.Path) string {
	var calls []string
	if path.Move.Pop {
		calls = append(calls, "yy_pop_state()")
	}
	if path.Move.Switch != "" {
		calls = append(calls, "BEGIN("+path.Move.Switch+")")
	}
	if path.Move.Push != "" {
		calls = append(calls, "yy_push_state("+path.Move.Push+")")
	}
	return strings.Join(calls, " with ")
}

func describeText(path effect.Path) string {
	var calls []string
	if path.Cut.FromStart {
		calls = append(calls, fmt.Sprintf("yyless(%d)", path.Cut.N))
	} else if path.Cut.N > 0 {
		calls = append(calls, fmt.Sprintf("yyless(yyleng-%d)", path.Cut.N))
	}
	if path.More {
		calls = append(calls, "yymore()")
	}
	return strings.Join(calls, " with ")
}
