package pattern

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// asciiSet builds a set from pairs of bounds: "azAZ" is [a-zA-Z].
func asciiSet(bounds string) Set {
	var ranges []Range
	for i := 0; i < len(bounds); i += 2 {
		ranges = append(ranges, Range{rune(bounds[i]), rune(bounds[i+1])})
	}
	return NewSet(ranges...)
}

var perlClasses = map[byte]Set{
	'd': asciiSet("09"),
	's': asciiSet("\t\n\f\r  "),
	'w': asciiSet("09AZ__az"),
}

var posixClasses = map[string]Set{
	"alnum":  asciiSet("09AZaz"),
	"alpha":  asciiSet("AZaz"),
	"ascii":  asciiSet("\x00\x7f"),
	"blank":  asciiSet("\t\t  "),
	"cntrl":  asciiSet("\x00\x1f\x7f\x7f"),
	"digit":  perlClasses['d'],
	"graph":  asciiSet("!~"),
	"lower":  asciiSet("az"),
	"print":  asciiSet(" ~"),
	"punct":  asciiSet("!/:@[`{~"),
	"space":  asciiSet("\t\r  "),
	"upper":  asciiSet("AZ"),
	"word":   perlClasses['w'],
	"xdigit": asciiSet("09AFaf"),
}

// A unicodeClass is a name that \p accepts. Its set is built on first use.
type unicodeClass struct {
	name string
	set  func() Set
}

// unicodeClasses lists the classes, those with the best-known names first.
var unicodeClasses = sync.OnceValue(func() []unicodeClass {
	var classes []unicodeClass
	add := func(name string, build func() Set) {
		classes = append(classes, unicodeClass{name, sync.OnceValue(build)})
	}
	addTables := func(tables map[string]*unicode.RangeTable) {
		for _, name := range slices.Sorted(maps.Keys(tables)) {
			add(name, func() Set { return tableSet(tables[name]) })
		}
	}
	addTables(unicode.Categories)
	add("XID_Start", func() Set { return idStart().Subtract(notXIDContinue).Subtract(notXIDStart) })
	add("XID_Continue", func() Set { return idContinue().Subtract(notXIDContinue) })
	add("ID_Start", idStart)
	add("ID_Continue", idContinue)
	addTables(unicode.Scripts)
	addTables(unicode.Properties)
	add("Any", Set(nil).complement)
	add("ASCII", func() Set { return posixClasses["ascii"] })
	add("Assigned", func() Set { return tableSet(unicode.Cn).complement() })
	for _, alias := range slices.Sorted(maps.Keys(unicode.CategoryAliases)) {
		add(alias, func() Set { return tableSet(unicode.Categories[unicode.CategoryAliases[alias]]) })
	}
	return classes
})

var unicodeClassByName = sync.OnceValue(func() map[string]unicodeClass {
	byName := map[string]unicodeClass{}
	for _, class := range slices.Backward(unicodeClasses()) {
		byName[looseName(class.name)] = class
	}
	return byName
})

var nameSeparators = strings.NewReplacer("_", "", "-", "", " ", "")

// looseName drops what Unicode ignores when it compares names.
func looseName(name string) string { return strings.ToLower(nameSeparators.Replace(name)) }

func tableSet(tables ...*unicode.RangeTable) Set {
	var ranges []Range
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, Range{lo, hi})
			return
		}
		for c := lo; c <= hi; c += stride {
			ranges = append(ranges, Range{c, c})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return NewSet(ranges...)
}

// The identifier properties are derived as Unicode Standard Annex 31 defines them.

func idStart() Set {
	return withoutSyntax(tableSet(unicode.L, unicode.Nl, unicode.Other_ID_Start))
}

func idContinue() Set {
	more := tableSet(unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue)
	return idStart().Union(withoutSyntax(more))
}

func withoutSyntax(s Set) Set {
	return s.Subtract(tableSet(unicode.Pattern_Syntax, unicode.Pattern_White_Space))
}

// The XID properties leave out characters whose NFKC form would not be an identifier.
var (
	notXIDContinue = Set{
		{0x037A, 0x037A}, {0x309B, 0x309C}, {0xFC5E, 0xFC63}, {0xFDFA, 0xFDFB},
		{0xFE70, 0xFE70}, {0xFE72, 0xFE72}, {0xFE74, 0xFE74}, {0xFE76, 0xFE76},
		{0xFE78, 0xFE78}, {0xFE7A, 0xFE7A}, {0xFE7C, 0xFE7C}, {0xFE7E, 0xFE7E},
	}
	notXIDStart = Set{{0x0E33, 0x0E33}, {0x0EB3, 0x0EB3}, {0xFF9E, 0xFF9F}}
)
