package pattern

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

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
	switch {
	case !r.more():
		r.fail(start, "this [ is never closed", `write \[ for a bracket`)
	case !r.eat("]"):
		r.fail(r.pos, "only ], -- or && can follow the operand of a class operator",
			`put the whole operand in one pair of brackets, as in [\pL--[a-z\p{Lu}]]`)
	}
	if negated {
		return set.complement()
	}
	return set
}

// atClassOperator reports whether -- or && is next, and a class after it. Otherwise they are plain characters.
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

// classMembers reads up to the closing ] or an operator. As the first member, those are plain characters.
func (r *reader) classMembers() Set {
	var named, ranges []Range
	first := r.pos
	for r.more() && (r.pos == first || !r.at("]") && !r.atClassOperator()) {
		start := r.pos
		name := r.fragmentName()
		if name != "" && r.defined(name) {
			r.fail(start, fmt.Sprintf("the fragment {%s} cannot stand inside [...]", name),
				fmt.Sprintf(`write ({%s}|[...]) with the other members in the brackets, or \{ for a brace`, name))
			break
		}
		set, isNamed := r.namedClass()
		if isNamed {
			named = append(named, set...)
			r.spend(start, len(set)/rereadDiscount)
		} else {
			ranges = append(ranges, r.classRange())
		}
	}
	// namedClass has folded its own.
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
	set, isNamed := r.namedClass()
	if isNamed {
		return set
	}
	c := r.escapedChar()
	return r.folded(Set{{c, c}})
}

var posixName = regexp.MustCompile(`^\[:(\^?)(\w*):\]`)

// namedClass reads \d, \pL, [:alpha:] or the like, if one is next.
func (r *reader) namedClass() (Set, bool) {
	var set Set
	var negated bool
	switch {
	case r.at("[:") && posixName.MatchString(r.rest()):
		set, negated = r.posixClass()
	case r.at(`\p`) || r.at(`\P`):
		set, negated = r.unicodeClass()
	case r.at(`\`) && len(r.rest()) > 1 && strings.IndexByte("dswDSW", r.rest()[1]) >= 0:
		set, negated = r.perlClass()
	default:
		return nil, false
	}
	// Folding comes first, so that (?i)\W leaves out all that (?i)\w matches.
	set = r.folded(set)
	if negated {
		return set.complement(), true
	}
	return set, true
}

// posixClass reads [:name:] or [:^name:].
func (r *reader) posixClass() (set Set, negated bool) {
	start := r.pos
	match := posixName.FindStringSubmatch(r.rest())
	r.pos += len(match[0])
	name := match[2]
	if posixClasses[name] == nil {
		hint := suggest.Hint(name, slices.Sorted(maps.Keys(posixClasses)))
		r.fail(start, fmt.Sprintf("unknown class [:%.60s:]", name), hint)
	}
	return posixClasses[name], match[1] == "^"
}

// perlClass reads \d, \s or \w, or their opposites in capitals.
func (r *reader) perlClass() (set Set, negated bool) {
	letter := rune(r.rest()[1])
	r.pos += len(`\d`)
	return perlClasses[unicode.ToLower(letter)], unicode.IsUpper(letter)
}

// unicodeClass reads \pL, \p{Name} or \p{^Name}, or their opposites with \P.
func (r *reader) unicodeClass() (set Set, negated bool) {
	start := r.pos
	negated = r.at(`\P`)
	r.pos += len(`\p`)
	var name string
	switch {
	case r.eat("{"):
		length := strings.IndexByte(r.rest(), '}')
		if length < 0 {
			r.fail(start, `this \p{ is never closed`, `write it like \p{Greek}`)
			return nil, false
		}
		name = r.rest()[:length]
		r.pos += length + len("}")
	case r.more():
		name = string(r.next())
	}
	name, hasCaret := strings.CutPrefix(name, "^")
	return r.unicodeSet(start, name), negated != hasCaret
}
