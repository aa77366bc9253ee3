package driver

// The table has a row for each state, and a column for each set of characters that the rules treat alike.
// A cell holds the next state, which is a multiple of 8, plus three flags.
const (
	kleeneFlags = 7

	// With one of these flags alone, the match takes the character.
	kleeneIntoFinal = 1 // the next state ends a plain token that is not skipped, whatever follows
	kleeneIntoLoop  = 2 // the next state is a loop

	// From this value of the flags on, the match has ended before the character.
	kleeneEnded = 3

	// These flags say how it has ended.
	kleeneReturned = 1 // with kleeneBoundary: the token is plain, and is not skipped
	kleeneEvent    = 2 // the match is not a plain token
	kleeneBoundary = 4 // the lanes end a token here
)

// The first columns of a row hold attributes of its state. One of them is the sum of its traits.
const (
	kleeneActionMask   = 3   // the bits that hold the action of a match that ends here
	kleeneAccepts      = 4   // a match may end here
	kleeneFinal        = 8   // no more input can change the result
	kleeneSimple       = 16  // a match ends here whatever follows, and its rule cannot fail
	kleeneCyclic       = 32  // a search can get here after any number of characters
	kleeneConditional  = 64  // the text that follows decides which rule wins, if any
	kleeneChangesMode  = 128 // the rule of a match that ends here pops, switches or pushes
	kleenePassesBlanks = 256 // of a state before a token: blanks are skipped from here
	kleeneHopeful      = 512 // more input could lead to a match that is no error
)

// A kleeneAction is what becomes of a match.
type kleeneAction uint8

const (
	kleeneReturn kleeneAction = 0 // it is a token that Next returns
	kleeneSkip   kleeneAction = 1 // it is a token that only KeepSkipped brings out
	kleeneJoin   kleeneAction = 2 // it is the start of the next token
)

// kleeneEnds reports whether the match has ended before the character that has led to cell.
func kleeneEnds(cell uint) bool {
	return kleenePick(kleeneHasMore, cell&kleeneFlags >= kleeneEnded, cell&kleeneBoundary != 0)
}

// kleeneNext returns the cell that state has in the column of a character.
func kleeneNext(state uint, column kleeneColumn) uint { return kleeneLookUp(state, uint(column)) }

// kleeneLookUp returns what the row of state has in column. It ignores any flags in state.
func kleeneLookUp(state, column uint) uint {
	if kleeneIsSparse {
		return kleeneLookUpSparse(state/(kleeneFlags+1), column)
	}
	// The mask clears the flags, and shows the compiler that the index needs no check.
	if kleeneIsScaled {
		return uint(kleeneCells[state&kleeneStateMask*kleeneScale+column])
	}
	return uint(kleeneCells[state&kleeneStateMask+column])
}

// kleeneLookUpSparse looks in the slots of row, and else in the template that row mostly follows.
func kleeneLookUpSparse(row, column uint) uint {
	slot := uint(kleeneSlotOf[row]) + column
	usual := uint(kleeneTemplates[uint(kleeneTemplateOf[row])+column])
	// All ones if the slot is this row's. A branch would often be mispredicted.
	own := uint((int(uint(kleeneSlotColumns[slot])^column) - 1) >> 31)
	return usual ^ (usual^uint(kleeneSlotCells[slot]))&own
}

func kleeneTraitsOf(state uint) uint { return kleeneLookUp(state, kleeneTraitsColumn) }

func kleeneKindOf(state uint) Kind { return Kind(kleeneLookUp(state, kleeneKindColumn)) }

func kleeneRuleOf(state uint) *kleeneRule { return &kleeneRules[kleeneLookUp(state, kleeneRuleColumn)] }

func kleeneActionOf(state uint) kleeneAction {
	return kleeneAction(kleeneTraitsOf(state) & kleeneActionMask)
}

// A non-ASCII character finds its column by way of a code, which three small tables give.
const (
	kleeneHoldCode   = 0x80 // for the bytes after a character's first, which keep the state
	kleeneBranchBits = 5
	kleeneLeafBits   = 4
)

// kleeneRuneCode returns the index into kleeneCodeColumns of the non-ASCII character c.
func kleeneRuneCode(c uint) uint {
	if c >= kleeneRuneEnd {
		return kleeneLastCode
	}
	branch := uint(kleeneRuneRoots[c>>(kleeneBranchBits+kleeneLeafBits)])
	leaf := uint(kleeneRuneBranches[branch+c>>kleeneLeafBits%(1<<kleeneBranchBits)])
	return kleeneHoldCode + 1 + uint(kleeneRuneLeaves[leaf+c%(1<<kleeneLeafBits)])
}
