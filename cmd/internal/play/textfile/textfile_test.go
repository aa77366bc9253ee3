package textfile

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestEditsKeepHowTheFileWasSaved(t *testing.T) {
	for _, c := range []struct{ name, file, text, edit, want, traits string }{
		{"plain", "a\nb\n", "a\nb\n", "a\nx\nb\n", "a\nx\nb\n", ""},
		{"empty", "", "", "a\nb", "a\nb", ""},
		{"CRLF", "a\r\nb", "a\nb", "x\na\nb\nc\n", "x\r\na\r\nb\r\nc\r\n", "CRLF"},
		{"CR", "a\rb\r", "a\nb\n", "a\n\nb\n", "a\r\rb\r", "CR"},
		{"mixed, edited in place", "a\r\nb\nc\r\n", "a\nb\nc\n", "a\nB\nc\n", "a\r\nB\nc\r\n", "CRLF"},
		{"mixed, edited at both ends", "a\r\nb\nc\r\n", "a\nb\nc\n", "x\ny\nb\nz\n", "x\r\ny\r\nb\nz\r\n", "CRLF"},
		{"mark", "\uFEFFa\n", "a\n", "b\n", "\uFEFFb\n", "byte-order mark"},
		{"Latin-1", "a\n\xE9\nb", "a\n\uFFFD\nb", "x\n\uFFFD\ny", "x\n\xE9\ny", "not UTF-8"},
		{"UTF-16LE", "\xFF\xFEa\x00\r\x00\n\x00", "a\n", "a\n😀\n", "\xFF\xFEa\x00\r\x00\n\x00\x3D\xD8\x00\xDE\r\x00\n\x00", "UTF-16 CRLF"},
		{"UTF-16BE", "\xFE\xFF\xD8\x3D\xDE\x00", "😀", "é", "\xFE\xFF\x00\xE9", "UTF-16"},
		{"UTF-16 with no mark", "a\x00", "a", "b\n", "b\x00\n\x00", "UTF-16"},
	} {
		f := NewYAML([]byte(c.file))
		text := f.Text()
		edited := string(f.Edited(c.edit))
		traits := strings.Join(f.Traits(), " ")
		if text != c.text || edited != c.want || traits != c.traits {
			t.Errorf("%s: got %q, %q and %q, want %q, %q and %q", c.name, text, edited, traits, c.text, c.want, c.traits)
		}
	}
}

func TestAnyFileSurvivesAndTakesAnyEdit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	join := func(pieces ...string) (text string) {
		for range random.IntN(12) {
			text += pieces[random.IntN(len(pieces))]
		}
		return text
	}
	for i := range 20000 {
		data := []byte([]string{"", "\uFEFF", "\xFF\xFE", "\xFE\xFF"}[i%4] + join("a", "\n", "\r", "\x00", "é", "\xD8", "😀"))
		f := New(data)
		if got := f.Edited(f.Text()); !bytes.Equal(got, data) {
			t.Fatalf("%q becomes %q with no edit", data, got)
		}
		edit := join("a", "\n", "\n", "é", "😀", "\uFFFD")
		if got := New(f.Edited(edit)).Text(); got != edit {
			t.Fatalf("%q edited to %q reads as %q", data, edit, got)
		}
	}
}

func TestIndexes(t *testing.T) {
	got := New([]byte("\uFEFFé\r\n😀\xFF\r")).Indexes()
	if want := []int{0, 0, 0, 0, 0, 1, 1, 2, 2, 2, 2, 4, 5, 6}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
