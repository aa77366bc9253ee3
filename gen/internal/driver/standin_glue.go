package driver

// These stand in for what package gen writes for the lexers of parsers.
var (
	kleeneYaccKinds [5]kleeneYaccKind
	kleeneFilter    func(*Scanner) func() Token
)

// Only the participle lexer calls this.
var _ = kleeneIsSkipped

// The rest stands in for what goyacc writes.

type yySymType struct{}

const yyPrivate = 57344

var (
	yyToknames [3]string
	yyTok1     [1]int8
	yyTok2     [2]int8
	yyTok3     [1]int8
	yyChk      [1]int16
)
