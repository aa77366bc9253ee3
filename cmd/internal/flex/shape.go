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
	shapes := []*shape{{pattern: r.pattern.head, followedBy: r.pattern.tail, head: r.head, tail: r.tail}}
	if e.path.Cut == (effect.Cut{FromStart: true}) && !e.moves() {
		im.warnAbout(r, r.action.offset, "yyless(0) is not imported, since the rule does not change the mode and would match for ever", "")
	} else if e.path.Cut != (effect.Cut{}) {
		if cut, ok := im.cutShapes(e); ok {
			shapes = cut
		} else {
			im.warnAbout(r, r.action.offset, "yyless is not imported, since the pattern does not split into the part that is kept and the rest",
				"write the kept part as the pattern, and the rest as followed_by")
		}
	}
	for _, s := range shapes {
		if e.bytes != nil && fixedLength(s.head) != 0 {
			im.narrow(s, e.branch)
		}
		// Golex takes an empty match if there is no longer one, as Kleene does for a rule that changes the mode.
		if s.head.MatchesEmpty() && (!e.moves() || s.tail.MatchesEmpty() && im.golex == nil) {
			if s.followedBy != "" || im.golex != nil {
				im.warnAbout(r, r.offset, "this rule can give the empty text, and a Kleene rule cannot unless it changes the mode", "")
			}
			// In flex the default rule, which takes one byte, beats an empty match.
			s.head, s.except = without(s.head, emptyText), []string{"()"}
		}
	}
	return shapes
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

// cutShapes turns what yyless gives back into lookahead.
func (im *importer) cutShapes(e *entry) (shapes []*shape, ok bool) {
	r, cut := e.rule, e.path.Cut
	splits, ok := (&splitter{fromEnd: !cut.FromStart}).split([]*pattern.Node{r.head}, nil, cut.N)
	for _, parts := range splits {
		s := &shape{head: parts[0], tail: concat(parts[1], r.tail)}
		if fixedLength(s.head) == 0 && (e.bytes != nil || s.tail.MatchesEmpty()) {
			starts := allBytes
			if e.bytes != nil {
				starts = e.bytes
			}
			s.tail = both(s.tail, concat(pattern.NewChars(starts), anyText))
		}
		var headFits, tailFits bool
		s.pattern, headFits = im.spell(s.head)
		if s.followedBy, tailFits = im.spell(s.tail); s.followedBy == "()" {
			s.followedBy = ""
		}
		shapes, ok = append(shapes, s), ok && headFits && tailFits
	}
	return shapes, ok
}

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

// split returns pairs of a head and a tail, which together match what the items do in turn. It moves
// n more bytes from items to taken. Both lists run from the end at which the distance is measured.
func (s *splitter) split(items, taken []*pattern.Node, n int) (splits [][2]*pattern.Node, ok bool) {
	if n == 0 {
		if s.fromEnd {
			return [][2]*pattern.Node{{concat(s.inOrder(items)...), concat(s.inOrder(taken)...)}}, true
		}
		return [][2]*pattern.Node{{concat(taken...), concat(items...)}}, true
	}
	if s.steps++; len(items) == 0 || s.steps > maxSplitSteps {
		return nil, false
	}
	item, rest := items[0], items[1:]
	if length := fixedLength(item); 0 <= length && length <= n {
		return s.split(rest, append(slices.Clip(taken), item), n-length)
	}
	for _, sequence := range s.open(item) {
		more, ok := s.split(slices.Concat(sequence, rest), taken, n)
		if splits = append(splits, more...); !ok || len(splits) > maxSplits {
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
	if item.Min == 0 {
		sequences = append(sequences, nil)
	}
	switch sub, least := item.Subs[0], max(item.Min-1, 0); item.Max {
	case 0:
	case 1:
		sequences = append(sequences, []*pattern.Node{sub})
	default:
		sequences = append(sequences, []*pattern.Node{sub, pattern.NewRepeat(sub, least, max(item.Max-1, pattern.Unbounded))})
	}
	return sequences
}

func (s *splitter) inOrder(items []*pattern.Node) []*pattern.Node {
	if items = slices.Clone(items); s.fromEnd {
		slices.Reverse(items)
	}
	return items
}
