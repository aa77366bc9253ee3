package lint

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

var (
	asciiBytes = pattern.Set{{Lo: 0, Hi: 0x7F}}
	highBytes  = pattern.Set{{Lo: 0x80, Hi: 0xFF}}
)

// escapeOrClass matches each escape of a pattern in turn. Its group is set for a Unicode class.
var escapeOrClass = regexp.MustCompile(`(?s)(\\[pP](?:\{[^}]*\}|[A-Za-z]))|\\Q.*?(?:\\E|\z)|\\.`)

// checkUnicodeClasses warns about \p under encoding: bytes, where it tests each byte of a UTF-8 character on its own.
func (l *linter) checkUnicodeClasses() {
	if !l.Spec.Bytes || !l.Spec.UsesUnicode {
		return
	}
	seen := map[*pattern.Node]bool{nil: true}
	for _, rule := range l.Spec.Rules {
		if len(l.warnings) > maxWarnings {
			return
		}
		if !rule.IsLiteral && l.checkWrittenClass(rule) {
			continue
		}
		for _, tree := range partsWithoutText(rule) {
			set := latin1Letters(tree, seen)
			if set != nil && l.warnCut(rule.Pos, "a Unicode class of "+l.describe(rule), set) {
				break
			}
		}
	}
}

// checkWrittenClass looks for \p in the text of rule's own pattern, and reports whether it has warned.
func (l *linter) checkWrittenClass(rule *spec.Rule) bool {
	text := rule.Text.Value
	parser := pattern.Parser{Unicode: l.Spec.Unicode}
	for _, at := range escapeOrClass.FindAllStringSubmatchIndex(text, maxProbeSize) {
		start, end := at[2], at[3]
		if start < 0 {
			continue
		}
		if !l.spend(1) {
			return false
		}
		class, err := parser.Parse(text[start:end], false)
		if err != nil || isWidened(class.Set, rule.Pattern) {
			continue
		}
		if l.warnCut(rule.Text.PosAt(start), text[start:end], class.Set) {
			return true
		}
	}
	return false
}

// isWidened reports whether class seems to stand in tree only together with all bytes past ASCII,
// as in [\pL\x80-\xFF], which takes whole characters after all.
func isWidened(class pattern.Set, tree *pattern.Node) bool {
	if tree.Size() > maxProbeSize {
		return false
	}
	widened := false
	for _, set := range pattern.Sets(tree) {
		missing := highBytes.Subtract(set)
		if len(missing) == 0 && len(class.Intersect(asciiBytes).Subtract(set)) == 0 {
			widened = true
		} else if len(missing) > 0 && !slices.Equal(missing, highBytes) {
			return false
		}
	}
	return widened
}

// partsWithoutText returns the patterns of rule that its Text does not spell, such as its fragments. Some may be nil.
func partsWithoutText(rule *spec.Rule) []*pattern.Node {
	parts := []*pattern.Node{rule.FollowedBy, rule.NotFollowedBy, rule.Until}
	own := rule.Pattern
	for isProduct(own) {
		parts = append(parts, own.Subs[1])
		own = own.Subs[0]
	}
	if own.Size() > maxProbeSize {
		return parts
	}
	isFragment := func(n *pattern.Node) bool { return n.Fragment != "" }
	for _, fragment := range (factor{Node: own}).find(isFragment) {
		parts = append(parts, fragment.Node)
	}
	return parts
}

// followsLetters reports whether set parts × and ÷ from the letters around them in Latin-1.
// A tree does not say how a class was written, but no range of UTF-8's bytes has that shape.
func followsLetters(set pattern.Set) bool {
	hasSigns := set.Contains('×')
	standsOut := func(sign rune) bool { return set.Contains(sign-1) != hasSigns && set.Contains(sign+1) != hasSigns }
	return set.Contains('÷') == hasSigns && (standsOut('×') || standsOut('÷'))
}

// latin1Letters returns a set in tree that followsLetters, or nil. It passes over the nodes that are seen.
func latin1Letters(tree *pattern.Node, seen map[*pattern.Node]bool) pattern.Set {
	if seen[tree] {
		return nil
	}
	seen[tree] = true
	if followsLetters(tree.Set) {
		return tree.Set
	}
	var found pattern.Set
	for _, sub := range tree.Subs {
		set := latin1Letters(sub, seen)
		if found == nil {
			found = set
		}
	}
	return found
}

// warnCut warns about the class called name, whose characters are set, if it misreads one of them in UTF-8.
// It reports whether it has warned.
func (l *linter) warnCut(pos spec.Pos, name string, set pattern.Set) bool {
	c, ok := misreadChar(set)
	if !ok {
		return false
	}
	encoded := string(c)
	result := "does not match"
	if slices.ContainsFunc([]byte(encoded), func(b byte) bool { return set.Contains(rune(b)) }) {
		result = "cuts up"
	}
	msg := fmt.Sprintf(`the encoding is bytes, so %s tests each byte on its own, and %s %q, which is % X in UTF-8`,
		name, result, encoded, encoded)
	hint := fmt.Sprintf("remove encoding: bytes; or, to take all that is not ASCII, write the class as %s",
		spellBytes(set.Intersect(asciiBytes).Union(highBytes)))
	if len(set.Intersect(highBytes)) > 0 {
		hint += "\nfor Latin-1 input, write " + spellBytes(set.Intersect(pattern.Universe(true)))
	}
	l.warn(pos, msg, hint)
	return true
}

// misreadChar returns a character of set that has a byte in UTF-8 which is not in set.
func misreadChar(set pattern.Set) (c rune, ok bool) {
	isMisread := func(c rune) bool {
		return slices.ContainsFunc([]byte(string(c)), func(b byte) bool { return !set.Contains(rune(b)) })
	}
	if set.Contains('é') && isMisread('é') {
		return 'é', true
	}
	const perRange = 64 // enough to pass the control characters
	for _, r := range set {
		first := max(r.Lo, utf8.RuneSelf)
		for c := first; c <= min(r.Hi, first+perRange); c++ {
			if unicode.IsGraphic(c) && isMisread(c) {
				return c, true
			}
		}
	}
	return 0, false
}

// spellBytes writes set, which holds only bytes, as a class with no names in it.
func spellBytes(set pattern.Set) string {
	spell := func(c rune) string {
		if c < utf8.RuneSelf && (isAlphanumeric(c) || c == '_') {
			return string(c)
		}
		return fmt.Sprintf(`\x%02X`, c)
	}
	var class strings.Builder
	for _, r := range set {
		class.WriteString(spell(r.Lo))
		if r.Hi > r.Lo {
			class.WriteString("-" + spell(r.Hi))
		}
	}
	return "[" + class.String() + "]"
}
