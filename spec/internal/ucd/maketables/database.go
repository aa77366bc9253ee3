package main

import (
	"cmp"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
)

// A database is the part of the Unicode Character Database that patterns need.
type database struct {
	categories, derived, scripts, properties []entry

	aliases map[string]string // from the long names of categories to the short ones
	folds   map[rune]rune
}

// An entry gives a range of characters a value, such as its script.
type entry struct {
	lo, hi rune
	value  string
}

// A row is the fields of one line of a text file, with the comment left out.
type row []string

func readDatabase(version, folder string) (*database, error) {
	var failure error
	rows := func(name string) []row {
		rows, err := readRows(version, folder, name)
		failure = cmp.Or(failure, err)
		return rows
	}
	char := func(digits string) rune {
		c, err := strconv.ParseInt(digits, 16, 32)
		failure = cmp.Or(failure, err)
		return rune(c)
	}
	entries := func(name string) (entries []entry) {
		for _, r := range rows(name) {
			lo, hi, _ := strings.Cut(r[0], "..")
			entries = append(entries, entry{char(lo), char(cmp.Or(hi, lo)), r[1]})
		}
		return entries
	}
	db := &database{
		categories: entries("extracted/DerivedGeneralCategory"), derived: entries("DerivedCoreProperties"),
		scripts: entries("Scripts"), properties: entries("PropList"),
		aliases: map[string]string{}, folds: map[rune]rune{},
	}
	for _, r := range rows("PropertyValueAliases") {
		for _, alias := range r[2:] {
			if r[0] == "gc" {
				db.aliases[alias] = r[1]
			}
		}
	}
	for _, r := range rows("CaseFolding") {
		// The common and the simple foldings are those from one character to one.
		if r[1] == "C" || r[1] == "S" {
			db.folds[char(r[0])] = char(r[2])
		}
	}
	return db, failure
}

func readRows(version, folder, name string) ([]row, error) {
	data, err := os.ReadFile(filepath.Join(folder, name+".txt"))
	if err != nil {
		return nil, err
	}
	if !strings.HasPrefix(string(data), "# "+path.Base(name)+"-"+version+".") {
		return nil, fmt.Errorf("%s.txt is not of version %s", name, version)
	}
	var rows []row
	for line := range strings.Lines(string(data)) {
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
