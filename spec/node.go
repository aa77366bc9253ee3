package spec

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/suggest"
	"gopkg.in/yaml.v3"
)

// This file turns YAML nodes into texts, flags, lists and mappings, and reports those of the wrong shape.

func posOf(node *yaml.Node) Pos { return Pos{node.Line, node.Column} }

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

// isEmpty reports whether nothing at all was written, not even quotes.
func isEmpty(node *yaml.Node) bool {
	return node.Kind == yaml.ScalarNode && node.Value == "" && node.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) == 0
}

func shapeOf(node *yaml.Node) string {
	switch {
	case node.Kind == yaml.SequenceNode:
		return "a list"
	case node.Kind == yaml.MappingNode:
		return "a mapping"
	case isEmpty(node):
		return "nothing"
	}
	return "text"
}

// gaveUp reports whether no further error would be shown, so that the rest need not be read.
func (r *reader) gaveUp() bool { return len(r.errors) > maxErrors }

// rawText reads a scalar as the text that was written, so null, no and 0x10 are words.
func (r *reader) rawText(node *yaml.Node, what string) (Text, bool) {
	node = resolve(node)
	switch {
	case r.gaveUp():
	case node.Kind != yaml.ScalarNode || isEmpty(node):
		r.errorAt(posOf(node), fmt.Sprintf("%s must be text, but YAML reads %s here", what, shapeOf(node)), "write it in single quotes")
	case node.Style&yaml.TaggedStyle != 0 && node.Tag != "!!str", r.hasBareTag(node):
		r.errorAt(posOf(node), "YAML reads the ! as the start of a tag", "write the value in single quotes")
	default:
		return Text{node.Value, posOf(node), node.Style, r.source}, true
	}
	return Text{}, false
}

// hasBareTag finds the tag in "! x", of which the node keeps no trace.
func (r *reader) hasBareTag(node *yaml.Node) bool {
	if r.bareTags == nil {
		r.bareTags = map[Pos]bool{}
		for i, line := range r.source.lines {
			pos := Pos{i + 1, 1}
			for offset, c := range line {
				if c == '!' && strings.HasPrefix(line[offset:], "! ") {
					r.bareTags[pos] = true
				}
				pos.Column++
			}
		}
	}
	return r.bareTags[posOf(node)]
}

// text is rawText without the newline that ends a block scalar.
func (r *reader) text(node *yaml.Node, what string) (Text, bool) {
	text, ok := r.rawText(node, what)
	if text.style&blockStyles != 0 {
		text.Value = strings.TrimSuffix(text.Value, "\n")
	}
	return text, ok
}

// flag reads the key as true or false, and gives false if it is not there.
func (r *reader) flag(m mapping, key string) bool {
	node := m.value(key)
	if node == nil {
		return false
	}
	switch strings.ToLower(node.Value) {
	case "true", "yes", "on":
		return true
	case "false", "no", "off":
		return false
	}
	r.errorAt(posOf(node), key+" must be true or false", suggest.Hint(node.Value, []string{"true", "false"}))
	return false
}

// choice reads the key as one of some words, and returns its index. The first is the default.
func (r *reader) choice(m mapping, key string, words ...string) int {
	node := m.value(key)
	if node == nil {
		return 0
	}
	word, ok := r.text(node, key)
	index := slices.Index(words, word.Value)
	if ok && index < 0 {
		r.unknown(key, word, words, "the choices are "+strings.Join(words, ", "))
	}
	return max(index, 0)
}

func (r *reader) list(node *yaml.Node, what, example string) []*yaml.Node {
	if node = resolve(node); node.Kind != yaml.SequenceNode {
		r.errorAt(posOf(node), fmt.Sprintf("%s must be a list, not %s", what, shapeOf(node)), "for example: "+example)
		return nil
	}
	return node.Content
}

// untilGivenUp yields items for as long as their errors would be shown.
func (r *reader) untilGivenUp(items []*yaml.Node) iter.Seq[*yaml.Node] {
	return func(yield func(*yaml.Node) bool) {
		for _, item := range items {
			if r.gaveUp() || !yield(item) {
				return
			}
		}
	}
}

// oneOrList reads a list, or one value as a list of one.
func oneOrList(node *yaml.Node) []*yaml.Node {
	if node = resolve(node); node.Kind == yaml.SequenceNode {
		return node.Content
	}
	return []*yaml.Node{node}
}

type entry struct {
	key     string
	pos     Pos // of the key
	keyNode *yaml.Node
	value   *yaml.Node
}

// A mapping is the entries of a YAML mapping in order, each key once.
type mapping []entry

func (m mapping) find(key string) (entry, bool) {
	if i := slices.IndexFunc(m, func(e entry) bool { return e.key == key }); i >= 0 {
		return m[i], true
	}
	return entry{}, false
}

// value returns nil if the key is not there.
func (m mapping) value(key string) *yaml.Node {
	e, _ := m.find(key)
	return e.value
}

// mapping reads a mapping, with the entries that << merges into it.
func (r *reader) mapping(node *yaml.Node, what, example string) (mapping, bool) {
	if r.gaveUp() {
		return nil, false
	}
	if node = resolve(node); node.Kind != yaml.MappingNode {
		r.errorAt(posOf(node), fmt.Sprintf("%s must be a mapping, not %s", what, shapeOf(node)), "for example: "+example)
		return nil, false
	}
	var own, merged mapping
	seen := map[string]Pos{}
	for pair := range slices.Chunk(node.Content, 2) {
		if pair[0].Tag == "!!merge" {
			for _, base := range oneOrList(pair[1]) {
				entries, _ := r.mapping(base, "what << merges", "<<: *anchor")
				merged = append(merged, entries...)
			}
			continue
		}
		key, ok := r.text(pair[0], "a key")
		if first, twice := seen[key.Value]; ok && twice {
			r.errorAt(posOf(pair[0]), fmt.Sprintf("duplicate key %q, first given on line %d", shorten(key.Value), first.Line),
				"keep one of the two; a new rule starts with -")
		} else if ok {
			seen[key.Value] = posOf(pair[0])
			own = append(own, entry{key.Value, posOf(pair[0]), pair[0], resolve(pair[1])})
		}
	}
	for _, e := range merged {
		if _, overridden := seen[e.key]; !overridden {
			seen[e.key] = e.pos
			own = append(own, e)
		}
	}
	return own, true
}

// record reads a mapping whose keys are fixed. complete is false if it left an unknown one out.
func (r *reader) record(node *yaml.Node, what, example string, keys []string) (m mapping, complete bool) {
	m, complete = r.mapping(node, what, example)
	m = slices.DeleteFunc(m, func(e entry) bool {
		if known := slices.Contains(keys, e.key); known || r.gaveUp() {
			return !known
		}
		hint := suggest.Hint(e.key, keys)
		if key, _, glued := strings.Cut(e.key, ":"); glued && slices.Contains(keys, key) {
			hint = "YAML needs a space after the colon"
		} else if hint == "" {
			hint = "the keys are " + strings.Join(keys, ", ")
		}
		r.errorAt(e.pos, fmt.Sprintf("unknown key %q in %s", shorten(e.key), what), hint)
		complete = false
		return true
	})
	return m, complete
}
