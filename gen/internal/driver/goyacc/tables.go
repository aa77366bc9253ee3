package goyacc

import "sync"

// goyacc numbers the parser's tokens from 1, and the first three are its own: $end, error and $unk.
const (
	kleeneYaccEndNumber     = 1
	kleeneYaccUnknownNumber = 3
)

// kleeneYaccNames holds the tokens as the grammar spells them. Programs rename them
// for better messages, so this copy is taken before any init function runs.
var kleeneYaccNames = yyToknames

// kleeneYaccMapping is made on first use, from the tables that goyacc has written.
var (
	kleeneYaccMapping *kleeneYaccMap
	kleeneYaccOnce    sync.Once
)

func kleeneReadYaccTables() {
	names := kleeneYaccNames[kleeneYaccUnknownNumber-1:]
	terminals := make([]kleeneYaccToken, len(names))
	for i, name := range names {
		terminals[i].written = name
	}

	// Three tables turn a lexer's code into a token's number: one for ASCII and
	// the like, one for the codes that goyacc hands out, and pairs for the rest.
	terminals[kleeneYaccUnknown].code = yyPrivate + 1
	setCode := func(number, code int) {
		if number > kleeneYaccUnknownNumber {
			terminals[number-kleeneYaccUnknownNumber].code = code
		}
	}
	for code, number := range yyTok1 {
		setCode(int(number), code)
	}
	for i, number := range yyTok2 {
		setCode(int(number), yyPrivate+i)
	}
	for pairs := yyTok3[:]; len(pairs) >= 2; pairs = pairs[2:] {
		setCode(int(pairs[1]), int(pairs[0]))
	}

	// This table holds the symbol that leads to each of the parser's states.
	for _, number := range yyChk {
		if number > kleeneYaccUnknownNumber {
			terminals[number-kleeneYaccUnknownNumber].inRules = true
		}
	}
	kleeneYaccMapping = kleeneNewYaccMap(kleeneKindNames[:], kleeneYaccKinds[:], terminals)
}
