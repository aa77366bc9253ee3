package spec

// This file reads templates, and the keys error and unclosed.

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/suggest"
	"github.com/kleene-lex/kleene/spec/pattern"
	"gopkg.in/yaml.v3"
)

var messageKeys = []string{"message", "at", "name"}

// A matchScope is what a template or a message can refer to: the match of a rule or of a replacement.
type matchScope struct {
	pos    Pos // of that rule or replacement
	groups []string
}

// templateMark matches {{ and {word}.
var templateMark = regexp.MustCompile(`\{\{|\{[\pL\pN_]+\}`)

// parseTemplate parses text as a template for match.
func (r *reader) parseTemplate(text Text, match matchScope) Template {
	var template Template
	var plain strings.Builder
	done := 0
	for _, mark := range templateMark.FindAllStringIndex(text.Value, -1) {
		start, end := mark[0], mark[1]
		plain.WriteString(text.Value[done:start])
		done = end
		if text.Value[start:end] == "{{" {
			plain.WriteByte('{')
			continue
		}
		name := text.Value[start+1 : end-1]
		r.checkInsert(name, text, start, match)
		template = append(template, TemplatePart{Text: plain.String(), Insert: name})
		plain.Reset()
	}
	plain.WriteString(text.Value[done:])
	if plain.Len() > 0 {
		template = append(template, TemplatePart{Text: plain.String()})
	}
	return template
}

// checkInsert checks the {name} at offset in template against the groups of match.
func (r *reader) checkInsert(name string, template Text, offset int, match matchScope) {
	isGroup := slices.Contains(match.groups, name)
	if name == WholeMatch {
		if isGroup && r.wantsWarnings() {
			r.warnAt(template.PosAt(offset), "{text} is the whole match, not the group named text", "rename the group")
		}
		return
	}
	if isGroup || r.gaveUp() {
		return
	}
	known := append([]string{WholeMatch}, match.groups...)
	list := quote.Short("{" + strings.Join(known, "}, {") + "}")
	hint := cmp.Or(suggest.Hint(name, known), "here you can write "+list+"; for a plain brace, write {{")
	r.errorFor(match.pos, template.PosAt(offset), "the pattern has no group named "+quote.Short(name), hint)
}

// warnIfTemplate warns if text, which is taken as it stands, has {text} in it. The message calls it what.
func (r *reader) warnIfTemplate(text Text, what, hint string) {
	offset := strings.Index(text.Value, "{"+WholeMatch+"}")
	if offset >= 0 && r.wantsWarnings() {
		r.warnAt(text.PosAt(offset), what+" is no template, so {text} stays as it is", hint)
	}
}

// An errorValue is the value of the key error, before it is checked against a pattern.
type errorValue struct {
	message    Text
	isTemplate bool // error is a mapping
	at         Text // empty for the default
	name       string
}

// readError reads node as the value of the key error.
func (r *reader) readError(node *yaml.Node) errorValue {
	const example = "error: {message: 'unknown escape {text}', name: BadEscape}"
	if resolve(node).Kind != yaml.MappingNode {
		message := r.messageText(node, "error", "error: unterminated string")
		r.warnIfTemplate(message, "a plain error", "write error: {message: "+quote.Single(message.Value)+"}")
		return errorValue{message: message}
	}
	keys, complete := r.record(node, "error", example, messageKeys)
	value := errorValue{isTemplate: true}
	if keys.has("message") {
		value.message = r.messageText(keys.written("message"), "message", example)
	} else if complete {
		r.errorAbout(node, "error needs the key message", "for example: "+example)
	}
	if keys.has("at") {
		at, ok := r.word(keys.written("at"), "at", "at: end, or at: tail for the group (?P<tail>...)")
		if ok && at.Value == "" {
			r.errorAt(at.start(), "at is empty", placesHint)
		}
		value.at = at
	}
	if keys.has("name") {
		value.name = r.errorName(keys.written("name"))
	}
	return value
}

// messageText reads node, the value of key, as the text of an error.
func (r *reader) messageText(node *yaml.Node, key, example string) Text {
	message, ok := r.word(node, key, example)
	if ok && message.Value == "" {
		r.errorAbout(node, "the error's message is empty", "for example: "+example)
	}
	return message
}

var startsWithErr = regexp.MustCompile(`^Err\p{Lu}`)

// errorName reads node as the name of an error, and adds it to the spec's.
func (r *reader) errorName(node *yaml.Node) string {
	text, ok := r.word(node, "name", "name: BadEscape")
	if !ok || !r.checkName(text.Value, text.start()) {
		return ""
	}
	name := upperFirst(text.Value)
	if r.errorNames[name] {
		return name
	}
	r.errorNames[name] = true
	r.spec.ErrorNames = append(r.spec.ErrorNames, name)
	if startsWithErr.MatchString(name) {
		r.warnAt(text.start(), "this declares Err"+quote.Short(name),
			"write name: "+quote.Short(strings.TrimPrefix(name, "Err"))+", since Err is put before it")
	}
	return name
}

const placesHint = "at is start, end, or a group of the pattern, as in (?P<tail>...)"

// newMessage returns the message that value gives for match.
func (r *reader) newMessage(value errorValue, match matchScope) *Message {
	if !value.isTemplate {
		return &Message{Template: Template{{Text: value.message.Value}}, At: AtStart}
	}
	at := cmp.Or(value.at.Value, AtStart)
	isEdge := at == AtStart || at == AtEnd
	isGroup := slices.Contains(match.groups, value.at.Value)
	if isEdge && isGroup {
		r.warnAt(value.at.start(), fmt.Sprintf("this is the %s of the match, not the group named %[1]s", at),
			"rename the group")
	}
	if !isEdge && !isGroup && !r.gaveUp() {
		places := append([]string{AtStart, AtEnd}, match.groups...)
		r.errorFor(match.pos, value.at.start(), fmt.Sprintf("unknown place %q", quote.Short(at)),
			cmp.Or(suggest.Hint(at, places), placesHint))
	}
	return &Message{Template: r.parseTemplate(value.message, match), At: at, Name: value.name}
}

// messageFor returns the Message of a rule of the entry whose pattern is tree.
func (e *entryReader) messageFor(tree *pattern.Node) *Message {
	// Only an entry with one rule can have groups, so its rules can share the message.
	if e.message != nil || !e.failure.isTemplate {
		return e.message
	}
	match := matchScope{pos: e.pos, groups: tree.Groups()}
	// An unknown key may be a misspelt until.
	if e.keys.has("until") || !e.complete {
		match.groups = append(match.groups, BodyGroup)
	}
	e.message = e.newMessage(e.failure, match)
	return e.message
}

// maxUnclosed bounds the different messages under unclosed, which a scanner numbers in a few bits.
const maxUnclosed = 1000

// readUnclosed reads f, the key unclosed, and returns its message.
func (e *entryReader) readUnclosed(f field) string {
	const example = "unclosed: this comment is never closed"
	message, ok := e.word(f.written, f.key, example)
	if !ok {
		return ""
	}
	isNew := !e.unclosed[message.Value]
	e.unclosed[message.Value] = true
	_, isFlag := parseFlag(message.Value)
	opens := e.keys.has("push") || e.keys.has("until") || e.keys.has("more")
	switch {
	case message.Value == "":
		e.errorAbout(f.written, "the message of unclosed is empty", "for example: "+example)
	case isFlag && message.scalar.Style == 0:
		e.errorAbout(f.written, "unclosed takes a message, not true or false", "for example: "+example)
	case !opens && e.complete:
		e.errorFor(e.pos, f.pos, "unclosed only goes with push, until or more",
			`let the rule match just the opener, and put the closer under until, as in {literal: '/*', until: '\*/'}`)
	case isNew && len(e.unclosed) == maxUnclosed+1:
		e.errorAt(f.pos, fmt.Sprintf("the spec is past the limit of %d messages under unclosed", maxUnclosed),
			"let several rules share one")
	}
	e.warnIfTemplate(message, "the message of unclosed", "leave it out: the error already points at the opener")
	return message.Value
}
