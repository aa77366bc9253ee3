package pattern

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// How tightly each form binds; a weaker form inside a tighter one needs parentheses.
const (
	bindAlternate = iota
	bindConcat
	bindRepeat
	bindAtom
)

// String returns n on one line, as a pattern that parses to the same language.
// It leaves the names of groups out.
// And and Except have no syntax: they print as (x)&&(y) and (x)--(y), for reading only.
func (n *Node) String() string {
	var b strings.Builder
	n.print(&b, bindAlternate)
	return b.String()
}

func (n *Node) binding() int {
	switch {
	case n.Op == Concat && len(n.Subs) > 0:
		return bindConcat
	case n.Op == Repeat:
		return bindRepeat
	case n.Op == Alternate || n.Op == And || n.Op == Except:
		return bindAlternate
	}
	return bindAtom
}

// print writes n to b, in parentheses if it binds less tightly than context.
func (n *Node) print(b *strings.Builder, context int) {
	if n.Fragment != "" || n.isGroup() {
		n.Subs[0].print(b, context)
		return
	}
	if n.binding() < context {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch n.Op {
	case Chars:
		b.WriteString(n.Set.String())
	case Concat:
		if len(n.Subs) == 0 {
			b.WriteString("()")
		}
		for _, sub := range n.Subs {
			sub.print(b, bindConcat)
		}
	case Alternate:
		for i, sub := range n.Subs {
			if i > 0 {
				b.WriteByte('|')
			}
			sub.print(b, bindAlternate)
		}
	case Repeat:
		n.Subs[0].print(b, bindAtom)
		b.WriteString(n.repeatOperator())
	case And:
		fmt.Fprintf(b, "(%s)&&(%s)", n.Subs[0], n.Subs[1])
	case Except:
		fmt.Fprintf(b, "(%s)--(%s)", n.Subs[0], n.Subs[1])
	case Reference:
		fmt.Fprintf(b, `\k<%s>`, n.Group)
	default:
		b.WriteString(anchorSpellings[n.Op])
	}
}

func (n *Node) repeatOperator() string {
	var op string
	switch {
	case n.Min == 0 && n.Max == Unbounded:
		op = "*"
	case n.Min == 1 && n.Max == Unbounded:
		op = "+"
	case n.Min == 0 && n.Max == 1:
		op = "?"
	case n.Max == Unbounded:
		op = fmt.Sprintf("{%d,}", n.Min)
	case n.Min == n.Max:
		op = fmt.Sprintf("{%d}", n.Min)
	default:
		op = fmt.Sprintf("{%d,%d}", n.Min, n.Max)
	}
	if n.Lazy {
		op += "?"
	}
	return op
}

// String returns a short pattern for one character of s, with Unicode classes by name.
func (s Set) String() string {
	all := Universe(false)
	s = s.Intersect(all)
	rest := all.Subtract(s)
	switch {
	case len(s) == 0:
		return `[^\s\S]`
	case len(rest) == 0:
		return `[\s\S]`
	case slices.Equal(rest, Set{{'\n', '\n'}}):
		return "."
	case len(s) == 1 && s[0].Lo == s[0].Hi:
		return spellChar(s[0].Lo, `\.+*?()|[]{}^$`)
	}
	direct := spellClass(s, "")
	negated := spellClass(rest, "^")
	if len(negated) < len(direct) {
		return negated
	}
	return direct
}

// A set with fewer ranges reads well without the name of a Unicode class.
const fewRanges = 6

// spellClass writes s in brackets, after mark, which is "^" or "". It uses names if that is shorter.
func spellClass(s Set, mark string) string {
	plain := "[" + mark + spellRanges(s) + "]"
	if len(s) < fewRanges {
		return plain
	}
	c := coverWithNames(s)
	if len(c.names) == 0 {
		return plain
	}
	named := c.spell(mark)
	if len(named) < len(plain) {
		return named
	}
	return plain
}

// spellOperand writes s as what follows "--". It takes no operator itself, so that spelling ends.
func spellOperand(s Set) string {
	if len(s) >= fewRanges {
		c := coverWithNames(s)
		if len(c.removed) == 0 {
			return "[" + c.members() + "]"
		}
	}
	return "[" + spellRanges(s) + "]"
}

// A cover is a set in terms of Unicode classes: those in names, plus added, less removed.
type cover struct {
	names          []string // such as \pL
	added, removed Set
}

func (c cover) ranges() int { return len(c.added) + len(c.removed) }

func (c cover) members() string { return strings.Join(c.names, "") + spellRanges(c.added) }

// spell writes c as a class, negated if mark is "^".
func (c cover) spell(mark string) string {
	switch {
	case len(c.removed) > 0:
		return "[" + mark + c.members() + "--" + spellOperand(c.removed) + "]"
	case len(c.names) > 1 || len(c.added) > 0:
		return "[" + mark + c.members() + "]"
	case mark == "":
		return c.names[0]
	}
	return `\P` + strings.TrimPrefix(c.names[0], `\p`)
}

// leastSaving is the number of ranges that a name must save to be worth reading.
const leastSaving = 3

// coverWithNames returns a cover of s. It takes the class that saves the most ranges, for as long as one saves enough.
func coverWithNames(s Set) cover {
	name, isExtra := extraClassName(s)
	if isExtra {
		return cover{names: []string{spellName(name)}}
	}
	c := cover{added: s}
	for len(c.added) >= leastSaving {
		better, found := c.withBestClass(s)
		if !found {
			break
		}
		c = better
	}
	return c
}

// withBestClass returns c, which covers s, with the one more class that saves the most ranges.
func (c cover) withBestClass(s Set) (best cover, found bool) {
	limit := c.ranges() - leastSaving // the most ranges that a better cover may have
	for _, class := range unicodeClasses() {
		// Counting is many times cheaper than building the sets, and rules out nearly every class.
		if !class.basic || c.added.rangesWithout(class.set()) > limit {
			continue
		}
		set := class.set().Intersect(Universe(false))
		next := cover{
			names:   append(slices.Clip(c.names), spellName(class.name)),
			added:   c.added.Subtract(set),
			removed: c.removed.Union(set.Subtract(s)),
		}
		if next.ranges() <= limit {
			best, found = next, true
			limit = next.ranges() - 1
		}
	}
	return best, found
}

func spellName(class string) string {
	if len(class) == 1 {
		return `\p` + class
	}
	return `\p{` + class + `}`
}

// extraClassName returns the name of the first class that is exactly s, unless that is a basic one.
func extraClassName(s Set) (name string, ok bool) {
	for _, class := range unicodeClasses() {
		if slices.Equal(class.set(), s) {
			return class.name, !class.basic
		}
	}
	return "", false
}

// rangesWithout returns len(s.Subtract(t)).
func (s Set) rangesWithout(t Set) (count int) {
	for _, r := range s {
		for len(t) > 0 && t[0].Hi < r.Lo {
			t = t[1:]
		}
		for i := 0; i < len(t) && t[i].Lo <= r.Hi; i++ {
			if r.Lo < t[i].Lo {
				count++
			}
			r.Lo = t[i].Hi + 1
		}
		if r.Lo <= r.Hi {
			count++
		}
	}
	return count
}

func spellRanges(s Set) string {
	const special = `\[]^-{`
	// No input holds a surrogate, so a range may as well run across them.
	if s.Contains(0xD7FF) && s.Contains(0xE000) {
		s = s.Union(Set{{0xD800, 0xDFFF}})
	}
	var b strings.Builder
	for _, r := range s {
		b.WriteString(spellChar(r.Lo, special))
		if r.Hi == r.Lo+2 && posixClasses["punct"].Contains(r.Lo+1) {
			b.WriteString(spellChar(r.Lo+1, special)) // <=> reads better than <->
		} else if r.Hi > r.Lo+1 {
			b.WriteByte('-')
		}
		if r.Hi > r.Lo {
			b.WriteString(spellChar(r.Hi, special))
		}
	}
	return b.String()
}

// spellChar writes c, with a backslash if it is in special.
func spellChar(c rune, special string) string {
	control := strings.IndexRune(controlChars, c)
	switch {
	case control >= 0:
		return `\` + controlLetters[control:control+1]
	case strings.ContainsRune(special, c):
		return `\` + string(c)
	case standsAlone(c) && c != unicode.ReplacementChar:
		return string(c)
	case c <= 0xFF:
		return fmt.Sprintf(`\x%02X`, c)
	}
	return fmt.Sprintf(`\x{%X}`, c)
}
