package spec

import (
	"fmt"
	"regexp"
	"sort"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

// This file warns about texts that are legal, but do not mean what they look like.

var freeSpacingFlag = regexp.MustCompile(`\(\?[imsU]*x`)

// warnIfFolded finds a pattern that gains a newline or a space because it runs over several lines.
func (r *reader) warnIfFolded(text Text) {
	const blanks = " \t\n"
	value := strings.TrimRight(text.Value, blanks)
	first := len(value) - len(strings.TrimLeft(value, blanks))
	if !strings.ContainsAny(value[first:], " \n") || len(r.spec.Warnings) > maxErrors {
		return
	}
	// lineOf is the line of the first character from offset on that is not blank.
	lineOf := func(offset int) int {
		for !utf8.RuneStart(value[offset]) {
			offset--
		}
		return text.PosAt(len(value) - len(strings.TrimLeft(value[offset:], blanks))).Line
	}
	firstLine := lineOf(first)
	if lineOf(len(value)-1) == firstLine {
		return
	}
	end := sort.Search(len(value), func(offset int) bool { return lineOf(offset) > firstLine })
	rest := strings.TrimLeft(value[end:], blanks)
	gained := value[end : len(value)-len(rest)]
	continued := text.style&yaml.DoubleQuotedStyle != 0 && strings.HasSuffix(r.source.line(firstLine), `\`)
	if gained == "" || continued || freeSpacingFlag.MatchString(value[:end]) {
		return
	}
	what := "a space"
	if strings.Contains(gained, "\n") {
		what = "a newline"
	}
	const shown = 20
	tail := []rune(value[:end])
	r.warnAt(text.PosAt(end), fmt.Sprintf("the pattern runs over several lines, so it gains %s here: it reads %q", what,
		string(tail[max(0, len(tail)-shown):])+gained+fmt.Sprintf("%.*s", shown, rest)),
		`start the pattern with (?x), which ignores white space outside classes; where you mean some, write \n or [ ]`)
}

// warnIfNoByte finds a character such as é under encoding: bytes, where it is one Latin-1 byte and not its two in UTF-8.
func (r *reader) warnIfNoByte(text Text, isLiteral bool) {
	if !r.spec.Bytes {
		return
	}
	offset := strings.IndexFunc(text.Value, func(c rune) bool { return c >= utf8.RuneSelf })
	if offset < 0 || len(r.spec.Warnings) > maxErrors {
		return
	}
	before := text.Value[:offset]
	if !isLiteral && freeSpacingFlag.MatchString(before) && strings.LastIndexByte(before, '#') > strings.LastIndexByte(before, '\n') {
		return // it is in a comment
	}
	c, _ := utf8.DecodeRuneInString(text.Value[offset:])
	// YAML's escape "\xE9" gives the same text, and does name a byte.
	if pos, encoded := text.PosAt(offset), string(c); strings.HasPrefix(r.source.from(pos), encoded) {
		r.warnAt(pos, fmt.Sprintf(`the encoding is bytes, so %q is the one byte 0x%02X, and does not match %q in a UTF-8 file`, c, c, encoded),
			fmt.Sprintf(`in a pattern, write \x%02X\x%02X for its UTF-8 bytes, or \x%02X if you mean that one byte`, encoded[0], encoded[1], c))
	}
}
