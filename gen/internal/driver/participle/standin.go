// Package participle is the source of a scanner's participle lexer. It is apart
// from package driver so that the command does not link participle. Package gen
// copies definition.go without its "driver." qualifiers.
package participle

import "github.com/alecthomas/participle/v2/lexer"

var (
	_ lexer.Definition       = Definition{}
	_ lexer.StringDefinition = Definition{}
	_ lexer.BytesDefinition  = Definition{}
)

// kleeneKindNames stands in for the table in the generated scanner.
var kleeneKindNames [2]string
