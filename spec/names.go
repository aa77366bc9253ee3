package spec

// This file says which names a spec may give, and which the generated files take for themselves.

import (
	"fmt"
	"go/token"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/ucd"
	"gopkg.in/yaml.v3"
)

func upperFirst(name string) string {
	first, width := utf8.DecodeRuneInString(name)
	upper := unicode.ToUpper(first)
	if name == "" || isTooNew(upper) {
		return name
	}
	return string(upper) + name[width:]
}

// isName reports whether name is a Go identifier once its first letter is upper-cased.
func isName(name string) bool {
	return name != "_" && token.IsIdentifier(upperFirst(name)) && !strings.ContainsFunc(name, isTooNew)
}

// isTooNew reports whether c is missing from the Unicode version of the oldest Go that builds a scanner.
// Names do without such characters, so that neither a spec's meaning nor its scanner depends on the Go release.
func isTooNew(c rune) bool {
	const unassigned = "Cn"
	return c >= utf8.RuneSelf && ucd.For(ucd.Default).In(c, unassigned)
}

const nameHint = "a name is a letter followed by letters, digits and _"

// checkName is like isName, and reports an error at pos if it returns false.
func (r *reader) checkName(name string, pos Pos) bool {
	if !isName(name) {
		r.errorAt(pos, fmt.Sprintf("the name %q is not a Go identifier", quote.Short(name)), nameHint)
		return false
	}
	return true
}

// prefix reads node as the start of a name, which may be empty.
func (r *reader) prefix(node *yaml.Node) string {
	prefix, ok := r.text(node, "prefix")
	if ok && !isName(prefix.Value+"X") {
		msg := fmt.Sprintf("the prefix %q cannot start a Go identifier", quote.Short(prefix.Value))
		r.errorAt(posOf(node), msg, nameHint)
		return "X" // so that the names made of it give no further errors
	}
	return prefix.Value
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

// withPrefix applies the spec's prefix to one of apiNames. In a constructor's name, it follows New.
func (s *Spec) withPrefix(name string) string {
	if made, isConstructor := strings.CutPrefix(name, "New"); isConstructor {
		return "New" + s.Prefix + made
	}
	return s.Prefix + name
}

// Declares reports whether name is one of the exported top-level names of the generated
// files, with the spec's prefixes applied. Other code in their package cannot declare it too.
func (s *Spec) Declares(name string) bool {
	bare, hasPrefixes := strings.CutPrefix(name, s.Prefix+s.KindPrefix)
	if hasPrefixes && slices.ContainsFunc(s.Kinds, func(kind Kind) bool { return kind.Name == bare }) {
		return true
	}
	return slices.ContainsFunc(s.apiNames(), func(api string) bool { return s.withPrefix(api) == name })
}

// builtInKinds are the names of the kinds that every scanner has.
var builtInKinds = []string{EOF: "EOF", Illegal: "Illegal"}

// checkReservedNames refuses kinds and modes whose constants the generated file declares already.
func (r *reader) checkReservedNames() {
	for _, name := range builtInKinds {
		if claim, taken := r.kinds[name]; taken {
			r.nameTaken(name, r.spec.Kinds[claim.id].Pos, fmt.Sprintf("choose another, such as %sTok", name))
		}
	}
	for _, constant := range r.spec.apiNames() {
		name, hasPrefix := strings.CutPrefix(constant, r.spec.KindPrefix)
		claim, taken := r.kinds[name]
		if hasPrefix && taken {
			r.nameTaken(constant, r.spec.Kinds[claim.id].Pos,
				fmt.Sprintf("choose another, such as %sTok, or give all kinds a prefix with kind_prefix: Tok", name))
		}
	}
	for _, mode := range r.spec.Modes {
		constant := "Mode" + mode.Name
		name, hasPrefix := strings.CutPrefix(constant, r.spec.KindPrefix)
		if hasPrefix && slices.Contains(builtInKinds, name) {
			r.nameTaken(constant, mode.Pos, "rename the mode, or choose another kind_prefix")
		}
	}
}

func (r *reader) nameTaken(name string, pos Pos, hint string) {
	r.errorAt(pos, fmt.Sprintf("the name %s is taken by the generated scanner", name), hint)
}
