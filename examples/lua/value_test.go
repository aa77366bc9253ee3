package lua_test

import (
	"encoding/hex"
	"testing"

	"github.com/kleene-lex/kleene/examples/internal/installed"
	"github.com/kleene-lex/kleene/examples/lua"
)

func TestValuesAreThoseOfLua(t *testing.T) {
	var literals, questions, values []string
	for _, body := range installed.RandomTexts(5000, 6,
		`\a`, `\n`, `\\`, `\"`, `\'`, `\`, `\z`, `\0`, `\25`, `\xfF`, `\u{00e9}`, `\u{10FFFF}`, "5", "a", "é", "\xFF", " ", "\r", "\n", "]",
	) {
		for _, text := range []string{`"` + body + `"`, "'" + body + "'", "[=[" + body + "]=]"} {
			s := lua.NewStringScanner(text)
			literal := s.Next()
			if literal.Kind == lua.Illegal || literal.End < len(text) {
				continue
			}
			value, err := s.Value(literal)
			if err != nil {
				t.Fatalf("%q: %v", text, err)
			}
			literals = append(literals, text)
			questions = append(questions, hex.EncodeToString([]byte(text)))
			values = append(values, hex.EncodeToString([]byte(value)))
		}
	}
	for i, want := range installed.Ask(t, questions, installed.Tool(t, "lua5.4", "lua54"), "testdata/value.lua") {
		if values[i] != want {
			t.Fatalf("%q: got the bytes %s, want %s", literals[i], values[i], want)
		}
	}
	if len(literals) < 8000 {
		t.Errorf("only %d literals were valid", len(literals))
	}
}
