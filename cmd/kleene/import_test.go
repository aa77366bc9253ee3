package main

import (
	"strings"
	"testing"
)

func TestImportClosesWithACount(t *testing.T) {
	inScratch(t)
	r := kleene("", "import", write(t, "a.l", "%option nodefault\n%%\na { n++; return A; }\nb REJECT;\n")).want(t, exitOK, "a.l:4:3: warning: REJECT")
	if strings.Count(r.stderr, "warning") != 1 || !strings.HasSuffix(r.stderr,
		"\na.l: 1 rule is exact, 1 needs a look (search the spec for TODO(import)); 1 exact rule has other C code, kept as a comment\n") {
		t.Errorf("got\n%s", r.stderr)
	}
	kleene("", "check", "-strict", write(t, "a.yaml", r.stdout)).wantSilence(t)
	if r := kleene("", "import", write(t, "b.l", "%%\n{X} ;\n")).want(t, exitFault, "b.l:2:1: {X} is not defined"); r.stdout != "" {
		t.Errorf("a refused file gave the spec\n%s", r.stdout)
	}
}
