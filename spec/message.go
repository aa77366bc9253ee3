package spec

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/suggest"
	"gopkg.in/yaml.v3"
)

var messageKeys = []string{"message", "at", "name"}

// maxUnclosed bounds the different messages under unclosed, which a scanner numbers in a few bits.
const maxUnclosed = 1000

var templateMark = regexp.MustCompile(`\{\{|\{\w+\}`)

// readTemplate reads the value of key as a template for a match with groups.
func (r *reader) readTemplate(node *yaml.Node, key string, groups []string) Template {
	text, _ := r.text(node, key)
	var template Template
	var pending strings.Builder
	done := 0
	for _, mark := range templateMark.FindAllStringIndex(text.Value, -1) {
		pending.WriteString(text.Value[done:mark[0]])
		done = mark[1]
		name := strings.Trim(text.Value[mark[0]:mark[1]], "{}")
		if name == "" {
			pending.WriteByte('{')
			continue
		}
		if name != WholeMatch && !slices.Contains(groups, name) && !r.gaveUp() {
			known := append([]string{WholeMatch}, groups...)
			hint := fmt.Sprintf("here you can write {%s}; for a plain brace, write {{", quote.Short(strings.Join(known, "}, {")))
			r.errorAt(text.PosAt(mark[0]), fmt.Sprintf("the pattern has no group named %s", quote.Short(name)), cmp.Or(suggest.Hint(name, known), hint))
		}
		template = append(template, TemplatePart{pending.String(), name})
		pending.Reset()
	}
	pending.WriteString(text.Value[done:])
	if pending.Len() > 0 {
		template = append(template, TemplatePart{Text: pending.String()})
	}
	return template
}

// errorText returns the message in node, the value of the key error, as it is written.
func (r *reader) errorText(node *yaml.Node) string {
	const example = "error: {message: 'unknown escape {text}', name: BadEscape}"
	if node.Kind == yaml.MappingNode {
		keys, complete := r.record(node, "error", example, messageKeys)
		if keys.value("message") == nil {
			if complete {
				r.errorAt(posOf(node), "error needs the key message", "for example: "+example)
			}
			return ""
		}
		node = keys.value("message")
	}
	message, ok := r.text(node, "error")
	if ok && message.Value == "" {
		r.errorAt(posOf(node), "the error's message is empty", "for example: error: unterminated string")
	}
	return message.Value
}

// readMessage reads the value of the key error, for a match with groups. A plain string is no template.
func (r *reader) readMessage(node *yaml.Node, groups []string) *Message {
	message := &Message{Template: Template{{Text: r.errorText(node)}}, At: AtStart}
	if node.Kind != yaml.MappingNode {
		return message
	}
	keys, _ := r.mapping(node, "error", "")
	if template := keys.value("message"); template != nil {
		message.Template = r.readTemplate(template, "error", groups)
	}
	if place := keys.value("at"); place != nil {
		at, ok := r.text(place, "at")
		places := append([]string{AtStart, AtEnd}, groups...)
		if ok && !slices.Contains(places, at.Value) {
			r.unknown("place", at, places, "at is start, end, or a group of the pattern, as in (?P<tail>...)")
		}
		message.At = at.Value
	}
	if name := keys.value("name"); name != nil {
		message.Name = r.errorName(name)
	}
	return message
}

// errorName reads the name of an error, and adds it to the spec's.
func (r *reader) errorName(node *yaml.Node) string {
	text, ok := r.text(node, "name")
	if !ok || !r.checkName(text.Value, posOf(node)) {
		return ""
	}
	name := upperFirst(text.Value)
	if !r.errorNames[name] {
		r.errorNames[name] = true
		r.spec.ErrorNames = append(r.spec.ErrorNames, name)
	}
	return name
}

// addMessage completes a rule whose error is a mapping. Its pattern is nil after an error.
func (e *entryReader) addMessage(rule *Rule) {
	node := e.keys.value("error")
	if node == nil || node.Kind != yaml.MappingNode || rule.Pattern == nil {
		return
	}
	// Only an entry with one rule can have groups, so its rules can share the message.
	if e.message == nil {
		groups := rule.Pattern.Groups()
		if rule.Until != nil {
			groups = append(groups, BodyGroup)
		}
		e.message = e.readMessage(node, groups)
	}
	rule.Message = e.message
}

// readUnclosed reads the key unclosed.
func (e *entryReader) readUnclosed(key field) string {
	message, ok := e.text(key.value, key.key)
	opens := e.keys.value("push") != nil || e.keys.value("until") != nil || e.keys.value("more") != nil
	e.unclosed[message.Value] = true
	switch {
	case !ok:
	case message.Value == "":
		e.errorAt(posOf(key.value), "the message of unclosed is empty", "for example: unclosed: this comment is never closed")
	case !opens:
		e.errorAt(key.pos, "unclosed only goes with push, until or more",
			`let the rule match just the opener, and put the closer under until, as in {literal: '/*', until: '\*/'}`)
	case len(e.unclosed) > maxUnclosed:
		e.errorAt(key.pos, fmt.Sprintf("the spec is past the limit of %d messages under unclosed", maxUnclosed), "let several rules share one")
	}
	return message.Value
}
