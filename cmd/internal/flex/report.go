package flex

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// This file warns where code may make the tokens differ from the spec's.

// A warner marks one rule, at the start of its action.
type warner func(msg, hint string)

// reportActions marks each rule whose action does something that its entries do not.
func (im *importer) reportActions() {
	routine := im.routineCalls()
	afterYymore := im.entered(func(e *entry) bool { return e.path.More })
	for _, m := range im.modes {
		for _, e := range m.entries {
			r := e.rule
			r.hasCode = r.hasCode || e.code.Other
			for _, doubt := range e.code.Doubts {
				im.warnAbout(r, doubt.Offset, doubt.Msg, doubt.Hint)
			}
			warn := func(msg, hint string) { im.warnAbout(r, r.action.offset, msg, hint) }
			reportGuess(e, warn)
			im.reportToken(e, warn)
			reportErrors(e, warn)
			reportContext(m, e, afterYymore[m], warn)
			im.reportCalls(e, routine)
		}
	}
}

// reportContext warns where the matches before or after e, in m, may make it act otherwise than in flex.
func reportContext(m *mode, e *entry, afterYymore bool, warn warner) {
	saved := cmp.Or(e.switchTo, m)
	if e.path.Move.Push != "" && len(saved.memory) > 0 {
		warn("a variable that holds a start condition or a kind may change before the pop", "")
	}
	looksAtStart := e.edge == effect.First || e.path.Cut.FromStart || e.path.Token.Sort == effect.FirstByte
	if afterYymore && looksAtStart {
		warn("after yymore, yytext starts with the text of earlier matches, "+
			"and the spec counts from the start of this one", "")
	}
	if changesLineStart(m, e) {
		warn("after yyless, flex tries the rules with ^ if the text before the cut ended a line, "+
			"and Kleene if the kept text does", "")
	}
}

// reportCalls warns about the first call of e that may matter. Those in routine stand for no token.
func (im *importer) reportCalls(e *entry, routine map[string]bool) {
	isSurelySkipped := e.isSilent() && !e.more && len(e.rivals) == 1 && e.code.Doubts == nil
	for _, call := range e.code.Calls {
		if isSurelySkipped && call.Opaque && !routine[call.Name] {
			msg := fmt.Sprintf("the rule returns no token and is skipped, so what %.40s does is lost", call.Name)
			im.warnAbout(e.rule, call.Offset, msg, "if the text matters, give the rule a name in place of skip")
			return
		}
	}
	if len(e.code.Unseen) > 0 {
		call := e.code.Unseen[0]
		im.warnAbout(e.rule, call.Offset, unseenMessage(call), effect.DefineHint)
	}
}

func unseenMessage(call effect.Call) string {
	const format = "the import cannot see whether %.40s reads input, reports an error or changes the start condition"
	return fmt.Sprintf(format, call.Name)
}

// reportErrors warns if the action of e can report an error where the spec does not, or the other way round.
func reportErrors(e *entry, warn warner) {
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
		const format = "the action reports the error %.60q and returns a token; the spec gives only the token"
		warn(fmt.Sprintf(format, message), "for only the error, write error in place of name")
	case e.path.Token.Sort == effect.Unknown:
		warn("the action reports an error and may return a token; the spec gives only the error", "")
	}
}

// reportToken warns if the kind of e is not all that its action returns.
func (im *importer) reportToken(e *entry, warn warner) {
	if e.kind == "" {
		return
	}
	token := e.path.Token
	switch {
	case e.path.More:
		warn("yymore before a return puts this text in two tokens, and is not imported", "")
	case token.Sort == effect.End:
		warn("the action reports the end of the input here, and the spec gives the kind "+e.kind,
			"stop at that kind in Go")
	case token.Sort == effect.Unknown && len(e.rivals) == 1:
		warn("the action works out which token this is, so the spec gives the kind "+e.kind,
			"name the kind; for a table of words, put a rule with keywords before this one")
	case im.needsCharKinds(e.rule, e.path):
		warn("the token is the first of several characters, which goyacc's lexer does not look for",
			"give each character a kind, and list it under goyacc's tokens")
	case im.Goyacc && token.Sort == effect.Numbered && token.Code > '~':
		warn("the token is a bare number, so the kind "+e.kind+" has no token in the parser",
			"list it under goyacc's tokens")
	}
}

// changesLineStart reports whether it matters, for e in m, that flex decides "at the start of a line"
// before yyless runs.
func changesLineStart(m *mode, e *entry) bool {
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
	if heads == nil {
		return false
	}
	endsLine := concat(anyText, pattern.NewChars(oneByte('\n')))
	for _, s := range e.shapes {
		mayDisagree := s.head.MatchesEmpty() || matchesAny(both(either(s.head, e.rule.head), endsLine))
		mayComeNext := func(head *pattern.Node) bool {
			return matchesAny(both(concat(s.tail, anyText), concat(head, anyText)))
		}
		if mayDisagree && slices.ContainsFunc(heads, mayComeNext) {
			return true
		}
	}
	return false
}

const aroundHint = "do in Go what it does around the scanner"

// reportOtherCode warns about code outside the actions that can change the tokens.
func (im *importer) reportOtherCode() {
	for _, a := range im.looseCode {
		im.reportLooseCode(a, "this code outside an action")
	}
	if im.golex != nil {
		im.reportGolexCode()
		return
	}
	for _, hook := range []string{"YY_USER_ACTION", "YY_USER_INIT", "YY_BREAK"} {
		readings, offset := im.c.Macro(hook)
		if readings != nil {
			im.reportLooseCode(&action{offset: offset, readings: readings}, hook)
		}
	}
	readings, offset := im.c.Macro("YY_INPUT")
	if readings != nil {
		note := fmt.Sprintf("Line %d: YY_INPUT supplied the input. Give the scanner the same bytes.", im.lineOf(offset))
		im.notes = append(im.notes, note)
	}
	for _, function := range im.c.Functions() {
		im.reportStrayMove(function)
	}
}

// reportLooseCode warns if a, which belongs to no rule, can change the tokens. The warning calls it what.
func (im *importer) reportLooseCode(a *action, what string) {
	result := im.runAlone(a)
	switch {
	case result.Doubts != nil || slices.ContainsFunc(result.Paths, effect.Path.HasOutcome):
		im.warnAboutFile(a.offset, what+" changes the tokens, and is not imported", aroundHint)
	case len(result.Unseen) > 0:
		call := result.Unseen[0]
		im.warnAboutFile(call.Offset, unseenMessage(call), effect.DefineHint)
	}
}

// reportStrayMove warns if function enters a start condition though no action calls it, and leaves that to Go code.
func (im *importer) reportStrayMove(function *csyntax.Function) {
	offset, target := im.program.StrayMove(function)
	if target == "" {
		return
	}
	msg := fmt.Sprintf("%.40s enters %.40s from outside the rules, which is not imported", function.Name, target)
	im.warnAboutFile(offset, msg, "call the scanner's SetMode or PushMode from Go")
	for _, m := range im.modes {
		if m.condition.name == target {
			m.external = true
		}
	}
}

// unmatchedByte returns, quoted, a byte that no rule of c matches on its own wherever it stands, or "".
func (im *importer) unmatchedByte(c *condition) string {
	var matched []*pattern.Node
	if im.golex != nil {
		matched = append(matched, pattern.NewChars(zeroByte))
	}
	for _, r := range im.rules {
		isUnconditional := r.pattern == rulePattern{head: r.pattern.head}
		if r.activeIn(c) && isUnconditional && fixedLength(r.head) <= 1 {
			matched = append(matched, both(r.head, anyByte))
		}
	}
	return example(without(anyByte, either(matched...)))
}

// reportDefaultRule warns if flex's own last rule, which echoes a byte, can match.
func (im *importer) reportDefaultRule() {
	if im.noDefault {
		return
	}
	var places []string
	for _, c := range im.conditions {
		text := im.unmatchedByte(c)
		if text != "" {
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
