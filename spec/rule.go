package spec

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/nfa"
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
	keys    mapping
	pos     Pos
	fold    folding
	until   Text
	doc     string
	shared  Rule // what all of the entry's rules have in common
	narrow  func(*pattern.Node) *pattern.Node
	message *Message
	ownTags []int // indexes into the spec's Tags
	members []member
}

func (r *reader) readEntry(node *yaml.Node) []member {
	keys, complete := r.record(node, "a rule", "- {name: Word, pattern: '[a-z]+'}", ruleKeys)
	// A flag that is false says nothing, so it conflicts with nothing.
	keys = slices.DeleteFunc(keys, func(e entry) bool {
		return (e.key == "skip" || e.key == "more" || e.key == "pop") && !r.flag(mapping{e}, e.key)
	})
	e := &entryReader{reader: r, keys: keys, pos: posOf(node), fold: r.readFolding(keys, r.fold)}
	matcher := e.checkKeys(complete)
	if matcher.key == "include" {
		if mode, ok := r.knownMode(matcher.value); ok {
			return []member{{include: mode, pos: posOf(matcher.value)}}
		}
		return nil
	}
	e.readShared()
	switch matcher.key {
	case "keywords":
		e.readKeywords(matcher.value)
	case "literals":
		literals, _ := r.mapping(matcher.value, "literals", "literals: {Plus: '+', Minus: '-'}")
		for _, literal := range literals {
			e.addLiteral(r.namedKind(literal.key, literal.pos), literal.pos, literal.value)
		}
	case "literal":
		e.addLiteral(e.readName(complete), e.pos, matcher.value)
	case "pattern":
		text, tree := r.pattern(matcher.value, "pattern", e.fold)
		e.add(e.readName(complete), e.pos, text, tree)
	default:
		// The name still counts, so that its uses give no further errors.
		e.readName(false)
	}
	if keys.value("after") != nil || keys.value("not_after") != nil {
		r.afterEntries = append(r.afterEntries, e)
	}
	if len(e.members) == 0 && matcher.value != nil && matcher.value.Kind != yaml.ScalarNode && len(matcher.value.Content) == 0 {
		r.errorAt(posOf(matcher.value), matcher.key+" is empty", "fill it in, or remove the entry")
	}
	return e.members
}

// checkKeys reports keys that do not go together, and returns the one that says what to match.
func (e *entryReader) checkKeys(complete bool) (matcher entry) {
	for _, key := range e.keys {
		if !slices.Contains(matcherKeys, key.key) {
			continue
		}
		if matcher.key == "" {
			matcher = key
		} else {
			e.errorAt(key.pos, fmt.Sprintf("a rule cannot have both %s and %s", matcher.key, key.key), "write two rules; they may share a name")
		}
	}
	if matcher.key == "" && complete {
		e.errorAt(e.pos, "the rule does not say what to match", "give it one of the keys "+strings.Join(matcherKeys, ", "))
	}
	for _, key := range e.keys {
		if matcher.key == "include" && !slices.Contains(matcherKeys, key.key) {
			e.errorAt(key.pos, "an include cannot have the key "+key.key, "the included rules keep their own keys")
		} else if key.key == "prefix" && matcher.key != "keywords" {
			e.errorAt(key.pos, "prefix only goes with keywords", "the prefix of all names stands at the top of the spec")
		}
	}
	for _, c := range conflicts {
		if c.key == "prefix" && matcher.key != "keywords" {
			continue // that is reported above
		}
		if key, ok := e.keys.find(c.key); ok && e.keys.value(c.other) != nil {
			e.errorAt(key.pos, fmt.Sprintf("a rule cannot have both %s and %s", c.key, c.other), c.hint)
		}
	}
	return matcher
}

func (e *entryReader) readShared() {
	rule := &e.shared
	for _, key := range e.keys {
		switch key.key {
		case "doc":
			doc, _ := e.text(key.value, key.key)
			e.doc = doc.Value
		case "skip":
			rule.Skip = true
		case "more":
			rule.More = true
		case "error":
			rule.Kind = Illegal
			rule.Error = e.errorText(key.value)
		case "replace":
			rule.Replace = e.readReplacer(key.value, e.fold)
		case "unclosed":
			rule.Unclosed = e.readUnclosed(key)
		case "tags":
			e.ownTags = e.readTags(key)
		case "followed_by":
			rule.FollowedBy = e.plainPattern(key.value, key.key, e.fold)
		case "not_followed_by":
			rule.NotFollowedBy = e.plainPattern(key.value, key.key, e.fold)
		case "until":
			e.until, rule.Until = e.pattern(key.value, key.key, e.fold)
		}
	}
	e.readMoves()
	e.narrow = e.readOperands(e.keys, e.fold)
}

// readMoves reads pop, switch and push, which happen in this order however they are written.
func (e *entryReader) readMoves() {
	action := &e.shared.Action
	if e.keys.value("pop") != nil {
		action.Move = Pop
	}
	if node := e.keys.value("switch"); node != nil {
		action.PopsFirst = action.Move == Pop
		action.Move, action.Target = Switch, e.targetMode("switch", node)
	}
	if node := e.keys.value("push"); node != nil {
		action.PopsFirst = action.PopsFirst || action.Move == Pop
		action.SwitchesFirst, action.SwitchTarget = action.Move == Switch, action.Target
		action.Move, action.Target = Push, e.targetMode("push", node)
	}
}

func (e *entryReader) targetMode(key string, node *yaml.Node) ModeID {
	if node.Kind != yaml.SequenceNode {
		mode, _ := e.knownMode(node)
		return mode
	}
	hint := fmt.Sprintf("write %s: with one mode's name, without brackets", key)
	if names := node.Content; key == "push" && len(names) > 1 {
		first, second := shorten(resolve(names[0]).Value), shorten(resolve(names[1]).Value)
		hint = fmt.Sprintf("to enter %s now and %s after its pop, write switch: %[2]s, push: %[1]s; "+
			"to save the current mode too, push a new mode whose one rule is {pattern: '()', more: true, switch: %[2]s, push: %[1]s}", second, first)
	}
	e.errorAt(posOf(node), key+" takes one mode, not a list", hint)
	return Main
}

func (e *entryReader) nameless() bool { return e.shared.More || e.shared.Kind == Illegal }

func (e *entryReader) readName(required bool) KindID {
	node := e.keys.value("name")
	switch {
	case e.nameless():
		return e.shared.Kind
	case node != nil:
		if name, ok := e.text(node, "name"); ok {
			return e.namedKind(name.Value, posOf(node))
		}
	case required:
		e.errorAt(e.pos, "the rule has no name", "only error and more rules go without; a skipped token has a kind too, such as name: Space")
	}
	return Illegal
}

func (e *entryReader) readKeywords(list *yaml.Node) {
	prefix := "Kw"
	if node := e.keys.value("prefix"); node != nil {
		prefix = e.prefix(node)
	}
	items := e.list(list, "keywords", "keywords: [if, else]")
	if !e.hasRoomFor(items, posOf(list)) {
		return
	}
	e.members = slices.Grow(e.members, len(items))
	isNamed := e.keys.value("name") != nil
	sharedKind := e.shared.Kind
	if isNamed {
		sharedKind = e.readName(true)
	}
	for item := range e.untilGivenUp(items) {
		word, ok := e.text(item, "a keyword")
		if !ok {
			continue
		}
		kind := sharedKind
		if !isNamed && !e.nameless() && word.Value != "" {
			kind = e.keywordKind(prefix, word.Value, posOf(item))
		}
		e.addLiteral(kind, posOf(item), item)
	}
}

// hasRoomFor refuses keywords that are sure to pass a limit, before their rules take any memory.
func (e *entryReader) hasRoomFor(keywords []*yaml.Node, pos Pos) bool {
	if len(e.spec.Rules)+len(keywords) > maxRules {
		e.tooManyRules(pos)
		return false
	}
	if e.keys.value("and") != nil || e.keys.value("except") != nil {
		return true
	}
	for _, keyword := range keywords {
		e.keywordStates += 1 + utf8.RuneCountInString(strings.TrimSuffix(resolve(keyword).Value, "\n"))
	}
	if e.keywordStates > nfa.MaxStates && !e.tooLarge {
		e.tooLarge = true
		e.errorAt(pos, fmt.Sprintf("the NFA of the keywords grows past the limit of %d states", nfa.MaxStates),
			"each takes one state more than it has characters; match them with one pattern, and look their text up in a map")
	}
	return e.keywordStates <= nfa.MaxStates
}

func (e *entryReader) addLiteral(kind KindID, pos Pos, node *yaml.Node) {
	text, tree := e.literal(node, e.fold)
	e.shared.IsLiteral = true
	e.add(kind, pos, text, tree)
}

// add completes a rule. Its tree is nil after an error.
func (e *entryReader) add(kind KindID, pos Pos, text Text, tree *pattern.Node) {
	rule := e.shared
	rule.Kind, rule.Pos, rule.Text, rule.Pattern = kind, pos, text, e.narrow(tree)
	if rule.Pattern != nil {
		e.checkEmptyMatch(&rule, tree)
		e.checkGroups(&rule)
	}
	if doc := &e.spec.Kinds[kind].Doc; kind > Illegal && !strings.Contains(*doc, e.doc) {
		*doc = strings.TrimSpace(*doc + "\n" + e.doc)
	}
	e.addMessage(&rule)
	for _, tag := range e.ownTags {
		e.spec.Tags[tag].Kinds = append(e.spec.Tags[tag].Kinds, kind)
	}
	e.readDisplay(kind)
	e.spec.Rules = append(e.spec.Rules, &rule)
	e.members = append(e.members, member{rule: &rule})
}

// checkEmptyMatch allows the empty matches that lead somewhere: to another mode, or to the end.
func (e *entryReader) checkEmptyMatch(rule *Rule, own *pattern.Node) {
	var msg string
	switch {
	case !rule.Pattern.MatchesEmpty():
		return
	case rule.Until != nil:
		msg = "a rule with until cannot match the empty string"
	case rule.Text.Value == "" && e.keys.value("keywords") != nil:
		msg = "a keyword cannot be empty"
	case rule.Move == Stay && rule.Pattern.MatchesEmptyBeforeEnd():
		msg = "the rule matches the empty string, so the scanner could never move on"
	default:
		return
	}
	e.errorAt(rule.Text.PosAt(0), msg, emptyMatchHint(rule.Text.Value, own))
}

func emptyMatchHint(text string, tree *pattern.Node) string {
	if text == "" {
		return "give it at least one character"
	}
	if tree.Op == pattern.Repeat && !tree.Subs[0].MatchesEmpty() && tree.Max != 0 {
		before, operator := text[:tree.Offset], text[tree.Offset:]
		for optional, required := range map[string]string{"*": "+", "??": "", "{0": "{1"} {
			if after, ok := strings.CutPrefix(operator, optional); ok {
				return "ask for at least one: " + singleQuoted(before+required+after)
			}
		}
		return "ask for at least one: " + singleQuoted(before+operator[1:])
	}
	return "make one part required, with + for *, or leave the empty string out with except: '()'"
}
