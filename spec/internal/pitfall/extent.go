package pitfall

// This file finds where a value was meant to end, which is often not where YAML ends it.

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec/internal/source"
)

const quotedSyntax = `'(?:[^']|'')*'|"(?:[^"\\]|\\(?s:.))*"`

var (
	quotedAhead = regexp.MustCompile(`^(?:` + quotedSyntax + `)`)
	// openQuote matches the first line of a quoted text that has more.
	openQuote = regexp.MustCompile(`^(?:'(?:[^']|'')+|"(?:[^"\\]|\\.)+\\?)$`)

	// afterQuotes match what can follow a quoted value, by the bracket around it.
	// In braces, that may be a key whose comma is missing: yaml.v3 finds that itself.
	afterQuotes = map[byte]*regexp.Regexp{
		0:   regexp.MustCompile(`^[ \t]*($|[ \t]#)`),
		'{': regexp.MustCompile(`^[ \t]*([,}\n]|$|[ \t]#|[ \t](\w+|'[^']*'|"[^"]*"): )`),
		'[': regexp.MustCompile(`^[ \t]*([,\]}\n]|$|[ \t]#)`),
	}

	remark = regexp.MustCompile(`[ \t]+#( .*)?$`)
)

func startsWithQuote(text string) bool { return text[0] == '"' || text[0] == '\'' }

// quotedValue returns the quoted text that rest starts with, if that is a whole value, and else "".
func (w *walker) quotedValue(rest string) string {
	quoted := quotedAhead.FindString(rest)
	if quoted != "" && afterQuotes[w.innermost().bracket].MatchString(rest[len(quoted):]) {
		return quoted
	}
	if startsWithQuote(rest) {
		w.work += len(rest)
	}
	return ""
}

// maxQuotedLines bounds the search for the end of a quoted text inside brackets.
const maxQuotedLines = 100

// newEntry matches a line that starts an item or a key. Quotes around one pair up only by chance.
var newEntry = regexp.MustCompile(`\n\s*(- |(\{ *)?\w+:\s)`)

// skipQuotedLines moves past a quoted text that starts here and ends on a later line, and reports whether it did.
func (w *walker) skipQuotedLines() bool {
	last := min(w.number+maxQuotedLines, len(w.file.Lines))
	joined := w.rest() + "\n" + strings.Join(w.file.Lines[w.number:last], "\n")
	w.work += len(joined)
	quoted := w.quotedValue(joined)
	if !strings.Contains(quoted, "\n") || newEntry.MatchString(quoted) {
		return false
	}
	w.number += strings.Count(quoted, "\n")
	w.offset = len(quoted) - (strings.LastIndexByte(quoted, '\n') + 1)
	return true
}

// valueAhead returns as much of the line as its author meant for the value that starts here:
// at least one character. isText says that the value may hold any characters.
func (w *walker) valueAhead(isText bool) string {
	rest := w.rest()
	if quoted := w.quotedValue(rest); quoted != "" {
		return quoted
	}
	_, first := utf8.DecodeRuneInString(rest)
	end := len(rest)
	switch {
	case len(w.flows) == 0:
		if match := remark.FindStringIndex(rest[first:]); match != nil {
			end = first + match[0]
		}
	case isText:
		end = w.endOfText(rest, first)
	default:
		if match := flowEnd.FindStringIndex(rest[first:]); match != nil {
			end = first + match[0]
		}
	}
	return strings.TrimRight(rest[:end], " \t")
}

var (
	flowEnd = regexp.MustCompile(`[,\]}]|[ \t]#`)
	// innerBraces are those of {digit}, {1,2} or {text}, which end nothing.
	innerBraces = regexp.MustCompile(`^\{[\w,-]+\}`)
	placedError = regexp.MustCompile(`^\d+:\d+: `)
	moreWords   = regexp.MustCompile(`^, *\pL`)
)

// endOfText returns the length of the text that rest starts with inside brackets, which is at least from.
// It runs up to the first punctuation that makes sense of what follows it.
func (w *walker) endOfText(rest string, from int) int {
	isError := placedError.MatchString(rest) // as a test expects it: its message may have commas
	for i := 0; i < len(rest) && !w.gaveUp(); i++ {
		ahead := rest[i:]
		switch {
		case ahead[0] == '{':
			i += max(0, len(innerBraces.FindString(ahead))-1)
		case i < from, isError && moreWords.MatchString(ahead):
			continue
		case startsWithQuote(rest) && strings.HasPrefix(ahead, ",}"):
			continue // this is ',' without its last quote
		case strings.IndexByte(",]}", ahead[0]) >= 0 && w.followsValue(ahead):
			return i
		case ahead[0] == '#' && rest[i-1] == ' ' && isRemarkInFlow(ahead):
			return i
		}
	}
	return len(rest)
}

// isRemarkInFlow reports whether comment, which stands inside brackets, is meant as one.
// If it ends in a bracket, it is rather the rest of a value and of its mapping.
func isRemarkInFlow(comment string) bool {
	last := comment[len(comment)-1]
	return strings.HasPrefix(comment, "#") && last != '}' && last != ']' && !strings.HasSuffix(comment, "},")
}

// strayEnd matches the rest of a line after its last bracket. A stray comma or ] is for yaml.v3 to report.
var strayEnd = regexp.MustCompile(`^(\][\]}]*)?,?[ \t]*([ \t]#.*)?$`)

var closers = map[byte]byte{'[': ']', '{': '}'}

// followsValue reports whether rest, the end of this line, can follow a value inside the open brackets.
func (w *walker) followsValue(rest string) bool {
	for depth := len(w.flows); depth > 0; depth-- {
		around := w.flows[depth-1]
		next, isOver := w.nextInLine(rest)
		hasComma := strings.HasPrefix(next, ",")
		if hasComma {
			next, isOver = w.nextInLine(next[1:])
		}
		if isOver {
			return true
		}
		if hasComma && around.shape == textPairs && punctuationKey.MatchString(next) {
			return true
		}
		if next[0] != closers[around.bracket] {
			return hasComma && (around.bracket == '[' || startsField(next, around.shape))
		}
		rest = next[1:]
	}
	if w.flows[0].bracket == '[' && strings.HasPrefix(rest, "]") {
		return false // the ] before it belongs to the value
	}
	return strayEnd.MatchString(rest)
}

// nextInLine returns rest without its first blanks. isOver says that at most a comment is left.
func (w *walker) nextInLine(rest string) (next string, isOver bool) {
	blanks := source.Indent(rest)
	w.work += 1 + blanks
	next = rest[blanks:]
	return next, next == "" || blanks > 0 && next[0] == '#' && !hashKey.MatchString(next)
}

// fieldAhead is looser than keyAhead, so that a colon without its space is not blamed on the value before it.
var fieldAhead = regexp.MustCompile(`^(["']?[\pL\pN_<-]+["']? *:|\? )`)

// startsField reports whether rest starts with a key of a mapping of the given shape.
func startsField(rest string, mapping shape) bool {
	if mapping == textPairs && (startsWithQuote(rest) || textKeyAhead.MatchString(shortened(rest))) {
		return true
	}
	return fieldAhead.MatchString(rest)
}

// shortened cuts rest to the length that a key can have, which bounds the search for its colon.
func shortened(rest string) string {
	const maxKey = 100
	return rest[:min(len(rest), maxKey)]
}
