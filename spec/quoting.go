package spec

import (
	"fmt"
	"regexp"
	"strings"
)

// indicatorMeanings say what YAML makes of a character at the start of an unquoted value.
var indicatorMeanings = map[byte]string{
	'[': "the start of a list", '{': "the start of a mapping", '#': "the start of a comment",
	'!': "the start of a tag", '&': "the start of an anchor", '*': "the start of an alias",
	'|': "the start of a block of text", '>': "the start of a block of text", '%': "the start of a directive",
	'@': "a reserved character", '`': "a reserved character", '-': "an item of a list",
	'?': "the start of a key", ':': "the end of a key", ',': "a separator",
	']': "the end of a list", '}': "the end of a mapping",
}

// badEscape matches a double-quoted value up to an escape that YAML does not have.
var badEscape = regexp.MustCompile(`^"(?:[^\\]|\\[0abtnvfre "\\N_LP\t]|\\x[[:xdigit:]]{2}|\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8})*(\\.)?`)

// explainValue says what is wrong with a value, at which offset of it, and what to write.
func explainValue(key, written string) (offset int, msg, hint string) {
	needsQuotes := "the value of " + shorten(key) + " needs quotes: "
	hint = "write " + singleQuoted(written)
	first := written[0]
	if meaning, ok := indicatorMeanings[first]; ok {
		return 0, needsQuotes + fmt.Sprintf("YAML reads %c as %s", first, meaning), hint
	}
	if len(written) == 1 || first != '"' && first != '\'' {
		return 0, needsQuotes + fmt.Sprintf("YAML does not read %s as one piece of text", shorten(written)), hint
	}
	inner := strings.TrimSuffix(written[1:], written[:1])
	if quotedAhead.FindString(written) != written {
		return 0, "the quotes in the value of " + shorten(key) + " do not pair up",
			fmt.Sprintf("%s if they are all to be matched, or else %s", hint, singleQuoted(inner))
	}
	hint = "write " + singleQuoted(strings.NewReplacer(`\\`, `\`, `\"`, `"`).Replace(inner))
	if escape := badEscape.FindStringSubmatchIndex(written); escape != nil && escape[2] >= 0 {
		return escape[2], fmt.Sprintf("in double quotes, YAML takes %s for an escape of its own, and has none like it", written[escape[2]:escape[3]]), hint
	}
	return 0, "the value of " + shorten(key) + " has an escape that YAML refuses", hint
}
