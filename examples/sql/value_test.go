package sql_test

import (
	"encoding/hex"
	"testing"

	"github.com/kleene-lex/kleene/examples/internal/installed"
	"github.com/kleene-lex/kleene/examples/sql"
)

// answer says of text what testdata/value.py does.
func answer(text string) string {
	s := sql.NewStringScanner(text)
	literal := s.Next()
	value, err := s.Value(literal)
	if literal.Kind == sql.Illegal || literal.End < len(text) || err != nil {
		return "error"
	}
	return hex.EncodeToString([]byte(value))
}

func TestValuesAreThoseOfSQLite(t *testing.T) {
	var texts []string
	for _, body := range installed.RandomTexts(2000, 5, "'", "''", `"`, `""`, "0", "aF", "é", `\`) {
		texts = append(texts, "'"+body+"'", `"`+body+`"`, "X'"+body+"'", "'"+body)
	}
	valid := 0
	for i, want := range installed.Ask(t, texts, installed.Tool(t, "python3", "python3.11"), "-X", "utf8", "testdata/value.py") {
		if got := answer(texts[i]); got != want {
			t.Fatalf("%s: got %s, want %s", texts[i], got, want)
		}
		if want != "error" {
			valid++
		}
	}
	if valid < 2000 {
		t.Errorf("only %d literals were valid", valid)
	}
}
