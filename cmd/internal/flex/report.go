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
	"github.com/kleene-lex/kleene/spec/pattern"
)

// This file warns where code may make the tokens differ from the spec's.

func (im *importer) reportActions() {
	routine := im.routineCalls()
	afterYymore := im.entered(func(e *entry) bool { return e.path.More })
	for _, m := range im.modes {
		for _, e := range m.entries {
			r := e.rule
			warn := func(msg, hint string) { im.warnAbout(r, r.action.offset, msg, hint) }
			r.hasCode = r.hasCode || e.code.Other
			for _, doubt := range e.code.Doubts {
				im.warnAbout(r, doubt.Offset, doubt.Msg, doubt.Hint)
			}
			reportGuess(e, warn)
			im.reportToken(e, warn)
			reportErrors(e, warn)
			if saved := cmp.Or(e.switchTo, m); e.path.Move.Push != "" && len(saved.memory) > 0 {
				warn("a variable that holds a start condition or a kind may change before the pop", "")
			}
			if afterYymore[m] && (e.edge == effect.First || e.path.Cut.FromStart || e.path.Token.Sort == effect.FirstByte) {
				warn("after yymore, yytext starts with the text of earlier matches, and the spec counts from the start of this one", "")
			}
			if im.changesLineStart(m, e) {
				warn("after yyless, flex tries the rules with ^ if the text before the cut ended a line, and Kleene if the kept text does", "")
			}
			i := slices.IndexFunc(e.code.Calls, func(c effect.Call) bool { return c.Opaque && !routine[c.Name] })
			if i >= 0 && e.isSilent() && !e.more && len(e.rivals) == 1 && e.code.Doubts == nil {
				im.warnAbout(r, e.code.Calls[i].Offset, fmt.Sprintf("the rule returns no token and is skipped, so what %.40s does is lost", e.code.Calls[i].Name),
					"if the text matters, give the rule a name in place of skip")
			} else if len(e.code.Unseen) > 0 {
				call := e.code.Unseen[0]
				im.warnAbout(r, call.Offset, unseenMessage(call), effect.DefineHint)
			}
		}
	}
}

func unseenMessage(call effect.Call) string {
	return fmt.Sprintf("the import cannot see whether %.40s reads input, reports an error or changes the start condition",
		call.Name)
}

// reportErrors warns if the action of e can report an error where the spec does not, or the other way round.
func reportErrors(e *entry, warn func(msg, hint string)) {
	const hint = "give the faulty texts a rule with error before this one, or check the token in Go"
	i := slices.IndexFunc(e.code.Paths, effect.Path.BlamesInput)
	if i < 0 || len(e.rivals) > 1 {
		return
	}
	message := e.code.Paths[i].Error
	always := !slices.ContainsFunc(e.code.Paths, func(p effect.Path) bool { return p.Error == "" })
	switch {
	case !always:
		warn(fmt.Sprintf("the action may report the error %.60q, and the spec never does", message), hint)
	case !e.isError():
		warn(fmt.Sprintf("the action reports the error %.60q and returns a token; the spec gives only the token", message),
			"for only the error, write error in place of name")
	case e.path.Token.Sort == effect.Unknown:
		warn("the action reports an error and may return a token; the spec gives only the error", "")
	}
}

func (im *importer) reportToken(e *entry, warn func(msg, hint string)) {
	switch sort := e.path.Token.Sort; {
	case e.kind == "":
	case e.path.More:
		warn("yymore before a return puts this text in two tokens, and is not imported", "")
	case sort == effect.End:
		warn("the action reports the end of the input here, and the spec gives the kind "+e.kind, "stop at that kind in Go")
	case sort == effect.Unknown && len(e.rivals) == 1:
		warn("the action works out which token this is, so the spec gives the kind "+e.kind, "name the kind; for a table of words, put a rule with keywords before this one")
	case im.Goyacc && sort == effect.FirstByte && !keepsOneByte(e.rule, e.path.Cut):
		warn("the token is the first of several characters, which goyacc's lexer does not look for", "give each character a kind, and list it under goyacc's tokens")
	case im.Goyacc && sort == effect.Numbered && e.path.Token.Code > '~':
		warn("the token is a bare number, so the kind "+e.kind+" has no token in the parser", "list it under goyacc's tokens")
	}
}

// reportGuess names all that an action may do. It leaves out the respects in which the paths agree.
func reportGuess(e *entry, warn func(msg, hint string)) {
	if len(e.rivals) == 1 {
		return
	}
	differs := func(describe func(effect.Path) string) bool {
		return slices.ContainsFunc(e.rivals, func(path effect.Path) bool { return describe(path) != describe(e.rivals[0]) })
	}
	describe := func(path effect.Path) string {
		var parts []string
		for _, respect := range []func(effect.Path) string{describeToken, describeMove, describeText} {
			if differs(respect) && respect(path) != "" {
				parts = append(parts, respect(path))
			}
		}
		if differs(describeMove) {
			return cmp.Or(strings.Join(parts, " with "), "no change of start condition")
		}
		return cmp.Or(strings.Join(parts, " with "), "the plain match")
	}
	var choices []string
	for _, path := range e.rivals {
		if choice := describe(path); !slices.Contains(choices, choice) {
			choices = append(choices, choice)
		}
	}
	hint := "split the rule by pattern, or change the token's Kind in Go"
	if differs(describeMove) {
		hint = effect.ModeHint
	}
	if e.counter != "" {
		warn(fmt.Sprintf("the action chooses %s by the counter %.40s; the spec counts with push and pop", report.List(choices, "or"), e.counter),
			"check that it counts nesting, and that nothing else changes it")
		return
	}
	if len(choices) == 1 {
		choices = e.savedChoices()
		warn(fmt.Sprintf("the action chooses what to save for a later rule: %s; the spec always takes one", report.List(choices, "or")), hint)
		return
	}
	warn(fmt.Sprintf("the action chooses %s; the spec always takes %s", report.List(choices, "or"), describe(e.path)), hint)
}

// savedChoices returns the kinds and start conditions that the paths do not agree in saving.
func (e *entry) savedChoices() (names []string) {
	for _, path := range e.rivals {
		for _, variable := range slices.Sorted(maps.Keys(path.Writes)) {
			held := path.Writes[variable]
			if held.Name != "" && !slices.Contains(names, held.Name) &&
				slices.ContainsFunc(e.rivals, func(other effect.Path) bool { return other.Writes[variable] != held }) {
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

// changesLineStart reports whether it matters that flex decides "at the start of a line" before yyless runs.
func (im *importer) changesLineStart(m *mode, e *entry) bool {
	if e.path.Cut == (effect.Cut{}) {
		return false
	}
	var heads []*pattern.Node // of the rules with ^ that may come next
	for _, next := range e.next(m) {
		for _, other := range next.entries {
			if other.rule.pattern.lineStart {
				heads = append(heads, other.rule.head)
			}
		}
	}
	endsLine := concat(anyText, pattern.NewChars(pattern.Set{{Lo: '\n', Hi: '\n'}}))
	return heads != nil && slices.ContainsFunc(e.shapes, func(s *shape) bool {
		startsTail := func(head *pattern.Node) bool {
			return example(both(concat(s.tail, anyText), concat(head, anyText))) != ""
		}
		return (s.head.MatchesEmpty() || example(both(either(s.head, e.rule.head), endsLine)) != "") && slices.ContainsFunc(heads, startsTail)
	})
}

const aroundHint = "do in Go what it does around the scanner"

// reportOtherCode warns about code outside the actions that can change the tokens.
func (im *importer) reportOtherCode() {
	changesTokens := func(a *action) bool {
		result := im.runAlone(a)
		if result.Doubts != nil || slices.ContainsFunc(result.Paths, effect.Path.HasOutcome) {
			return true
		}
		if len(result.Unseen) > 0 {
			im.warnAboutFile(result.Unseen[0].Offset, unseenMessage(result.Unseen[0]), effect.DefineHint)
		}
		return false
	}
	for _, a := range im.looseCode {
		if changesTokens(a) {
			im.warnAboutFile(a.offset, "this code outside an action changes the tokens, and is not imported", aroundHint)
		}
	}
	if im.golex != nil {
		im.reportGolexCode()
		return
	}
	for _, hook := range []string{"YY_USER_ACTION", "YY_USER_INIT", "YY_BREAK"} {
		if readings, offset := im.c.Macro(hook); readings != nil && changesTokens(&action{offset: offset, readings: readings}) {
			im.warnAboutFile(offset, hook+" changes the tokens, and is not imported", aroundHint)
		}
	}
	if readings, offset := im.c.Macro("YY_INPUT"); readings != nil {
		im.notes = append(im.notes, fmt.Sprintf("Line %d: YY_INPUT supplied the input. Give the scanner the same bytes.", im.lineOf(offset)))
	}
	for _, function := range im.c.Functions() {
		if offset, target := im.program.StrayMove(function); target != "" {
			im.warnAboutFile(offset, fmt.Sprintf("%.40s enters %.40s from outside the rules, which is not imported", function.Name, target), "call the scanner's SetMode or PushMode from Go")
			for _, m := range im.modes {
				m.external = m.external || m.condition.name == target
			}
		}
	}
}

// reportDefaultRule warns if flex's own last rule, which echoes a byte, can match.
func (im *importer) reportDefaultRule() {
	if im.noDefault {
		return
	}
	var places []string
	for _, c := range im.conditions {
		var heads []*pattern.Node
		if im.golex != nil {
			heads = append(heads, pattern.NewChars(zeroByte))
		}
		for _, r := range im.rules {
			if r.activeIn(c) && r.pattern == (rulePattern{head: r.pattern.head}) && fixedLength(r.head) <= 1 {
				heads = append(heads, both(r.head, anyByte))
			}
		}
		if text := example(without(anyByte, either(heads...))); text != "" {
			places = append(places, text+" in "+c.name)
		}
	}
	if places == nil {
		return
	}
	msg := "flex echoes unmatched text, such as %s; Kleene makes it an Illegal token"
	if im.golex != nil {
		msg = "golex runs the code after the rules on unmatched text, such as %s; Kleene makes it an Illegal token"
	}
	im.warnAboutFile(im.rulesStart, fmt.Sprintf(msg, report.List(places, "and")),
		`to pass over such text, end the mode with {name: Other, pattern: '[\s\S]', skip: true}`)
}
