package main

import (
	"fmt"
	"io"
	"strings"
)

// Every name that a released scanner has, with its type.
var (
	_ func([]byte) *Scanner    = NewScanner
	_ func(string) *Scanner    = NewStringScanner
	_ func(io.Reader) *Scanner = NewReaderScanner

	_ interface {
		Next() Token
		Peek() Token
		All() func(yield func(Token) bool)
		Text(Token) string
		Bytes(Token) []byte
		Position(int) Position
		Err() error
		KeepSkipped(bool)
		Reset([]byte)
		Mode() Mode
		PushMode(Mode)
		PopMode()
		Rest() []byte
		Advance(int)
		Mark() Mark
		Restore(Mark)
		SetMaxTokenSize(int)
	} = new(Scanner)

	_ struct {
		Kind       Kind
		Start, End int
	} = Token{}
	_ struct{ Offset, Line, Column int } = Position{}
	_ struct {
		Pos Position
		Msg string
	} = Error{}

	_ error = new(Error)
	_       = []fmt.Stringer{EOF, Illegal, ModeMain, ModeString, Position{}}
	_       = map[Mark]Token{}
)

func underlying[T ~uint16](value T) uint16 { return uint16(value) }

func main() {
	s := NewReaderScanner(strings.NewReader("let x\n= \"a\" ?"))
	for t := s.Next(); t.Kind != EOF; t = s.Next() {
		fmt.Print(s.Position(t.Start), " ", t.Kind, underlying(t.Kind), " ", s.Mode(), underlying(s.Mode()), "; ")
	}
	fmt.Print(s.Err())
}
