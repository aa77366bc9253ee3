package spec

import (
	"cmp"
	"fmt"
	"go/token"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec/internal/ucd"
	"gopkg.in/yaml.v3"
)

// maxKinds is how many values the generated Kind, a uint16, can take.
const maxKinds = math.MaxUint16 + 1

// A kindClaim records the spellings that gave a constant, so that two
// different ones cannot become one kind unnoticed.
type kindClaim struct {
	id            KindID
	name, keyword string
}

func upperFirst(name string) string {
	first, width := utf8.DecodeRuneInString(name)
	if upper := unicode.ToUpper(first); width > 0 && everyGoKnows(upper) {
		return string(upper) + name[width:]
	}
	return name
}

func isName(name string) bool {
	return name != "_" && token.IsIdentifier(upperFirst(name)) && !strings.ContainsFunc(name, func(c rune) bool { return !everyGoKnows(c) })
}

// everyGoKnows reports whether c is in the Unicode version of the oldest Go that builds a scanner.
// Names keep to those characters, so that neither a spec's meaning nor its scanner depends on the Go release.
func everyGoKnows(c rune) bool { return c < utf8.RuneSelf || !ucd.For(ucd.Default).In(c, "Cn") }

const nameHint = "a name is a letter followed by letters, digits and _"

func (r *reader) checkName(name string, pos Pos) bool {
	if !isName(name) {
		r.errorAt(pos, fmt.Sprintf("the name %q is not a Go identifier", shorten(name)), nameHint)
	}
	return isName(name)
}

func (r *reader) prefix(node *yaml.Node) string {
	prefix, ok := r.text(node, "prefix")
	if ok && !isName(prefix.Value+"X") {
		r.errorAt(posOf(node), fmt.Sprintf("the prefix %q cannot start a Go identifier", shorten(prefix.Value)), nameHint)
		return "X"
	}
	return prefix.Value
}

// namedKind returns the kind of a rule's name, new or shared.
func (r *reader) namedKind(name string, pos Pos) KindID {
	if !r.checkName(name, pos) {
		return Illegal
	}
	return r.claimKind(upperFirst(name), kindClaim{name: name}, pos)
}

func (r *reader) keywordKind(prefix, word string, pos Pos) KindID {
	constant := upperFirst(prefix + upperFirst(word))
	if !isName(constant) {
		r.errorAt(pos, fmt.Sprintf("the keyword %q gives the name %q, which is not a Go identifier", shorten(word), shorten(constant)),
			keywordHint(word))
		return Illegal
	}
	return r.claimKind(constant, kindClaim{keyword: word}, pos)
}

// keywordHint gives a rule for a keyword that cannot name its own kind. A literal will not do for
// one like "group by": no rule for names outdoes it, so it would match the start of "group byte".
func keywordHint(word string) string {
	words := strings.Fields(word)
	if len(words) == 0 || !endsInWord.MatchString(words[len(words)-1]) {
		return "name it yourself: literals: {SomeName: " + singleQuoted(word) + "}"
	}
	for i := range words {
		words[i] = regexp.QuoteMeta(words[i])
	}
	return "give it a rule that stops at the end of a word: {name: SomeName, pattern: " + singleQuoted(strings.Join(words, `\s+`)+`\b`) + "}"
}

var endsInWord = regexp.MustCompile(`\w$`)

func (r *reader) claimKind(constant string, claim kindClaim, pos Pos) KindID {
	held, exists := r.kinds[constant]
	if !exists {
		if len(r.spec.Kinds) == maxKinds {
			r.errorAt(pos, fmt.Sprintf("the spec is past the limit of %d kinds", maxKinds), "let several rules share a name")
			return Illegal
		}
		held.id = KindID(len(r.spec.Kinds))
		r.spec.Kinds = append(r.spec.Kinds, Kind{Name: constant, Pos: pos})
	}
	held.name, held.keyword = cmp.Or(held.name, claim.name), cmp.Or(held.keyword, claim.keyword)
	r.kinds[constant] = held
	clash := func(mine, theirs, hint string) {
		if mine != "" && mine != theirs {
			r.errorAt(pos, fmt.Sprintf("%q and %q on line %d both give the constant %s",
				shorten(mine), shorten(theirs), r.spec.Kinds[held.id].Pos.Line, shorten(constant)), hint)
		}
	}
	clash(claim.name, held.name, "spell them alike to share a kind, or rename one")
	clash(claim.keyword, held.keyword, "move one to an entry with another prefix, or name it under literals")
	return held.id
}

// knownKind reads a reference to a kind. A hint may also suggest one of tags.
func (r *reader) knownKind(node *yaml.Node, tags ...Tag) (KindID, bool) {
	name, ok := r.text(node, "a kind")
	if !ok {
		return EOF, false
	}
	if name.Value == r.spec.Kinds[Illegal].Name {
		return Illegal, true
	}
	claim, ok := r.kinds[upperFirst(name.Value)]
	if !ok && len(r.errors) <= maxErrors {
		var names []string
		for _, kind := range r.spec.Kinds[Illegal:] {
			names = append(names, kind.Name)
		}
		for _, tag := range tags {
			names = append(names, tag.Name)
		}
		r.unknown("kind", name, names, "a kind is the name of a rule, or Illegal; tests leave EOF out")
	}
	return claim.id, ok
}

// apiNames lists what the generated files export besides the kinds, without the spec's prefix.
func (s *Spec) apiNames() []string {
	names := []string{
		"Kind", "Token", "Position", "Error", "Mark",
		"Scanner", "NewScanner", "NewStringScanner", "NewReaderScanner",
	}
	if s.HasModes() {
		names = append(names, "Mode")
		for _, mode := range s.Modes {
			names = append(names, "Mode"+mode.Name)
		}
	}
	for _, name := range s.ErrorNames {
		names = append(names, "Err"+name)
	}
	if s.Goyacc != nil {
		names = append(names, "YaccLexer", "NewYaccLexer")
	}
	if s.Participle {
		names = append(names, "Definition")
	}
	return names
}

// Declares reports whether name is one of the exported top-level names of the generated
// files, with the spec's prefixes applied. Other code in their package cannot declare it too.
func (s *Spec) Declares(name string) bool {
	if kind, ok := strings.CutPrefix(name, s.Prefix+s.KindPrefix); ok &&
		slices.ContainsFunc(s.Kinds, func(k Kind) bool { return k.Name == kind }) {
		return true
	}
	return slices.ContainsFunc(s.apiNames(), func(api string) bool {
		if made, isConstructor := strings.CutPrefix(api, "New"); isConstructor {
			return name == "New"+s.Prefix+made
		}
		return name == s.Prefix+api
	})
}

// checkReservedNames refuses kinds whose constants the generated file declares already.
func (r *reader) checkReservedNames() {
	refuse := func(constant string, pos Pos, hint string) {
		r.errorAt(pos, fmt.Sprintf("the name %s is taken by the generated scanner", constant), hint)
	}
	for _, builtIn := range r.spec.Kinds[:Illegal+1] {
		if claim, taken := r.kinds[builtIn.Name]; taken {
			refuse(builtIn.Name, r.spec.Kinds[claim.id].Pos, fmt.Sprintf("choose another, such as %sTok", builtIn.Name))
		}
	}
	for _, constant := range r.spec.apiNames() {
		name, ok := strings.CutPrefix(constant, r.spec.KindPrefix)
		if claim, taken := r.kinds[name]; ok && taken {
			refuse(constant, r.spec.Kinds[claim.id].Pos, fmt.Sprintf("choose another, such as %sTok, or give all kinds a prefix with kind_prefix: Tok", name))
		}
	}
	for _, mode := range r.spec.Modes {
		if name, ok := strings.CutPrefix("Mode"+mode.Name, r.spec.KindPrefix); ok && (name == "EOF" || name == "Illegal") {
			refuse("Mode"+mode.Name, mode.Pos, "rename the mode, or choose another kind_prefix")
		}
	}
}
