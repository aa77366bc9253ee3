package flex

import (
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A shape is the part of a spec's rule that says what it matches.
type shape struct {
	pattern, and, followedBy, notFollowedBy string
	except                                  []string

	head *pattern.Node // all that it may consume
	tail *pattern.Node // what must follow
}

// whole matches the text that counts toward the length of flex's match.
func (s *shape) whole() *pattern.Node { return concat(s.head, s.tail) }

// condition returns the text of followed_by, or "" if that would always hold.
func (s *shape) condition() string {
	if s.followedBy == "" || s.tail.MatchesEmpty() {
		return ""
	}
	return s.followedBy
}

// shapeEntries gives each entry its shapes.
func (im *importer) shapeEntries() {
	type key struct {
		rule   *rule
		edge   effect.Edge
		bytes  string
		cut    effect.Cut
		moving bool
	}
	// Modes share shapes, so that each dispute between two of them is worked out once.
	known := map[key][]*shape{}
	for _, e := range im.entries() {
		k := key{e.rule, e.edge, spellSet(e.bytes), e.path.Cut, e.moves()}
		if known[k] == nil {
			known[k] = im.shapesOf(e)
		}
		e.shapes = known[k]
	}
}

func (im *importer) shapesOf(e *entry) []*shape {
	r := e.rule
	if r.pattern.atEOF {
		return []*shape{{pattern: `\z`}}
	}
	shapes, isCut := im.applyCut(e)
	if !isCut {
		shapes = []*shape{{pattern: r.pattern.head, followedBy: r.pattern.tail, head: r.head, tail: r.tail}}
	}
	for _, s := range shapes {
		if e.bytes != nil && fixedLength(s.head) != 0 {
			im.narrow(s, e.branch)
		}
		if s.head.MatchesEmpty() {
			im.settleEmptyMatch(e, s)
		}
	}
	return shapes
}

// applyCut returns the shapes of e if it has a yyless that can be imported, and warns if it has one that cannot.
func (im *importer) applyCut(e *entry) (shapes []*shape, ok bool) {
	r := e.rule
	if e.path.Cut == (effect.Cut{}) {
		return nil, false
	}
	if e.path.Cut == (effect.Cut{FromStart: true}) && !e.moves() {
		im.warnAbout(r, r.action.offset,
			"yyless(0) is not imported, since the rule does not change the mode and would match for ever", "")
		return nil, false
	}
	shapes, ok = im.cutShapes(e)
	if !ok {
		im.warnAbout(r, r.action.offset,
			"yyless is not imported, since the pattern does not split into the part that is kept and the rest",
			"write the kept part as the pattern, and the rest as followed_by")
	}
	return shapes, ok
}

// settleEmptyMatch takes the empty text out of s, a shape of e, unless both the original and Kleene would take it.
func (im *importer) settleEmptyMatch(e *entry, s *shape) {
	// In flex the default rule, which takes one byte, beats a match that does not even look ahead. Golex has none.
	canWin := !s.tail.MatchesEmpty() || im.golex != nil
	if canWin && e.moves() {
		return
	}
	if s.followedBy != "" || im.golex != nil {
		im.warnAbout(e.rule, e.rule.offset,
			"this rule can give the empty text, and a Kleene rule cannot unless it changes the mode", "")
	}
	s.head = without(s.head, emptyText)
	s.except = []string{"()"}
}

// narrow keeps those matches of s that take the branch b.
func (im *importer) narrow(s *shape, b branch) {
	taking := concat(pattern.NewChars(b.bytes), anyText)
	if b.edge == effect.Last {
		taking = concat(anyText, pattern.NewChars(b.bytes))
	}
	if fixedLength(s.head) == 1 {
		s.pattern, _ = im.spell(pattern.NewChars(b.bytes.Intersect(firstBytes(s.head))))
	} else {
		s.and, _ = im.spell(taking)
	}
	s.head = both(s.head, taking)
}

// cutShapes turns what the yyless of e gives back into lookahead.
func (im *importer) cutShapes(e *entry) (shapes []*shape, ok bool) {
	cutter := &splitter{fromEnd: !e.path.Cut.FromStart}
	splits, ok := cutter.split([]*pattern.Node{e.rule.head}, nil, e.path.Cut.N)
	if !ok {
		return nil, false
	}
	for _, parts := range splits {
		s := &shape{head: parts.kept, tail: concat(parts.rest, e.rule.tail)}
		// If nothing is kept, the match's first byte is in the lookahead, and there must be one.
		if fixedLength(s.head) == 0 && (e.bytes != nil || s.tail.MatchesEmpty()) {
			starts := allBytes
			if e.bytes != nil {
				starts = e.bytes
			}
			s.tail = both(s.tail, concat(pattern.NewChars(starts), anyText))
		}
		var headFits, tailFits bool
		s.pattern, headFits = im.spell(s.head)
		s.followedBy, tailFits = im.spell(s.tail)
		if !headFits || !tailFits {
			return nil, false
		}
		if s.followedBy == "()" {
			s.followedBy = ""
		}
		shapes = append(shapes, s)
	}
	return shapes, true
}

// A split is a pattern in two parts: what yyless keeps, and the rest.
type split struct{ kept, rest *pattern.Node }

// A splitter cuts a pattern at a fixed distance from its start or its end.
type splitter struct {
	fromEnd bool
	steps   int
}

// These bound the rules that one yyless becomes, and the search for them.
const (
	maxSplits     = 8
	maxSplitSteps = 5000
)

// split returns splits that together match what items do in turn. It moves n more bytes from
// items to taken. Both lists run from the end at which the distance is measured.
func (s *splitter) split(items, taken []*pattern.Node, n int) (splits []split, ok bool) {
	if n == 0 && s.fromEnd {
		return []split{{kept: concat(s.inOrder(items)...), rest: concat(s.inOrder(taken)...)}}, true
	}
	if n == 0 {
		return []split{{kept: concat(taken...), rest: concat(items...)}}, true
	}
	s.steps++
	if len(items) == 0 || s.steps > maxSplitSteps {
		return nil, false
	}
	item, rest := items[0], items[1:]
	length := fixedLength(item)
	if length != variableLength && length <= n {
		return s.split(rest, append(slices.Clip(taken), item), n-length)
	}
	for _, sequence := range s.open(item) {
		more, ok := s.split(slices.Concat(sequence, rest), taken, n)
		splits = append(splits, more...)
		if !ok || len(splits) > maxSplits {
			return nil, false
		}
	}
	return splits, true
}

// open returns the sequences of smaller items that together match what item does.
func (s *splitter) open(item *pattern.Node) (sequences [][]*pattern.Node) {
	switch item.Op {
	case pattern.Concat:
		return [][]*pattern.Node{s.inOrder(item.Subs)}
	case pattern.Alternate:
		for _, sub := range item.Subs {
			sequences = append(sequences, []*pattern.Node{sub})
		}
		return sequences
	}
	// A repeat is nothing, or one round and then the others.
	if item.Min == 0 {
		sequences = append(sequences, nil)
	}
	round := item.Subs[0]
	switch item.Max {
	case 0:
		return sequences
	case 1:
		return append(sequences, []*pattern.Node{round})
	}
	others := pattern.NewRepeat(round, max(item.Min-1, 0), max(item.Max-1, pattern.Unbounded))
	return append(sequences, []*pattern.Node{round, others})
}

// inOrder turns items from the order of the text into that of the splitter, or back.
func (s *splitter) inOrder(items []*pattern.Node) []*pattern.Node {
	items = slices.Clone(items)
	if s.fromEnd {
		slices.Reverse(items)
	}
	return items
}
