package main

import (
	"encoding/xml"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// A subject is a grammar that has a lexer, with the example files of its folder.
type subject struct {
	path     string
	examples []string
}

// A description is the part of a folder's desc.xml that says where its examples are.
type description struct {
	Inputs     []string `xml:"inputs"`
	TestInputs []string `xml:"test>inputs"`
}

var (
	comments      = regexp.MustCompile(`(?s)/\*.*?\*/|//[^\n]*`)
	parserGrammar = regexp.MustCompile(`^\W*parser\s+grammar\b`)
	imports       = regexp.MustCompile(`(?m)^\s*import\s+([\w\s,]+);`)
	word          = regexp.MustCompile(`\w+`)
)

// findSubjects returns the lexers of each folder under root that has a desc.xml and examples.
func findSubjects(root string) ([]subject, error) {
	var subjects []subject
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.Name() != "desc.xml" {
			return err
		}
		examples, err := findExamples(path)
		if err != nil || len(examples) == 0 {
			return err
		}
		lexers, err := findLexers(filepath.Dir(path))
		for _, lexer := range lexers {
			subjects = append(subjects, subject{lexer, examples})
		}
		return err
	})
	return subjects, err
}

// findLexers returns the lexer grammars and the combined ones in dir that no other imports.
func findLexers(dir string) ([]string, error) {
	paths, err := filepath.Glob(filepath.Join(dir, "*.g4"))
	if err != nil {
		return nil, err
	}
	leftOut := map[string]bool{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		text := comments.ReplaceAllString(string(data), " ")
		if parserGrammar.MatchString(text) {
			leftOut[path] = true
		}
		for _, list := range imports.FindAllStringSubmatch(text, -1) {
			for _, name := range word.FindAllString(list[1], -1) {
				leftOut[filepath.Join(dir, name+".g4")] = true
			}
		}
	}
	return slices.DeleteFunc(paths, func(path string) bool { return leftOut[path] }), nil
}

// findExamples returns the files in the usual folders, and in those that the desc.xml at path takes inputs from.
func findExamples(path string) ([]string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var desc description
	if err := xml.Unmarshal(data, &desc); err != nil {
		return nil, err
	}
	var examples []string
	for _, input := range slices.Concat([]string{"examples", "example"}, desc.Inputs, desc.TestInputs) {
		folder, _, hasWildcard := strings.Cut(input, "*")
		if hasWildcard {
			folder = filepath.Dir(folder)
		}
		err := filepath.WalkDir(filepath.Join(filepath.Dir(path), folder), func(file string, entry fs.DirEntry, err error) error {
			// Beside an example lie the parse tree and the errors that it should give.
			if err == nil && entry.Type().IsRegular() && filepath.Ext(file) != ".tree" && filepath.Ext(file) != ".errors" {
				examples = append(examples, file)
			}
			return err
		})
		if err != nil && !os.IsNotExist(err) {
			return nil, err
		}
	}
	slices.Sort(examples)
	return slices.Compact(examples), nil
}

// readExample returns a file as UTF-8 without a byte-order mark. One that is not UTF-8 is read as Latin-1.
func readExample(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	if utf8.Valid(data) {
		return strings.TrimLeft(string(data), "\uFEFF"), nil
	}
	chars := make([]rune, len(data))
	for i, b := range data {
		chars[i] = rune(b)
	}
	return string(chars), nil
}
