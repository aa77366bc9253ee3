package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/gen/internal/assemble"
	"github.com/kleene-lex/kleene/gen/internal/driver/goyacc"
	"github.com/kleene-lex/kleene/gen/internal/yacccheck"
	"github.com/kleene-lex/kleene/spec"
)

// Participle returns the source of the participle lexer that goes with the scanner for s.
func Participle(s *spec.Spec, options Options) ([]byte, error) {
	source, err := participleDriver(s)
	if err != nil {
		return nil, err
	}
	if err := finish(source, names{s}); err != nil {
		return nil, err
	}
	file, err := newFile(s, options, source)
	if err != nil {
		return nil, err
	}
	file.Add(verbatim(source.String()))
	return render(file)
}

// CheckGoyacc holds the kinds of a spec that has the key goyacc to the text of the parser's grammar.
// Each kind without a token is an error, and so is each constant that both generated files would
// declare. Each token that no kind gives is a warning. The file name is only used in diagnostics.
func CheckGoyacc(s *spec.Spec, file string, grammar []byte) spec.Diagnostics {
	if s.Goyacc == nil {
		return nil
	}
	return yacccheck.Check(s, yacccheck.Kinds(s, alwaysSkipped(s)), file, string(grammar))
}

// glueFeatures gives the value of each feature in the driver's features_glue.go.
func glueFeatures(s *spec.Spec) map[string]bool {
	return map[string]bool{
		"kleeneTellsSkipped": s.Participle && slices.Contains(sometimesSkipped(s), true),
		"kleeneHasFilter":    s.Filter != "",
		"kleeneHasDisplays":  hasDisplays(s),
	}
}

// sometimesSkipped says of each kind of s whether some of its tokens are skipped, and some not.
func sometimesSkipped(s *spec.Spec) []bool {
	always := alwaysSkipped(s)
	sometimes := make([]bool, len(s.Kinds))
	for _, rule := range s.Rules {
		if rule.Skip && !always[rule.Kind] && !slices.Contains(s.External.Kinds, rule.Kind) {
			sometimes[rule.Kind] = true
		}
	}
	// The newline of a blank line is skipped.
	if s.Indent != nil {
		sometimes[s.Indent.Newline] = true
	}
	return sometimes
}

// glueFiles returns the driver's files that the scanner for s needs for a parser.
func glueFiles(s *spec.Spec) (files []string) {
	if s.Goyacc != nil {
		files = []string{"goyacc/lexer.go", "goyacc/words.go", "goyacc/tables.go", "goyacc/mapping.go", "onlychar.go"}
	}
	if s.Filter != "" {
		files = append(files, "filter.go")
	}
	return files
}

// writeGlue writes the declarations that those files and the participle lexer need.
func (w *writer) writeGlue() {
	if w.needs("kleeneFilter") {
		w.writeFilter()
	}
	const sometimesDoc = "holds the kinds that have both skipped tokens and others."
	w.kindSet("kleeneSometimesSkipped", sometimesDoc, sometimesSkipped(w.spec))
	if w.spec.Goyacc != nil {
		kinds := yacccheck.Kinds(w.spec, alwaysSkipped(w.spec))
		value := func(kind spec.KindID) jen.Code { return w.yaccKindValue(kinds[kind].Kind) }
		w.byKind("kleeneYaccKinds", "is indexed by kind.", "kleeneYaccKind", value)
	}
}

// writeFilter writes the function through which the driver calls the user's filter.
func (w *writer) writeFilter() {
	name := w.name("kleeneFilter")
	// The parameter's name cannot hide the user's function.
	parameter := w.name("kleeneScanner")
	function := jen.Func().Id(name).Params(jen.Id(parameter).Op("*").Add(w.id("Scanner")))
	function.Func().Params().Add(w.id("Token"))
	function.Block(jen.Return(jen.Id(w.spec.Filter).Call(jen.Id(parameter))))
	w.declare(name+" is the spec's filter.", function)
}

// yaccKindValue returns nil if there is nothing to say about kind.
func (w *writer) yaccKindValue(kind goyacc.Kind) jen.Code {
	if kind.Entry == "" && kind.Chars == "" && !kind.Skipped {
		return nil
	}
	return w.fields(
		field{"entry", kind.Entry != "", literal(kind.Entry)},
		field{"chars", kind.Chars != "", literal(kind.Chars)},
		field{"skipped", kind.Skipped, jen.True()},
	)
}

// participleDriver returns the participle lexer, with what it keeps marked.
func participleDriver(s *spec.Spec) (*assemble.Source, error) {
	features := glueFeatures(s)
	files := []string{"participle/definition.go"}
	features["kleeneHasValues"] = hasValues(s)
	if hasValues(s) {
		files = append(files, "participle/values.go")
	}
	features["kleeneHasErrorNames"] = len(s.ErrorNames) > 0
	if len(s.ErrorNames) > 0 {
		files = append(files, "participle/named.go")
	}
	texts, err := readDriver(files...)
	if err != nil {
		return nil, err
	}
	return specialize(features, texts...)
}
