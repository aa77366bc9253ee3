package main

import (
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"unicode"
)

// packageOf returns the package of the Go files in dir, or else a name made from
// the folder's. The file that is about to be replaced only counts if it is alone.
func packageOf(dir, replaced string) string {
	// A folder that cannot be read has no package yet; writing to it will say what is wrong.
	entries, _ := os.ReadDir(dir)
	fallback := ""
	for _, entry := range entries {
		name := entry.Name()
		if built, _ := build.Default.MatchFile(dir, name); !built || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.PackageClauseOnly)
		if err != nil {
			continue
		}
		if fallback = file.Name.Name; name != replaced {
			break
		}
	}
	if fallback != "" {
		return fallback
	}
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	name := strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' {
			return c
		}
		return -1
	}, filepath.Base(dir))
	if !token.IsIdentifier(name) || name == "_" {
		return "lexer"
	}
	return name
}
