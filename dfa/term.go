package dfa

import (
	"encoding/binary"
	"slices"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// A term is a pattern under simplification. Equal terms are one pointer.
type term struct {
	op          pattern.Op
	set         pattern.Set
	subs        []*term
	least, most int

	id          int
	size, depth int  // as printed: its classes and operators, and its nesting
	nullable    bool // it matches the empty string
}

// terms makes terms, and simplifies them as it does.
type terms struct {
	byKey map[string]*term
	empty *term // the empty string
}

func newTerms() *terms {
	ts := &terms{byKey: map[string]*term{}}
	ts.empty = ts.intern(term{op: pattern.Concat})
	return ts
}

// intern returns the one term that equals t.
func (ts *terms) intern(t term) *term {
	key := t.key()
	if known := ts.byKey[key]; known != nil {
		return known
	}
	t.id = len(ts.byKey)
	t.summarize()
	ts.byKey[key] = &t
	return &t
}

// key spells what tells t from other terms.
func (t *term) key() string {
	key := []byte{byte(t.op)}
	key = binary.AppendVarint(key, int64(t.least))
	key = binary.AppendVarint(key, int64(t.most))
	for _, r := range t.set {
		key = binary.AppendVarint(key, int64(r.Lo))
		key = binary.AppendVarint(key, int64(r.Hi))
	}
	for _, sub := range t.subs {
		key = binary.AppendVarint(key, int64(sub.id))
	}
	return string(key)
}

// summarize works out size, depth and nullable.
func (t *term) summarize() {
	nullableSubs := 0
	for _, sub := range t.subs {
		t.size += sub.size
		t.depth = max(t.depth, sub.depth)
		if sub.nullable {
			nullableSubs++
		}
	}
	switch t.op {
	case pattern.Concat:
		t.nullable = nullableSubs == len(t.subs)
	case pattern.Alternate:
		t.size += len(t.subs)
		t.depth++
		t.nullable = nullableSubs > 0
	case pattern.Repeat:
		t.size++
		t.depth++
		t.nullable = t.least == 0 || nullableSubs > 0
	default:
		t.size = 1
		t.depth = 2 // a class may hold an operand in brackets
	}
}

func (ts *terms) chars(set pattern.Set) *term { return ts.intern(term{op: pattern.Chars, set: set}) }

// parts sees t as a list joined by op.
func (t *term) parts(op pattern.Op) []*term {
	if t.op == op {
		return t.subs
	}
	return []*term{t}
}

// asRepeat sees t as base{least,most}.
func (t *term) asRepeat() (base *term, least, most int) {
	if t.op == pattern.Repeat {
		return t.subs[0], t.least, t.most
	}
	return t, 1, 1
}

// repeat returns t{least,most}.
func (ts *terms) repeat(t *term, least, most int) *term {
	base, innerLeast, innerMost := t.asRepeat()
	once := least == 1 && most == 1
	optional := least == 0 && most == 1
	star := least == 0 && most == pattern.Unbounded
	switch {
	case t == ts.empty, once, optional && t.nullable:
		return t
	case star && innerLeast <= 1: // (x+)* is x*
		t = base
	case optional && innerLeast == 1: // (x+)? is x*
		t = base
		most = innerMost
	}
	return ts.intern(term{op: pattern.Repeat, subs: []*term{t}, least: least, most: most})
}

// concat returns factors in a row.
func (ts *terms) concat(factors ...*term) *term {
	var joined []*term
	for _, factor := range factors {
		for _, part := range factor.parts(pattern.Concat) {
			joined = ts.rotate(ts.appendFactor(joined, part))
		}
	}
	if len(joined) == 1 {
		return joined[0]
	}
	return ts.intern(term{op: pattern.Concat, subs: joined})
}

// appendFactor appends t to joined, and folds repeats of one thing together: xx* is x+, and ab(ab)* is (ab)+.
func (ts *terms) appendFactor(joined []*term, t *term) []*term {
	base, least, most := t.asRepeat()
	for len(joined) > 0 {
		length, otherLeast, otherMost := repeatAtEnd(joined, base)
		sumMost := most + otherMost
		if most == pattern.Unbounded || otherMost == pattern.Unbounded {
			sumMost = pattern.Unbounded
		}
		if length == 0 || max(least+otherLeast, sumMost) > pattern.MaxRepeat {
			break
		}
		joined = joined[:len(joined)-length]
		least += otherLeast
		most = sumMost
		t = ts.repeat(base, least, most)
	}
	return append(joined, t)
}

// repeatAtEnd sees the last length factors of joined as base{least,most}. length is 0 if they are no such thing.
func repeatAtEnd(joined []*term, base *term) (length, least, most int) {
	body := base.parts(pattern.Concat)
	if len(body) > 1 && len(joined) >= len(body) && slices.Equal(joined[len(joined)-len(body):], body) {
		return len(body), 1, 1
	}
	lastBase, least, most := joined[len(joined)-1].asRepeat()
	if lastBase != base {
		return 0, 0, 0
	}
	return 1, least, most
}

// rotate rewrites p(qp)*q, at the end of joined, as (pq)+.
func (ts *terms) rotate(joined []*term) []*term {
	// A longer q is seldom met, and looking for one would make long texts slow.
	const longest = 16
	for qLength := 1; qLength <= longest && qLength+2 <= len(joined); qLength++ {
		star := len(joined) - 1 - qLength
		base, least, most := joined[star].asRepeat()
		body := base.parts(pattern.Concat)
		pLength := len(body) - qLength
		if least != 0 || most != pattern.Unbounded || pLength < 1 || pLength > star {
			continue
		}
		p := joined[star-pLength : star]
		q := joined[star+1:]
		if slices.Equal(body, slices.Concat(q, p)) {
			loop := ts.repeat(ts.concat(slices.Concat(p, q)...), 1, pattern.Unbounded)
			return ts.appendFactor(joined[:star-pLength], loop)
		}
	}
	return joined
}

// alternate returns a|b, with common starts and ends written once.
func (ts *terms) alternate(a, b *term) *term {
	var branches []*term
	optional := false
	for _, side := range []*term{a, b} {
		base, least, most := side.asRepeat()
		if least == 0 && most == 1 {
			side = base
			optional = true
		}
		for _, branch := range side.parts(pattern.Alternate) {
			switch {
			case branch == ts.empty:
				optional = true
			case side == a: // its branches have been merged already
				branches = append(branches, branch)
			default:
				branches = ts.appendBranch(branches, branch)
			}
		}
	}
	result := ts.empty
	if len(branches) == 1 {
		result = branches[0]
	} else if len(branches) > 1 {
		result = ts.intern(term{op: pattern.Alternate, subs: branches})
	}
	if optional {
		return ts.repeat(result, 0, 1)
	}
	return result
}

// appendBranch merges t into the first of branches that it has something in common with, or else appends it.
func (ts *terms) appendBranch(branches []*term, t *term) []*term {
	for i, other := range branches {
		merged := ts.merge(other, t)
		if merged != nil {
			branches[i] = merged
			return branches
		}
	}
	return append(branches, t)
}

// merge returns a|b as one branch, or nil if they have nothing in common.
func (ts *terms) merge(a, b *term) *term {
	switch {
	case a == b:
		return a
	case a.op == pattern.Chars && b.op == pattern.Chars:
		return ts.chars(a.set.Union(b.set))
	}
	x, y := ts.unrolled(a), ts.unrolled(b)
	shorter := min(len(x), len(y))
	head, tail := 0, 0 // how many factors they share at each end
	for head < shorter && x[head] == y[head] {
		head++
	}
	for head+tail < shorter && x[len(x)-1-tail] == y[len(y)-1-tail] {
		tail++
	}
	if head+tail == 0 {
		return nil
	}
	middle := ts.alternate(ts.concat(x[head:len(x)-tail]...), ts.concat(y[head:len(y)-tail]...))
	return ts.concat(slices.Concat(x[:head], []*term{middle}, x[len(x)-tail:])...)
}

// unrolled lists the factors of t with x+ as x, x*, so that more of them are shared.
func (ts *terms) unrolled(t *term) []*term {
	var factors []*term
	for _, factor := range t.parts(pattern.Concat) {
		base, least, most := factor.asRepeat()
		factors = append(factors, slices.Repeat([]*term{base}, least)...)
		if most == pattern.Unbounded {
			factors = append(factors, ts.repeat(base, 0, most))
		} else if most > least {
			factors = append(factors, ts.repeat(base, 0, most-least))
		}
	}
	return factors
}

// node returns t as a tree of package pattern.
func (t *term) node() *pattern.Node {
	subs := make([]*pattern.Node, len(t.subs))
	for i, sub := range t.subs {
		subs[i] = sub.node()
	}
	switch t.op {
	case pattern.Chars:
		return pattern.NewChars(t.set)
	case pattern.Repeat:
		// A few letters read better written out: call, not cal{2}.
		const few = 3
		set := subs[0].Set
		isOneChar := len(set) == 1 && set[0].Lo == set[0].Hi
		if isOneChar && t.least == t.most && t.most <= few {
			return pattern.New(pattern.Concat, slices.Repeat(subs, t.most)...)
		}
		return pattern.NewRepeat(subs[0], t.least, t.most)
	}
	return pattern.New(t.op, subs...)
}
