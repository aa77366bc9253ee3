package ucd_test

import (
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/kleene-lex/kleene/spec/internal/ucd"
)

// missing ends a test that needs something which is not installed.
func missing(t *testing.T, err error) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatal(err)
	}
	t.Skip(err)
}

func rangesOf(table *unicode.RangeTable) (ranges []ucd.Range) {
	add := func(lo, hi, stride uint32) {
		for c := rune(lo); c <= rune(hi); c += rune(stride) {
			if last := len(ranges) - 1; last >= 0 && ranges[last].Hi == c-1 {
				ranges[last].Hi = c
			} else {
				ranges = append(ranges, ucd.Range{Lo: c, Hi: c})
			}
		}
	}
	for _, r := range table.R16 {
		add(uint32(r.Lo), uint32(r.Hi), uint32(r.Stride))
	}
	for _, r := range table.R32 {
		add(r.Lo, r.Hi, r.Stride)
	}
	return ranges
}

func TestAgreesWithGo(t *testing.T) {
	tables := ucd.For(strings.TrimSuffix(unicode.Version, ".0"))
	if tables == nil {
		t.Skip("there are no tables for this Go's Unicode " + unicode.Version)
	}
	categories := maps.Clone(unicode.Categories)
	if categories["Cn"] == nil {
		delete(categories, "C") // Go 1.24 leaves the unassigned characters out of it
	}
	for _, group := range []map[string]*unicode.RangeTable{categories, unicode.Scripts, unicode.Properties} {
		for name, table := range group {
			class := tables.Find(name)
			if class == nil || !slices.Equal(class.Ranges(), rangesOf(table)) {
				t.Errorf("the class %s is missing, or differs from Go's", name)
			}
		}
	}
	for c := range rune(unicode.MaxRune + 1) {
		var want []rune
		for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
			want = append(want, other)
		}
		got := tables.OtherCases(ucd.Range{Lo: c, Hi: c})
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Errorf("%U folds with %U, want %U", c, got, want)
		}
	}
}

// The formulas are those in the comments of DerivedCoreProperties.txt.
func TestDerivedPropertiesFollowFromGosTables(t *testing.T) {
	tables := ucd.For(strings.TrimSuffix(unicode.Version, ".0"))
	if tables == nil {
		t.Skip("there are no tables for this Go's Unicode " + unicode.Version)
	}
	lower := []*unicode.RangeTable{unicode.Ll, unicode.Other_Lowercase}
	upper := []*unicode.RangeTable{unicode.Lu, unicode.Other_Uppercase}
	cased := append(slices.Concat(lower, upper), unicode.Lt)
	for name, parts := range map[string][]*unicode.RangeTable{
		"Lowercase":       lower,
		"Uppercase":       upper,
		"Cased":           cased,
		"Alphabetic":      append(slices.Clone(cased), unicode.L, unicode.Nl, unicode.Other_Alphabetic),
		"Math":            {unicode.Sm, unicode.Other_Math},
		"Grapheme_Extend": {unicode.Me, unicode.Mn, unicode.Other_Grapheme_Extend},
	} {
		want := map[rune]bool{}
		for _, part := range parts {
			maps.Copy(want, members(rangesOf(part)))
		}
		if !maps.Equal(members(tables.Find(name).Ranges()), want) {
			t.Errorf("the class %s is not the union of its parts", name)
		}
	}
}

func members(ranges []ucd.Range) map[rune]bool {
	set := map[rune]bool{}
	for _, r := range ranges {
		for c := r.Lo; c <= r.Hi; c++ {
			set[c] = true
		}
	}
	return set
}

func TestNoSpellingHasTwoMeanings(t *testing.T) {
	for _, version := range ucd.Versions() {
		tables := ucd.For(version)
		for _, class := range tables.Classes {
			for _, spelling := range class.Spellings() {
				if found := tables.Find(spelling); found != class {
					t.Errorf("in Unicode %s, %s is both %s and %s", version, spelling, class, found)
				}
			}
		}
	}
}

// nodeScript prints the ranges of those arguments that JavaScript has a class for.
const nodeScript = `
const chars = [], classes = {};
for (let c = 0; c <= 0x10FFFF; c++) if (c < 0xD800 || c > 0xDFFF) chars.push(String.fromCodePoint(c));
const all = chars.join('');
for (const name of process.argv.slice(1)) {
	try {
		classes[name] = [...all.matchAll(new RegExp('\\p{' + name + '}+', 'gu'))]
			.map(m => ({Lo: m[0].codePointAt(0), Hi: [...m[0].slice(-2)].pop().codePointAt(0)}));
	} catch {}
}
console.log(JSON.stringify(classes));`

// javaScriptNames lists each name of the categories, scripts and binary properties as JavaScript would spell it.
func javaScriptNames(tables *ucd.Tables) []string {
	prefixes := map[ucd.Property]string{ucd.Category: "gc=", ucd.Script: "Script=", ucd.Binary: ""}
	var names []string
	for _, class := range tables.Classes {
		prefix, ok := prefixes[class.Property]
		// nodeScript passes over the surrogates.
		hasSurrogates := slices.ContainsFunc(class.Ranges(), func(r ucd.Range) bool {
			return r.Lo <= 0xD800 && 0xD800 <= r.Hi
		})
		if !ok || hasSurrogates {
			continue
		}
		for _, name := range class.Names {
			names = append(names, prefix+name)
		}
	}
	return names
}

func TestAgreesWithNode(t *testing.T) {
	version, err := exec.Command("node", "-p", "process.versions.unicode").Output()
	if err != nil {
		missing(t, err)
	}
	tables := ucd.For(strings.TrimSpace(string(version)))
	if tables == nil {
		t.Skipf("there are no tables for this Node's Unicode %s", version)
	}
	names := strings.Fields(`L Lu General_Category=Mn XID_Start XIDC Script=Han sc=Latn White_Space
		Alphabetic Upper Math Emoji EPres Extended_Pictographic`)
	if os.Getenv("CI") == "true" {
		names = javaScriptNames(tables)
	}
	output, err := exec.Command("node", append([]string{"-e", nodeScript}, names...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	var classes map[string][]ucd.Range
	err = json.Unmarshal(output, &classes)
	if err != nil || len(classes) < len(names)*9/10 {
		t.Fatalf("got %d of %d classes, and %v", len(classes), len(names), err)
	}
	for name, want := range classes {
		if !slices.Equal(tables.Find(name).Ranges(), want) {
			t.Errorf("the class %s differs from Node's", name)
		}
	}
}

// perlScript prints each argument that Perl has a class for, with the characters at which the class starts and stops.
const perlScript = `
use Unicode::UCD 'prop_invlist';
use JSON::PP;
my %classes;
for my $name (@ARGV) {
	my @edges = map { $_ + 0 } prop_invlist($name);
	$classes{$name} = \@edges if @edges;
}
print encode_json(\%classes);`

// JavaScript has no blocks and no grapheme breaks. Perl has, but in a version of its own, so the test looks only at
// Unicode 6.0's characters, and allows for the few that Unicode has moved to another class of grapheme breaks.
func TestBlocksAndGraphemeBreaksAgreeWithPerl(t *testing.T) {
	const old = "Present_In=6.0"
	mayMove := map[ucd.Property]int{ucd.Block: 0, ucd.GraphemeBreak: 20}
	for _, version := range ucd.Versions() {
		tables := ucd.For(version)
		args := []string{"-e", perlScript, old}
		for _, class := range tables.Classes {
			// The last name is the one that is least like the usual one.
			if class.Property == ucd.Block || class.Property == ucd.GraphemeBreak {
				args = append(args, string(class.Property)+"="+class.Names[len(class.Names)-1])
			}
		}
		output, err := exec.Command("perl", args...).Output()
		if err != nil {
			missing(t, err)
		}
		var edges map[string][]rune
		err = json.Unmarshal(output, &edges)
		if err != nil || len(edges) < 300 {
			t.Fatalf("got %d classes, and %v", len(edges), err)
		}
		oldEdges := edges[old]
		delete(edges, old)
		moved := map[ucd.Property]int{}
		for name, perls := range edges {
			class := tables.Find(name)
			for _, r := range class.Ranges() {
				for c := r.Lo; c <= r.Hi; c++ {
					if isInside(oldEdges, c) && !isInside(perls, c) {
						moved[class.Property]++
					}
				}
			}
		}
		for property, count := range moved {
			if count > mayMove[property] {
				t.Errorf("in Unicode %s, Perl has another %s for %d characters", version, property, count)
			}
		}
	}
}

// isInside reports whether c is in the class that starts and stops at edges.
func isInside(edges []rune, c rune) bool {
	passed, _ := slices.BinarySearch(edges, c+1)
	return passed%2 == 1
}

// The counts are the ones that Unicode announces, which leave out control and private characters.
func TestEachVersionHasItsCharacters(t *testing.T) {
	for version, want := range map[string]rune{"": 149_186, "15.0": 149_186, "17.0": 159_801} {
		got := rune(0)
		for _, name := range []string{"L", "M", "N", "P", "S", "Z", "Cf"} {
			for _, r := range ucd.For(version).Find(name).Ranges() {
				got += r.Hi - r.Lo + 1
			}
		}
		if got != want {
			t.Errorf("Unicode %q has %d characters, want %d", version, got, want)
		}
	}
}

func TestTheDefaultTablesAreFresh(t *testing.T) {
	const installed = "/usr/share/unicode"
	scripts, err := os.ReadFile(installed + "/Scripts.txt")
	if err != nil {
		missing(t, err)
	}
	if !strings.HasPrefix(string(scripts), "# Scripts-"+ucd.Default) {
		t.Skip("another version is installed")
	}
	fresh, err := exec.Command("go", "run", "./maketables", ucd.Default, installed).Output()
	if held, _ := os.ReadFile(ucd.Default + ".txt"); err != nil || string(held) != string(fresh) {
		t.Errorf("%s.txt is not what maketables writes (error %v)", ucd.Default, err)
	}
}
