package driver

import "strconv"

// A Kind says which rule a token matched.
type Kind uint16

// String returns the kind's name as the spec gives it.
func (k Kind) String() string {
	if int(k) < len(kleeneKindNames) {
		return kleeneKindNames[k]
	}
	return "Kind(" + strconv.Itoa(int(k)) + ")"
}

// A Token is a piece of the input. Its text comes from [Scanner.Text].
type Token struct {
	Kind       Kind
	Start, End int // byte offsets into the input
}

// A Position is a place in the input.
type Position struct {
	Offset int // in bytes, from 0
	Line   int // from 1
	Column int // from 1
}

// String returns "line:column".
func (p Position) String() string { return strconv.Itoa(p.Line) + ":" + strconv.Itoa(p.Column) }

// An Error says why a token is [Illegal].
type Error struct {
	Pos Position
	Msg string

	wrapped error // what the spec names it by
}

// Error returns "line:column: message".
func (e *Error) Error() string { return e.Pos.String() + ": " + e.Msg }
