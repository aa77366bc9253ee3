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
	if r.excused[upperFirst(name.Value)] {
		return EOF, false
	}
	if _, isTag := r.tags[upperFirst(name.Value)]; isTag {
		r.errorAt(name.start(), quote.Short(name.Value)+" is a tag, not a kind",
			"name a kind; a tag can only stand in after and not_after")
		return EOF, false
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

// excuseNames keeps the words in node from being reported as unknown kinds.
// It is for a value that has been refused, and may have been meant to define them.
func (r *reader) excuseNames(node *yaml.Node) {
	isSeparator := func(c rune) bool { return c == ',' || c == ' ' }
	for _, word := range strings.FieldsFunc(node.Value, isSeparator) {
		r.excused[upperFirst(word)] = true
	}
	for _, child := range node.Content {
		r.excuseNames(resolve(child))
	}
}

// describeKind gives id, a kind of the entry, the entry's doc, tags and display.
func (e *entryReader) describeKind(id KindID) {
	kind := &e.spec.Kinds[id]
	if id > Illegal && !strings.Contains(kind.Doc, e.doc) {
		kind.Doc = strings.TrimSpace(kind.Doc + "\n" + e.doc)
	}
	if e.countTagged(len(e.ownTags), e.pos) {
		for _, index := range e.ownTags {
			tag := &e.spec.Tags[index]
			tag.Kinds = append(tag.Kinds, id)
		}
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

// maxTagged bounds how many kinds all tags stand for, where they are given and where they are used.
// A few lines can multiply many keywords by many tags.
const maxTagged = 10_000_000

// countTagged counts n more such kinds for the place pos, and reports whether they are within the limit.
func (r *reader) countTagged(n int, pos Pos) bool {
	if r.tagged > maxTagged {
		return false
	}
	r.tagged += n
	if r.tagged > maxTagged {
		r.errorAt(pos, fmt.Sprintf("the tags stand for more than %d kinds in all", maxTagged),
			"use fewer tags, or give keywords one kind with name")
		return false
	}
	return true
}

// readTags reads node as a list of tags, and returns their indexes into the spec's Tags.
func (r *reader) readTags(node *yaml.Node) []int {
	const example = "tags: [Keyword]"
	if isEmptyCollection(resolve(node)) {
		r.errorAbout(node, "tags is empty", "for example: "+example)
		return nil
	}
	errorsBefore := len(r.errors)
	var indexes []int
	for _, word := range r.words(node, "tags", "a tag", example) {
		if !r.checkName(word.Value, word.start()) {
			continue
		}
		name := upperFirst(word.Value)
		index, known := r.tags[name]
		if !known {
			index = len(r.spec.Tags)
			r.tags[name] = index
			r.spec.Tags = append(r.spec.Tags, Tag{Name: name, Pos: word.start()})
		}
		indexes = append(indexes, index)
	}
	if len(r.errors) > errorsBefore {
		r.excuseNames(resolve(node))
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
		named := e.kindsNamedBy(item)
		kinds = append(kinds, named...)
		if len(named) > 0 && !slices.ContainsFunc(named, func(kind KindID) bool { return returned[kind] }) {
			name := quote.Short(upperFirst(resolve(item).Value))
			e.warnAt(posOf(item), name+" is never the previous token",
				"only tokens that a rule gives, and does not skip, count for "+key)
		}
	}
	return kinds
}

// kindsNamedBy reads node as a tag or a kind, and returns the kinds that it stands for.
func (r *reader) kindsNamedBy(node *yaml.Node) []KindID {
	if index, isTag := r.tags[upperFirst(resolve(node).Value)]; isTag {
		kinds := r.spec.Tags[index].Kinds
		if !r.countTagged(len(kinds), posOf(node)) {
			return nil
		}
		return kinds
	}
	kind, ok := r.knownKind(node, r.spec.Tags...)
	if !ok {
		return nil
	}
	return []KindID{kind}
}
