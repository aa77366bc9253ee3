package yacccheck

import (
	"cmp"
	"slices"

	"github.com/kleene-lex/kleene/gen/internal/driver/goyacc"
	"github.com/kleene-lex/kleene/spec"
)

// maxChars is how many characters of one kind the lexer is told. A grammar with more in its rules is unheard of.
const maxChars = 64

// A Kind is what decides which of the parser's tokens one of a spec's kinds becomes.
type Kind struct {
	goyacc.Kind // the part that the generated lexer gets
	lengths     lengths
}

// Kinds describes each kind of s. skipped says of each whether all its rules skip it.
func Kinds(s *spec.Spec, skipped []bool) []Kind {
	all := kindLengths(s, skipped)
	made := madeKinds(s)
	kinds := make([]Kind, len(s.Kinds))
	for id := range spec.KindID(len(kinds)) {
		kind := &kinds[id]
		kind.Name = s.Kinds[id].Name
		kind.lengths = all[id]
		switch {
		case slices.Contains(made, id):
			kind.lengths.empty = true
		case id <= spec.Illegal:
			// Only an entry gives these a token.
		case skipped[id]:
			kind.Skipped = true
		default:
			kind.Chars = fewChars(kind.lengths)
		}
	}
	for _, entry := range s.Goyacc.Tokens {
		kinds[entry.Kind].Entry = cmp.Or(entry.Name, "'"+string(entry.Char)+"'")
	}
	return kinds
}

// madeKinds returns the kinds whose tokens the scanner or the user's Go code makes, and may leave empty.
func madeKinds(s *spec.Spec) []spec.KindID {
	made := slices.Clone(s.External.Kinds)
	if s.Indent != nil {
		made = append(made, s.Indent.Newline, s.Indent.Indent, s.Indent.Dedent)
	}
	return made
}

// fewChars returns the texts of l if each is one character and there are at most maxChars, and else "".
func fewChars(l lengths) string {
	if !l.allSingle() {
		return ""
	}
	var chars []rune
	for _, r := range l.single {
		for c := r.Lo; c <= r.Hi; c++ {
			if len(chars) == maxChars {
				return ""
			}
			chars = append(chars, c)
		}
	}
	return string(chars)
}
