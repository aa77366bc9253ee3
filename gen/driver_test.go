package gen

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"math/rand/v2"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/gen/internal/assemble"
)

// requirements lists the features that a spec with a feature always has too.
var requirements = map[string][]string{
	"kleeneEndsAtUnicode": {"kleeneEndsAtCR", "kleeneIsUTF8"}, "kleeneCountsUTF16": {"kleeneIsUTF8"},
	"kleeneRejectsInvalid": {"kleeneIsUTF8"}, "kleeneDecodesUTF16": {"kleeneIsUTF8"}, "kleeneDecodes": {"kleeneIsUTF8"},
	"kleeneHasRunes": {"kleeneDecodes"},
	"kleeneHasCodes": {"kleeneHasRunes", "kleeneHasBatches"},
	"kleeneHasNames": {"kleeneHasNarrowLoops"}, "kleeneHasWordLoops": {"kleeneHasNarrowLoops"},
	"kleeneHasThirdStop": {"kleeneHasWideLoops"}, "kleeneHasHighStop": {"kleeneHasWideLoops"}, "kleeneHasFixedGroups": {"kleeneHasNamedGroups"},
	"kleeneBlanksGoOn": {"kleeneSkipsBlanks"}, "kleeneFoldsCase": {"kleeneHasKeywords"}, "kleeneFoldsUnicode": {"kleeneFoldsCase", "kleeneIsUTF8"},
	"kleeneHasVector":    {"kleeneHasBatches", "kleeneHasShortCells"},
	"kleeneHasReferring": {"kleeneHasModes", "kleeneHasCaptures"}, "kleeneHasCaptures": {"kleeneHasNamedGroups", "kleeneHasUntil"},
	"kleeneHasInstAnchors": {"kleeneHasNamedGroups"}, "kleeneHasStrictTabs": {"kleeneHasIndent"},
	"kleeneHasSwitches": {"kleeneHasModes", "kleeneHasBatches"}, "kleeneBatchesModeChanges": {"kleeneHasModes", "kleeneHasBatches"},

	"kleeneHasMessages":       {"kleeneHasErrors"},
	"kleeneHasErrorNames":     {"kleeneHasMessages"},
	"kleeneQuotesGroups":      {"kleeneHasMessages", "kleeneHasNamedGroups"},
	"kleeneHasUnclosed":       {"kleeneHasUntil"},
	"kleeneSavesUnclosed":     {"kleeneHasUnclosed", "kleeneHasModes"},
	"kleeneJoinsUnclosed":     {"kleeneHasUnclosed", "kleeneHasMore"},
	"kleeneHasValueGroups":    {"kleeneHasValues", "kleeneHasNamedGroups"},
	"kleeneHasNumbers":        {"kleeneReplacesGroups"},
	"kleeneHasUTF16Units":     {"kleeneHasNumbers"},
	"kleeneHasFaults":         {"kleeneHasValues"},
	"kleeneHasTemplates":      {"kleeneHasValues"},
	"kleeneReplacesGroups":    {"kleeneHasValues", "kleeneHasNamedGroups"},
	"kleeneValuesHaveAnchors": {"kleeneHasValues"},
	"kleeneValuesMayStray":    {"kleeneHasValues"},
}

type featureSet map[string]bool

func (set featureSet) add(names ...string) {
	for _, name := range names {
		set[name] = true
		set.add(requirements[name]...)
	}
}

func (set featureSet) String() string {
	return strings.Join(slices.DeleteFunc(slices.Sorted(maps.Keys(set)), func(name string) bool { return !set[name] }), " ")
}

// featureSets returns each feature alone, with and without the kernels, then all but each, then random mixes.
// Outside CI, it returns only a few mixes.
func featureSets(declared []string) (sets []featureSet) {
	var names []string
	for _, match := range regexp.MustCompile(`(kleene\w+) += true`).FindAllStringSubmatch(strings.Join(declared, ""), -1) {
		names = append(names, match[1])
	}
	some := func(wanted func(string) bool) featureSet {
		set := featureSet{}
		for _, name := range names {
			if set[name] = set[name] || wanted(name); set[name] {
				set.add(name)
			}
		}
		set["kleeneIsSparse"] = set["kleeneIsSparse"] && !set["kleeneHasVector"]
		set["kleeneCountsBytes"] = !set["kleeneIsUTF8"] || set["kleeneCountsBytes"] && !set["kleeneCountsUTF16"]
		return set
	}
	for _, one := range names {
		sets = append(sets,
			some(func(name string) bool { return name == one }),
			some(func(name string) bool { return name == one || name == "kleeneHasBatches" || name == "kleeneIsUTF8" }),
			some(func(name string) bool { return name != one }))
	}
	mixes := 400
	if os.Getenv("CI") != "true" {
		sets, mixes = nil, 24
	}
	for random := rand.New(rand.NewPCG(1, 1)); mixes > 0; mixes-- {
		share := 2 + random.IntN(6)
		sets = append(sets, some(func(string) bool { return random.IntN(share) == 0 }))
	}
	return sets
}

// cut returns the driver for a set of features as one file, with the stand-in tables.
func cut(set featureSet, declared []string) (string, error) {
	features, err := assemble.Features(set, declared...)
	if err != nil {
		return "", err
	}
	files := slices.Concat([]string{"standin.go", "token.go", "scanner.go", "external.go"}, innerFiles)
	if features["kleeneHasModes"] {
		files = append(files, "modes.go", "setmode.go")
	}
	if features["kleeneHasGroups"] {
		files = append(files, "group.go")
	}
	for _, part := range []struct{ file, feature string }{
		{"value.go", "kleeneHasValues"},
		{"errorname.go", "kleeneHasErrorNames"},
		{"excerpt.go", "kleeneHasExcerpt"},
		{"incomplete.go", "kleeneHasIncomplete"},
	} {
		if features[part.feature] {
			files = append(files, part.file)
		}
	}
	texts, err := readDriver(files...)
	if err != nil {
		return "", err
	}
	if !features["kleeneHasModes"] {
		texts[0] = strings.Replace(texts[0], "const ModeMain", "const modeMain", 1)
	}
	if features["kleeneTellsSkipped"] {
		texts = append(texts, "package p\nvar WasSkipped = kleeneWasSkipped\n")
	}
	source, err := specialize(features, texts...)
	if err == nil {
		err = source.DropRest()
	}
	if err != nil {
		return "", err
	}
	text := "package p\n"
	for _, imported := range source.Imports() {
		text += fmt.Sprintf("import %q\n", imported)
	}
	return text + source.String(), nil
}

func TestEveryCutOfTheDriverCompilesAndHasNoResidue(t *testing.T) {
	t.Parallel()
	declared, err := readDriver("features_glue.go", "features.go")
	if err != nil {
		t.Fatal(err)
	}
	fileSet, standard, reported := token.NewFileSet(), importer.Default(), map[string]bool{}
	for _, set := range featureSets(declared) {
		report := func(fault string) {
			if !reported[fault] {
				reported[fault] = true
				t.Errorf("%s\n\twith %v", fault, set)
			}
		}
		text, err := cut(set, declared)
		if err != nil {
			report(err.Error())
			continue
		}
		file, err := parser.ParseFile(fileSet, "", text, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
		config := types.Config{Importer: standard, GoVersion: "go1.21", Error: func(err error) {
			line := strings.Split(text, "\n")[fileSet.Position(err.(types.Error).Pos).Line-1] //nolint:errorlint // Config promises this type.
			report(err.(types.Error).Msg + " in " + strings.TrimSpace(line))                  //nolint:errorlint // The same.
		}}
		if pkg, err := config.Check("p", fileSet, []*ast.File{file}, info); err == nil {
			for _, fault := range slices.Concat(unreadNames(file, info), staleComments(file, pkg), emptyShells(file), forbiddenBuiltins(info)) {
				report(fault)
			}
		}
	}
}

// unreadNames finds the unexported constants, fields, functions and parameters that nothing reads.
func unreadNames(file *ast.File, info *types.Info) (faults []string) {
	written, read := map[*ast.Ident]bool{}, map[token.Pos]bool{}
	markRead := func(list *ast.FieldList) {
		for i := 0; list != nil && i < len(list.List); i++ {
			for _, name := range list.List[i].Names {
				read[name.Pos()] = true
			}
		}
	}
	for node := range ast.Preorder(file) {
		switch n := node.(type) {
		case *ast.AssignStmt:
			for _, target := range n.Lhs {
				if selector, ok := target.(*ast.SelectorExpr); ok {
					written[selector.Sel] = true
				}
			}
		case *ast.KeyValueExpr:
			if key, ok := n.Key.(*ast.Ident); ok {
				written[key] = true
			}
		case *ast.Field:
			// Where a function comes from elsewhere, its type is all there is.
			if function, ok := n.Type.(*ast.FuncType); ok {
				markRead(&ast.FieldList{List: []*ast.Field{n}})
				markRead(function.Params)
				markRead(function.Results)
			}
		case *ast.FuncDecl:
			// A result's name is there to be read by people, and a method may not need its receiver.
			markRead(n.Recv)
			markRead(n.Type.Results)
		}
	}
	for id, object := range info.Uses {
		read[object.Pos()] = read[object.Pos()] || !written[id]
	}
	for id, object := range info.Defs {
		// The fields of a map's key are read by the map, and the prefetch only wants its loads.
		if variable, ok := object.(*types.Var); object == nil || ok && variable.Embedded() || id.Name == "visited" || id.Name == "touched" {
			continue
		}
		if !read[id.Pos()] && !id.IsExported() && id.Name != "_" {
			faults = append(faults, "nothing reads "+types.ObjectString(object, nil))
		}
	}
	return faults
}

var driverName = regexp.MustCompile(`\bkleene[A-Z]\w*`)

func staleComments(file *ast.File, pkg *types.Package) (faults []string) {
	for _, group := range file.Comments {
		for _, name := range driverName.FindAllString(group.Text(), -1) {
			if pkg.Scope().Lookup(name) == nil {
				faults = append(faults, fmt.Sprintf("%s is gone, but this comment is not: %q", name, group.Text()))
			}
		}
	}
	return faults
}

// emptyShells finds what is left around code that is gone.
func emptyShells(file *ast.File) (faults []string) {
	for _, decl := range file.Decls {
		function, isFunction := decl.(*ast.FuncDecl)
		for node := range ast.Preorder(decl) {
			if named, isType := node.(*ast.TypeSpec); isType && named.Name.Name == "kleeneFastLoop" {
				break // it is only there for its method
			}
			block, isBlock := node.(*ast.BlockStmt)
			fields, isStruct := node.(*ast.StructType)
			choice, isSwitch := node.(*ast.SwitchStmt)
			if isFunction && (isBlock && len(block.List) == 0 || isSwitch && len(choice.Body.List) < 2) {
				faults = append(faults, "an empty block or a switch of one case is left in "+function.Name.Name)
			} else if isStruct && len(fields.Fields.List) == 0 {
				faults = append(faults, "an empty struct is left")
			}
		}
	}
	return faults
}

// forbiddenBuiltins finds those that docs/scanner.md does not tell users to leave alone.
func forbiddenBuiltins(info *types.Info) (faults []string) {
	page, err := os.ReadFile(path.Join("..", "docs", "scanner.md"))
	for id, object := range info.Uses {
		if object.Parent() == types.Universe && (err != nil || !strings.Contains(string(page), "`"+id.Name+"`") || slices.Contains([]string{"min", "max", "clear"}, id.Name)) {
			faults = append(faults, "the driver needs the predeclared name "+id.Name)
		}
	}
	return faults
}
