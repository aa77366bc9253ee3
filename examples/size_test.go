package examples_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/examples/c"
	"github.com/kleene-lex/kleene/examples/cident"
	"github.com/kleene-lex/kleene/examples/golang"
	"github.com/kleene-lex/kleene/examples/javascript"
	"github.com/kleene-lex/kleene/examples/lua"
	"github.com/kleene-lex/kleene/examples/python"
	"github.com/kleene-lex/kleene/examples/template"
)

// A parser makes a scanner for each input, however short.
func TestScannersAreLight(t *testing.T) {
	for _, scanner := range []reflect.Type{
		reflect.TypeFor[c.Scanner](), reflect.TypeFor[cident.Scanner](), reflect.TypeFor[golang.Scanner](), reflect.TypeFor[lua.Scanner](),
		reflect.TypeFor[javascript.Scanner](), reflect.TypeFor[python.Scanner](), reflect.TypeFor[template.Scanner](),
	} {
		if scanner.Size() > 512 {
			t.Errorf("%v has %d bytes", scanner, scanner.Size())
		}
	}
}

func TestAScannerCanStayOnTheStack(t *testing.T) {
	allocations := testing.AllocsPerRun(10, func() {
		s := golang.NewStringScanner("if größe > 0 { return `a` }\n")
		for token := s.Next(); token.Kind != golang.EOF; token = s.Next() {
			s.Position(token.Start)
			s.Text(token)
		}
	})
	// Coverage keeps calls from being inlined.
	if allocations > 0 && testing.CoverMode() == "" || allocations > 1 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestALongerStreamTakesNoMoreAllocations(t *testing.T) {
	allocations := func(lines int) float64 {
		text := strings.Repeat("x := f(y) // a comment\n", lines)
		return testing.AllocsPerRun(1, func() {
			s := golang.NewReaderScanner(strings.NewReader(text))
			for token := s.Next(); token.Kind != golang.EOF; {
				token = s.Next()
			}
		})
	}
	if short, long := allocations(100_000), allocations(400_000); long > short {
		t.Errorf("%v allocations, and %v for four times the text", short, long)
	}
}
