package gen

import (
	"strings"

	"github.com/kleene-lex/kleene/gen/internal/assemble"
	"github.com/kleene-lex/kleene/spec"
)

// Participle returns the source of the participle lexer that goes with the scanner for s.
func Participle(s *spec.Spec, options Options) ([]byte, error) {
	driver, err := participleDriver(s)
	if err == nil {
		err = finish(driver, names{s})
	}
	if err != nil {
		return nil, err
	}
	file, err := newFile(s, options, driver)
	if err != nil {
		return nil, err
	}
	file.Add(verbatim(driver.String()))
	return render(file)
}

// glueFeatures gives the value of each feature in the driver's features_glue.go.
func glueFeatures(s *spec.Spec) map[string]bool {
	return map[string]bool{"kleeneTellsSkipped": false}
}

// glueFiles returns the driver's files that the scanner needs for a parser.
func glueFiles(s *spec.Spec) []string {
	if s.Goyacc != nil {
		return []string{"yacc.go"}
	}
	return nil
}

// writeGlue writes the tables that those files need.
func (w *writer) writeGlue() {}

// participleDriver returns the participle lexer, with what it keeps marked.
func participleDriver(s *spec.Spec) (*assemble.Source, error) {
	texts, err := readDriver("participle/definition.go")
	if err != nil {
		return nil, err
	}
	return specialize(glueFeatures(s), strings.ReplaceAll(texts[0], "driver.", ""))
}
