package driver

import (
	"strconv"
	"unicode/utf8"
)

// A kleeneMessage is an error that may quote its match, and point inside it.
type kleeneMessage struct {
	parts   []kleenePart
	startOf int    // the piece of the match at whose start the error lies
	named   uint16 // an index into kleeneErrorNames
}

// A kleenePart is some text of a template, and the piece of the match that follows it.
type kleenePart struct {
	before string
	insert int
}

// A piece of a match is the number of a group, or one of these.
const (
	kleeneWholeMatch = -1
	kleeneMatchEnd   = -2 // the empty text there
	kleeneBody       = -3
)

// problemOf words message for the token whole, whose last match is that of rule's pattern.
func (f *kleeneFinder) problemOf(message *kleeneMessage, rule *kleeneRule, whole, match kleeneSpan, captures *kleeneCaptures) kleeneProblem {
	var words []byte
	for _, part := range message.parts {
		words = append(words, part.before...)
		words = f.input.appendQuoted(words, f.spanOf(part.insert, rule, whole, match, captures))
	}
	problem := kleeneProblemAt(f.spanOf(message.startOf, rule, whole, match, captures).since, string(words))
	if kleeneHasErrorNames {
		problem.named = message.named
	}
	return problem
}

// spanOf returns where piece lies. A group that took no part is empty, at the start of whole.
func (f *kleeneFinder) spanOf(piece int, rule *kleeneRule, whole, match kleeneSpan, captures *kleeneCaptures) kleeneSpan {
	if piece == kleeneMatchEnd {
		return kleeneSpan{whole.to, whole.to}
	}
	if kleeneHasUntil && piece == kleeneBody {
		closer, _ := f.findCloser(rule.until, match.to)
		return kleeneSpan{match.to, closer.since}
	}
	if kleeneQuotesGroups && piece >= 0 {
		if span := f.findGroup(rule, piece, match.since, match.to, captures); span.since >= 0 {
			return span
		}
		whole.to = whole.since
	}
	return whole
}

// appendQuoted appends the text in span to a message. It is cut to a readable length, and cannot break the line.
func (w *kleeneWindow) appendQuoted(message []byte, span kleeneSpan) []byte {
	const most = 40 // characters
	text := w.stringAt(span.since, span.since+kleeneMin(span.to-span.since, most*utf8.UTFMax+1))
	for count := 0; text != ""; count++ {
		if count == most {
			return append(message, "..."...)
		}
		char, width := utf8.DecodeRuneInString(text)
		if kleeneIsControl(char) || char == utf8.RuneError && width == 1 {
			quoted := strconv.QuoteToASCII(text[:width])
			message = append(message, quoted[1:len(quoted)-1]...)
		} else {
			message = append(message, text[:width]...)
		}
		text = text[width:]
	}
	return message
}

// kleeneIsControl reports whether char could move the cursor of a terminal, break a line, or turn text round.
func kleeneIsControl(char rune) bool {
	return char < ' ' || 0x7F <= char && char <= 0x9F || 0x2028 <= char && char <= 0x202E || 0x2066 <= char && char <= 0x2069
}
