package pattern

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/kleene-lex/kleene/spec/internal/suggest"
	"github.com/kleene-lex/kleene/spec/internal/ucd"
)

// A unicodeClass is a name that \p accepts. Its set is built on first use.
type unicodeClass struct {
	name  string
	basic bool // see [ucd.Class]
	set   func() Set
}

// A classList holds the classes of one version of Unicode.
type classList struct {
	classes []unicodeClass          // the best-known first
	byName  map[string]unicodeClass // by the loose form of the usual name
	tables  *ucd.Tables
}

// classLists is indexed by version. Each list is made on first use.
var classLists = func() map[string]func() *classList {
	lists := map[string]func() *classList{}
	for _, version := range ucd.Versions() {
		lists[version] = sync.OnceValue(func() *classList { return listClasses(ucd.For(version)) })
	}
	return lists
}()

// unicodeClasses lists the classes of the default version, in whose terms sets are printed.
func unicodeClasses() []unicodeClass { return classLists[ucd.Default]().classes }

func listClasses(tables *ucd.Tables) *classList {
	list := &classList{byName: map[string]unicodeClass{}, tables: tables}
	add := func(name string, basic bool, build func() Set) {
		class := unicodeClass{name, basic, sync.OnceValue(build)}
		list.classes = append(list.classes, class)
		list.byName[ucd.Loose(name)] = class
	}
	for _, class := range tables.Classes {
		add(class.String(), class.Basic, func() Set { return setOfClass(class) })
	}
	add("Any", true, Set(nil).complement)
	add("ASCII", true, func() Set { return posixClasses["ascii"] })
	add("Assigned", true, func() Set { return setOfClass(tables.Find("Cn")).complement() })
	return list
}

func setOfClass(class *ucd.Class) Set {
	set := make(Set, len(class.Ranges()))
	for i, r := range class.Ranges() {
		set[i] = Range(r)
	}
	return set
}

// findClass returns the class that \p{name} stands for in the given version of Unicode.
func findClass(version, name string) (class unicodeClass, ok bool) {
	if classLists[version] == nil {
		return unicodeClass{}, false
	}
	list := classLists[version]()
	found := list.tables.Find(name)
	if found != nil {
		name = found.String()
	}
	class, ok = list.byName[ucd.Loose(name)]
	return class, ok
}

// unicodeSet returns the characters that \p{name} stands for, or fails at start.
func (r *reader) unicodeSet(start int, name string) Set {
	class, ok := findClass(cmp.Or(r.Unicode, ucd.Default), name)
	if !ok {
		r.fail(start, fmt.Sprintf("unknown Unicode class %.60q", name), unknownClassHint(name))
		return nil
	}
	r.usesUnicode = true
	return class.set()
}

func unknownClassHint(name string) string {
	var known []string
	for _, version := range ucd.Versions() {
		if _, ok := findClass(version, name); ok {
			return fmt.Sprintf("Unicode %s has it: add the key unicode: %[1]s", version)
		}
		for _, class := range classLists[version]().classes {
			known = append(known, class.name)
		}
	}
	// Other dialects write \p{IsGreek}, and have more properties, as in \p{scx=Greek}.
	name = strings.TrimPrefix(name, "Is")
	value := name[strings.IndexByte(name, '=')+1:]
	return cmp.Or(
		suggest.Hint(name, spellingsLike(name)),
		suggest.Hint(value, known),
		`a class is a category like \pL or \p{Lu}, a script like \p{Greek}, or a property like \p{XID_Start}`)
}

// spellingsLike lists the names of classes that have the same "Property=" as name, or like it have none.
func spellingsLike(name string) []string {
	propertyOf := func(name string) string { return ucd.Loose(name[:strings.IndexByte(name, '=')+1]) }
	var spellings []string
	for _, class := range ucd.For(ucd.Default).Classes {
		for _, spelling := range class.Spellings() {
			if propertyOf(spelling) == propertyOf(name) {
				spellings = append(spellings, spelling)
			}
		}
	}
	return spellings
}

// fold closes s under Unicode simple case folding.
func (r *reader) fold(s Set) Set {
	tables := ucd.For(r.Unicode)
	if tables == nil {
		r.fail(0, fmt.Sprintf("there are no tables for Unicode %.20q", r.Unicode),
			"the versions are "+strings.Join(ucd.Versions(), ", "))
		return s
	}
	folded := slices.Clone(s)
	for _, span := range s {
		for _, c := range tables.OtherCases(ucd.Range(span)) {
			folded = append(folded, Range{c, c})
		}
	}
	return NewSet(folded...)
}

// standsAlone reports whether c can be seen when it is printed on its own. Printed patterns go
// into generated files, so the answer must not depend on the Go release.
func standsAlone(c rune) bool { return c == ' ' || ucd.For(ucd.Default).In(c, "L", "N", "P", "S") }
