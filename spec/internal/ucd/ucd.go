// Package ucd holds Kleene's own copy of the Unicode classes and case folding, so that
// a spec means the same whichever Go release built the command.
//
// The data comes from the Unicode Character Database, © Unicode, Inc., under the licence
// in the file LICENSE. The program in maketables writes it, a file for each version, with these lines:
//
//	class NAME NUMBERS   the gap before each range of characters, then its last less its first
//	alias NAME CLASS     another name for a class
//	folds - NUMBERS      the gap before each character that folds, then the way to what it folds to
//
// NUMBERS are varints in base64.
package ucd

import (
	"cmp"
	_ "embed"
	"encoding/base64"
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"sync"
)

// Default is the version of a spec that names none. It never changes.
const Default = "15.0"

var (
	//go:embed 15.0.txt
	data15 string
	//go:embed 17.0.txt
	data17 string

	versions = map[string]func() *Tables{
		"15.0": sync.OnceValue(func() *Tables { return read(data15) }),
		"17.0": sync.OnceValue(func() *Tables { return read(data17) }),
	}
)

// Versions lists the versions that there are tables for, oldest first.
func Versions() []string { return slices.Sorted(maps.Keys(versions)) }

// For returns the tables of a version, or of the default one for "". It returns nil if there are none.
func For(version string) *Tables {
	if tables := versions[cmp.Or(version, Default)]; tables != nil {
		return tables()
	}
	return nil
}

// A Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// Tables are the data of one version. Each part is decoded when it is first used.
type Tables struct {
	names   []string
	classes map[string]func() []Range
	orbits  func() []orbit
}

// An orbit is all the characters that are equal to one when case is ignored, itself included.
type orbit struct {
	of      rune
	members []rune
}

func read(data string) *Tables {
	t := &Tables{classes: map[string]func() []Range{}}
	for line := range strings.Lines(data) {
		switch fields := strings.Fields(line); fields[0] {
		case "class":
			t.names = append(t.names, fields[1])
			t.classes[fields[1]] = sync.OnceValue(func() []Range { return decodeClass(fields[2]) })
		case "alias":
			t.names = append(t.names, fields[1])
			t.classes[fields[1]] = t.classes[fields[2]]
		case "folds":
			t.orbits = sync.OnceValue(func() []orbit { return decodeOrbits(fields[2]) })
		}
	}
	return t
}

// Names lists the classes, those with the best-known names first.
func (t *Tables) Names() []string { return t.names }

// Class returns the ranges, in order, of a class that [Tables.Names] lists. The caller must not change them.
func (t *Tables) Class(name string) []Range { return t.classes[name]() }

// In reports whether c is in any of the classes.
func (t *Tables) In(c rune, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		class := t.Class(name)
		i, _ := slices.BinarySearchFunc(class, c, func(r Range, c rune) int { return cmp.Compare(r.Hi, c) })
		return i < len(class) && class[i].Lo <= c
	})
}

// OtherCases returns the characters outside r that simple case folding makes equal to one inside it.
func (t *Tables) OtherCases(r Range) []rune {
	var others []rune
	orbits := t.orbits()
	i, _ := slices.BinarySearchFunc(orbits, r.Lo, func(o orbit, c rune) int { return cmp.Compare(o.of, c) })
	for ; i < len(orbits) && orbits[i].of <= r.Hi; i++ {
		for _, c := range orbits[i].members {
			if c < r.Lo || c > r.Hi {
				others = append(others, c)
			}
		}
	}
	return others
}

func decodeNumbers(text string) []rune {
	data, err := base64.RawStdEncoding.DecodeString(text)
	if err != nil {
		panic("the built-in Unicode tables are damaged: " + err.Error())
	}
	var numbers []rune
	for len(data) > 0 {
		number, size := binary.Varint(data)
		numbers, data = append(numbers, rune(number)), data[size:]
	}
	return numbers
}

func decodeClass(text string) []Range {
	var class []Range
	last := rune(0)
	for pair := range slices.Chunk(decodeNumbers(text), 2) {
		first := last + pair[0]
		last = first + pair[1]
		class = append(class, Range{first, last})
	}
	return class
}

func decodeOrbits(text string) []orbit {
	foldingTo := map[rune][]rune{}
	c := rune(0)
	for pair := range slices.Chunk(decodeNumbers(text), 2) {
		c += pair[0]
		foldingTo[c+pair[1]] = append(foldingTo[c+pair[1]], c)
	}
	var orbits []orbit
	for folded, members := range foldingTo {
		members = append(members, folded)
		for _, member := range members {
			orbits = append(orbits, orbit{member, members})
		}
	}
	slices.SortFunc(orbits, func(a, b orbit) int { return cmp.Compare(a.of, b.of) })
	return orbits
}
