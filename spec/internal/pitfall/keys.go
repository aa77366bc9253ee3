package pitfall

// This file holds all that the walk knows about the keys of a spec.

import (
	"regexp"
	"unicode"
	"unicode/utf8"
)

var (
	mappingAhead = regexp.MustCompile(`^\{\s*($|["']?\w+["']?\s*:)`)
	listAhead    = regexp.MustCompile(`^\[\s*($|['"*]|\w+, )`)
)

// takesText reports whether the value of key, under the key parent, must be text.
// Where a mapping or a list may stand too, the start of value decides.
func takesText(key, parent, value string) bool {
	switch {
	case parent == "define" || key == "error":
		return !mappingAhead.MatchString(value)
	case parent == "literals" || parent == "texts":
		return true
	}
	switch key {
	case "name", "pattern", "literal", "followed_by", "not_followed_by", "until", "doc", "display",
		"to", "message", "unclosed":
		return true
	case "input":
		return parent == "tests"
	case "and", "except":
		return !listAhead.MatchString(value)
	}
	// In a test, a kind's name comes before the text that it expects.
	first, _ := utf8.DecodeRuneInString(key)
	return parent == "tokens" && unicode.ToUpper(first) == first
}

// listsTexts reports whether the items of the list under key must be text.
func listsTexts(key string) bool {
	return key == "keywords" || key == "and" || key == "except"
}
