package flex

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
	"github.com/kleene-lex/kleene/cmd/internal/flex/gosyntax"
	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// Golex is lex for Go. Its actions are Go, and run on over indented lines. It reads the end of the input as
// a zero byte. If no rule matches, it runs the code after the second %%, and only that code can back up.

// A golexFile holds what only a golex file has.
type golexFile struct {
	directives map[string]gosyntax.Piece // by name, such as "%yyt"
	before     []gosyntax.Piece          // the code before the rules
	code       *gosyntax.File
	backsUp    bool // it goes back to the longest match when it cannot go on
}

var (
	golexDirective = regexp.MustCompile(`(?m)^(%yy[tbcnm])[ \t]*(\S.*)`)
	golexAction    = regexp.MustCompile(`^.*\n(\n|[ \t].*\n|%\{\n(?s:.*?)(?m:^)%\}\n)*`)
	verbatimMarks  = regexp.MustCompile(`(?m)^%[{}]$`)
	packageClause  = regexp.MustCompile(`(?m)^\s*package \w`)
)

// newGolexFile returns nil unless text has one of golex's directives before its rules.
func newGolexFile(text string) *golexFile {
	definitions, _, _ := strings.Cut(text, "\n%%")
	directives := map[string]gosyntax.Piece{}
	for _, at := range golexDirective.FindAllStringSubmatchIndex(definitions, -1) {
		directives[text[at[2]:at[3]]] = gosyntax.Piece{Code: text[at[4]:at[5]], Offset: at[4]}
	}
	if len(directives) == 0 {
		return nil
	}
	if directives["%yyt"].Code == "" {
		directives["%yyt"] = gosyntax.Piece{Code: "yyt"} // golex's default
	}
	g := &golexFile{directives: directives}
	if !packageClause.MatchString(definitions) {
		g.before = []gosyntax.Piece{{Code: "package p"}}
	}
	return g
}

// readGolexRules reads the rest of a golex file, from the end of the line with the first %%.
func (im *importer) readGolexRules() {
	im.pos--
	im.looseCode = []*action{im.readGolexAction()}
	for im.rest() != "" && !im.at("%%") && len(im.errors) < maxErrors {
		r := &rule{offset: im.pos, conditions: im.readConditions()}
		r.pattern = im.readPattern(r)
		r.action = im.readGolexAction()
		if strings.TrimSpace(r.action.code) == "|" {
			r.action = nil
		}
		im.rules = append(im.rules, r)
	}
	im.shareActions()
	im.restOfLine()

	g := im.golex
	g.code = gosyntax.Read(g.before, gosyntax.Piece{Code: im.rest(), Offset: im.pos})
	g.backsUp = g.directives["%yym"].Code != "" && strings.Contains(im.rest(), "goto yyAction")
	// Actions are parsed last, since they use names that are declared after them.
	actions := slices.Clone(im.looseCode)
	for _, r := range im.rules {
		actions = append(actions, r.action)
	}
	for _, a := range actions {
		if a != nil && a.readings == nil {
			a.readings = g.code.Action(a.code, a.offset)
		}
	}
}

// readGolexAction reads the rest of the line, and the lines that are indented or between %{ and %}.
func (im *importer) readGolexAction() *action {
	im.skipBlanks()
	a := &action{offset: im.pos}
	a.code = verbatimMarks.ReplaceAllString(golexAction.FindString(im.rest()), "  ")
	im.pos += len(a.code)
	return a
}

// newGolexProgram returns the program that runs the actions.
func (im *importer) newGolexProgram(conditions []string) *effect.Program {
	g := im.golex
	parse := func(prefix, name string) []*csyntax.Statement {
		piece, ok := g.directives[name]
		if !ok {
			return nil
		}
		return g.code.Action(prefix+piece.Code, max(piece.Offset-len(prefix), 0))
	}
	return effect.NewGolexProgram(g.code, conditions, effect.Directives{
		State:       parse("return ", "%yyt"),
		Current:     parse("return ", "%yyc"),
		Next:        parse("", "%yyn"),
		UsesLibrary: g.code.UsesLibrary,
	})
}

var zeroByte = oneByte(0)

// adaptGolexRules turns the rules for a zero byte into rules for the end of the input, and adds one for the fallback.
func (im *importer) adaptGolexRules() {
	for _, r := range im.rules {
		isZero := fixedLength(r.head) == 1 && slices.Equal(firstBytes(r.head), zeroByte)
		if !isZero || r.pattern.lineStart || r.pattern.tail != "" {
			im.reportGolexPattern(r)
			continue
		}
		// Unlike <<EOF>>, such a rule is not active in exclusive start conditions unless it says so.
		isInactive := func(c *condition) bool { return !r.activeIn(c) }
		r.conditions = slices.DeleteFunc(slices.Clone(im.conditions), isInactive)
		r.pattern = rulePattern{atEOF: true}
		r.head = emptyText
	}
	im.addFallbackRule()
}

// addFallbackRule adds a last rule for any one byte, if that is what the code after the rules comes to.
func (im *importer) addFallbackRule() {
	code := im.golex.code
	body := []*csyntax.Statement{code.Fallback}
	if !code.CallsAbort {
		current := strings.TrimSpace(im.golex.directives["%yyc"].Code)
		body = slices.Insert(body, 0, gosyntax.FirstByteIn(current))
	}
	a := &action{offset: min(code.Fallback.Offset, len(im.text)-1), readings: []*csyntax.Statement{{Body: body}}}
	returnsOther := func(p effect.Path) bool { return p.Token.Sort != effect.FirstByte }
	if !code.CallsAbort && slices.ContainsFunc(im.runAlone(a).Paths, returnsOther) {
		return
	}
	r := &rule{
		offset: a.offset, conditions: im.conditions, action: a, isFallback: true,
		pattern: rulePattern{head: `[\s\S]`}, head: anyByte, tail: emptyText,
	}
	if !code.CallsAbort {
		im.warnAbout(r, r.offset,
			"the spec takes the code after the rules to return one character that no rule matches",
			"after the start of a match that fails, that code returns a later character")
	}
	im.rules = append(im.rules, r)
}

// reportGolexPattern warns about what golex reads in its own way in the pattern of r.
func (im *importer) reportGolexPattern(r *rule) {
	warn := func(msg, hint string) { im.warnAbout(r, r.offset, msg, hint) }
	if r.pattern.tail != "" {
		warn("golex's $ holds at the end of the input too, and the spec's only before a newline",
			`write followed_by: '\n|\z'`)
	}
	if r.pattern.lineStart && !strings.Contains(im.golex.directives["%yyb"].Code, `'\n'`) {
		warn("%yyb says where ^ holds, and the spec takes that to be the start of a line", "")
	}
	if hasClass(r.head, func(set pattern.Set) bool { return set.Contains(0) }) {
		warn(`golex matches \0 at the end of the input too, and the spec only at a zero byte`, `write \z for the end`)
	}
	highBytes := pattern.Set{{Lo: 0x80, Hi: 0xFF}}
	namesHighBytes := func(set pattern.Set) bool {
		return len(set.Intersect(highBytes)) > 0 && len(highBytes.Subtract(set)) > 0
	}
	if im.golex.code.UsesLibrary && hasClass(r.head, namesHighBytes) {
		warn(`a byte from \x80 up stands for a class of characters, and the spec takes it as a byte`, runeClassHint)
	}
}

const runeClassHint = `remove encoding: bytes, and write each class as \pL, \p{Nd} or the like`

// hasClass reports whether holds is true of some set of bytes in tree.
func hasClass(tree *pattern.Node, holds func(pattern.Set) bool) bool {
	if tree.Size() > maxCheckStates {
		return true
	}
	inSub := func(sub *pattern.Node) bool { return hasClass(sub, holds) }
	return holds(tree.Set) || slices.ContainsFunc(tree.Subs, inSub)
}

// reportGolexCode warns where the code around the rules changes the tokens.
func (im *importer) reportGolexCode() {
	code := im.golex.code
	prologue := im.program.Run([]*csyntax.Statement{code.Prologue}, 0, effect.Situation{Condition: initial})
	if slices.ContainsFunc(prologue.Paths, effect.Path.HasOutcome) {
		im.warnAboutFile(code.Prologue.Offset,
			"this function may change the tokens before it comes to the rules", aroundHint)
	}
	if code.Deferred > 0 {
		im.warnAboutFile(code.Deferred, "this deferred code changes the tokens, and is not imported", aroundHint)
	}
	if code.UsesLibrary {
		im.warnAboutFile(im.rulesStart,
			"golex's library reads a character of UTF-8 as one, and the spec as its bytes", runeClassHint)
	}
	if code.IsLocal(strings.TrimSpace(im.golex.directives["%yyt"].Code)) {
		im.reportLocalState()
	}
	if !im.golex.backsUp {
		for _, c := range im.conditions {
			im.reportBackUps(c, false)
			im.reportBackUps(c, true)
		}
	}
}

// reportLocalState marks the rules that return a token and leave the scanner outside INITIAL.
// It is for a start condition that is kept in a variable of the scanning function.
func (im *importer) reportLocalState() {
	for _, m := range im.modes {
		for _, e := range m.entries {
			if e.kind != "" && cmp.Or(e.switchTo, m).condition.name != initial {
				im.warnAbout(e.rule, e.rule.offset,
					"the variable of %yyt is declared anew after each token, and the spec keeps its mode", "")
			}
		}
	}
}

// reportBackUps marks the rules of c that Kleene goes back to when a longer match fails. Golex gives up there.
func (im *importer) reportBackUps(c *condition, atLineStart bool) {
	var rules []*rule
	var heads []*pattern.Node
	for _, r := range im.rules {
		if r.activeIn(c) && !r.pattern.atEOF && !r.isFallback && (atLineStart || !r.pattern.lineStart) {
			rules = append(rules, r)
			heads = append(heads, r.head)
		}
	}
	if atLineStart && !slices.ContainsFunc(rules, func(r *rule) bool { return r.pattern.lineStart }) {
		return
	}
	all, err := automaton(either(heads...))
	if err != nil {
		im.warnAboutFile(im.rulesStart,
			"golex does not back up, and the automata are too large to tell where that matters", "")
		return
	}
	all = all.Minimize()
	goesPastMatch := func(next dfa.State) bool { return next != dfa.Dead && all.Tag(next) == 0 }
	risky := all.Retag(func(s dfa.State) nfa.Tag {
		if slices.ContainsFunc(all.Row(s), goesPastMatch) {
			return all.Tag(s)
		}
		return 0
	})
	for _, r := range rules {
		text, ok := sharedText(risky, r.head)
		if ok {
			im.warnAbout(r, r.offset,
				fmt.Sprintf("if a longer match fails after %s, golex gives up, and the spec backs up to this rule", text),
				"to give up too, add a rule with error for the unfinished texts")
		}
	}
}

// sharedText returns, quoted, a shortest text that both d and tree match.
func sharedText(d *dfa.DFA, tree *pattern.Node) (text string, ok bool) {
	other, err := automaton(tree)
	if err != nil {
		return tooLargeToTell, true
	}
	shared, err := dfa.Intersect(d, other)
	if err != nil {
		return tooLargeToTell, true
	}
	word, ok := shared.Shortest()
	return report.QuoteWord(word, true), ok
}
