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
		start := w.offset
		rest := w.text[start:]
		switch c := rest[0]; {
		case c <= ' ':
			w.advance(1)
		case w.atComment():
			w.passComment()
		case c == '<':
			w.passUntil("<", ">")
		case strings.HasPrefix(rest, "%{"):
			w.passUntil("%{", "%}")
			return "%{"
		case c == '{' || c == '=':
			w.passCode()
			return "{"
		case isQuoted(rest):
			w.passQuoted()
			if w.err == nil {
				return w.text[start:w.offset]
			}
		default:
			w.advance(wordLength(rest))
			return w.text[start:w.offset]
		}
	}
	return ""
}

// wordLength returns the length of the name, number, directive or other character that text starts with.
func wordLength(text string) int {
	if strings.HasPrefix(text, "%%") || strings.HasPrefix(text, "%=") {
		return 2
	}
	var goesOn func(c byte) bool
	switch first := text[0]; {
	case first == '%' || isNameStart(first):
		goesOn = func(c byte) bool { return isNameStart(c) || isDigit(c) }
	case isDigit(first):
		goesOn = isDigit
	default:
		return 1
	}
	length := 1
	for length < len(text) && goesOn(text[length]) {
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

// passComment passes over the comment that atComment has found.
func (w *words) passComment() {
	rest := w.text[w.offset:]
	if strings.HasPrefix(rest, "/*") {
		w.passUntil("/*", "*/")
		return
	}
	line, _, _ := strings.Cut(rest, "\n")
	w.advance(len(line))
}

func (w *words) atComment() bool {
	rest := w.text[w.offset:]
	return strings.HasPrefix(rest, "/*") || strings.HasPrefix(rest, "//")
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
	start := w.offset
	depth := 0
	for w.offset < len(w.text) {
		switch c := w.text[w.offset]; {
		case w.atComment():
			w.passComment()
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

// fail records msg at offset unless there is a fault already, and ends the text.
func (w *words) fail(offset int, msg string) {
	w.offset = len(w.text)
	if w.err != nil {
		return
	}
	before := w.text[:offset]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	w.err = &Error{
		Line:   strings.Count(before, "\n") + 1,
		Column: utf8.RuneCountInString(before[lineStart:]) + 1,
		Msg:    msg,
	}
}
