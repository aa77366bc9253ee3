package main

import (
	"strings"
	"testing"
)

func TestScanJSON(t *testing.T) {
	inScratch(t)
	path := write(t, "a.yaml", wordSpec)
	got := kleene("\uFEFFé \r\n<b\xFF", "scan", path, "-json", "-all").want(t, exitFault, "<stdin>:2:1: unexpected character '<'", "<stdin>:2:3: invalid UTF-8 byte 0xFF")
	want := `{"kind":"Word","text":"é","start":3,"end":5,"line":1,"column":1}
{"kind":"Space","text":" \r\n","start":5,"end":8,"line":1,"column":2}
{"kind":"Illegal","text":"<","start":8,"end":9,"line":2,"column":1}
{"kind":"Word","text":"b","start":9,"end":10,"line":2,"column":2}
{"kind":"Illegal","text":"\ufffd","start":10,"end":11,"line":2,"column":3}
`
	if got.stdout != want {
		t.Errorf("got\n%s", got.stdout)
	}
	if traced := kleene("\uFEFFé \r\n<b\xFF", "scan", path, "-json", "-all", "-trace"); traced.stdout != want {
		t.Errorf("the trace is mixed into the JSON:\n%s", traced.stdout)
	}
	kleene("", "scan", path).wantSilence(t)
	kleene("\xFF\xFEa\x00", "scan", path).want(t, exitFault, "UTF-16")
}

func TestScanSeveralFiles(t *testing.T) {
	inScratch(t)
	path, a, b := write(t, "a.yaml", wordSpec), write(t, "a.txt", "x"), write(t, "b.txt", "\ny")
	kleene("", "scan", path, a, b).want(t, exitOK, `a.txt:1:1  Word     "x"`, `b.txt:2:1  Word     "y"`)
	kleene("", "scan", "-json", path, a, "missing.txt", b).want(t, exitFault, "missing.txt", `"line":2,"column":1,"file":"b.txt"}`)
}

func TestScanColor(t *testing.T) {
	const input = "if \x1b\r\n\t1 ?"
	t.Setenv("NO_COLOR", "")
	colored := kleene(input, "scan", "-color", example("cident")).want(t, exitFault, "\x1b[35mif\x1b[0m", "\x1b[1;41m?\x1b[0m")
	t.Setenv("NO_COLOR", "1")
	want := "if ␛\n   ^ 1:4: unexpected character '\\x1b'\n\t1 ?\n\t  ^ 2:4: unexpected character '?'\n"
	if plain := kleene(input, "scan", "-color", example("cident")); plain.stdout != want || colored.stderr != "" {
		t.Errorf("got %q, want %q", plain.stdout, want)
	}
}

func TestScanOfAnInputThatIsAllWrongStaysShort(t *testing.T) {
	r := kleene(strings.Repeat("?", 100_000), "scan", example("cident")).want(t, exitFault, "that makes 100 errors")
	if strings.Count(r.stdout, "Illegal") != 100_000 || len(r.stderr) > 50_000 {
		t.Errorf("got %d bytes of diagnostics", len(r.stderr))
	}
}

// The reference scanner must be linear too. Its trace has a line for each step.
func TestScanIsLinear(t *testing.T) {
	const units = 3000
	if steps := strings.Count(kleene(strings.Repeat("/* ", units), "scan", "-trace", example("c")).stdout, ": state "); steps < units || steps > 30*units {
		t.Errorf("%d open comments take %d steps", units, steps)
	}
}

const heredocSpec = `input: {line_ends: cr, utf16: true}
tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Word, pattern: '[a-z]+', not_after: [Long]}
  - {name: Long, pattern: '\[(?P<level>=*)\[', until: '\]\k<level>\]'}
  - {name: Open, pattern: '<<(?P<tag>\w+)', switch: Main, push: Doc}
modes:
  Doc: [{name: End, pattern: '^\k<tag>$', pop: true}, {name: Text, pattern: '[^\r\n]+|[\r\n]'}]
`

func TestScanWithModesAndGroups(t *testing.T) {
	inScratch(t)
	t.Setenv("NO_COLOR", "1")
	path := write(t, "a.yaml", heredocSpec)
	kleene("[=[\"]]]=]", "scan", "-json", path).want(t, exitOK, `"column":1,"groups":{"level":"=","body":"\"]]"}}`)
	kleene("a", "scan", "-mode", "Doc", path).want(t, exitOK, `Text     "a"`)
	kleene("a", "scan", "-mode", "Frob", path).want(t, exitFault, `no mode "Frob"`)
	kleene("\xFF\xFEa\x00\r\x00b\x00", "scan", path).want(t, exitOK, `2:1  Word     "b"`)
	kleene("[[]]<<A\nA", "scan", "-trace", path).want(t, exitOK, "until reads on to offset 4", `offset 9: accept End, pop, whose \k`)
	const open = "a\rb <<A\rc"
	kleene(open, "scan", path).want(t, exitFault, "<stdin>:2:3: the input ends in mode Doc, before this is closed\n    b <<A\n      ^\n")
	kleene(open, "scan", "-color", path).want(t, exitFault, "a\nb <<A\nc\n2:3: the input ends in mode Doc")
}
