// Package ucd holds Kleene's own copy of the Unicode classes and case folding, so that
// a spec means the same whichever Go release built the command.
//
// [For] returns the [Tables] of a version, and [Tables.Find] the class that \p{name} stands for.
//
// The data comes from the Unicode Character Database, © Unicode, Inc., under the licence
// in the file LICENSE. The program in maketables writes it, a file for each version, with these lines:
//
//	basic PROPERTY NAMES NUMBERS   a class: the gap before each range, then its last character less its first
//	extra PROPERTY NAMES NUMBERS   the same, for a class that is not basic
//	folds NUMBERS                  the gap before each character that folds, then the way to what it folds to
//
// NAMES are joined by commas, and NUMBERS are varints in base64.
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
	tables, ok := versions[cmp.Or(version, Default)]
	if !ok {
		return nil
	}
	return tables()
}

// A Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// A Property is the short name of a property that has a class for each of its values, or else [Binary].
type Property string

// The properties that the tables have.
const (
	Category      Property = "gc"
	Script        Property = "sc"
	Block         Property = "blk"
	GraphemeBreak Property = "GCB"
	Binary        Property = "-" // the class is a property itself, as Alphabetic is
)

// prefixes lists, for each property, what may stand before the name of one of its classes.
// The first is the usual one.
var prefixes = map[Property][]string{
	Category:      {"", "General_Category=", "gc="},
	Script:        {"", "Script=", "sc="},
	Block:         {"Block=", "blk=", "In"},
	GraphemeBreak: {"Grapheme_Cluster_Break=", "GCB="},
	Binary:        {""},
}

// A Class is a set of characters that has a name.
type Class struct {
	Property Property
	Names    []string // without a prefix; the usual one is first

	// Basic is set for the categories, the scripts, the properties of PropList.txt and those for identifiers.
	// The other classes overlap these so much that a set is hard to read in their terms.
	Basic bool

	// Ranges returns the characters in order. The caller must not change them.
	Ranges func() []Range
}

// String returns the usual name of c, such as "Lu" or "Block=Arrows".
func (c *Class) String() string { return prefixes[c.Property][0] + c.Names[0] }

// Spellings lists each name of c with each prefix that it can have.
func (c *Class) Spellings() []string {
	var spellings []string
	for _, prefix := range prefixes[c.Property] {
		for _, name := range c.Names {
			spellings = append(spellings, prefix+name)
		}
	}
	return spellings
}

func (c *Class) contains(char rune) bool {
	ranges := c.Ranges()
	i, _ := slices.BinarySearchFunc(ranges, char, func(r Range, char rune) int { return cmp.Compare(r.Hi, char) })
	return i < len(ranges) && ranges[i].Lo <= char
}

// Tables are the data of one version. Each part is decoded when it is first used.
type Tables struct {
	Classes []*Class // the best-known first

	categories map[string]*Class        // by short name
	byName     func() map[string]*Class // by each loose spelling
	orbits     func() []orbit
}

// An orbit is all the characters that are equal to one when case is ignored, itself included.
type orbit struct {
	of      rune
	members []rune
}

func read(data string) *Tables {
	t := &Tables{categories: map[string]*Class{}}
	for line := range strings.Lines(data) {
		fields := strings.Fields(line)
		switch fields[0] {
		case "basic", "extra":
			class := &Class{
				Property: Property(fields[1]),
				Names:    strings.Split(fields[2], ","),
				Basic:    fields[0] == "basic",
				Ranges:   sync.OnceValue(func() []Range { return decodeClass(fields[3]) }),
			}
			t.Classes = append(t.Classes, class)
			if class.Property == Category {
				t.categories[class.Names[0]] = class
			}
		case "folds":
			t.orbits = sync.OnceValue(func() []orbit { return decodeOrbits(fields[1]) })
		}
	}
	t.byName = sync.OnceValue(t.indexNames)
	return t
}

func (t *Tables) indexNames() map[string]*Class {
	index := map[string]*Class{}
	for _, class := range t.Classes {
		for _, spelling := range class.Spellings() {
			index[Loose(spelling)] = class
		}
	}
	return index
}

var separators = strings.NewReplacer("_", "", "-", "", " ", "")

// Loose returns name without what Unicode ignores when it compares names.
func Loose(name string) string { return strings.ToLower(separators.Replace(name)) }

// Find returns the class that has name among its spellings, compared loosely, or nil.
func (t *Tables) Find(name string) *Class { return t.byName()[Loose(name)] }

// In reports whether c is in any of the general categories, which are given by their short names.
func (t *Tables) In(c rune, categories ...string) bool {
	return slices.ContainsFunc(categories, func(name string) bool { return t.categories[name].contains(c) })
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
		numbers = append(numbers, rune(number))
		data = data[size:]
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
		folded := c + pair[1]
		foldingTo[folded] = append(foldingTo[folded], c)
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
