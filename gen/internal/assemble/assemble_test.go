package assemble

import (
	"go/format"
	"strings"
	"testing"
)

var testFeatures = map[string]bool{"on": true, "off": false}

// tidy formats declarations, so that tests can write them on few lines.
func tidy(t *testing.T, declarations string) string {
	t.Helper()
	formatted, err := format.Source([]byte(clause + strings.ReplaceAll(declarations, "; ", "\n")))
	if err != nil {
		t.Fatalf("%v\n%s", err, declarations)
	}
	return string(formatted)
}

func inFunction(body string) string {
	return "func F(x, y bool, n int) {\n" + strings.NewReplacer("{ ", "{\n", " }", "\n}").Replace(body) + "\n}\n"
}

func TestSpecialize(t *testing.T) {
	for body, want := range map[string]string{
		"if on { a() }; b()":                             "a(); b()",
		"// Why.; if off { a() }; b()":                   "b()",
		"if off { a() } else { b() }":                    "b()",
		"if off { a() } else if x { b() }":               "if x { b() }",
		"if x { a() } else if off { b() }":               "if x { a() }",
		"if x { a() } else if on { b() } else { c() }":   "if x { a() } else { b() }",
		"if x && off { a() }; b()":                       "b()",
		"if x && on { a() }":                             "if x { a() }",
		"if !off && (x || y) { a() }":                    "if x || y { a() }",
		"if x && (off || y || n > 0) { a() }":            "if x && (y || n > 0) { a() }",
		"if !(on && n > 0) { a() }":                      "if !(n > 0) { a() }",
		"if off && f() || y { a() }":                     "if y { a() }",
		"if n += 10; x && on { a() }":                    "if n += 10; x { a() }",
		"if on { if off { a() }; b() }":                  "b()",
		"if on { a(); return }; b(); c()":                "a(); return",
		"if on { m := 1; a(m) }; b(n)":                   "m := 1; a(m); b(n)",
		"for x && on { a() }":                            "for x { a() }",
		"switch { case off && x:; a(); case y:; b() }":   "switch { case y:; b() }",
		"a(kleenePick(on, 1, 2), kleenePick(!on, 1, 2))": "a(1, 2)",
		"a(2 * kleenePick(on, n+1, n))":                  "a(2 * (n + 1))",
		"a(kleenePick(on, n+1, n) + 2)":                  "a(n + 1 + 2)",
		"a(2 - kleenePick(on, n-1, n))":                  "a(2 - (n - 1))",
		"kleenePick(off, a, kleenePick(on, b, c))(n)":    "b(n)",
	} {
		// One statement keeps its semicolon.
		keep := strings.NewReplacer("10; ", "10;\t")
		source, err := Join(tidy(t, inFunction(keep.Replace(body))))
		if err == nil {
			err = source.Specialize(testFeatures)
		}
		if err != nil {
			t.Errorf("%s: %v", body, err)
		} else if got, want := tidy(t, keep.Replace(source.String())), tidy(t, inFunction(keep.Replace(want))); got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", body, got, want)
		}
	}
}

func TestSpecializeRefusesWhatWouldChangeTheMeaning(t *testing.T) {
	for body, why := range map[string]string{
		"if n += 10;\ton { a() }":                      "first statement would be lost",
		"if on { n := 1; a(n) }":                       "n would meet another",
		"m := 1; if on { m, k := f(); a(m, k) }; a(m)": "m would meet another",
		"if on { var z int; a(z) }; a(z)":              "z would meet another",
		"if f() && off { a() }":                        "a call before a feature",
		"a(on)":                                        "a constant would be left",
		"x = y || on":                                  "a constant would be left",
		"for on { a() }":                               "a constant would be left",
		"switch { case on:; a(); case x:; b() }":       "a constant would be left",
		"a(kleenePick(on && x, 1, 2))":                 "needs features alone",
	} {
		source, err := Join(tidy(t, inFunction(body)))
		if err == nil {
			err = source.Specialize(testFeatures)
		}
		if err == nil || !strings.Contains(err.Error(), why) {
			t.Errorf("%s: got %v, want %q", body, err, why)
		}
	}
	if _, err := Join(clause + "// A note.\n\nconst A = 1\n"); err == nil {
		t.Error("a comment between declarations is accepted")
	}
}

func TestOnlyWhatIsNeededStays(t *testing.T) {
	source, err := Join(tidy(t, `import ("io"; "sort"); const (
// a is used.; a = 1; // b is not.; b = 2); const (first = iota; second); const (c = 3; d = 4)
type inner struct {; deep int; unread int; }
type other struct {; hidden int; secret int; }
type T struct {; inner; other; // r reads.; r io.Reader; sorter sort.IntSlice; }
type pair struct {; left int; right int; }
func (t *T) Get(n int) int {; if off {; sort.Ints(t.sorter); }; return t.add(n, b, f(), t.r) + t.deep + pair{a, second}.left; }
func (t *T) add(n, unused, called int, r io.Reader) int {; if off {; return unused + called; }; _ = r; return n; }
// dead is never called.; func (t *T) dead() {}
func rooted() {}`))
	if err == nil {
		err = source.Specialize(testFeatures)
	}
	if err != nil {
		t.Fatal(err)
	}
	source.Keep("rooted")
	if err := source.DropRest(); err != nil {
		t.Fatal(err)
	}
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	want := `const ( // a is used.
		a = 1 ) const ( first = iota second ) type inner struct { deep int } type T struct { inner // r reads.
		r io.Reader } type pair struct { left int right int }
		func (t *T) Get(n int) int { return t.add(n, f(), t.r) + t.deep + pair{a, second}.left }
		func (t *T) add(n, called int, r io.Reader) int { _ = r return n } func rooted() {}`
	if squeeze(source.String()) != squeeze(want) || strings.Join(source.Imports(), " ") != "io" {
		t.Errorf("got %v and\n%s", source.Imports(), source)
	}
}

func TestFeatures(t *testing.T) {
	const file = clause + "const (\na = true\nb = true\neither = a || b\nboth = either && a && b\n)\n"
	if got, err := Features(map[string]bool{"a": false, "b": true}, file); err != nil || got["a"] || !got["either"] || got["both"] || len(got) != 4 {
		t.Errorf("got %v, %v", got, err)
	}
	for _, given := range []map[string]bool{{"a": true}, {"a": true, "b": true, "typo": true}, {"a": true, "b": true, "both": false}} {
		if _, err := Features(given, file); err == nil {
			t.Errorf("%v is accepted", given)
		}
	}
}

func TestRename(t *testing.T) {
	source, err := Join(clause + "// A Token holds a kleeneSpan, as [Scanner.Next] says.\ntype Token struct{ kleeneSpan }\n\nvar _ = Token{}.kleeneSpan.Token\n")
	if err == nil {
		err = source.Rename(func(name string) string { return strings.Replace("X"+name, "X_", "_", 1) })
	}
	const want = "// A XToken holds a XkleeneSpan, as [XScanner.Next] says.\ntype XToken struct{ XkleeneSpan }\n\nvar _ = XToken{}.XkleeneSpan.Token"
	if err != nil || !strings.Contains(source.String(), want) {
		t.Errorf("got %v and\n%s", err, source)
	}
}
