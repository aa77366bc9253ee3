package golang_test

import (
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"os/exec"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/examples/golang"
	"github.com/kleene-lex/kleene/examples/internal/installed"
)

// difference compares the lexer with go/scanner. valid is false if that finds errors.
func difference(src []byte) (first string, valid bool) {
	var want scanner.Scanner
	file, fset := token.NewFileSet().AddFile("", -1, len(src)), token.NewFileSet()
	want.Init(file, src, nil, 0)
	got, positions := golang.NewLexer(fset, "", src), golang.NewScanner(src)
	for wantTok := token.ILLEGAL; wantTok != token.EOF; {
		wantPos, tok, wantText := want.Scan()
		if wantTok = tok; first != "" {
			continue
		}
		place := file.PositionFor(wantPos, false)
		if pos, tok, text := got.Scan(); tok != wantTok || text != wantText || fset.Position(pos) != place && tok != token.EOF {
			first = fmt.Sprintf("%v: got %v %q at %v, want %v %q", place, tok, text, fset.Position(pos), wantTok, wantText)
		}
		// go/scanner counts columns in bytes, and starts no line at the very end.
		if line := src[place.Offset-place.Column+1 : place.Offset]; wantTok != token.EOF && len(line) < 1000 {
			column := 1 + utf8.RuneCount(bytes.TrimPrefix(line, []byte("\uFEFF")))
			if own := positions.Position(place.Offset); own.Line != place.Line || own.Column != column {
				first = fmt.Sprintf("%v: Position gives %v, want column %d", place, own, column)
			}
		}
	}
	return first, want.ErrorCount == 0
}

func TestAgreesWithGoScanner(t *testing.T) {
	agreed, invalid := 0, 0
	for _, path := range installed.Files(t, installed.GoSource(t), 400, ".go") {
		switch first, valid := difference(installed.Read(t, path)); {
		case !valid:
			invalid++
		case first != "":
			t.Errorf("%s:%s", path, first)
		default:
			agreed++
		}
	}
	if t.Logf("%d files agree; %d are not valid Go", agreed, invalid); agreed < 300 {
		t.Error("too few files were found")
	}
}

func TestNoAllocationForTokens(t *testing.T) {
	s := golang.NewScanner(nil)
	for _, lines := range []int{1, 10_000} {
		src := bytes.Repeat([]byte("größe := f(a..b) /* c */ + \"é\"\n"), lines)
		allocations := testing.AllocsPerRun(5, func() {
			for s.Reset(src); s.Next().Kind != golang.EOF; {
				s.Position(s.Peek().Start)
			}
		})
		if allocations != 0 {
			t.Errorf("%d lines take %v allocations", lines, allocations)
		}
	}
}

// Next is just under the compiler's budget, and much of the speed rests on that.
func TestNextIsInlined(t *testing.T) {
	output, err := exec.Command("go", "build", "-gcflags=-m", ".").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, name := range []string{
		"NewScanner", "(*Scanner).Position", "(*Scanner).Next",
		"(*kleeneQueue).take", "(*kleeneQueue).takeEither", "(*kleeneQueue).takeFromString", "(*kleeneQueue).takeFromBytes",
	} {
		if !strings.Contains(string(output), "can inline "+name+"\n") {
			t.Errorf("%s is not inlined", name)
		}
	}
}

func ExampleLexer() {
	fset := token.NewFileSet()
	lexer := golang.NewLexer(fset, "hello.go", []byte("x++ // one more\nreturn x"))
	for pos, tok, text := lexer.Scan(); tok != token.EOF; pos, tok, text = lexer.Scan() {
		fmt.Printf("%v %v %q\n", fset.Position(pos), tok, text)
	}
	// Output:
	// hello.go:1:1 IDENT "x"
	// hello.go:1:2 ++ ""
	// hello.go:1:16 ; "\n"
	// hello.go:2:1 return "return"
	// hello.go:2:8 IDENT "x"
	// hello.go:2:9 ; "\n"
}

// The lanes have long since run over the text that Advance lands in, at every byte of every character.
func TestAdvanceIsLikeStartingAfresh(t *testing.T) {
	src := []byte(strings.Repeat("größe /* "+strings.Repeat("é€ ", 200)+"*/ "+strings.Repeat("+ a ", 100), 8))
	s := golang.NewScanner(nil)
	for n := range 2500 {
		s.Reset(src)
		offset := s.Next().End + n
		s.Advance(n)
		fresh := golang.NewScanner(src[offset:])
		for range 3 {
			want := fresh.Next()
			want.Start, want.End = want.Start+offset, want.End+offset
			if got := s.Next(); got != want {
				t.Fatalf("after Advance(%d): got %+v, want %+v", n, got, want)
			}
		}
	}
}
