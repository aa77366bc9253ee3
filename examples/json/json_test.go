package json_test

import (
	"bytes"
	stdjson "encoding/json"
	"errors"
	"io"
	"testing"

	"github.com/kleene-lex/kleene/examples/internal/installed"
	"github.com/kleene-lex/kleene/examples/json"
)

// value returns what encoding/json's Decoder makes of a token.
func value(s *json.Scanner, t json.Token) (stdjson.Token, error) {
	switch t.Kind {
	case json.String:
		return s.Value(t)
	case json.Number:
		return stdjson.Number(s.Text(t)), nil
	case json.Illegal:
		return nil, s.Err()
	case json.EOF:
		return nil, io.EOF
	}
	return fixedValues[t.Kind], nil
}

var fixedValues = map[json.Kind]stdjson.Token{
	json.True: true, json.False: false, json.Null: nil,
	json.LBrace: stdjson.Delim('{'), json.RBrace: stdjson.Delim('}'), json.LBracket: stdjson.Delim('['), json.RBracket: stdjson.Delim(']'),
}

func TestAgreesWithEncodingJSON(t *testing.T) {
	agreed := 0
	for _, path := range installed.Files(t, installed.GoSource(t), 25, ".json") {
		src := installed.Read(t, path)
		s, decoder := json.NewScanner(src), stdjson.NewDecoder(bytes.NewReader(src))
		for decoder.UseNumber(); ; {
			want, wantErr := decoder.Token()
			if wantErr != nil && !errors.Is(wantErr, io.EOF) {
				t.Logf("%s is not JSON from offset %d on", path, decoder.InputOffset())
				break
			}
			token := s.Next()
			if token.Kind == json.Colon || token.Kind == json.Comma {
				token = s.Next()
			}
			if got, err := value(s, token); got != want || !errors.Is(err, wantErr) || err == nil && int64(token.End) != decoder.InputOffset() {
				t.Fatalf("%s:%v: got %v (error %v), want %v up to offset %d", path, s.Position(token.Start), got, err, want, decoder.InputOffset())
			}
			if wantErr != nil {
				agreed++
				break
			}
		}
	}
	if t.Logf("%d files agree", agreed); agreed < 10 {
		t.Error("too few files were found")
	}
}
