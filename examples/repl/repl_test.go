package main

import (
	"strings"
	"testing"
)

func TestConversations(t *testing.T) {
	for input, want := range map[string]string{
		`"a" "b\n"` + "\n":        `> "ab\n"` + "\n> ",
		"(\"a\n\" /*\n*/\n)\n":    `> . . . "a\n"` + "\n> ",
		"(\"a\" ? \n\"b\"":        "> 1:6: unexpected character '?'\n(\"a\" ? \n     ^\n> \"b\"\n",
		"\t\"世\\q\"\n":            "> 1:4: unknown escape \\q\n\t\"世\\q\"\n\t   ^~~\n> ",
		"\"a\" (\"b\"\r\n(\"c\")": "> . 1:5: this bracket is never closed\n\"a\" (\"b\"\n    ^~~~\n",
	} {
		var out strings.Builder
		if err := converse(strings.NewReader(input), &out); err != nil || out.String() != want {
			t.Errorf("%q: got %q (error: %v), want %q", input, out.String(), err, want)
		}
	}
}
