package scanner

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func expect(t *testing.T, want string, got ...interface{}) {
	t.Helper()
	if line := strings.TrimSpace(fmt.Sprintln(got...)); line != want {
		t.Errorf("got %q, want %q", line, want)
	}
}

func TestTags(t *testing.T) {
	expect(t, "true false true true false false", Word.IsKeyword(), Int.IsKeyword(), Int.IsLiteral(), String.IsLiteral(), EOF.IsLiteral(), Kind(999).IsLiteral())
	s := NewStringScanner(`if - "a" - else`)
	expect(t, "Word Sign String Minus Word", s.Next().Kind, s.Next().Kind, s.Next().Kind, s.Next().Kind, s.Next().Kind)
}

func TestErrorsHaveNames(t *testing.T) {
	s := NewStringScanner(`"a\q" 12ab ?`)
	_, err := s.Value(s.Next())
	expect(t, `1:3: bad \q true false <nil>`, err, errors.Is(err, ErrBadEscape), errors.Is(err, ErrTail), s.Err())
	s.Next()
	expect(t, "1:9: ends in ab true false", s.Err(), errors.Is(s.Err(), ErrTail), errors.Is(s.Err(), ErrBadEscape))
	s.Next()
	expect(t, "false", errors.Is(s.Err(), ErrTail))
}

func TestValuesOfOlderAndForeignTokens(t *testing.T) {
	s := NewStringScanner(strings.Repeat(`"a<b>c" 1_0 `, 1000))
	first, second := s.Next(), s.Next()
	for s.Next().Kind != EOF {
	}
	var values []string
	for _, token := range []Token{first, second, {String, -5, 2}, {String, 1, 99999}, {String, 0, 1}, {Int, 3, 3}, {Kind(999), 0, 2}} {
		value, err := s.Value(token)
		values = append(values, fmt.Sprint(value, err))
	}
	expect(t, `[ac<nil> 10<nil> <nil> <nil> <nil> <nil> "a<nil>]`, values)
}

func TestReplacingIsLinear(t *testing.T) {
	body := strings.Repeat("<é", 5000)
	s := NewStringScanner(`"` + body + `"`)
	token := s.Next()
	steps = 0
	if value, err := s.Value(token); value != body || err != nil {
		t.Fatalf("got %.20q and %v", value, err)
	}
	if steps == 0 || steps > 100*len(body) {
		t.Errorf("%d steps for %d bytes", steps, len(body))
	}
}
