package main

import (
	"fmt"
	"strings"
	"testing"
)

func TestADeclarationChangesHowNamesScan(t *testing.T) {
	const typeT = "declare the type T as int; "
	for input, want := range map[string]string{
		"T * x; (T) - 1;":                         "evaluate multiply(T, x); evaluate subtract(T, 1)",
		"typedef int T;T * x; (T) - 1; (T*)*x;":   typeT + "declare the variable x as pointer to T; evaluate cast(negate(1) to T); evaluate cast(follow(x) to pointer to T)",
		"{typedef int T;}T * x;":                  typeT + "evaluate multiply(T, x)",
		"typedef int T; {T T;T * x;}T * x;":       typeT + "declare the variable T as T; evaluate multiply(T, x); declare the variable x as pointer to T",
		"typedef int T; typedef T *P; {{P **x;}}": typeT + "declare the type P as pointer to T; declare the variable x as pointer to pointer to P",
	} {
		t.Run(input, func(t *testing.T) {
			t.Parallel()
			if got, err := explain(strings.NewReader(input)); err != nil || strings.Join(got, "; ") != want {
				t.Errorf("got %q and %v, want %s", got, err, want)
			}
		})
	}
}

func TestMessagesUseTheDisplays(t *testing.T) {
	yyErrorVerbose = true
	for input, want := range map[string]string{
		"int 1;":  "1:5: syntax error: unexpected a number, expecting a name or TYPE_NAME or '*'",
		"int x y": "1:7: syntax error: unexpected a name, expecting ';'",
		"int x":   "1:6: syntax error: unexpected end of input, expecting ';'",
		"int x @": "1:7: unexpected character '@'",
	} {
		if _, err := explain(strings.NewReader(input)); fmt.Sprint(err) != want {
			t.Errorf("%s: got %v, want %s", input, err, want)
		}
	}
}
