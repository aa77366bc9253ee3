package main

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// A database is a folder with the text files of one version of the Unicode Character Database.
type database struct{ version, folder string }

// A row is the fields of one line of a text file, with the comment left out.
type row []string

// rows reads the file with the given name, which lacks the ending ".txt".
func (db database) rows(name string) ([]row, error) {
	data, err := os.ReadFile(filepath.Join(db.folder, name+".txt"))
	if err != nil {
		return nil, err
	}
	text := string(data)
	if !db.isOwnVersion(name, text) {
		return nil, fmt.Errorf("%s.txt is not of version %s", name, db.version)
	}
	var rows []row
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		fields := strings.Split(line, ";")
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
		if len(fields) > 1 {
			rows = append(rows, fields)
		}
	}
	return rows, nil
}

func (db database) isOwnVersion(name, text string) bool {
	if name == emojiFile {
		return strings.Contains(text, "Emoji Version "+db.version) || strings.Contains(text, "# Version: "+db.version)
	}
	return strings.HasPrefix(text, "# "+path.Base(name)+"-"+db.version+".")
}

// values reads a file whose rows give a value to some characters, and returns the characters of each value.
func (db database) values(name string) (map[string][]pattern.Range, error) {
	rows, err := db.rows(name)
	if err != nil {
		return nil, err
	}
	values := map[string][]pattern.Range{}
	for _, r := range rows {
		// In a file of binary properties, a third field is the value of a property that is not binary.
		if len(r) > 2 {
			continue
		}
		chars, err := parseRange(r[0])
		if err != nil {
			return nil, err
		}
		values[r[1]] = append(values[r[1]], chars)
	}
	return values, nil
}

// folds returns what simple case folding turns each character into.
func (db database) folds() (map[rune]rune, error) {
	rows, err := db.rows("CaseFolding")
	if err != nil {
		return nil, err
	}
	folds := map[rune]rune{}
	for _, r := range rows {
		// The common and the simple foldings are those from one character to one.
		if r[1] != "C" && r[1] != "S" {
			continue
		}
		from, err := parseChar(r[0])
		if err != nil {
			return nil, err
		}
		folds[from], err = parseChar(r[2])
		if err != nil {
			return nil, err
		}
	}
	return folds, nil
}

// parseRange reads "0041..005A" or "0041".
func parseRange(text string) (pattern.Range, error) {
	first, last, isRange := strings.Cut(text, "..")
	if !isRange {
		last = first
	}
	lo, err := parseChar(first)
	if err != nil {
		return pattern.Range{}, err
	}
	hi, err := parseChar(last)
	return pattern.Range{Lo: lo, Hi: hi}, err
}

func parseChar(digits string) (rune, error) {
	c, err := strconv.ParseInt(digits, 16, 32)
	return rune(c), err
}
