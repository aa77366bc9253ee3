package driver

// This file stands in for what package gen writes from a spec. The
// declarations are documented where gen writes them.

// Features. Their values here only have to compile.
const (
	kleeneIsUTF8        = true // the encoding is not bytes
	kleeneIsSparse      = true // the transition table is compressed
	kleeneHasLanes      = true // the states fit the fast path's 15 bits
	kleeneHasByteStates = true // the states fit 8 bits
	kleeneHasRunes      = true // non-ASCII characters fall into several classes
	kleeneHasCodes      = true // those classes fit the codes of the lanes
	kleeneHasLoops      = true // some state loops on all but a few bytes
	kleeneHasBackUps    = true // a search can read on without bound and then fail
	kleeneHasRules      = true // some rule does more than give or skip a token
	kleeneHasErrors     = true // some rule is an error rule
	kleeneHasMore       = true // some rule is a more rule
	kleeneHasModes      = true
	kleeneHasAnchors    = true // the character before a position matters
	kleeneHasConditions = true // the text after a match matters
	kleeneHasIndent     = true
)

// The kinds that every scanner has.
const (
	EOF Kind = iota
	Illegal
)

// ModeMain is the mode that every scanner starts in.
const ModeMain Mode = 0

type kleeneState = uint8

const (
	kleeneFirstLoop = 1
	kleeneLost      = 2
	kleeneStray     = 3

	kleeneLeafBits   = 4
	kleeneBranchBits = 5
	kleeneRuneEnd    = 0x200
	kleeneLastCode   = 0x81
	kleeneRuneColumn = 0

	kleeneNewline Kind = 2
	kleeneIndent  Kind = 3
	kleeneDedent  Kind = 4
	kleeneTab          = 8
)

var (
	kleeneKindNames [5]string
	kleeneModeNames [1]string
	kleeneMessages  [1]string
	kleeneRules     [1]kleeneRule
	kleeneRoles     [5]kleeneRole

	kleeneStarts      [4]kleeneState
	kleeneAccepts     [4]uint16
	kleeneLoops       [1]kleeneLoop
	kleeneDecisionOf  [4]uint8
	kleeneDecisions   [4]kleeneState
	kleeneByteColumns [256]uint
	kleeneCodeColumns [256]uint

	kleeneTransitions [4]kleeneState
	kleeneTemplates   [4]kleeneState
	kleeneTemplateOf  [4]uint16
	kleeneSlotOf      [4]uint16
	kleeneSlotColumns [4]uint8
	kleeneSlotTargets [4]kleeneState

	kleeneBitIndexes [256]uint64
	kleeneBitCounts  [256]uint8

	kleeneTwoByteSorts [0x800]uint8
	kleeneRuneRoots    [1]uint8
	kleeneRuneBranches [32]uint8
	kleeneRuneLeaves   [16]uint8
)

// These stand in for what goyacc writes.

type yySymType struct{}

const yyPrivate = 57344

var (
	yyToknames [3]string
	yyTok1     [1]int8
	yyTok2     [2]int8
	yyTok3     [1]int8
)
