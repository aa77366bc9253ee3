package textfile_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/kleene-lex/kleene/spec/textfile"
)

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestEveryWayToSaveGivesOneText(t *testing.T) {
	const want = "a: é\n𝄞\n"
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		for _, mark := range []string{"", "\uFEFF"} {
			text := mark + strings.ReplaceAll(want, "\n", lineEnd)
			for _, data := range []string{text, inUTF16(text, binary.LittleEndian), inUTF16(text, binary.BigEndian)} {
				got, err := textfile.Decode([]byte(data))
				if got != want || err != nil {
					t.Errorf("%q gives %q and %v", data, got, err)
				}
			}
		}
	}
}

func TestOtherFilesAreNamedOrLeft(t *testing.T) {
	for data, want := range map[string]string{
		"caf\xE9":                       "caf\xE9 <nil>",
		"\xFF\xFE\x00\x00a\x00\x00\x00": " the file is UTF-32",
		"\xFF\xFEa\x00b":                " the file starts as UTF-16 but is not valid UTF-16",
		"\xFF\xFE\x00\xD8a\x00":         " the file starts as UTF-16 but is not valid UTF-16",
	} {
		text, err := textfile.Decode([]byte(data))
		if got := fmt.Sprint(text, " ", err); got != want {
			t.Errorf("%q gives %q", data, got)
		}
	}
}
