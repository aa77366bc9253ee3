package main

import (
	"fmt"
	"io"
)

// Every name that this release added to a scanner, with its type.
var (
	_ interface {
		Group(Token, string) (Token, bool)
		Fail(Token, string) Token
		SetMode(Mode)
	} = new(Scanner)

	_ interface{ Display() string } = TokEOF
	_                               = []Kind{TokIllegal, TokMade, TokExcerpt, TokIncomplete, TokError}
	_ func(io.Reader) *Scanner      = NewReaderScanner
	_                               = map[Mark]Token{}
)

// A package may give the generated types methods of its own.
func (s *Scanner) Value() string   { return "mine" }
func (s *Scanner) Excerpt() string { return "mine" }
func (k Kind) IsKeyword() bool     { return k >= TokExcerpt }

func main() {
	s := NewStringScanner("\"𝄞\" [=[b]]]=]\r(x) error \"\xFF\" y")
	for t := s.Next(); t.Kind != TokEOF; t = s.Next() {
		fmt.Print(s.Position(t.Start), " ", t.Kind.Display(), " ", t.Kind.IsKeyword())
		for _, name := range []string{"value", "level", "body"} {
			if group, found := s.Group(t, name); found {
				fmt.Printf(" %s=%s", name, s.Bytes(group))
			}
		}
		if t.Kind == TokError {
			fmt.Print(" ", s.Fail(t, "not here"), " ", s.Err())
		}
		if t.Kind == TokIllegal {
			s.Next()
			s.Peek()
			fmt.Print(" ", s.Err())
		}
		fmt.Println()
	}
	s.Reset([]byte("z"))
	s.SetMode(ModeTag)
	fmt.Println(s.Next(), s.Mode(), s.Value(), s.Excerpt())
}
