package pitfall

// This file holds all that the walk knows about the keys of a spec.

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A shape is what the value of a key should look like. A list of mappings has the shape of its items.
type shape uint8

const (
	other      shape = iota // a mapping with fixed keys, or what the reader can best judge itself
	text                    // one piece of text
	textOrKeys              // text, or a mapping with fixed keys
	textOrList              // text, or a list of texts
	textList                // a list of texts
	results                 // a list of what a test expects, which may look like mappings
	namedTexts              // a mapping from names to texts
	kindTexts               // kinds, of which some have a text
	textPairs               // a mapping from texts to texts
	fragments               // a mapping from names to fragments
	modes                   // a mapping from names to lists of rules
	parserKeys              // a test, or goyacc's settings: their key tokens holds kindTexts
)

var shapesOfKeys = map[string]shape{
	"name": text, "pattern": text, "literal": text, "followed_by": text, "not_followed_by": text,
	"until": text, "doc": text, "display": text, "to": text, "message": text,

	// The reader has a better hint than quotes for a mapping under unclosed.
	"error": textOrKeys, "unclosed": textOrKeys,

	"and": textOrList, "except": textOrList,
	"keywords": textList,
	"values":   results, "errors": results,
	"literals": namedTexts,
	"texts":    textPairs,
	"define":   fragments,
	"modes":    modes,
	"tests":    parserKeys, "goyacc": parserKeys,
}

// shapeOf returns the shape of the value of key, in a mapping of the shape parent.
func shapeOf(key string, parent shape) shape {
	if key == "<<" {
		return parent
	}
	switch parent {
	case namedTexts, textPairs:
		return text
	case kindTexts:
		// Any other key may be a test's own, after a bracket that is not closed.
		first, _ := utf8.DecodeRuneInString(key)
		if !unicode.IsLower(first) {
			return text
		}
	case fragments:
		return textOrKeys
	case modes:
		return other
	case parserKeys:
		switch key {
		case "input":
			return text
		case "tokens":
			return kindTexts
		case "error": // a slip for errors
			return other
		}
	}
	return shapesOfKeys[key]
}

var (
	mappingAhead = regexp.MustCompile(`^\{\s*($|\s#|(<<|["']?\w+["']?)\s*:)`)
	listAhead    = regexp.MustCompile(`^\[\s*($|\s#|['"*&]|[^\s,\[\]]+,(\s|$))`)
	shortList    = regexp.MustCompile(`^\[[^\[\]{}]*\][ \t]*($|[ \t]#|[,}])`)
)

// valueIsText reports whether value, the rest of a line after the key of s, was meant as text.
func (s scope) valueIsText(value string) bool {
	if s.key == "<<" {
		return false
	}
	switch s.shape {
	case text:
		return true
	case textOrKeys:
		return !mappingAhead.MatchString(value)
	case textOrList:
		return !isList(value)
	}
	return false
}

// isList tells a list of patterns at the start of value from a class such as [a-z].
func isList(value string) bool {
	if listAhead.MatchString(value) {
		return true
	}
	return shortList.MatchString(value) && !strings.ContainsAny(classLike.FindString(value), onlyInClasses)
}

// itemIsText reports whether item, the rest of a line in the list under the key of s, was meant as text.
func (s scope) itemIsText(item string) bool {
	if s.shape == results {
		return !mappingAhead.MatchString(item)
	}
	return s.shape == textList || s.shape == textOrList
}

// mayBeEmpty reports whether an author may well leave the value of s out, to mean no text.
// Elsewhere, a comma or a brace in its place is more likely the text.
func (s scope) mayBeEmpty(parent scope) bool {
	return parent.shape == textPairs || s.key == "to" || s.key == "message" || s.key == "unclosed"
}
