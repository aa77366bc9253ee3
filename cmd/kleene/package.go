package main

import (
	"cmp"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene-lex/kleene/cmd/internal/outfile"
)

// A goFolder is what the Go files of a folder say about the package that a new file joins.
type goFolder struct {
	path      string
	own       string // the package of the user's files
	generated string // the package of Kleene's files
	cgoFile   string // a file that imports "C", if there is one
}

func readGoFolder(path string) goFolder {
	folder := goFolder{path: path}
	// A folder that cannot be read has no package yet; writing to it will say what is wrong.
	entries, _ := os.ReadDir(path)
	var ofOtherSystems, ofTests string
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasSuffix(name, ".go") || name[0] == '.' || name[0] == '_' {
			continue
		}
		text, _ := os.ReadFile(filepath.Join(path, name))
		// A file that is being edited may have a fault, and still name its package.
		file, _ := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly|parser.ParseComments)
		if file == nil || file.Name.Name == "" || isIgnored(file) {
			continue
		}
		pkg := file.Name.Name
		built, _ := build.Default.MatchFile(path, name)
		switch {
		case outfile.Parse(text) != nil:
			folder.generated = cmp.Or(folder.generated, pkg)
		case strings.HasSuffix(name, "_test.go"):
			ofTests = cmp.Or(ofTests, strings.TrimSuffix(pkg, "_test"))
		case built:
			folder.own = cmp.Or(folder.own, pkg)
		case pkg != "main" && pkg != "tools":
			// Under a build tag, those two are programs and lists of tools that share the folder.
			ofOtherSystems = cmp.Or(ofOtherSystems, pkg)
		}
		if importsC(file) {
			folder.cgoFile = cmp.Or(folder.cgoFile, filepath.Join(path, name))
		}
	}
	folder.own = cmp.Or(folder.own, ofOtherSystems, ofTests)
	return folder
}

func importsC(file *ast.File) bool {
	return slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Value == `"C"` })
}

func isIgnored(file *ast.File) bool {
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if strings.TrimSpace(comment.Text) == "//go:build ignore" {
				return true
			}
		}
	}
	return false
}

// packageFor chooses the package of the generated file, if neither the flag nor the spec names one.
// goPackage is $GOPACKAGE: the package of the file that holds the //go:generate line.
func (f goFolder) packageFor(file, goPackage string) string {
	generated := f.generated
	switch {
	case !f.isWorkingFolder():
		// go generate, which sets $GOFILE too, speaks of the working folder's package.
		if os.Getenv("GOFILE") != "" || !canStandAlone(goPackage) {
			goPackage = ""
		}
		if !canStandAlone(generated) {
			generated = ""
		}
	case !strings.HasSuffix(file, "_test.go"):
		// Only a test file can join an external test package.
		goPackage = strings.TrimSuffix(goPackage, "_test")
		generated = strings.TrimSuffix(generated, "_test")
	case goPackage != "":
		return goPackage
	}
	return cmp.Or(f.own, goPackage, generated, f.nameAsPackage())
}

// canStandAlone reports whether the package name can be built from generated files alone.
func canStandAlone(name string) bool { return name != "main" && !strings.HasSuffix(name, "_test") }

func (f goFolder) isWorkingFolder() bool {
	this, thisErr := os.Stat(f.path)
	working, workingErr := os.Stat(".")
	return thisErr == nil && workingErr == nil && os.SameFile(this, working)
}

// nameAsPackage makes a package name of the folder's own name.
func (f goFolder) nameAsPackage() string {
	path := f.path
	absolute, err := filepath.Abs(path)
	if err == nil {
		path = absolute
	}
	name := strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' {
			return c
		}
		return -1
	}, filepath.Base(path))
	if !token.IsIdentifier(name) || name == "_" {
		return "lexer"
	}
	return name
}
