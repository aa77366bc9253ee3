package sql_test

import (
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/examples/sql"
)

func TestEveryKeywordInEveryCase(t *testing.T) {
	for kind := sql.KwAbort; kind <= sql.KwZone; kind++ {
		word := strings.TrimPrefix(kind.String(), "Kw")
		s := sql.NewStringScanner(word + " " + strings.ToLower(word) + " " + strings.ToUpper(word) + " " + word + "9")
		for _, want := range []sql.Kind{kind, kind, kind, sql.Ident, sql.EOF} {
			if got := s.Next(); got.Kind != want {
				t.Errorf("%q is %v, want %v", s.Text(got), got.Kind, want)
			}
		}
	}
}
