package spec

// This file reads the key replace.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/pitfall"
	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/suggest"
	"github.com/kleene-lex/kleene/spec/internal/yamldoc"
	"gopkg.in/yaml.v3"
)

var replacementKeys = []string{"texts", "pattern", "literal", "to", "base", "as", "error"}

const (
	replaceExample = `replace: [{texts: {'\n': "\n"}}, {literal: _, to: ''}]`
	textsExample   = `texts: {'\n': "\n", '\\': '\'}`
	numberExample  = `{pattern: '\\x(?P<digits>[[:xdigit:]]{2})', base: 16, as: byte}`
)

// A replacerKey is all that a list of replacements depends on.
type replacerKey struct {
	list *yaml.Node
	fold folding
}

// readReplacer reads node as the value of the key replace. It reads a list once, however many aliases it has.
func (r *reader) readReplacer(node *yaml.Node, fold folding) *Replacer {
	items := r.list(node, "replace", replaceExample)
	key := replacerKey{list: resolve(node), fold: fold}
	if r.replacers[key] == nil {
		r.replacers[key] = &Replacer{Replacements: r.appendReplacements(nil, items, fold)}
	}
	return r.replacers[key]
}

// appendReplacements appends those of items to list. An item may be a list itself,
// so that a rule can add to one that it shares.
func (r *reader) appendReplacements(list []*Replacement, items []*yaml.Node, fold folding) []*Replacement {
	for _, item := range items {
		switch {
		case item.Kind == yaml.SequenceNode:
			list = r.appendReplacements(list, item.Content, fold)
		case resolve(item).Kind == yaml.SequenceNode:
			list = append(list, r.readReplacer(item, fold).Replacements...)
		default:
			list = append(list, r.readReplacements(item, fold)...)
		}
	}
	return list
}

// readReplacements reads node as one item of such a list. With texts, it gives several replacements.
func (r *reader) readReplacements(node *yaml.Node, fold folding) []*Replacement {
	const what = "a replacement"
	all, ok := r.mapping(node, what, "- {literal: _, to: ''}")
	if !ok {
		return nil
	}
	pos := posOf(node)
	if stray, found := strayText(all); found {
		r.errorFor(pos, stray.pos, fmt.Sprintf("unknown key %q in %s", quote.Short(stray.key), what),
			"texts and what they become stand in a mapping under texts, as in - "+textsExample)
		return nil
	}
	keys, complete := r.knownFields(all, pos, what, replacementKeys)
	if keys.has("texts") {
		if len(keys) > 1 {
			extra := slices.IndexFunc(keys, func(f field) bool { return f.key != "texts" })
			r.errorFor(pos, keys[extra].pos, "a replacement with texts cannot have the key "+keys[extra].key,
				"start another item of the list with -")
		}
		return r.readTexts(keys.written("texts"), fold)
	}
	if !complete {
		return nil
	}
	replacement := r.readReplacement(keys, pos, fold)
	if replacement == nil {
		return nil
	}
	return []*Replacement{replacement}
}

// strayText returns the first of fields, those of a replacement, if they all look like pairs that belong under texts.
// That key may be there too, with the pairs indented too little to be its value.
func strayText(fields mapping) (first field, found bool) {
	for _, f := range fields {
		if f.key == "texts" && yamldoc.IsEmpty(f.value) {
			continue
		}
		if slices.Contains(replacementKeys, f.key) || suggest.Hint(f.key, replacementKeys) != "" {
			return field{}, false
		}
		if !found {
			first = f
			found = true
		}
	}
	return first, found
}

// readReplacement reads keys as the replacement at pos, which has no texts. It returns nil after an error.
func (r *reader) readReplacement(keys mapping, pos Pos, fold folding) *Replacement {
	if keys.has("as") && !keys.has("base") {
		r.errorFor(pos, keys.find("as").pos, "as only goes with base", "for example: "+numberExample)
		return nil
	}
	matcher, ok := r.oneOf(keys, pos, "what to match", "pattern", "literal", "texts")
	if !ok {
		return nil
	}
	result, ok := r.oneOf(keys, pos, "what its match becomes", "to", "base", "error")
	if !ok {
		return nil
	}

	replacement := &Replacement{Pos: pos}
	if matcher.key == "pattern" {
		replacement.Text, replacement.Pattern = r.pattern(matcher.written, "pattern", fold)
	} else {
		replacement.Text, replacement.Pattern = r.literal(matcher.written, fold)
	}
	if !r.checkReplaced(replacement) {
		return nil
	}
	match := matchScope{pos: pos, groups: replacement.Pattern.Groups()}
	switch result.key {
	case "to":
		to, _ := r.readResult(result, "to", replacement.Text)
		replacement.To = r.parseTemplate(to, match)
	case "base":
		r.readNumber(replacement, keys)
	case "error":
		replacement.Error = r.newMessage(r.readError(result.written), match)
	}
	return replacement
}

// oneOf returns the one field of keys that is among the three choices. They say what, for the replacement at pos.
func (r *reader) oneOf(keys mapping, pos Pos, what string, choices ...string) (field, bool) {
	found := keys.only(choices...)
	if len(found) == 0 {
		r.errorAt(pos, "the replacement does not say "+what,
			fmt.Sprintf("give it one of the keys %s, %s and %s", choices[0], choices[1], choices[2]))
		return field{}, false
	}
	if len(found) > 1 {
		r.errorFor(pos, found[1].pos, fmt.Sprintf("a replacement cannot have both %s and %s", found[0].key, found[1].key),
			"keep one of the two; a new replacement starts with -")
		return field{}, false
	}
	return found[0], true
}

// readTexts reads node as the value of the key texts.
func (r *reader) readTexts(node *yaml.Node, fold folding) []*Replacement {
	pairs, ok := r.mapping(node, "texts", textsExample)
	if ok && len(resolve(node).Content) == 0 {
		r.errorAbout(node, "texts is empty", "fill it in, or remove the entry")
	}
	var replacements []*Replacement
	for _, pair := range pairs {
		replacement := &Replacement{Pos: pair.pos}
		replacement.Text, replacement.Pattern = r.literal(pair.keyNode, fold)
		to, ok := r.readResult(pair, "what a text becomes", replacement.Text)
		if !ok || !r.checkReplaced(replacement) {
			continue
		}
		r.warnIfTemplate(to, "what a text becomes", "write the text itself, or use literal and to")
		replacement.To = Template{{Text: to.Value}}
		replacements = append(replacements, replacement)
	}
	return replacements
}

// readResult reads the value of f, which messages call what, as the text that from becomes.
func (r *reader) readResult(f field, what string, from Text) (Text, bool) {
	if yamldoc.IsEmpty(f.value) {
		hint := "for no text at all, write ''"
		if f.keyNode.Style == 0 && strings.Contains(f.key, ":") {
			hint = spaceHint
		}
		r.errorAt(f.pos, fmt.Sprintf("nothing follows the key %q", quote.Short(f.key)), hint)
		return Text{}, false
	}
	result, ok := r.text(f.written, what)
	if !ok {
		return Text{}, false
	}
	r.report(pitfall.KeptBackslash(result.scalar))
	r.report(pitfall.LostBackslash(from.scalar, result.scalar))
	return result, true
}

// checkReplaced reports whether replacement can match its pattern, which is nil after an error.
func (r *reader) checkReplaced(replacement *Replacement) bool {
	tree := replacement.Pattern
	text := replacement.Text
	switch {
	case tree == nil:
		return false
	case tree.HasReference():
		r.errorFor(replacement.Pos, posOfPart(text, `\k<`), `\k cannot stand in a replacement`, referenceHint)
		return false
	case tree.MatchesEmpty():
		r.errorFor(replacement.Pos, text.PosAt(0), "the replacement matches the empty string",
			emptyMatchHint(text.Value, tree))
		return false
	}
	return true
}

// readNumber reads base and as from keys into replacement.
func (r *reader) readNumber(replacement *Replacement, keys mapping) {
	const leastBase, greatestBase = 2, 36
	const example = "for example: " + numberExample
	base := keys.value("base")
	replacement.Base = r.number(base, "base", leastBase, greatestBase, example)
	if !keys.has("as") {
		r.errorAt(posOf(base), "base needs the key as", "say what the number is: as: char, as: byte or as: utf16")
	}
	replacement.As = Unit(r.choice(keys, "as", "char", "byte", "utf16"))
	if !slices.Contains(replacement.Pattern.Groups(), DigitsGroup) {
		r.errorFor(replacement.Pos, replacement.Text.PosAt(0),
			"with base, the pattern needs a group named "+DigitsGroup, example)
	}
}

// warnIfValueMisspelt warns if rule, which has replacements, has no group value but one with nearly that name.
func (r *reader) warnIfValueMisspelt(rule *Rule) {
	groups := rule.Pattern.Groups()
	if slices.Contains(groups, ValueGroup) {
		return
	}
	for _, name := range groups {
		if r.wantsWarnings() && suggest.Hint(name, []string{ValueGroup}) != "" {
			r.warnAt(posOfPart(rule.Text, "<"+name+">"), "the value does not start as the group "+name,
				"name the group value if it should")
		}
	}
}
