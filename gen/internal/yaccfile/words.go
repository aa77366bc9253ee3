package yaccfile

import (
	"strings"
	"unicode/utf8"
)

// words splits a grammar as goyacc does. After the first fault it stands at the end of the text.
type words struct {
	text         string
	offset, line int
	err          *Error
}

// next returns a name, a number, a quoted text, a directive or one other character, and ""
// at the end. It leaves out comments and <types>, and gives only the opener of Go code.
func (w *words) next() string {
	for w.offset < len(w.text) {
		start, rest := w.offset, w.text[w.offset:]
		switch c := rest[0]; {
		case c <= ' ':
			w.advance(1)
		case w.passComment():
		case c == '<':
			w.passUntil("<", ">")
		case strings.HasPrefix(rest, "%{"):
			w.passUntil("%{", "%}")
			return "%{"
		case c == '{' || c == '=':
			w.passCode()
			return "{"
		case isQuoted(rest):
			if w.passQuoted(); w.err == nil {
				return w.text[start:w.offset]
			}
		default:
			w.advance(wordLength(rest))
			return w.text[start:w.offset]
		}
	}
	return ""
}

func wordLength(text string) int {
	if strings.HasPrefix(text, "%%") || strings.HasPrefix(text, "%=") {
		return 2
	}
	isName, length := text[0] == '%' || isNameStart(text[0]), 1
	for (isName || isDigit(text[0])) && length < len(text) && (isDigit(text[length]) || isName && isNameStart(text[length])) {
		length++
	}
	return length
}

func isQuoted(word string) bool { return word[0] == '\'' || word[0] == '"' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isNameStart(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' || c == '.' || c == '$' || c >= utf8.RuneSelf
}

func (w *words) advance(length int) {
	w.line += strings.Count(w.text[w.offset:w.offset+length], "\n")
	w.offset += length
}

func (w *words) passUntil(opener, closer string) {
	if length := strings.Index(w.text[w.offset+len(opener):], closer); length >= 0 {
		w.advance(len(opener) + length + len(closer))
	} else {
		w.fail(w.offset, "this "+opener+" is never closed")
	}
}

// passComment reports whether there was one.
func (w *words) passComment() bool {
	switch rest := w.text[w.offset:]; {
	case strings.HasPrefix(rest, "/*"):
		w.passUntil("/*", "*/")
	case strings.HasPrefix(rest, "//"):
		line, _, _ := strings.Cut(rest, "\n")
		w.advance(len(line))
	default:
		return false
	}
	return true
}

func (w *words) passQuoted() {
	quote := w.text[w.offset]
	for end := w.offset + 1; end < len(w.text) && w.text[end] != '\n'; end++ {
		switch w.text[end] {
		case '\\':
			end++
		case quote:
			w.advance(end + 1 - w.offset)
			return
		}
	}
	w.fail(w.offset, "this quote is not closed on its line")
}

// passCode passes over braces, or over the old form of an action: = and a statement.
// Like goyacc, it takes a raw string for ordinary code.
func (w *words) passCode() {
	start, depth := w.offset, 0
	for w.offset < len(w.text) {
		switch c := w.text[w.offset]; {
		case w.passComment():
		case isQuoted(w.text[w.offset:]):
			w.passQuoted()
		default:
			w.advance(1)
			switch c {
			case '{':
				depth++
			case '}':
				depth--
			}
			if depth == 0 && (c == '}' || c == ';') {
				return
			}
		}
	}
	w.fail(start, "this Go code is never closed")
}

func (w *words) fail(offset int, msg string) {
	if w.err == nil {
		before := w.text[:offset]
		w.err = &Error{strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1, msg}
	}
	w.offset = len(w.text)
}
