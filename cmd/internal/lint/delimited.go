package lint

import (
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A delimited is a branch of a rule that reads like a string or a comment:
// an opener, any amount of nearly any text, and a closer.
type delimited struct {
	rule   *spec.Rule
	tree   *pattern.Node // the branch, less its anchors
	texts  *dfa.DFA      // of tree
	opener *pattern.Node
	loop   factor // the first repeat of the text between

	open, close string // a shortest opener and closer
}

// filler stands between an opener and a closer in examples.
const filler = "a"

// checkDelimiters warns about the first branch of rule that runs past its closer,
// and about the first that falls apart without it.
func (l *linter) checkDelimiters(rule *spec.Rule) {
	own := rule.Pattern.Capturing()
	if rule.IsLiteral || rule.Until != nil || own.Size() > maxProbeSize || !l.wins(rule) {
		return
	}
	var all []*delimited
	for _, piece := range pieces(own) {
		d := l.asDelimited(rule, piece)
		if d != nil {
			all = append(all, d)
		}
	}
	for _, d := range all {
		if l.checkEscapes(d) || l.checkCloserAfterItsStart(d) {
			break
		}
	}
	for _, d := range all {
		if l.checkUnclosed(d) {
			break
		}
	}
}

// pieces returns the branches of tree. For one that is a repeat, as in (\s|/\*.*?\*/)+, it returns those inside.
func pieces(tree *pattern.Node) []factor {
	var all []factor
	for _, branch := range branches(tree) {
		if branch.Op == pattern.Repeat {
			all = append(all, branch.subs()[0].factors(pattern.Alternate)...)
		} else {
			all = append(all, branch)
		}
	}
	return all
}

// isWholeRule reports whether the pattern of d's rule matches nothing but d.
func (d *delimited) isWholeRule() bool {
	all := branches(d.rule.Pattern)
	return len(all) == 1 && all[0].Op == pattern.Concat
}

// asDelimited returns nil if branch, a part of rule, has some other shape.
func (l *linter) asDelimited(rule *spec.Rule, branch factor) *delimited {
	parts := branch.factors(pattern.Concat)
	body := slices.IndexFunc(parts, func(part factor) bool { return len(part.find(repeatsWideClass)) > 0 })
	// A class before the loop, as in /[^*].*/, is the start of the text and no part of the opener.
	openerEnd := body
	for openerEnd > 0 && !isSpelledOut(parts[openerEnd-1].Node) {
		openerEnd--
	}
	if openerEnd <= 0 {
		return nil
	}
	d := &delimited{
		rule:   rule,
		tree:   join(slices.DeleteFunc(slices.Clone(parts), isAnchor)),
		opener: join(parts[:openerEnd]),
		loop:   parts[body].find(repeatsWideClass)[0],
	}
	d.open, _ = l.shortest(rewrite(d.opener, withoutContext))
	if d.open == "" {
		return nil
	}
	d.texts = l.language(d.tree)
	if d.texts == nil {
		return nil
	}
	inside := walk(d.texts, d.texts.Starts[0], d.open+filler)
	if !isWide(func(c rune) bool { return d.texts.Next(inside, c) != dfa.Dead }) {
		return nil // the loop lies further in
	}
	d.close, _ = d.texts.From(inside).Shortest()
	if d.close == "" {
		return nil // it needs no closer, as a comment to the end of the line
	}
	return d
}

// repeatsWideClass reports whether n repeats, without bound, something with a class of nearly any character.
func repeatsWideClass(n *pattern.Node) bool {
	if n.Op != pattern.Repeat || n.Max != pattern.Unbounded {
		return false
	}
	return slices.ContainsFunc(pattern.Sets(n), func(set pattern.Set) bool { return isWide(set.Contains) })
}

// isSpelledOut reports whether each class of n has only a few members, as one letter in any case has.
func isSpelledOut(n *pattern.Node) bool {
	const few = 4
	for _, set := range pattern.Sets(n) {
		members := 0
		for _, r := range set {
			members += int(r.Hi-r.Lo) + 1
		}
		if members > few {
			return false
		}
	}
	return true
}

func (d *delimited) closesAtLineEnd() bool { return strings.Trim(d.close, "\r\n") == "" }

// matches reports whether word is a text of d that its rule matches whatever follows.
func (l *linter) matches(d *delimited, word string) bool {
	return d.texts.Accepts(word) && l.matchesPlainly(d.rule, word)
}

// runsOn reports whether d can match token, further text, and another closer, all as one.
func (l *linter) runsOn(d *delimited, token string) (overrun string, ok bool) {
	overrun = token + " b " + d.close
	return overrun, l.matches(d, overrun)
}

// endsAtCloser reports whether a closer after plain text ends d. If not, that is a matter for checkGreed.
func (l *linter) endsAtCloser(d *delimited) bool {
	_, runsOn := l.runsOn(d, d.open+filler+d.close)
	return !runsOn
}

// checkEscapes warns if an escape character of d can also stand for itself, as in "(\\.|[^"])*".
// The longest match then takes the second of two backslashes to escape the closer. It reports whether it has warned.
func (l *linter) checkEscapes(d *delimited) bool {
	// In C, a backslash before a line end continues the line even if another stands before it.
	if d.closesAtLineEnd() || !l.endsAtCloser(d) {
		return false
	}
	const escapes = "\\`^~%$!?#&@/"
	for _, escape := range escapes {
		token := d.open + filler + string(escape) + string(escape) + d.close
		if strings.ContainsRune(d.close, escape) || !l.matches(d, token) {
			continue
		}
		overrun, ok := l.runsOn(d, token)
		if ok {
			l.warnOverrun(d.rule, d.loop, token, overrun, l.escapeHint(d, escape))
			return true
		}
	}
	return false
}

// escapeHint says how to take escape out of the class of plain characters in d.
func (l *linter) escapeHint(d *delimited, escape rune) string {
	hint := "the escape " + string(escape) + " can also match as a plain character; leave it out of the class"
	closer := []rune(d.close)
	if len(closer) > 1 {
		return hint
	}
	for _, set := range pattern.Sets(d.loop.Node) {
		if isWide(set.Contains) && set.Contains(escape) && !set.Contains(closer[0]) {
			plain := l.spellClass(set.Subtract(oneChar(escape).Set))
			return hint + ", as in " + inYAML("("+plain+"|"+oneChar(escape).String()+".)*")
		}
	}
	return hint
}

// checkCloserAfterItsStart warns if d misses a closer right after the closer's own first character,
// as /\*([^*]|\*[^/])*\*/ does in "/*a**/". It reports whether it has warned.
func (l *linter) checkCloserAfterItsStart(d *delimited) bool {
	closer := []rune(d.close)
	// If the two are equal, the closer comes a character earlier; and a quote that stands twice is an escape.
	if len(closer) < 2 || closer[0] == closer[1] || !l.endsAtCloser(d) {
		return false
	}
	token := d.open + filler + string(closer[0]) + d.close
	overrun, ok := l.runsOn(d, token)
	if !ok {
		return false
	}
	advice := "write "
	if !d.isWholeRule() {
		advice = "move that part to a rule with "
	}
	l.warnOverrun(d.rule, d.loop, token, overrun, "to end at the first closer, "+advice+d.withUntil())
	return true
}

// withUntil spells d as the keys of a rule that runs on to its closer.
func (d *delimited) withUntil() string {
	return "pattern: " + inYAML(d.opener.String()) + ", until: " + inYAML(literal(d.close).String()) +
		", unclosed: " + neverClosed
}
