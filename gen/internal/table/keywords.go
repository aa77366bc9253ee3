package table

import (
	"fmt"
	"slices"
	"unicode"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// This file finds the keywords that can leave the table. They are those that a rule
// for names would match too, and that differ from it in their kind alone. The table is
// then made from a spec without them, in which a copy of that rule gives a kind of its
// own, and the scanner looks the tokens of that kind up.

// A Folding says which spellings of a keyword count.
type Folding uint8

// The foldings.
const (
	Exact       Folding = iota
	FoldASCII           // any case of A to Z
	FoldUnicode         // also the Kelvin sign for k, and the long s for s
)

const (
	// leastKeywords is the number from which taking keywords out is worth a second compilation.
	leastKeywords = 100
	// longestKeyword bounds the work for a name. Longer words stay in the table.
	longestKeyword = 64
	maxKinds       = 1 << 16
)

// A keyword is a rule that matches one word.
type keyword struct {
	rule *spec.Rule
	word string // in small letters, unless the folding is Exact
}

// A family is the keywords that can share one hash: they compete in the same contexts, against the same name.
type family struct {
	folding  Folding
	contexts string     // spells the modes, after and not_after
	name     *spec.Rule // the rule that would match the words without the keywords
}

// layOutWithoutKeywords returns the tables of m with its largest family of keywords in a hash,
// or nil if it has no such family.
func layOutWithoutKeywords(m *machine.Machine) (*Tables, error) {
	// Indentation goes by the kinds in a batch, before those are looked up.
	if len(m.Spec.Kinds) >= maxKinds || m.Spec.Indent != nil {
		return nil, nil
	}
	f, keywords := largestFamily(m)
	if len(keywords) < leastKeywords {
		return nil, nil
	}
	hash := newKeywords(keywords, f.folding)
	if hash == nil {
		return nil, nil
	}
	hash.Name = f.name.Kind
	hash.Maybe = spec.KindID(len(m.Spec.Kinds))
	reduced, err := m.CompileVariant(withoutKeywords(m.Spec, keywords, f.name))
	if err != nil {
		return nil, err
	}
	t, err := layOut(reduced)
	if err != nil {
		return nil, err
	}
	t.Keywords = hash
	return t, nil
}

// largestFamily returns the largest family of keywords in m, and its members in the spec's order.
func largestFamily(m *machine.Machine) (family, []keyword) {
	modesOf := map[*spec.Rule][]spec.ModeID{}
	for id, mode := range m.Spec.Modes {
		for _, rule := range mode.Rules {
			modesOf[rule] = append(modesOf[rule], spec.ModeID(id))
		}
	}
	joined := modesAfterMore(m.Spec)
	previous := kindOfEachClass(m)
	hasValues := valueKinds(m.Spec)

	members := map[family][]keyword{}
	var largest family
	for _, rule := range m.Spec.Rules {
		modes := modesOf[rule]
		// A batch looks up a whole token, so more rules must not have begun it.
		if slices.ContainsFunc(modes, func(mode spec.ModeID) bool { return joined[mode] }) {
			continue
		}
		sets := charsOf(rule.Pattern)
		if sets == nil {
			continue
		}
		name := nameBehind(m, rule, sets, startsOf(m, rule, modes, previous))
		if name == nil || !differOnlyInKind(m, rule, name) {
			continue
		}
		// A value comes from the rule that the table finds.
		if hasValues[rule.Kind] || hasValues[name.Kind] {
			continue
		}
		for _, folding := range []Folding{Exact, FoldASCII, FoldUnicode} {
			word, fits := spell(sets, folding)
			if !fits {
				continue
			}
			f := family{folding, fmt.Sprint(modes, rule.After, rule.NotAfter), name}
			members[f] = append(members[f], keyword{rule, word})
			if len(members[f]) > len(members[largest]) {
				largest = f
			}
		}
	}
	return largest, members[largest]
}

// modesAfterMore says of each mode whether a match in it can follow that of a more rule.
func modesAfterMore(s *spec.Spec) []bool {
	joined := make([]bool, len(s.Modes))
	for id, mode := range s.Modes {
		for _, rule := range mode.Rules {
			switch {
			case !rule.More:
			case rule.Move == spec.Stay:
				joined[id] = true
			case rule.Move == spec.Pop:
				return slices.Repeat([]bool{true}, len(s.Modes))
			default:
				joined[rule.Target] = true
			}
		}
	}
	return joined
}

// charsOf returns the sets of tree if it is just a few in a row, each the cases of one character. Else it returns nil.
func charsOf(tree *pattern.Node) []pattern.Set {
	if tree.Size() > 4*longestKeyword {
		return nil
	}
	if tree.Op == pattern.Chars && !isMoreThanCases(tree.Set) {
		return []pattern.Set{tree.Set}
	}
	if tree.Op != pattern.Concat || tree.Group != "" {
		return nil
	}
	var sets []pattern.Set
	for _, sub := range tree.Subs {
		part := charsOf(sub)
		if part == nil {
			return nil
		}
		sets = append(sets, part...)
	}
	if len(sets) > longestKeyword {
		return nil
	}
	return sets
}

// isMoreThanCases reports whether set is too large to be the cases of one character, or is empty.
func isMoreThanCases(set pattern.Set) bool {
	const mostCases = 3
	hasSeveral := func(r pattern.Range) bool { return r.Lo != r.Hi }
	return len(set) == 0 || len(set) > mostCases || slices.ContainsFunc(set, hasSeveral)
}

// spell returns the ASCII word whose spellings under folding are just those that sets allow.
func spell(sets []pattern.Set, folding Folding) (word string, fits bool) {
	for _, set := range sets {
		c := set[0].Lo
		if c > unicode.MaxASCII {
			return "", false
		}
		cases := []pattern.Range{{Lo: c, Hi: c}}
		if folding != Exact {
			c = unicode.ToLower(c)
			// The driver tells small letters by two bits, which these characters have too.
			if c == '`' || c > 'z' {
				return "", false
			}
			upper := unicode.ToUpper(c)
			cases = append(cases, pattern.Range{Lo: c, Hi: c}, pattern.Range{Lo: upper, Hi: upper})
		}
		if wide := wideCases[c]; folding == FoldUnicode && wide != 0 {
			cases = append(cases, pattern.Range{Lo: wide, Hi: wide})
		}
		if !slices.Equal(set, pattern.NewSet(cases...)) {
			return "", false
		}
		word += string(c)
	}
	return word, true
}

// wideCases holds the only characters beyond ASCII that fold to one within it.
var wideCases = map[rune]rune{'k': '\u212A', 's': '\u017F'}

// startsOf returns the states of m.Subsets from which rule competes in its modes.
func startsOf(m *machine.Machine, rule *spec.Rule, modes []spec.ModeID, previous []spec.KindID) []dfa.State {
	var starts []dfa.State
	for _, mode := range modes {
		for _, kind := range previous {
			if rule.After != nil && !slices.Contains(rule.After, kind) || slices.Contains(rule.NotAfter, kind) {
				continue
			}
			for behind := range machine.Context(machine.Contexts) {
				starts = append(starts, m.Subsets.Starts[m.StartIndex(mode, kind, behind)])
			}
		}
	}
	slices.Sort(starts)
	return slices.Compact(starts)
}

// nameBehind returns the one rule that comes second to rule on each of its texts, which are
// a character of each of sets, from each of states. Both must hold whatever follows. Else it returns nil.
func nameBehind(m *machine.Machine, rule *spec.Rule, sets []pattern.Set, states []dfa.State) *spec.Rule {
	for _, set := range sets {
		var next []dfa.State
		for _, state := range states {
			for _, r := range set {
				next = append(next, m.Subsets.Next(state, r.Lo))
			}
		}
		slices.Sort(next)
		states = slices.Compact(next)
	}
	var name *spec.Rule
	for _, state := range states {
		contenders := m.Contenders(state)
		if len(contenders) < 2 || contenders[0] != (machine.Candidate{Rule: rule}) || contenders[1].Condition != nil {
			return nil
		}
		if name != nil && name != contenders[1].Rule {
			return nil
		}
		name = contenders[1].Rule
	}
	return name
}

// differOnlyInKind reports whether the table may take a match of word for one of name, until its kind is looked up.
func differOnlyInKind(m *machine.Machine, word, name *spec.Rule) bool {
	action := word.Action
	action.Kind = name.Kind
	if action != name.Action || name.Kind <= spec.Illegal || name.Move != spec.Stay && !onlySwitches(name) {
		return false
	}
	if hasProgram(word) || hasProgram(name) || name.Pattern.MatchesEmpty() {
		return false
	}
	return m.PreviousClass(word.Kind) == m.PreviousClass(name.Kind)
}

// withoutKeywords returns a copy of s without keywords. Wherever they competed, a copy
// of name comes right before name, and gives a new last kind.
func withoutKeywords(s *spec.Spec, keywords []keyword, name *spec.Rule) *spec.Spec {
	reduced := *s
	maybe := spec.KindID(len(s.Kinds))
	reduced.Kinds = append(slices.Clip(s.Kinds), spec.Kind{Name: "MaybeKeyword"})

	// name competes wherever the keywords do, so their conditions on the previous kind cover its own.
	lookup := *name
	lookup.Kind = maybe
	lookup.After = keywords[0].rule.After
	lookup.NotAfter = keywords[0].rule.NotAfter

	isKeyword := map[*spec.Rule]bool{}
	for _, k := range keywords {
		isKeyword[k.rule] = true
	}
	// As the previous token, the new kind must count as name's.
	widened := map[*spec.Rule]*spec.Rule{}
	widen := func(rule *spec.Rule) *spec.Rule {
		inAfter := slices.Contains(rule.After, name.Kind)
		inNotAfter := slices.Contains(rule.NotAfter, name.Kind)
		if !inAfter && !inNotAfter {
			return rule
		}
		if widened[rule] == nil {
			wider := *rule
			if inAfter {
				wider.After = append(slices.Clip(rule.After), maybe)
			}
			if inNotAfter {
				wider.NotAfter = append(slices.Clip(rule.NotAfter), maybe)
			}
			widened[rule] = &wider
		}
		return widened[rule]
	}
	reduce := func(rules []*spec.Rule) (kept []*spec.Rule) {
		hasKeywords := slices.Contains(rules, keywords[0].rule)
		for _, rule := range rules {
			if rule == name && hasKeywords {
				kept = append(kept, widen(&lookup))
			}
			if !isKeyword[rule] {
				kept = append(kept, widen(rule))
			}
		}
		return kept
	}
	reduced.Rules = reduce(s.Rules)
	reduced.Modes = slices.Clone(s.Modes)
	for i := range reduced.Modes {
		reduced.Modes[i].Rules = reduce(s.Modes[i].Rules)
	}
	return &reduced
}
