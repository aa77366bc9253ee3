package pitfall

// This file finds where a value was meant to end, which is often not where YAML ends it.

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

var (
	quotedAhead = regexp.MustCompile(`^('([^']|'')*'|"([^"\\]|\\.)*")`)
	remark      = regexp.MustCompile(`[ \t]+#( .*)?$`)

	// afterQuotes match what can follow a quoted value, by the bracket around it.
	afterQuotes = map[byte]*regexp.Regexp{
		0:   regexp.MustCompile(`^[ \t]*($|[ \t]#)`),
		'{': regexp.MustCompile(`^[ \t]*([,}]|$|[ \t]#)`),
		'[': regexp.MustCompile(`^[ \t]*([,\]]|$|[ \t]#)`),
	}

	// The } of {digit} or {1,2} ends no entry.
	patternBraces = regexp.MustCompile(`\{[\w,-]+\}`)
	// In braces, a value runs to the next key, the next entry or the line's last brace.
	entryEnd = regexp.MustCompile(`\s*(,\s*["']?[\w-]+["']?:(\s|["'])|\}[\]}]*,\s*(\{\s*)?["']?\w+["']?:|` +
		`\}(\][\]}]*)?,?\s*(\s#.*)?$|,?\s*$)`)
	itemEnd = regexp.MustCompile(`\s*(,|\][\]}]*\s*(,|$|#)|$)`)
)

func startsWithQuote(text string) bool { return text[0] == '"' || text[0] == '\'' }

// opensQuote reports whether rest starts a quoted text that its line does not end.
func opensQuote(rest string) bool {
	return len(rest) > 1 && startsWithQuote(rest) && !quotedAhead.MatchString(rest)
}

// valueAhead returns as much of the line as its author meant for the value that starts here:
// at least one character. isText says that the value may hold any characters.
func (w *walker) valueAhead(isText bool) string {
	rest := w.rest()
	bracket := w.innermost().bracket
	quoted := quotedAhead.FindString(rest)
	if quoted != "" && afterQuotes[bracket].MatchString(rest[len(quoted):]) {
		return quoted
	}
	if isText && bracket == '{' || startsWithQuote(rest) {
		w.work += len(rest)
	}

	_, first := utf8.DecodeRuneInString(rest)
	switch {
	case bracket == 0:
		return upTo(remark, strings.TrimRight(rest, " \t"), first)
	case !isText:
		return upTo(flowPunctuation, rest, first)
	case bracket == '[':
		return upTo(itemEnd, rest, first)
	}
	masked := patternBraces.ReplaceAllStringFunc(rest, func(match string) string {
		return strings.Repeat("x", len(match))
	})
	end := len(upTo(entryEnd, masked, first))
	// Mappings that nest end in several braces.
	for outer := len(w.flows) - 2; outer >= 0 && w.flows[outer].bracket == '{'; outer-- {
		if end == first || !strings.HasPrefix(masked[end-1:], "}}") {
			break
		}
		end--
	}
	return rest[:end]
}

var flowPunctuation = regexp.MustCompile(`[,\]}]`)

// upTo returns text up to the first match of end at or after the offset from, or else all of it.
func upTo(end *regexp.Regexp, text string, from int) string {
	match := end.FindStringIndex(text[from:])
	if match == nil {
		return text
	}
	return text[:from+match[0]]
}
