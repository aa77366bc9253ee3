package gen

import (
	"maps"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/gen/internal/assemble"
	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/gen/internal/table"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/program"
)

// maxCodes is how many columns of non-ASCII characters can have a byte to stand for them in the lanes.
const maxCodes = 0xFF - driver.HoldCode

// features gives the value of each feature that the driver's features.go leaves to the spec.
func (w *writer) features() map[string]bool {
	s, t := w.spec, w.tables
	anyRule := func(has func(*spec.Rule) bool) bool { return slices.ContainsFunc(s.Rules, has) }
	anyAction := func(has func(table.Rule) bool) bool { return slices.ContainsFunc(t.Rules, has) }
	anyRival := func(has func(*spec.Rule) bool) bool {
		return slices.ContainsFunc(slices.Concat(t.Rivals...), func(r table.Rival) bool { return has(r.Rule) })
	}
	anyLoop := func(has func(table.WideLoop) bool) bool { return slices.ContainsFunc(t.WideLoops, has) }
	features := map[string]bool{
		"kleeneIsUTF8":         !s.Bytes,
		"kleeneEndsAtCR":       s.Input.LineEnds >= spec.LineEndsCR,
		"kleeneEndsAtUnicode":  s.Input.LineEnds == spec.LineEndsUnicode,
		"kleeneCountsBytes":    s.Bytes || s.Input.Columns == spec.ColumnsInBytes,
		"kleeneCountsUTF16":    s.Input.Columns == spec.ColumnsInUTF16,
		"kleeneRejectsInvalid": s.Input.RejectInvalid,
		"kleeneDecodesUTF16":   s.Input.UTF16,

		"kleeneHasBatches":    t.Fused,
		"kleeneHasVector":     usesVector(s, t),
		"kleeneIsSparse":      t.Sparse != nil,
		"kleeneIsScaled":      t.Scale > 1,
		"kleeneHasShortCells": !t.Wide,
		"kleeneDecodes":       t.Decodes,
		"kleeneHasRunes":      t.Runes != nil,
		"kleeneHasCodes":      t.Fused && t.Runes != nil && len(t.WideColumns) <= maxCodes,

		"kleeneHasNarrowLoops": t.HasNarrowLoops,
		"kleeneHasNames":       t.HasNames,
		"kleeneHasWordLoops":   t.WordLoops != 0,
		"kleeneHasWideLoops":   len(t.WideLoops) > 0,
		"kleeneHasThirdStop":   anyLoop(func(l table.WideLoop) bool { return l.Stops[2] != 0 }),
		"kleeneHasHighStop":    anyLoop(func(l table.WideLoop) bool { return l.High }),
		"kleeneSkipsBlanks":    t.BlankColumns > 0,
		"kleeneBlanksGoOn":     t.GoOnColumns > 0,
		"kleeneHasKeywords":    t.Keywords != nil,
		"kleeneFoldsCase":      t.Keywords != nil && t.Keywords.Folding != table.Exact,
		"kleeneFoldsUnicode":   t.Keywords != nil && t.Keywords.Folding == table.FoldUnicode,
		"kleeneHasMemo":        t.NeedsMemo,

		"kleeneHasErrors":          anyAction(func(r table.Rule) bool { return r.Error != "" }),
		"kleeneHasMore":            anyRule(func(r *spec.Rule) bool { return r.More }),
		"kleeneHasModes":           s.HasModes(),
		"kleeneHasSwitches":        t.Switches,
		"kleeneBatchesModeChanges": t.BatchesModeChanges,
		"kleeneHasPrevious":        t.HasPrevious(),
		"kleeneHasAnchors":         t.Anchored,
		"kleeneHasConditions":      t.HasConditions(),
		"kleeneHasIndent":          s.Indent != nil,
		"kleeneHasStrictTabs":      s.Indent != nil && s.Indent.StrictTabs,
		"kleeneHasEmpties":         anyRival(mayMatchEmpty),
		"kleeneHasReferring":       anyRival(func(r *spec.Rule) bool { return r.Pattern.HasReference() }),
		"kleeneHasUntil":           anyRule(func(r *spec.Rule) bool { return r.Until != nil }),
		"kleeneHasCaptures":        w.program.Captures > 0,
		"kleeneHasNamedGroups":     len(w.program.Groups) > 0,
		"kleeneHasFixedGroups":     w.program.HasFixedGroups(),
		"kleeneHasInstAnchors":     w.program.Has(program.OpAnchor),
	}
	maps.Copy(features, messageFeatures(s))
	maps.Copy(features, w.valueFeatures())
	maps.Copy(features, glueFeatures(s))
	return features
}

// mayMatchEmpty reports whether rule can win with an empty match. A \k may stand for an empty text.
func mayMatchEmpty(rule *spec.Rule) bool {
	return rule.Pattern.MatchesEmpty() || rule.Pattern.HasReference() && rule.Move != spec.Stay
}

// driverFiles returns the files of the driver from the top layer down.
// A file that adds to the API is only there if the spec asks for it.
func (w *writer) driverFiles() []string {
	s := w.spec
	files := []string{"token.go", "scanner.go"}
	external := s.External.Declared || s.Filter != ""
	for _, part := range []struct {
		file   string
		wanted bool
	}{
		{"display.go", hasDisplays(s)},
		{"modes.go", s.HasModes()},
		{"setmode.go", external && s.HasModes()},
		{"external.go", external},
		{"group.go", hasGroups(s)},
		{"value.go", hasValues(s)},
		{"errorname.go", len(s.ErrorNames) > 0},
		{"excerpt.go", s.Extras.Excerpt},
		{"incomplete.go", s.Extras.Incomplete},
	} {
		if part.wanted {
			files = append(files, part.file)
		}
	}
	return slices.Concat(files, glueFiles(s), innerFiles)
}

// innerFiles are the layers under the API. Every scanner starts with all of them.
var innerFiles = []string{
	"queue.go", "direct.go", "problem.go", "source.go", "replace.go", "message.go",
	"sprinter.go", "modechanges.go", "batchlayout.go", "batch.go", "lanes.go", "decode.go", "collect.go", "vector.go",
	"cursor.go", "reject.go", "rivals.go", "context.go", "layout.go", "stack.go",
	"finder.go", "memo.go", "until.go", "capture.go", "threads.go", "keywords.go",
	"input.go", "charclass.go", "encoding.go", "window.go", "lines.go", "loops.go", "table.go",
}

func hasGroups(s *spec.Spec) bool { return slices.ContainsFunc(s.Rules, hasGroupsOrBody) }

func hasGroupsOrBody(rule *spec.Rule) bool {
	return rule.Until != nil || len(rule.Pattern.Groups()) > 0
}

// startDriver finds the parts of the driver that the spec needs, and so the tables that those need.
func (w *writer) startDriver() error {
	declared, err := readDriver("features_glue.go", "features.go")
	if err != nil {
		return err
	}
	features, err := assemble.Features(w.features(), declared...)
	if err != nil {
		return err
	}
	texts, err := readDriver(w.driverFiles()...)
	if err != nil {
		return err
	}
	w.driver, err = specialize(features, texts...)
	if err != nil {
		return err
	}
	if hasValues(w.spec) {
		// Only its table names this type, and its methods decide which fields that table needs.
		w.driver.Keep("kleeneReplacement")
	}
	if usesVector(w.spec, w.tables) {
		if err := w.keepForVector(); err != nil {
			return err
		}
	}
	if w.spec.Participle {
		companion, err := participleDriver(w.spec)
		if err != nil {
			return err
		}
		w.keepFor(companion)
	}
	return nil
}

// keepFor keeps the parts of the driver that companion, another file of the package, mentions.
func (w *writer) keepFor(companion *assemble.Source) {
	var roots []string
	for name := range companion.Names() {
		if strings.HasPrefix(name, "kleene") {
			roots = append(roots, name)
		}
	}
	w.driver.Keep(roots...)
}

// finishDriver drops what neither the API nor the written declarations need.
func (w *writer) finishDriver() error {
	w.driver.Keep(w.mentioned...)
	return finish(w.driver, w.names)
}

// readDriver returns the texts of files. Those in a folder of the driver lose
// their qualifiers, since all end up in one package.
func readDriver(files ...string) (texts []string, err error) {
	for _, name := range files {
		data, err := driver.Source.ReadFile(name)
		if err != nil {
			return nil, err
		}
		text := string(data)
		if strings.Contains(name, "/") {
			text = strings.ReplaceAll(text, "driver.", "")
		}
		texts = append(texts, text)
	}
	return texts, nil
}

// specialize joins files, puts the features in, and marks what the exported names need.
func specialize(features map[string]bool, files ...string) (*assemble.Source, error) {
	source, err := assemble.Join(files...)
	if err != nil {
		return nil, err
	}
	if err := source.Specialize(features); err != nil {
		return nil, err
	}
	source.Keep()
	return source, nil
}

// finish drops the parts of source that are not marked, and renames the others by n.
func finish(source *assemble.Source, n names) error {
	if err := source.DropRest(); err != nil {
		return err
	}
	return source.Rename(n.name)
}
