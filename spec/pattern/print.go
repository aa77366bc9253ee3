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
	direct, negated := spellClass(s, ""), spellClass(rest, "^")
	if len(negated) < len(direct) {
		return negated
	}
	return direct
}

// A set with fewer ranges reads well without the name of a Unicode class.
const fewRanges = 6

// spellClass writes s in brackets, after the mark "^" or "".
func spellClass(s Set, mark string) string {
	best := "[" + mark + spellRanges(s) + "]"
	if len(s) < fewRanges {
		return best
	}
	names, added, removed := coverWithNames(s)
	members := strings.Join(names, "") + spellRanges(added)
	named := "[" + mark + members + "]"
	switch {
	case len(removed) > 0:
		named = "[" + mark + members + "--" + spellOperand(removed) + "]"
	case len(names) == 1 && len(added) == 0 && mark == "":
		named = names[0]
	case len(names) == 1 && len(added) == 0:
		named = `\P` + strings.TrimPrefix(names[0], `\p`)
	}
	if len(names) > 0 && len(named) < len(best) {
		return named
	}
	return best
}

// spellOperand writes what follows "--". It takes no operator itself, so that spelling ends.
func spellOperand(s Set) string {
	if len(s) >= fewRanges {
		if names, added, removed := coverWithNames(s); len(removed) == 0 {
			return "[" + strings.Join(names, "") + spellRanges(added) + "]"
		}
	}
	return "[" + spellRanges(s) + "]"
}

// coverWithNames writes s as Unicode classes, plus added, less removed. It
// takes the class that saves the most ranges, for as long as one saves enough.
func coverWithNames(s Set) (names []string, added, removed Set) {
	const leastSaving = 3
	if name, ok := extraClassName(s); ok {
		return []string{`\p{` + name + `}`}, nil, nil
	}
	added = s
	for len(added) >= leastSaving {
		bestName, bestAdded, bestRemoved := "", added, removed
		bestCost := len(added) + len(removed) - leastSaving + 1
		for _, class := range unicodeClasses() {
			// Counting is many times cheaper than building the sets, and rules out nearly every class.
			if !class.basic || added.rangesWithout(class.set()) >= bestCost {
				continue
			}
			set := class.set().Intersect(Universe(false))
			left := added.Subtract(set)
			if extra := removed.Union(set.Subtract(s)); len(left)+len(extra) < bestCost {
				bestName, bestAdded, bestRemoved, bestCost = class.name, left, extra, len(left)+len(extra)
			}
		}
		if bestName == "" {
			break
		}
		if len(bestName) > 1 {
			bestName = "{" + bestName + "}"
		}
		names, added, removed = append(names, `\p`+bestName), bestAdded, bestRemoved
	}
	return names, added, removed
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

func spellChar(c rune, special string) string {
	switch control := strings.IndexRune(controlChars, c); {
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
