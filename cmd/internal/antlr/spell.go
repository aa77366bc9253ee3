package antlr

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// A speller writes exprs as patterns, and gathers the fragments that those use.
type speller struct {
	fragments []*fragment
	byName    map[string][]*fragment // by their rule's name, which the levels of a recursion share
	taken     map[string]bool
	sets      map[setKey]string
}

type fragment struct {
	name string
	expr *expr
	// exact is set once a rule that heeds case uses it. Until then, it can do with one case of each letter.
	exact bool
}

type setKey struct {
	ranges string
	folded bool
}

// How tightly each form binds. A weaker form inside a tighter one needs parentheses.
const (
	bindsChoice = iota
	bindsSequence
	bindsRepeat
	bindsAtom
)

// use notes the fragments of e, which a rule uses with or without ignore_case.
func (s *speller) use(e *expr, folded bool) {
	if e.op == opNamed {
		f := s.find(e)
		if f != nil && (f.exact || folded) {
			return
		}
		if f == nil {
			f = s.define(e)
		}
		f.exact = !folded
	}
	for _, sub := range e.subs {
		s.use(sub, folded)
	}
}

func (s *speller) find(e *expr) *fragment {
	for _, f := range s.byName[e.name] {
		if f.expr.equal(e) {
			return f
		}
	}
	return nil
}

func (s *speller) define(e *expr) *fragment {
	base := e.name
	if !pattern.IsFragmentName(base) {
		base = "fragment"
	}
	f := &fragment{name: base, expr: e}
	for n := 2; s.taken[f.name]; n++ {
		f.name = fmt.Sprintf("%s-%d", base, n) // no rule of ANTLR has a hyphen in its name
	}
	s.taken[f.name] = true
	s.byName[e.name] = append(s.byName[e.name], f)
	s.fragments = append(s.fragments, f)
	return f
}

// spell returns the pattern for e, in a place that binds as tightly as context. folded says that it ignores case.
func (s *speller) spell(e *expr, context int, folded bool) string {
	join := func(separator string, binds int) string {
		parts := make([]string, len(e.subs))
		for i, sub := range e.subs {
			parts[i] = s.spell(sub, binds+1, folded)
		}
		text := strings.Join(parts, separator) + e.operator()
		if binds < context {
			return "(" + text + ")"
		}
		return text
	}
	switch {
	case e.op == opChars:
		return s.spellSet(e, folded)
	case e.op == opEnd:
		return `\z`
	case e.op == opNamed:
		return "{" + s.find(e).name + "}"
	case e.op == opLevel && len(e.subs) == 0:
		return `\k<level>`
	case e.op == opLevel:
		return "(?P<level>" + s.spell(e.subs[0], bindsChoice, folded) + ")"
	case len(e.subs) == 0:
		return "()"
	case e.op == opChoice:
		return join("|", bindsChoice)
	case e.op == opSequence:
		return join("", bindsSequence)
	}
	return join("", bindsRepeat)
}

// operator returns what follows the operand of a repeat, and "" for any other expr.
func (e *expr) operator() string {
	operator := map[op]string{opOptional: "?", opStar: "*", opPlus: "+"}[e.op]
	if e.lazy {
		return operator + "?"
	}
	return operator
}

func (s *speller) spellSet(e *expr, folded bool) string {
	key := setKey{e.class, folded}
	if e.class == "" {
		key.ranges = spellMembers(e.set)
	}
	if s.sets[key] == "" {
		s.sets[key] = spellSet(e, folded)
	}
	return s.sets[key]
}

// spellSet returns the first spelling that gives just the set of e, with or without ignore_case.
func spellSet(e *expr, folded bool) string {
	var spellings []string
	switch {
	case e.class != "":
		spellings = append(spellings, e.class)
	case folded && e.set.Contains(unicode.MaxRune):
		spellings = append(spellings, e.set.Union(upperCase).String())
	case folded:
		spellings = append(spellings, e.set.Subtract(upperCase).String())
	}
	for _, spelling := range spellings {
		set, _ := parseSet(spelling, folded)
		if slices.Equal(set, e.set) {
			return spelling
		}
	}
	spelling := e.set.String()
	if set, _ := parseSet(spelling, folded); !slices.Equal(set, e.set) {
		return "(?-i:" + spelling + ")"
	}
	return spelling
}

// heedsCase reports whether ignore_case: ascii would change what e matches.
func (e *expr) heedsCase() bool {
	return e.contains(func(part *expr) bool { return !isCaseless(part.set) })
}

// hasFoldedWord reports whether e spells out two letters in a row, each in both cases.
func (e *expr) hasFoldedWord() bool {
	return e.contains(func(part *expr) bool {
		for i := 1; i < len(part.subs) && part.op == opSequence; i++ {
			if isLetterPair(part.subs[i-1].set) && isLetterPair(part.subs[i].set) {
				return true
			}
		}
		return false
	})
}

// text returns the one text that e matches, if it has one that YAML can show. With folded, its letters are in lower case.
func (e *expr) text(folded bool) (string, bool) {
	sets, fixed := e.fixed()
	var text strings.Builder
	for _, set := range sets {
		if folded && isLetterPair(set) {
			set = set[1:]
		}
		if !isOneChar(set) || !unicode.IsPrint(set[0].Lo) || set[0].Lo == unicode.ReplacementChar {
			return "", false
		}
		text.WriteRune(set[0].Lo)
	}
	return text.String(), fixed
}
