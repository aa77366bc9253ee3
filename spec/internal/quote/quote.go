// Package quote repeats the user's text in a message: [Short] cuts it to a
// readable length, and [Single] spells it for a hint that says what to write.
package quote

import (
	"fmt"
	"strings"
)

// maxLength is how many characters of the user's text a message repeats.
const maxLength = 80

// Short returns text, or its start and "..." if it is long.
func Short(text string) string {
	start := fmt.Sprintf("%.*s", maxLength, text)
	if len(start) < len(text) {
		return start + "..."
	}
	return text
}

// Single returns Short(text) in single quotes, where YAML takes every character as it stands.
func Single(text string) string {
	return "'" + strings.ReplaceAll(Short(text), "'", "''") + "'"
}
