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
	name string
	set  func() Set
}

// A classList holds the classes of one version of Unicode.
type classList struct {
	classes []unicodeClass          // those with the best-known names first
	byName  map[string]unicodeClass // by loose name
}

// unicodeClasses lists the classes of the default version, in whose terms sets are printed.
func unicodeClasses() []unicodeClass { return classLists()[ucd.Default].classes }

// classLists is indexed by version.
var classLists = sync.OnceValue(func() map[string]classList {
	lists := map[string]classList{}
	for _, version := range ucd.Versions() {
		lists[version] = listClasses(ucd.For(version))
	}
	return lists
})

func listClasses(tables *ucd.Tables) classList {
	list := classList{byName: map[string]unicodeClass{}}
	add := func(name string, build func() Set) {
		class := unicodeClass{name, sync.OnceValue(build)}
		list.classes, list.byName[looseName(name)] = append(list.classes, class), class
	}
	setOf := func(name string) (set Set) {
		for _, r := range tables.Class(name) {
			set = append(set, Range(r))
		}
		return slices.Clip(set)
	}
	for _, name := range tables.Names() {
		add(name, func() Set { return setOf(name) })
	}
	add("Any", Set(nil).complement)
	add("ASCII", func() Set { return posixClasses["ascii"] })
	add("Assigned", func() Set { return setOf("Cn").complement() })
	return list
}

var nameSeparators = strings.NewReplacer("_", "", "-", "", " ", "")

// looseName drops what Unicode ignores when it compares names.
func looseName(name string) string { return strings.ToLower(nameSeparators.Replace(name)) }

// unicodeSet returns the class that \p{name} stands for, or fails at start.
func (r *reader) unicodeSet(start int, name string) Set {
	list := classLists()[cmp.Or(r.Unicode, ucd.Default)]
	if class, ok := list.byName[looseName(name)]; ok {
		r.usesUnicode = true
		return class.set()
	}
	r.fail(start, fmt.Sprintf("unknown Unicode class %.60q", name), list.hint(name))
	return nil
}

func (list classList) hint(unknown string) string {
	for _, version := range ucd.Versions() {
		if _, ok := classLists()[version].byName[looseName(unknown)]; ok {
			return fmt.Sprintf("Unicode %s has it: add the key unicode: %[1]s", version)
		}
	}
	var names []string
	for _, class := range list.classes {
		names = append(names, class.name)
	}
	// Other dialects write \p{Script=Greek} and \p{IsGreek}.
	bare := strings.TrimPrefix(unknown[strings.IndexByte(unknown, '=')+1:], "Is")
	return cmp.Or(suggest.Hint(bare, names),
		`a class is a category like \pL or \p{Lu}, a script like \p{Greek}, or a property like \p{XID_Start}`)
}

// fold closes s under Unicode simple case folding.
func (r *reader) fold(s Set) Set {
	tables := ucd.For(r.Unicode)
	if tables == nil {
		r.fail(0, fmt.Sprintf("there are no tables for Unicode %.20q", r.Unicode), "the versions are "+strings.Join(ucd.Versions(), ", "))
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
