package flex

import (
	"regexp"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

var (
	cOpaqueAnywhere = regexp.MustCompile(csyntax.Opaque)
	cOpaqueAhead    = regexp.MustCompile(`^(?:` + csyntax.Opaque + `)`)
)

// cLength returns how much of code there is before the first line end outside braces, or all of it.
func cLength(code string) int {
	depth := 0
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '/', '"', '\'':
			i += max(0, len(cOpaqueAhead.FindString(code[i:]))-1)
		case '{':
			depth++
		case '}':
			depth--
		case '\n':
			if depth <= 0 {
				return i
			}
		}
	}
	return len(code)
}

func stripComments(code string) string {
	return cOpaqueAnywhere.ReplaceAllStringFunc(code, func(match string) string {
		if strings.HasPrefix(match, "/") {
			return " "
		}
		return match
	})
}
