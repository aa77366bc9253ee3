package gen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/gen/internal/assemble"
	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec"
)

// Participle returns the source of the participle lexer that goes with the scanner for s.
func Participle(s *spec.Spec, options Options) ([]byte, error) {
	source, err := participleDriver(s)
	if err == nil {
		err = finish(source, names{s})
	}
	if err != nil {
		return nil, err
	}
	file, err := newFile(s, options, source)
	if err != nil {
		return nil, err
	}
	file.Add(verbatim(source.String()))
	return render(file)
}

// glueFeatures gives the value of each feature in the driver's features_glue.go.
func glueFeatures(s *spec.Spec) map[string]bool {
	return map[string]bool{
		"kleeneTellsSkipped": s.Participle && slices.Contains(sometimesSkipped(s), true),
		"kleeneHasFilter":    s.Filter != "",
		"kleeneHasDisplays":  hasDisplays(s),
	}
}

// sometimesSkipped says of each kind whether some of its tokens are skipped, and some not.
func sometimesSkipped(s *spec.Spec) []bool {
	always := alwaysSkipped(s)
	sometimes := make([]bool, len(s.Kinds))
	for _, rule := range s.Rules {
		sometimes[rule.Kind] = sometimes[rule.Kind] || rule.Skip && !always[rule.Kind] && !slices.Contains(s.External.Kinds, rule.Kind)
	}
	if s.Indent != nil {
		sometimes[s.Indent.Newline] = true
	}
	return sometimes
}

// glueFiles returns the driver's files that the scanner needs for a parser.
func glueFiles(s *spec.Spec) (files []string) {
	if s.Goyacc != nil {
		files = []string{"yacc.go", "yacc_words.go", "yacc_map.go"}
	}
	if s.Filter != "" {
		files = append(files, "filter.go")
	}
	return files
}

// writeGlue writes the declarations that those files and the participle lexer need.
func (w *writer) writeGlue() {
	if w.needs("kleeneFilter") {
		// The parameter's name cannot hide the user's function.
		name, parameter := w.name("kleeneFilter"), jen.Id(w.name("kleeneScanner"))
		w.declare(name+" is the spec's filter.", jen.Func().Id(name).Params(jen.Add(parameter).Op("*").Add(w.id("Scanner"))).
			Func().Params().Add(w.id("Token")).Block(jen.Return(jen.Id(w.spec.Filter).Call(parameter))))
	}
	w.kindSet("kleeneSometimesSkipped", "holds the kinds that have both skipped tokens and others.", sometimesSkipped(w.spec))
	if w.spec.Goyacc != nil {
		kinds, _ := yaccKinds(w.spec)
		w.byKind("kleeneYaccKinds", "is indexed by kind.", "kleeneYaccKind", func(kind spec.KindID) jen.Code { return w.yaccKindValue(kinds[kind]) })
	}
}

// yaccKinds returns what decides each kind's token in a goyacc parser.
func yaccKinds(s *spec.Spec) ([]driver.YaccKind, []texts) {
	const few = 64 // a grammar that has more characters than this in its rules is unheard of
	ofKind, skipped := kindTexts(s)
	kinds := make([]driver.YaccKind, len(s.Kinds))
	for id, t := range ofKind {
		var chars []rune
		for _, r := range t.single {
			for c := r.Lo; c <= r.Hi && len(chars) <= few; c++ {
				chars = append(chars, c)
			}
		}
		if !t.allSingle() || len(chars) > few || skipped[id] || spec.KindID(id) <= spec.Illegal {
			chars = nil
		}
		kinds[id] = driver.YaccKind{Name: s.Kinds[id].Name, Chars: string(chars), Skipped: skipped[id] && spec.KindID(id) > spec.Illegal}
	}
	for _, entry := range s.Goyacc.Tokens {
		kinds[entry.Kind].Entry = cmp.Or(entry.Name, "'"+string(entry.Char)+"'")
	}
	return kinds, ofKind
}

// yaccKindValue returns nil if there is nothing to say.
func (w *writer) yaccKindValue(kind driver.YaccKind) jen.Code {
	if kind.Entry == "" && kind.Chars == "" && !kind.Skipped {
		return nil
	}
	return w.fields(field{"entry", kind.Entry != "", literal(kind.Entry)}, field{"chars", kind.Chars != "", literal(kind.Chars)},
		field{"skipped", kind.Skipped, jen.True()})
}

// participleDriver returns the participle lexer, with what it keeps marked.
func participleDriver(s *spec.Spec) (*assemble.Source, error) {
	texts, err := readDriver("participle/definition.go")
	if err != nil {
		return nil, err
	}
	return specialize(glueFeatures(s), strings.ReplaceAll(texts[0], "driver.", ""))
}
