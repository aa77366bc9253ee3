package main

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestCalculator(t *testing.T) {
	for input, want := range map[string]string{
		"":                                "",
		"1 + 2 * 3":                       "7\n",
		"r = 2; größe = -r ** 2\r\ngröße": "-4\n",
		"2 ** 3 ** 2 # from the right\n":  "512\n",
		"(1 - 4) / 2\n\n":                 "-1.5\n",
		"1 +\n2 2\n3":                     "1:4: syntax error\n2:3: syntax error\n3\n",
		"é = 1 $ 2\né":                    "1:7: unexpected character '$'\n2:1: é is not defined\n",
		"1 / (2 - 2); 1e999":              "1:3: division by zero\n1:14: 1e999 is out of range\n",
	} {
		var out strings.Builder
		if ok := run(strings.NewReader(input), &out); out.String() != want || ok == strings.Contains(want, ":") {
			t.Errorf("%q: got %q and %v, want %q", input, out.String(), ok, want)
		}
	}
}

func TestAFailedReadIsAnError(t *testing.T) {
	var out strings.Builder
	if run(io.MultiReader(strings.NewReader("1\n"), iotest.ErrReader(errors.New("broken"))), &out) || out.String() != "1\nbroken\n" {
		t.Errorf("got %q", out.String())
	}
}
