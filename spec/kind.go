package spec

// This file gives kinds their numbers, displays and tags, and reads the references to them.

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"gopkg.in/yaml.v3"
)

// maxKinds is how many values the generated Kind, a uint16, can take.
const maxKinds = math.MaxUint16 + 1

// A kindClaim records the spellings that gave a constant, so that two
// different ones cannot become one kind unnoticed.
type kindClaim struct {
	id      KindID
	name    string // as a rule's name; may be empty
	keyword string // as a keyword; may be empty
}

// namedKind returns the kind, new or shared, of the name at pos.
func (r *reader) namedKind(name string, pos Pos) KindID {
	if !r.checkName(name, pos) {
		return Illegal
	}
	return r.claimKind(upperFirst(name), kindClaim{name: name}, pos)
}

// keywordKind returns the kind, new or shared, that prefix and the keyword at pos give.
func (r *reader) keywordKind(prefix, keyword string, pos Pos) KindID {
	constant := upperFirst(prefix + upperFirst(keyword))
	if !isName(constant) {
		msg := fmt.Sprintf("the keyword %q gives the name %q, which is not a Go identifier",
			quote.Short(keyword), quote.Short(constant))
		r.errorAt(pos, msg, keywordHint(keyword))
		return Illegal
	}
	return r.claimKind(constant, kindClaim{keyword: keyword}, pos)
}

var endsInWord = regexp.MustCompile(`\w$`)

// keywordHint gives a rule for a keyword that cannot name its own kind. A literal will not do for
// one like "group by": no rule for names outdoes it, so it would match the start of "group byte".
func keywordHint(keyword string) string {
	if !endsInWord.MatchString(strings.TrimSpace(keyword)) {
		return "name it yourself: literals: {SomeName: " + quote.Single(keyword) + "}"
	}
	words := strings.Fields(regexp.QuoteMeta(keyword))
	wholeWords := strings.Join(words, `\s+`) + `\b`
	return "give it a rule that stops at the end of a word: {name: SomeName, pattern: " + quote.Single(wholeWords) + "}"
}

// claimKind returns the kind of constant, for the spelling at pos that claim holds.
func (r *reader) claimKind(constant string, claim kindClaim, pos Pos) KindID {
	held, exists := r.kinds[constant]
	if !exists {
		if len(r.spec.Kinds) == maxKinds {
			r.errorAt(pos, fmt.Sprintf("the spec is past the limit of %d kinds", maxKinds),
				"let several rules share a name")
			return Illegal
		}
		held.id = KindID(len(r.spec.Kinds))
		r.spec.Kinds = append(r.spec.Kinds, Kind{Name: constant, Pos: pos})
	}
	held.name = cmp.Or(held.name, claim.name)
	held.keyword = cmp.Or(held.keyword, claim.keyword)
	r.kinds[constant] = held

	checkSame := func(spelling, first, hint string) {
		if spelling != "" && spelling != first {
			msg := fmt.Sprintf("%q and %q on line %d both give the constant %s",
				quote.Short(spelling), quote.Short(first), r.spec.Kinds[held.id].Pos.Line, quote.Short(constant))
			r.errorAt(pos, msg, hint)
		}
	}
	checkSame(claim.name, held.name, "spell them alike to share a kind, or rename one")
	checkSame(claim.keyword, held.keyword, "move one to an entry with another prefix, or name it under literals")
	return held.id
}

// knownKind reads node as a reference to a kind. A hint may also suggest one of tags.
func (r *reader) knownKind(node *yaml.Node, tags ...Tag) (KindID, bool) {
	name, ok := r.text(node, "a kind")
	if !ok {
		return EOF, false
	}
	if name.Value == builtInKinds[Illegal] {
		return Illegal, true
	}
	if claim, ok := r.kinds[upperFirst(name.Value)]; ok {
		return claim.id, true
	}
	var names []string
	for _, kind := range r.spec.Kinds[Illegal:] {
		names = append(names, kind.Name)
	}
	for _, tag := range tags {
		names = append(names, tag.Name)
	}
	r.unknown("kind", name, names, "a kind is the name of a rule, or Illegal; tests leave EOF out")
	return EOF, false
}

// describeKind gives id, a kind of the entry, the entry's doc, tags and display.
func (e *entryReader) describeKind(id KindID) {
	kind := &e.spec.Kinds[id]
	if id > Illegal && !strings.Contains(kind.Doc, e.doc) {
		kind.Doc = strings.TrimSpace(kind.Doc + "\n" + e.doc)
	}
	for _, index := range e.ownTags {
		tag := &e.spec.Tags[index]
		tag.Kinds = append(tag.Kinds, id)
	}
	if node := e.keys.value("display"); node != nil {
		e.readDisplay(node, id)
	}
}

// readDisplay reads node as the display of the kind id.
func (e *entryReader) readDisplay(node *yaml.Node, id KindID) {
	display, ok := e.text(node, "display")
	if !ok {
		return
	}
	kind := &e.spec.Kinds[id]
	switch {
	case e.isNameless():
		e.errorAt(posOf(node), "display says how messages name a kind, and this rule has no kind of its own",
			"remove it")
	case display.Value == "":
		e.errorAt(posOf(node), "display is empty", "for example: display: a string")
	case kind.Display != "" && kind.Display != display.Value:
		msg := fmt.Sprintf("the kind %s already has the display %q", quote.Short(kind.Name), quote.Short(kind.Display))
		e.errorAt(posOf(node), msg, "a kind has one display, so give it on one of its rules only")
	case id > Illegal:
		kind.Display = display.Value
	}
}

// readTags reads node as a list of tags, and returns their indexes into the spec's Tags.
func (r *reader) readTags(node *yaml.Node) []int {
	items := oneOrList(node)
	if len(items) == 0 {
		r.errorAt(posOf(node), "tags is empty", "for example: tags: [Keyword]")
	}
	var indexes []int
	for _, item := range items {
		text, ok := r.text(item, "a tag")
		if !ok || !r.checkName(text.Value, posOf(item)) {
			continue
		}
		name := upperFirst(text.Value)
		index, known := r.tags[name]
		if !known {
			index = len(r.spec.Tags)
			r.tags[name] = index
			r.spec.Tags = append(r.spec.Tags, Tag{Name: name, Pos: posOf(item)})
		}
		indexes = append(indexes, index)
	}
	return indexes
}

// completeTags puts the kinds of each tag in order, and refuses a tag with a kind's name.
func (r *reader) completeTags() {
	for i := range r.spec.Tags {
		tag := &r.spec.Tags[i]
		slices.Sort(tag.Kinds)
		tag.Kinds = slices.Compact(tag.Kinds)

		_, isKind := r.kinds[tag.Name]
		if isKind || slices.Contains(builtInKinds, tag.Name) {
			name := quote.Short(tag.Name)
			r.errorAt(tag.Pos, name+" is a kind, so it cannot be a tag too",
				"after and not_after could not tell them apart; choose another name, such as Any"+name)
		}
	}
}

// readPreviousKinds reads the keys after and not_after of all entries.
func (r *reader) readPreviousKinds() {
	returned := map[KindID]bool{Illegal: true}
	for _, rule := range r.spec.Rules {
		if !rule.Skip {
			returned[rule.Kind] = true
		}
	}
	for _, e := range r.afterEntries {
		after := e.previousKinds("after", returned)
		notAfter := e.previousKinds("not_after", returned)
		for _, m := range e.members {
			m.rule.After = after
			m.rule.NotAfter = notAfter
		}
	}
}

// previousKinds reads the kinds and tags under key. returned holds the kinds that can be the previous token.
func (e *entryReader) previousKinds(key string, returned map[KindID]bool) []KindID {
	node := e.keys.value(key)
	items := oneOrList(node)
	if node != nil && len(items) == 0 {
		e.errorAt(posOf(node), key+" is empty", "list the kinds of the previous token, or remove the key")
	}
	var kinds []KindID
	for _, item := range items {
		if index, isTag := e.tags[upperFirst(resolve(item).Value)]; isTag {
			kinds = append(kinds, e.spec.Tags[index].Kinds...)
			continue
		}
		kind, ok := e.knownKind(item, e.spec.Tags...)
		if !ok {
			continue
		}
		kinds = append(kinds, kind)
		if !returned[kind] {
			e.warnAt(posOf(item), quote.Short(e.spec.Kinds[kind].Name)+" is never the previous token",
				"only tokens that a rule gives, and does not skip, count for "+key)
		}
	}
	return kinds
}
