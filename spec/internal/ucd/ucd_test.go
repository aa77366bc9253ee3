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
			if !slices.Contains(tables.Names(), name) || !slices.Equal(tables.Class(name), rangesOf(table)) {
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

// nodeScript prints the ranges of those arguments that JavaScript has a class for.
const nodeScript = `
const chars = [], classes = {};
for (let c = 0; c <= 0x10FFFF; c++) if (c < 0xD800 || c > 0xDFFF) chars.push(String.fromCodePoint(c));
const all = chars.join('');
for (const name of process.argv.slice(1)) {
	for (const spelling of [name, 'Script=' + name]) {
		try {
			classes[name] = [...all.matchAll(new RegExp('\\p{' + spelling + '}+', 'gu'))]
				.map(m => ({Lo: m[0].codePointAt(0), Hi: [...m[0].slice(-2)].pop().codePointAt(0)}));
			break;
		} catch {}
	}
}
console.log(JSON.stringify({Classes: classes}));`

func TestAgreesWithNode(t *testing.T) {
	version, err := exec.Command("node", "-p", "process.versions.unicode").Output()
	if err != nil {
		missing(t, err)
	}
	tables := ucd.For(strings.TrimSpace(string(version)))
	if tables == nil {
		t.Skipf("there are no tables for this Node's Unicode %s", version)
	}
	names := []string{"L", "Lu", "Mn", "Nd", "So", "XID_Start", "XID_Continue", "Han", "Latin", "White_Space"}
	if os.Getenv("CI") == "true" {
		// The script passes over the surrogates, which these hold.
		names = slices.DeleteFunc(slices.Clone(tables.Names()), func(name string) bool { return tables.In(0xD800, name) })
	}
	output, err := exec.Command("node", append([]string{"-e", nodeScript}, names...)...).Output()
	var node struct{ Classes map[string][]ucd.Range }
	if err != nil || json.Unmarshal(output, &node) != nil || len(node.Classes) < len(names)*9/10 {
		t.Fatalf("got %d of %d classes, and %v", len(node.Classes), len(names), err)
	}
	for name, want := range node.Classes {
		if !slices.Equal(tables.Class(name), want) {
			t.Errorf("the class %s differs from Node's", name)
		}
	}
}

// The counts are the ones that Unicode announces, which leave out control and private characters.
func TestEachVersionHasItsCharacters(t *testing.T) {
	for version, want := range map[string]rune{"": 149_186, "15.0": 149_186, "17.0": 159_801} {
		got := rune(0)
		for _, name := range []string{"L", "M", "N", "P", "S", "Z", "Cf"} {
			for _, r := range ucd.For(version).Class(name) {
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
