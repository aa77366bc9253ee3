package json_test

import (
	stdjson "encoding/json"
	"testing"

	"github.com/kleene-lex/kleene/examples/internal/installed"
	"github.com/kleene-lex/kleene/examples/json"
)

func TestStringValuesAreThoseOfEncodingJSON(t *testing.T) {
	valid := 0
	for _, body := range installed.RandomTexts(20_000, 6,
		`\ud834`, `\uDD1E`, `\ud834`, `\udd1e`, `\u00e9`, `\uFFFD`, `\u0000`, `\u12`, `\n`, `\b`, `\/`, `\\`, `\"`, `\`, `\x`,
		"a", "n", "34", "é", "𝄞", "\uFFFD", "\xFF", "\xED\xA0\x80", "\xE2\x82", "\t", "\x7F", `"`,
	) {
		text := `"` + body + `"`
		var want string
		wantErr := stdjson.Unmarshal([]byte(text), &want)
		s := json.NewStringScanner(text)
		token := s.Next()
		got, err := s.Value(token)
		isValid := token.Kind == json.String && token.End == len(text) && err == nil
		if isValid != (wantErr == nil) || isValid && got != want {
			t.Fatalf("%q: got the %v %q (error: %v), want %q (error: %v)", text, token.Kind, got, err, want, wantErr)
		}
		if isValid {
			valid++
		}
	}
	if valid < 5000 {
		t.Errorf("only %d strings were valid", valid)
	}
}

func TestNumbersAreThoseOfEncodingJSON(t *testing.T) {
	for _, text := range installed.RandomTexts(5000, 5, "0", "1", "9", "-", "+", ".", "e", "E") {
		token := json.NewStringScanner(text).Next()
		if isNumber := token.Kind == json.Number && token.End == len(text); isNumber != stdjson.Valid([]byte(text)) {
			t.Fatalf("%q starts with %+v", text, token)
		}
	}
}

func TestAValueWithNothingToReplaceAllocatesNothing(t *testing.T) {
	s := json.NewStringScanner(`"plain" "größe" 12 "a\n"`)
	tokens := []json.Token{s.Next(), s.Next(), s.Next()}
	escaped := s.Next()
	buffer := make([]byte, 0, 8)
	allocations := testing.AllocsPerRun(10, func() {
		for _, token := range tokens {
			if value, err := s.Value(token); value == "" || err != nil {
				t.Errorf("got %q and %v", value, err)
			}
		}
		if value, err := s.AppendValue(buffer, escaped); string(value) != "a\n" || err != nil {
			t.Errorf("got %q and %v", value, err)
		}
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}
