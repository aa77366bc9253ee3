package spec

// This file turns YAML nodes into texts, flags, lists and mappings, and reports those of the wrong shape.
// In each function, what names the node in such a message, and example shows the right shape.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/pitfall"
	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/suggest"
	"github.com/kleene-lex/kleene/spec/internal/yamldoc"
	"gopkg.in/yaml.v3"
)

func posOf(node *yaml.Node) Pos { return Pos(yamldoc.PosOf(node)) }

// resolve returns node, or what it repeats if it is an alias.
func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func shapeOf(node *yaml.Node) string {
	switch {
	case node.Kind == yaml.SequenceNode:
		return "a list"
	case node.Kind == yaml.MappingNode:
		return "a mapping"
	case yamldoc.IsEmpty(node):
		return "nothing"
	}
	return "text"
}

// wrongShape reports that node is not of the shape want.
func (r *reader) wrongShape(node *yaml.Node, what, want, example string) {
	r.errorAbout(node, fmt.Sprintf("%s must be %s, not %s", what, want, shapeOf(resolve(node))), "for example: "+example)
}

// isText reports whether node, which is no alias, is a scalar with something written.
func isText(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && !yamldoc.IsEmpty(node) }

// rawText reads node as the text that was written, so null, no and 0x10 are words.
func (r *reader) rawText(node *yaml.Node, what string) (Text, bool) {
	if r.gaveUp() {
		return Text{}, false
	}
	target := resolve(node)
	if !isText(target) {
		r.errorAbout(node, fmt.Sprintf("%s must be text, but YAML reads %s here", what, shapeOf(target)),
			"write it in single quotes")
		return Text{}, false
	}
	if problem := pitfall.Tagged(r.file, target); problem != nil {
		r.report(problem)
		return Text{}, false
	}
	scalar := yamldoc.ScalarOf(r.file, target)
	if r.pitfalls != nil && r.pitfalls.Overwrote(scalar) {
		return Text{}, false // that is reported, and nothing may be judged by what stands in for it
	}
	return Text{Value: target.Value, scalar: scalar}, true
}

// text is rawText without the newline that ends a block scalar.
func (r *reader) text(node *yaml.Node, what string) (Text, bool) {
	text, ok := r.rawText(node, what)
	if text.scalar.IsBlock() {
		text.Value = strings.TrimSuffix(text.Value, "\n")
		text.scalar.Value = text.Value
	}
	return text, ok
}

// word is text for a place where quotes would not mend a list or a mapping.
func (r *reader) word(node *yaml.Node, what, example string) (Text, bool) {
	if !isText(resolve(node)) {
		r.wrongShape(node, what, "text", example)
		return Text{}, false
	}
	return r.text(node, what)
}

// words reads node, the value of key, as one word or a list of them. Messages call each of them what.
func (r *reader) words(node *yaml.Node, key, what, example string) []Text {
	target := resolve(node)
	if target.Kind == yaml.MappingNode || yamldoc.IsEmpty(target) {
		r.wrongShape(node, key, "a list", example)
		return nil
	}
	if strings.Contains(target.Value, ",") {
		r.errorAbout(node, key+" must be a list, not text", fmt.Sprintf("write %s: [%s]", key, quote.Short(target.Value)))
		return nil
	}
	var words []Text
	for _, item := range oneOrList(node) {
		word, ok := r.word(item, what, example)
		if ok {
			words = append(words, word)
		}
	}
	return words
}

// number reads node as a decimal number from least to greatest.
func (r *reader) number(node *yaml.Node, what string, least, greatest int, hint string) int {
	n, err := strconv.Atoi(node.Value)
	if err != nil || n < least || n > greatest {
		r.errorAt(posOf(node), fmt.Sprintf("%s must be a number from %d to %d", what, least, greatest), hint)
	}
	return n
}

// parseFlag reads word as one of YAML's spellings of true and false.
func parseFlag(word string) (value, ok bool) {
	switch strings.ToLower(word) {
	case "true", "yes", "on":
		return true, true
	case "false", "no", "off":
		return false, true
	}
	return false, false
}

// flag reads the value of key in m as true or false. It is false by default.
func (r *reader) flag(m mapping, key string) bool {
	node := m.value(key)
	if node == nil {
		return false
	}
	value, ok := parseFlag(node.Value)
	if !ok {
		r.errorAt(posOf(node), key+" must be true or false", suggest.Hint(node.Value, []string{"true", "false"}))
	}
	return value
}

// choice reads the value of key in m as one of words, and returns its index. The first is the default.
func (r *reader) choice(m mapping, key string, words ...string) int {
	if !m.has(key) {
		return 0
	}
	word, ok := r.word(m.written(key), key, key+": "+words[0])
	if !ok {
		return 0
	}
	index := slices.Index(words, word.Value)
	if index < 0 {
		r.unknown(key, word, words, "the choices are "+strings.Join(words, ", "))
		return 0
	}
	return index
}

// list returns the items of node, or nil if it is no list.
func (r *reader) list(node *yaml.Node, what, example string) []*yaml.Node {
	if resolve(node).Kind != yaml.SequenceNode {
		r.wrongShape(node, what, "a list", example)
		return nil
	}
	return resolve(node).Content
}

// oneOrList returns the items of node. Any other value counts as a list of one, and nil as an empty list.
func oneOrList(node *yaml.Node) []*yaml.Node {
	if node == nil {
		return nil
	}
	node = resolve(node)
	if node.Kind == yaml.SequenceNode {
		return node.Content
	}
	return []*yaml.Node{node}
}

// A field is a key of a mapping, and its value.
type field struct {
	key     string
	pos     Pos // of the key
	keyNode *yaml.Node
	value   *yaml.Node // never an alias
	written *yaml.Node // the value, or the alias that stands for it
}

// A mapping is the fields of a YAML mapping in order, each key once.
type mapping []field

// find returns the field with key, or else the zero field.
func (m mapping) find(key string) field {
	for _, f := range m {
		if f.key == key {
			return f
		}
	}
	return field{}
}

// value returns the value of key, or nil if there is no such key.
func (m mapping) value(key string) *yaml.Node { return m.find(key).value }

// written is like value, but leaves an alias as it is, so that an error can point to it.
func (m mapping) written(key string) *yaml.Node { return m.find(key).written }

func (m mapping) has(key string) bool { return m.value(key) != nil }

// filled is like value, but also returns nil if nothing follows the key.
func (m mapping) filled(key string) *yaml.Node {
	node := m.value(key)
	if node == nil || yamldoc.IsEmpty(node) {
		return nil
	}
	return node
}

// only returns the fields of m that have one of keys.
func (m mapping) only(keys ...string) mapping {
	var found mapping
	for _, f := range m {
		if slices.Contains(keys, f.key) {
			found = append(found, f)
		}
	}
	return found
}

// mapping reads node as a mapping. Its own fields come first, and then those that << merges into it.
func (r *reader) mapping(node *yaml.Node, what, example string) (m mapping, ok bool) {
	if r.gaveUp() {
		return nil, false
	}
	if resolve(node).Kind != yaml.MappingNode {
		r.wrongShape(node, what, "a mapping", example)
		return nil, false
	}
	var merged mapping
	seen := map[string]Pos{}
	for pair := range slices.Chunk(resolve(node).Content, 2) {
		keyNode, value := pair[0], pair[1]
		if keyNode.Tag == "!!merge" {
			merged = append(merged, r.merge(value)...)
			continue
		}
		key, ok := r.text(keyNode, "a key")
		if !ok {
			continue
		}
		pos := posOf(keyNode)
		if first, twice := seen[key.Value]; twice {
			r.errorAt(pos, fmt.Sprintf("duplicate key %q, first given on line %d", quote.Short(key.Value), first.Line),
				"keep one of the two; a new rule starts with -")
			continue
		}
		seen[key.Value] = pos
		m = append(m, field{key: key.Value, pos: pos, keyNode: keyNode, value: resolve(value), written: value})
	}
	for _, f := range merged {
		if _, overridden := seen[f.key]; !overridden {
			seen[f.key] = f.pos
			m = append(m, f)
		}
	}
	return m, true
}

// merge returns the fields that node, the value of <<, brings in.
func (r *reader) merge(node *yaml.Node) mapping {
	var merged mapping
	for _, base := range oneOrList(node) {
		fields, _ := r.mapping(base, "what << merges", "<<: *anchor")
		merged = append(merged, fields...)
	}
	return merged
}

// record reads node as a mapping that may only have keys. complete is false after an error. A key
// that is missing then may just be misspelt, and needs no error of its own.
func (r *reader) record(node *yaml.Node, what, example string, keys []string) (m mapping, complete bool) {
	all, ok := r.mapping(node, what, example)
	if !ok {
		return nil, false
	}
	return r.knownFields(all, posOf(node), what, keys)
}

// knownFields is record for all, the fields of the mapping at pos.
func (r *reader) knownFields(all mapping, pos Pos, what string, keys []string) (m mapping, complete bool) {
	for _, f := range all {
		if slices.Contains(keys, f.key) {
			m = append(m, f)
		} else if !r.gaveUp() {
			r.errorFor(pos, f.pos, fmt.Sprintf("unknown key %q in %s", quote.Short(f.key), what), keyHint(f.key, keys))
			r.excuseNames(f.value)
		}
	}
	return m, len(m) == len(all)
}

const (
	spaceHint         = "YAML needs a space after the colon"
	inErrorHint       = "it belongs under error, as in error: {message: 'bad {text}', at: end}"
	inReplacementHint = "it belongs in an item of a rule's replace, as in " + replaceExample
	inRuleHint        = "it belongs in a rule, beside its pattern"
)

// homes say where the keys belong that are often put on the wrong level.
var homes = map[string]string{
	"message": inErrorHint, "at": inErrorHint,
	"texts": inReplacementHint, "to": inReplacementHint, "base": inReplacementHint,
	"replace": inRuleHint, "tags": inRuleHint, "unclosed": inRuleHint,
	"extras": "it belongs at the top of the spec, beside tokens",
}

// keyHint says what to write for key, which is none of keys.
func keyHint(key string, keys []string) string {
	beforeColon, _, hasColon := strings.Cut(key, ":")
	if hasColon && slices.Contains(keys, beforeColon) {
		return spaceHint
	}
	if key == "at" {
		return homes[key] // it is near to as, but is seldom a slip for it
	}
	return cmp.Or(suggest.Hint(key, keys), homes[key], "the keys are "+strings.Join(keys, ", "))
}
