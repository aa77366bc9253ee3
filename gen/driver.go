package gen

import (
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/gen/internal/assemble"
	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec"
)

const (
	// maxLaneStates is how many states the lanes can tell apart, with a bit to spare in 16.
	maxLaneStates = 1 << 15
	// maxCodes is how many sorts of non-ASCII character have a byte to stand for them in the lanes.
	maxCodes = 0xFF - holdCode
	holdCode = 0x80
)

// features gives the value of each feature constant in the driver's standin.go.
func (w *writer) features() map[string]bool {
	t := w.tables
	anyRule := func(has func(spec.Action) bool) bool { return slices.ContainsFunc(t.Rules, has) }
	return map[string]bool{
		"kleeneIsUTF8":        !w.spec.Bytes,
		"kleeneIsSparse":      t.Sparse != nil,
		"kleeneHasLanes":      t.States <= maxLaneStates,
		"kleeneHasByteStates": t.States <= 1<<8,
		"kleeneHasRunes":      t.Runes != nil,
		"kleeneHasCodes":      t.States <= maxLaneStates && t.Runes != nil && len(t.WideColumns) <= maxCodes,
		"kleeneHasLoops":      len(t.Loops) > 0,
		"kleeneHasBackUps":    t.BacksUp,
		"kleeneHasRules":      len(t.Rules) > 1,
		"kleeneHasErrors":     anyRule(func(a spec.Action) bool { return a.Error != "" }),
		"kleeneHasMore":       anyRule(func(a spec.Action) bool { return a.More }),
		"kleeneHasModes":      w.spec.HasModes(),
		"kleeneHasAnchors":    t.Anchored,
		"kleeneHasConditions": t.DecisionOf != nil,
		"kleeneHasIndent":     w.spec.Indent != nil,
	}
}

// driver returns the parts of the driver that the spec needs, and notes the tables that those need.
func (w *writer) driver() (*assemble.Source, error) {
	// The API comes first, for those who read the file.
	files := []string{"token.go", "scanner.go", "position.go", "problem.go", "stream.go", "mark.go"}
	if w.spec.HasModes() {
		files = append(files, "modes.go")
	}
	if w.spec.Goyacc != nil {
		files = append(files, "yacc.go")
	}
	files = append(files, "batch.go", "table.go", "walk.go", "lanes.go", "extract.go", "match.go", "rule.go", "decide.go", "memo.go", "layout.go")
	texts := make([]string, len(files))
	for i, name := range files {
		text, err := driver.Source.ReadFile(name)
		if err != nil {
			return nil, err
		}
		texts[i] = string(text)
	}
	source, err := assemble.Join(texts...)
	if err != nil {
		return nil, err
	}
	if err := source.Specialize(w.features()); err != nil {
		return nil, err
	}
	if err := source.DropUnused(); err != nil {
		return nil, err
	}
	w.needed = source.Names()
	return source, source.Rename(w.name)
}

func participleDriver(n names) (*assemble.Source, error) {
	text, err := driver.Source.ReadFile("participle/definition.go")
	if err != nil {
		return nil, err
	}
	source, err := assemble.Join(strings.ReplaceAll(string(text), "driver.", ""))
	if err != nil {
		return nil, err
	}
	if err := source.DropUnused(); err != nil {
		return nil, err
	}
	return source, source.Rename(n.name)
}

func isStandard(path string) bool { return !strings.Contains(path, ".") }
