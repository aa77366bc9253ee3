// Package brackets finds the end of a list or mapping that YAML writes in brackets.
// Package spec only says where things start, and the playground marks and edits their text.
package brackets

import "regexp"

const (
	quotedText  = `"(?s:[^"\\]|\\.)*"|'[^']*'`
	anchorOrTag = `[&!][^\s\[\]{},]*`
	// plainText may hold quotes, a colon before no space, and spaces before no comment.
	plainText = `[^\s\[\]{},:](?:[^\s\[\]{},:]|:[^\s\[\]{},]|[ \t]+[^\s\[\]{},:#])*`
)

// token matches the next comment, anchor, tag, text or other character.
var token = regexp.MustCompile(`\A\s*(#.*|` + anchorOrTag + `|` + quotedText + `|` + plainText + `|\S)`)

// End takes the offset of an opening bracket in text, and returns the end of the one that closes it.
// itemsEnd is the end of the last token before that, other than a comment.
func End(text string, open int) (itemsEnd, end int) {
	itemsEnd = open
	depth := 0
	for end = open; ; {
		match := token.FindStringSubmatch(text[end:])
		if match == nil {
			return itemsEnd, end
		}
		end += len(match[0])
		switch match[1][0] {
		case '#':
			continue
		case '[', '{':
			depth++
		case ']', '}':
			depth--
			if depth == 0 {
				return itemsEnd, end
			}
		}
		itemsEnd = end
	}
}
