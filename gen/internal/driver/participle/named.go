package participle

import "github.com/alecthomas/participle/v2/lexer"

// A kleeneNamedError is participle's error for a problem that the spec has given a name.
type kleeneNamedError struct {
	located *lexer.Error
	name    error
}

func (e kleeneNamedError) Error() string { return e.located.Error() }

func (e kleeneNamedError) Message() string { return e.located.Message() }

func (e kleeneNamedError) Position() lexer.Position { return e.located.Position() }

// Unwrap lets errors.As find the lexer.Error, and errors.Is the name.
func (e kleeneNamedError) Unwrap() []error { return []error{e.located, e.name} }
