package spec

import (
	"fmt"
	"slices"
	"strconv"

	"gopkg.in/yaml.v3"
)

var replacementKeys = []string{"texts", "pattern", "literal", "to", "base", "as", "error"}

const (
	replaceExample = `replace: [{texts: {'\n': "\n"}}, {literal: _, to: ''}]`
	numberExample  = `{pattern: '\\x(?P<digits>[[:xdigit:]]{2})', base: 16, as: byte}`
)

// A replacerKey is all that a list of replacements depends on.
type replacerKey struct {
	list *yaml.Node
	fold folding
}

// readReplacer reads the value of the key replace.
func (r *reader) readReplacer(node *yaml.Node, fold folding) *Replacer {
	key := replacerKey{resolve(node), fold}
	if known := r.replacers[key]; known != nil {
		return known
	}
	replacer := &Replacer{}
	r.replacers[key] = replacer
	for _, item := range r.list(node, "replace", replaceExample) {
		// An alias may bring a whole list in, so that a rule can add to a shared one.
		if resolve(item).Kind == yaml.SequenceNode && item.Kind == yaml.AliasNode {
			replacer.Replacements = append(replacer.Replacements, r.readReplacer(item, fold).Replacements...)
			continue
		}
		replacer.Replacements = append(replacer.Replacements, r.readReplacements(item, fold)...)
	}
	return replacer
}

// readReplacements reads one item of such a list.
func (r *reader) readReplacements(node *yaml.Node, fold folding) []*Replacement {
	keys, complete := r.record(node, "a replacement", "- {literal: _, to: ''}", replacementKeys)
	if texts := keys.value("texts"); texts != nil {
		for _, e := range keys {
			if e.key != "texts" {
				r.errorAt(e.pos, "a replacement with texts cannot have the key "+e.key, "start another item of the list with -")
			}
		}
		return r.readTexts(texts, fold)
	}
	if !complete {
		return nil
	}
	matcher, hasMatcher := r.oneOf(keys, posOf(node), "what to match", "pattern", "literal", "texts")
	result, hasResult := r.oneOf(keys, posOf(node), "what its match becomes", "to", "base", "error")
	if !hasMatcher || !hasResult {
		return nil
	}

	replacement := &Replacement{Pos: posOf(node)}
	if matcher.key == "pattern" {
		replacement.Text, replacement.Pattern = r.pattern(matcher.value, "pattern", fold)
	} else {
		replacement.Text, replacement.Pattern = r.literal(matcher.value, fold)
	}
	if !r.checkReplaced(replacement) {
		return nil
	}
	groups := replacement.Pattern.Groups()
	switch result.key {
	case "to":
		replacement.To = r.readTemplate(result.value, "to", groups)
	case "base":
		r.readNumber(replacement, keys)
	case "error":
		replacement.Error = r.readMessage(result.value, groups)
	}
	if as := keys.find("as"); as.value != nil && result.key != "base" {
		r.errorAt(as.pos, "as only goes with base", "for example: "+numberExample)
	}
	return []*Replacement{replacement}
}

// oneOf returns the one of choices that keys has. They say what, for the replacement at pos.
func (r *reader) oneOf(keys mapping, pos Pos, what string, choices ...string) (field, bool) {
	found := slices.DeleteFunc(slices.Clone(keys), func(e field) bool { return !slices.Contains(choices, e.key) })
	switch len(found) {
	case 1:
		return found[0], true
	case 0:
		r.errorAt(pos, "the replacement does not say "+what,
			fmt.Sprintf("give it one of the keys %s, %s and %s", choices[0], choices[1], choices[2]))
	default:
		r.errorAt(found[1].pos, fmt.Sprintf("a replacement cannot have both %s and %s", found[0].key, found[1].key), "keep one of the two")
	}
	return field{}, false
}

func (r *reader) readTexts(node *yaml.Node, fold folding) (replacements []*Replacement) {
	entries, isMapping := r.mapping(node, "texts", `texts: {'\n': "\n", '\\': '\'}`)
	if isMapping && len(entries) == 0 {
		r.errorAt(posOf(node), "texts is empty", "fill it in, or remove the field")
	}
	for _, e := range entries {
		replacement := &Replacement{Pos: e.pos}
		replacement.Text, replacement.Pattern = r.literal(e.keyNode, fold)
		to, ok := r.text(e.value, "what a text becomes")
		if ok && r.checkReplaced(replacement) {
			replacement.To = Template{{Text: to.Value}}
			replacements = append(replacements, replacement)
		}
	}
	return replacements
}

// checkReplaced reports whether a replacement can match its pattern, which is nil after an error.
func (r *reader) checkReplaced(replacement *Replacement) bool {
	tree := replacement.Pattern
	text := replacement.Text
	switch {
	case tree == nil:
		return false
	case tree.HasReference():
		r.errorAt(posOfPart(text, `\k<`), `\k cannot stand in a replacement`, `\k works in a rule's pattern and under until`)
		return false
	case tree.MatchesEmpty():
		r.errorAt(text.PosAt(0), "the replacement matches the empty string", emptyMatchHint(text.Value, tree))
		return false
	}
	return true
}

// readNumber reads the keys base and as.
func (r *reader) readNumber(replacement *Replacement, keys mapping) {
	const leastBase, greatestBase = 2, 36
	node := keys.value("base")
	base, err := strconv.Atoi(node.Value)
	if err != nil || base < leastBase || base > greatestBase {
		r.errorAt(posOf(node), fmt.Sprintf("base must be a number from %d to %d", leastBase, greatestBase), "for example: "+numberExample)
	}
	replacement.Base = base
	if keys.value("as") == nil {
		r.errorAt(posOf(node), "base needs the key as", "say what the number is: as: char, as: byte or as: utf16")
	}
	replacement.As = Unit(r.choice(keys, "as", "char", "byte", "utf16"))
	if !slices.Contains(replacement.Pattern.Groups(), DigitsGroup) {
		r.errorAt(replacement.Text.PosAt(0), "with base, the pattern needs a group named "+DigitsGroup, "for example: "+numberExample)
	}
}
