package pattern

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/suggest"
)

// class reads from a [ to its ].
func (r *reader) class() Set {
	start := r.pos
	r.enter(start)
	defer r.leave()
	r.eat("[")
	negated := r.eat("^")
	set := r.classMembers()
	for r.atClassOperator() {
		if r.eat("--") {
			set = set.Subtract(r.classOperand())
		} else {
			r.eat("&&")
			set = set.Intersect(r.classOperand())
		}
	}
	if !r.more() {
		r.fail(start, "this [ is never closed", `write \[ for a bracket`)
	} else if !r.eat("]") {
		r.fail(r.pos, "only ], -- or && can follow the operand of a class operator",
			`put the whole operand in one pair of brackets, as in [\pL--[a-z\p{Lu}]]`)
	}
	if negated {
		return set.complement()
	}
	return set
}

func (r *reader) atClassOperator() bool {
	if !r.at("--") && !r.at("&&") {
		return false
	}
	operand := r.rest()[2:]
	return strings.HasPrefix(operand, "[") || strings.HasPrefix(operand, `\p`) || strings.HasPrefix(operand, `\P`)
}

func (r *reader) classOperand() Set {
	set, ok := r.namedClass()
	if !ok {
		set = r.class()
	}
	r.spend(r.pos, len(set)/rereadDiscount)
	return set
}

// classMembers reads up to the closing ] or an operator. The first member may be either.
func (r *reader) classMembers() Set {
	var named, ranges []Range
	for first := true; r.more() && (first || !r.at("]") && !r.atClassOperator()); first = false {
		start := r.pos
		if name := r.fragmentName(); name != "" && r.defined(name) {
			r.fail(start, fmt.Sprintf("the fragment {%s} cannot stand inside [...]", name),
				fmt.Sprintf(`write ({%s}|[...]) with the other members in the brackets, or \{ for a brace`, name))
		} else if set, ok := r.namedClass(); ok {
			named = append(named, set...)
			r.spend(start, len(set)/rereadDiscount)
		} else {
			ranges = append(ranges, r.classRange())
		}
	}
	return r.folded(NewSet(ranges...)).Union(named)
}

func (r *reader) classRange() Range {
	start := r.pos
	lo := r.classChar()
	if r.atClassOperator() || r.at("-]") || !r.eat("-") || !r.more() {
		return Range{lo, lo}
	}
	hi := r.classChar()
	if hi < lo {
		r.fail(start, fmt.Sprintf("the range from %q to %q runs backwards", lo, hi), `write \- for a hyphen`)
	}
	return Range{lo, hi}
}

func (r *reader) classChar() rune {
	if r.at(`\`) {
		return r.escapedChar()
	}
	start := r.pos
	return r.checkChar(start, r.next())
}

// escapedSet reads an escape outside a class.
func (r *reader) escapedSet() Set {
	if set, ok := r.namedClass(); ok {
		return set
	}
	c := r.escapedChar()
	return r.folded(Set{{c, c}})
}

var posixClass = regexp.MustCompile(`^\[:(\^?)(\w*):\]`)

// namedClass reads \d, \pL, [:alpha:] or the like, if one is next.
func (r *reader) namedClass() (Set, bool) {
	start := r.pos
	var set Set
	var negated bool
	switch {
	case r.at("[:"):
		match := posixClass.FindStringSubmatch(r.rest())
		if match == nil {
			return nil, false
		}
		r.pos += len(match[0])
		if set, negated = posixClasses[match[2]], match[1] != ""; set == nil {
			r.fail(start, fmt.Sprintf("unknown class [:%.60s:]", match[2]),
				suggest.Hint(match[2], slices.Sorted(maps.Keys(posixClasses))))
		}
	case r.at(`\p`) || r.at(`\P`):
		set, negated = r.unicodeClass()
	case r.at(`\`) && len(r.rest()) > 1 && strings.IndexByte("dswDSW", r.text[start+1]) >= 0:
		const lowerCaseBit = 'a' - 'A'
		letter := r.text[start+1]
		set, negated = perlClasses[letter|lowerCaseBit], letter&lowerCaseBit == 0
		r.pos += 2
	default:
		return nil, false
	}
	// Folding comes first, so that (?i)\W leaves out all that (?i)\w matches.
	if set = r.folded(set); negated {
		return set.complement(), true
	}
	return set, true
}

func (r *reader) unicodeClass() (set Set, negated bool) {
	start := r.pos
	negated = r.at(`\P`)
	r.pos += len(`\p`)
	var name string
	if r.eat("{") {
		var closed bool
		if name, _, closed = strings.Cut(r.rest(), "}"); !closed {
			r.fail(start, `this \p{ is never closed`, `write it like \p{Greek}`)
			return nil, false
		}
		r.pos += len(name) + len("}")
	} else if r.more() {
		name = string(r.next())
	}
	name, caret := strings.CutPrefix(name, "^")
	return r.unicodeSet(start, name), negated != caret
}
