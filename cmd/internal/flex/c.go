package flex

import (
	"regexp"
	"strings"
)

// cOpaque is what can hide a brace or a semicolon in C: comments, strings and characters.
const cOpaque = `/\*(?s:.*?)\*/|//.*|"(?:[^"\\\n]|\\(?s:.))*"|'(?:[^'\\\n]|\\.)*'`

var (
	cOpaqueAnywhere = regexp.MustCompile(cOpaque)
	cOpaqueAhead    = regexp.MustCompile(`^(?:` + cOpaque + `)`)
)

// walkC calls visit with each byte of code that is outside comments and
// literals, and the depth of brackets after it, until visit returns false.
func walkC(code, openers, closers string, visit func(offset, depth int) bool) {
	depth := 0
	for i := 0; i < len(code); i++ {
		if strings.IndexByte(`/"'`, code[i]) >= 0 {
			if opaque := cOpaqueAhead.FindString(code[i:]); opaque != "" {
				i += len(opaque) - 1
				continue
			}
		}
		if strings.IndexByte(openers, code[i]) >= 0 {
			depth++
		} else if strings.IndexByte(closers, code[i]) >= 0 {
			depth--
		}
		if !visit(i, depth) {
			return
		}
	}
}

// cLength returns how much of code there is before the first line end outside braces, or all of it.
func cLength(code string) int {
	length := len(code)
	walkC(code, "{", "}", func(offset, depth int) bool {
		if code[offset] == '\n' && depth <= 0 {
			length = offset
		}
		return length == len(code)
	})
	return length
}

// stripComments blanks comments out, and keeps every offset.
func stripComments(code string) string { return blankOut(code, "/") }

// stripOpaque blanks strings and characters out too.
func stripOpaque(code string) string { return blankOut(code, `/"'`) }

func blankOut(code, openers string) string {
	return cOpaqueAnywhere.ReplaceAllStringFunc(code, func(match string) string {
		if strings.IndexByte(openers, match[0]) < 0 {
			return match
		}
		return strings.Repeat(" ", len(match))
	})
}

// statements splits code without comments at its top level. The braces of a plain block are looked through.
func statements(code string) (list []string) {
	start := 0
	add := func(end int) {
		statement := strings.TrimSpace(strings.TrimSuffix(code[start:end], ";"))
		if inner, isBlock := strings.CutPrefix(statement, "{"); isBlock {
			list = append(list, statements(strings.TrimSuffix(inner, "}"))...)
		} else if statement != "" {
			list = append(list, statement)
		}
		start = end
	}
	walkC(code, "{(", "})", func(offset, depth int) bool {
		if depth == 0 && (code[offset] == ';' || code[offset] == '}') {
			add(offset + 1)
		}
		return true
	})
	add(len(code))
	return list
}
