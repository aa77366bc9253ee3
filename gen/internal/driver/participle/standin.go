// Package participle is the source of a scanner's participle lexer. It is apart
// from package driver so that the command does not link participle. Package gen
// copies the other files without their "driver." qualifiers.
package participle

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/kleene-lex/kleene/gen/internal/driver"
)

var (
	_ lexer.Definition       = Definition{}
	_ lexer.StringDefinition = Definition{}
	_ lexer.BytesDefinition  = Definition{}
)

// These stand in for the features of features.go and features_glue.go.
const (
	kleeneTellsSkipped  = true
	kleeneHasFilter     = true
	kleeneHasValues     = true
	kleeneHasErrorNames = true
)

// These stand in for what the generated scanner declares.
var (
	kleeneKindNames        [2]string
	kleeneSometimesSkipped [2]bool
	kleeneReadError        func(*driver.Scanner) error
	kleeneWasSkipped       func(*driver.Scanner) bool
	kleeneIsSkipped        func(*driver.Scanner, driver.Token) bool
	kleeneFiltered         func(*driver.Scanner) func() driver.Token
)
