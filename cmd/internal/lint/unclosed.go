package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// neverClosed is the message that hints propose.
const neverClosed = "this is never closed"

// checkUnclosed warns if the opener of d, with no closer after it, falls apart into good tokens.
// It reports whether it has warned.
func (l *linter) checkUnclosed(d *delimited) bool {
	if d.rule.Kind == spec.Illegal {
		return false
	}
	mode := l.fates[d.rule].mode
	// Where the rule needs a certain token before it, the examples would show nothing.
	in, closed := l.scan(mode, d.open+filler+d.close)
	if len(closed) == 0 || in.Rule(closed[0]) != d.rule {
		return false
	}
	for _, word := range d.unclosedExamples() {
		_, tokens := l.scan(mode, word)
		if !l.fallsApart(d.open, tokens) {
			continue
		}
		msg := fmt.Sprintf("without its closer, %s falls apart with no error: %s gives %s",
			l.describe(d.rule), l.quote(word), l.listKinds(tokens))
		l.warn(d.rule.Text.PosAt(0), msg, l.unclosedHint(d))
		return true
	}
	return false
}

// unclosedExamples returns the opener of d with several endings, since any one may be an error for reasons of its own.
func (d *delimited) unclosedExamples() []string {
	examples := []string{d.open + " " + filler, d.open + filler, d.open + "1"}
	// The last quote of ''' may open a short string, which a part of the closer then ends.
	const longestPart = 3
	for end := range d.close {
		if 0 < end && end <= longestPart {
			examples = append(examples, d.open+filler+d.close[:end])
		}
	}
	return append(examples, d.open)
}

// scan returns the tokens of word, starting in mode.
func (l *linter) scan(mode spec.ModeID, word string) (*machine.Input, []machine.Match) {
	in := l.NewInput([]byte(report.Input(word, l.Spec.Bytes)))
	var tokens []machine.Match
	for t := range in.Scan(mode) {
		tokens = append(tokens, t)
	}
	return in, tokens
}

// fallsApart reports whether tokens, those of a text that starts with opener, have no error and no sign of the opener.
// An opener that is one whole token, as the < of <stdio.h> is, has a second meaning that the parser can see.
func (l *linter) fallsApart(opener string, tokens []machine.Match) bool {
	for _, t := range tokens {
		if t.Kind == spec.Illegal {
			return false
		}
	}
	// Where all the text is skipped anyway, the spec is a filter, and has no use for errors.
	if !slices.ContainsFunc(tokens, func(t machine.Match) bool { return !t.Skipped }) {
		return false
	}
	// A prefix, as in r"...", is a name if it stands alone.
	mark := strings.TrimLeftFunc(opener, isAlphanumeric)
	end := len(report.Input(opener, l.Spec.Bytes))
	start := end - len(report.Input(mark, l.Spec.Bytes))
	for _, t := range tokens {
		if t.End > start {
			return t.End < end || t.End == end && t.Skipped
		}
	}
	return false
}

// listKinds names the kinds of the tokens that a parser would get.
func (l *linter) listKinds(tokens []machine.Match) string {
	var names []string
	for _, t := range tokens {
		if !t.Skipped {
			names = append(names, l.Spec.Kinds[t.Kind].Name)
		}
	}
	return strings.Join(names, ", ")
}

func (l *linter) unclosedHint(d *delimited) string {
	if d.closesAtLineEnd() {
		return `the last line may have no line end; leave that out of the pattern, or write (\n|\z)`
	}
	if l.endsAtFirstCloser(d) {
		return "for one error at the opener, write " + d.withUntil()
	}
	// The whole token is longer than its opener, so this rule wins only where that one fails.
	return fmt.Sprintf("add {pattern: %s, error: %s} as the first rule; "+
		"or, if any closer ends it, use until with unclosed", inYAML(d.opener.String()), neverClosed)
}

// endsAtFirstCloser reports whether until would give the rule of d just the tokens that it has now.
func (l *linter) endsAtFirstCloser(d *delimited) bool {
	rule := d.rule
	hasConditions := rule.FollowedBy != nil || rule.NotFollowedBy != nil || rule.Pattern.HasAnchor()
	hasParts := rule.Pattern.Groups() != nil || rule.Replace != nil // until would bring its own: the body
	if hasConditions || hasParts || !d.isWholeRule() {
		return false
	}
	closer := literal(d.close)
	closed := pattern.New(pattern.Concat, l.anyText(), closer)
	closedEarlier := pattern.New(pattern.Concat, closed, l.anyChar(), l.anyText())
	withUntil := pattern.New(pattern.Concat, wholeTexts(d.opener), pattern.New(pattern.Except, closed, closedEarlier))
	difference := l.language(pattern.New(pattern.Alternate,
		pattern.New(pattern.Except, d.tree, withUntil),
		pattern.New(pattern.Except, withUntil, d.tree)))
	if difference == nil {
		return false
	}
	_, differs := difference.Shortest()
	return !differs
}
