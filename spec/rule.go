package spec

// This file reads one entry of a list of rules.

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/yamldoc"
	"github.com/kleene-lex/kleene/spec/pattern"
	"gopkg.in/yaml.v3"
)

var (
	matcherKeys = []string{"pattern", "literal", "keywords", "literals", "include"}
	ruleKeys    = slices.Concat([]string{"name"}, matcherKeys, []string{
		"prefix", "doc", "display", "skip", "error", "ignore_case", "and", "except",
		"followed_by", "not_followed_by", "after", "not_after", "until", "push", "switch", "pop", "more",
		"replace", "unclosed", "tags",
	})
)

// conflicts are the pairs of keys that one entry cannot have together.
var conflicts = []struct{ key, other, hint string }{
	{"prefix", "name", "with name, all the keywords get that one kind"},
	{"name", "literals", "the keys of literals are the names"},
	{"name", "error", "an error rule gives an Illegal token, so it has no name"},
	{"name", "more", "the text joins the next token, and takes that one's kind"},
	{"error", "literals", "the keys of literals are names, and an error rule has none"},
	{"more", "literals", "the keys of literals are names, and a more rule has none"},
	{"skip", "error", "an error is always returned"},
	{"skip", "more", "put skip on the rule that ends the token"},
	{"error", "more", "put error on the rule that ends the token"},
	{"replace", "more", "put replace on the rule that ends the token; it then works on the whole token"},
	{"replace", "error", "an Illegal token has no value"},
	{"tags", "more", "tags name sets of kinds, and a more rule has none"},
	{"tags", "error", "tags name sets of kinds, and an error rule has none of its own"},
}

// An entryReader reads one item of a rule list, which may give many rules.
type entryReader struct {
	*reader
	keys     mapping
	complete bool // keys has all that the entry was given
	pos      Pos
	fold     folding

	// What all of the entry's rules have in common.
	shared   Rule
	operands operands
	until    Text
	doc      string
	failure  errorValue // under the key error
	message  *Message
	ownTags  []int // indexes into the spec's Tags

	members []member // the result
}

// readEntry reads node as an item of a rule list.
func (r *reader) readEntry(node *yaml.Node) []member {
	keys, complete := r.record(node, "a rule", "- {name: Word, pattern: '[a-z]+'}", ruleKeys)
	e := &entryReader{reader: r, keys: r.withoutFalseFlags(keys), complete: complete, pos: posOf(node)}
	e.fold = r.readFolding(e.keys, r.fold)
	matcher := e.findMatcher()
	e.checkKeys(matcher.key)
	if matcher.key == "include" {
		mode, ok := r.knownMode(matcher.value)
		if !ok {
			return nil
		}
		return []member{{include: mode, pos: posOf(matcher.value)}}
	}

	e.readShared()
	switch matcher.key {
	case "keywords":
		e.readKeywords(matcher.value)
	case "literals":
		e.readLiterals(matcher.value)
	case "literal":
		e.addLiteral(e.readName(complete), e.pos, matcher.value)
	case "pattern":
		text, tree := r.pattern(matcher.value, "pattern", e.fold)
		e.add(e.readName(complete), e.pos, text, tree)
	default:
		// The name still counts, so that its uses give no further errors.
		e.readName(false)
	}
	if len(e.members) == 0 && isEmptyCollection(matcher.value) {
		r.errorAt(posOf(matcher.value), matcher.key+" is empty", "fill it in, or remove the entry")
	}
	if e.keys.has("after") || e.keys.has("not_after") {
		r.afterEntries = append(r.afterEntries, e)
	}
	return e.members
}

// isEmptyCollection reports whether node, which may be nil, is [] or {}.
func isEmptyCollection(node *yaml.Node) bool {
	return node != nil && node.Kind != yaml.ScalarNode && len(node.Content) == 0
}

// withoutFalseFlags drops the flags of keys that are false. They say nothing, so they conflict with nothing.
func (r *reader) withoutFalseFlags(keys mapping) mapping {
	var kept mapping
	for _, f := range keys {
		isFlag := f.key == "skip" || f.key == "more" || f.key == "pop"
		if !isFlag || r.flag(keys, f.key) {
			kept = append(kept, f)
		}
	}
	return kept
}

// findMatcher returns the field that says what to match, or the zero field.
func (e *entryReader) findMatcher() field {
	matchers := e.keys.only(matcherKeys...)
	if len(matchers) == 0 {
		if e.complete {
			e.errorAt(e.pos, "the rule does not say what to match",
				"give it one of the keys "+strings.Join(matcherKeys, ", "))
		}
		return field{}
	}
	for _, extra := range matchers[1:] {
		e.errorAt(extra.pos, fmt.Sprintf("a rule cannot have both %s and %s", matchers[0].key, extra.key),
			"write two rules; they may share a name")
	}
	return matchers[0]
}

// checkKeys reports the keys that do not go with each other, or with the key matcher.
func (e *entryReader) checkKeys(matcher string) {
	for _, f := range e.keys {
		if matcher == "include" && !slices.Contains(matcherKeys, f.key) {
			e.errorAt(f.pos, "an include cannot have the key "+f.key, "the included rules keep their own keys")
		} else if f.key == "prefix" && matcher != "keywords" {
			e.errorAt(f.pos, "prefix only goes with keywords", "the prefix of all names stands at the top of the spec")
		}
	}
	for _, c := range conflicts {
		isReported := c.key == "prefix" && matcher != "keywords"
		if e.keys.has(c.key) && e.keys.has(c.other) && !isReported {
			msg := fmt.Sprintf("a rule cannot have both %s and %s", c.key, c.other)
			e.errorFor(e.pos, e.keys.find(c.key).pos, msg, c.hint)
		}
	}
}

// readShared reads the keys that hold for all of the entry's rules.
func (e *entryReader) readShared() {
	rule := &e.shared
	for _, f := range e.keys {
		switch f.key {
		case "doc":
			doc, _ := e.text(f.value, f.key)
			e.doc = doc.Value
		case "skip":
			rule.Skip = true
		case "more":
			rule.More = true
		case "error":
			rule.Kind = Illegal
			// An unknown key below an empty error is likely its message, indented too little.
			if e.complete || !yamldoc.IsEmpty(f.value) {
				e.failure = e.readError(f.written)
				rule.Error = e.failure.message.Value
			}
		case "replace":
			rule.Replace = e.readReplacer(f.written, e.fold)
		case "unclosed":
			rule.Unclosed = e.readUnclosed(f)
		case "tags":
			e.ownTags = e.readTags(f.written)
		case "followed_by":
			rule.FollowedBy = e.plainPattern(f.value, f.key, e.fold)
		case "not_followed_by":
			rule.NotFollowedBy = e.plainPattern(f.value, f.key, e.fold)
		case "until":
			e.until, rule.Until = e.pattern(f.value, f.key, e.fold)
		}
	}
	e.readMoves()
	e.operands = e.readOperands(e.keys, e.fold)
}

// readMoves reads pop, switch and push, which happen in this order however they are written.
func (e *entryReader) readMoves() {
	action := &e.shared.Action
	pops := e.keys.has("pop")
	if pops {
		action.Move = Pop
	}
	if node := e.keys.value("switch"); node != nil {
		action.PopsFirst = pops
		action.Move = Switch
		action.Target = e.targetMode("switch", node)
	}
	if node := e.keys.value("push"); node != nil {
		action.PopsFirst = pops
		action.SwitchesFirst = action.Move == Switch
		action.SwitchTarget = action.Target
		action.Move = Push
		action.Target = e.targetMode("push", node)
	}
}

// targetMode reads node, the value of key, as one mode.
func (e *entryReader) targetMode(key string, node *yaml.Node) ModeID {
	if node.Kind != yaml.SequenceNode {
		mode, _ := e.knownMode(node)
		return mode
	}
	hint := fmt.Sprintf("write %s: with one mode's name, without brackets", key)
	if key == "push" && len(node.Content) > 1 {
		below := quote.Short(resolve(node.Content[0]).Value)
		top := quote.Short(resolve(node.Content[1]).Value)
		moves := fmt.Sprintf("switch: %s, push: %s", below, top)
		hint = fmt.Sprintf("to enter %s now and %s after its pop, write %s; to save the current mode too, "+
			"push a new mode whose one rule is {pattern: '()', more: true, %s}", top, below, moves, moves)
	}
	e.errorAt(posOf(node), key+" takes one mode, not a list", hint)
	return Main
}

// isNameless reports whether the entry is a more rule or an error rule.
func (e *entryReader) isNameless() bool { return e.shared.More || e.shared.Kind == Illegal }

// readName returns the kind that the key name gives. If required is set, a missing name is an error.
func (e *entryReader) readName(required bool) KindID {
	if e.isNameless() {
		return e.shared.Kind
	}
	node := e.keys.value("name")
	if node == nil {
		if required {
			e.errorAt(e.pos, "the rule has no name",
				"only error and more rules go without; a skipped token has a kind too, such as name: Space")
		}
		return Illegal
	}
	name, ok := e.text(node, "name")
	if !ok {
		return Illegal
	}
	return e.namedKind(name.Value, posOf(node))
}

func (e *entryReader) readKeywords(list *yaml.Node) {
	prefix := "Kw"
	if node := e.keys.value("prefix"); node != nil {
		prefix = e.prefix(node)
	}
	items := e.list(list, "keywords", "keywords: [if, else]")
	if !e.reserve(items, posOf(list)) {
		return
	}
	sharedKind := e.readName(false)
	sharesKind := e.keys.has("name") || e.isNameless()
	for _, item := range items {
		word, ok := e.text(item, "a keyword")
		if !ok {
			continue
		}
		kind := sharedKind
		if !sharesKind && word.Value != "" {
			kind = e.keywordKind(prefix, word.Value, posOf(item))
		}
		e.addLiteral(kind, posOf(item), item)
	}
}

// reserve counts keywords, the list at pos, against the limits, and reports whether they fit.
// It comes first because millions of rules would take gigabytes before the compiler could refuse them.
func (e *entryReader) reserve(keywords []*yaml.Node, pos Pos) bool {
	if len(e.spec.Rules)+len(keywords) > maxRules {
		e.tooManyRules(pos)
		return false
	}
	if e.keys.has("and") || e.keys.has("except") {
		return true // these may leave no states at all
	}
	for _, keyword := range keywords {
		word := strings.TrimSuffix(resolve(keyword).Value, "\n")
		e.keywordStates += 1 + utf8.RuneCountInString(word)
	}
	if e.keywordStates <= nfa.MaxStates {
		return true
	}
	if !e.tooLarge {
		e.tooLarge = true
		e.errorAt(pos, fmt.Sprintf("the NFA of the keywords grows past the limit of %d states", nfa.MaxStates),
			"each takes one state more than it has characters; "+
				"match them with one pattern, and look their text up in a map")
	}
	return false
}

func (e *entryReader) readLiterals(node *yaml.Node) {
	literals, _ := e.mapping(node, "literals", "literals: {Plus: '+', Minus: '-'}")
	for _, f := range literals {
		e.addLiteral(e.namedKind(f.key, f.pos), f.pos, f.value)
	}
}

// addLiteral adds the rule at pos that gives kind for the text in node.
func (e *entryReader) addLiteral(kind KindID, pos Pos, node *yaml.Node) {
	text, tree := e.literal(node, e.fold)
	e.shared.IsLiteral = true
	e.add(kind, pos, text, tree)
}

// add adds the rule at pos that gives kind for tree, which was written as text. After an error, tree is nil.
func (e *entryReader) add(kind KindID, pos Pos, text Text, tree *pattern.Node) {
	rule := e.shared
	rule.Kind = kind
	rule.Pos = pos
	rule.Text = text
	rule.Pattern = e.operands.apply(tree)
	if rule.Pattern != nil {
		e.checkEmptyMatch(&rule, tree)
		e.checkReferenceAllowed(&rule)
		if rule.Until != nil {
			e.checkUntilGroups(&rule, e.until)
		}
		if rule.Replace != nil {
			e.warnIfValueMisspelt(&rule)
		}
		rule.Message = e.messageFor(rule.Pattern)
	}
	e.describeKind(kind)
	e.spec.Rules = append(e.spec.Rules, &rule)
	e.members = append(e.members, member{rule: &rule})
}

// checkEmptyMatch allows rule only the empty matches that lead somewhere: to another mode, or to the end.
// own is its pattern without and and except.
func (e *entryReader) checkEmptyMatch(rule *Rule, own *pattern.Node) {
	if !rule.Pattern.MatchesEmpty() {
		return
	}
	var msg string
	switch {
	case rule.Until != nil:
		msg = "a rule with until cannot match the empty string"
	case rule.Text.Value == "" && e.keys.has("keywords"):
		msg = "a keyword cannot be empty"
	case rule.Move == Stay && rule.Pattern.MatchesEmptyBeforeEnd():
		msg = "the rule matches the empty string, so the scanner could never move on"
	default:
		return
	}
	e.errorAt(rule.Text.PosAt(0), msg, emptyMatchHint(rule.Text.Value, own))
}

// atLeastOnce pairs the start of each optional repeat with that of the required one.
var atLeastOnce = []struct{ optional, required string }{{"*", "+"}, {"{0", "{1"}, {"??", ""}}

// emptyMatchHint says how to keep tree, which was written as text, from matching the empty string.
func emptyMatchHint(text string, tree *pattern.Node) string {
	if text == "" {
		return "give it at least one character"
	}
	isOptionalRepeat := tree.Op == pattern.Repeat && !tree.Subs[0].MatchesEmpty() && tree.Max != 0
	if !isOptionalRepeat {
		return "make one part required, with + for *, or leave the empty string out with except: '()'"
	}
	operand := text[:tree.Offset]
	operator := text[tree.Offset:]
	for _, pair := range atLeastOnce {
		if rest, ok := strings.CutPrefix(operator, pair.optional); ok {
			return "ask for at least one: " + quote.Single(operand+pair.required+rest)
		}
	}
	return "ask for at least one: " + quote.Single(operand+operator[1:])
}
