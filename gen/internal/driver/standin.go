// This file stands in for what package gen writes from a spec. The
// declarations are documented where gen writes them.

package driver

// The kinds that every scanner has.
const (
	EOF Kind = iota
	Illegal
)

// ModeMain is the mode that every scanner starts in.
const ModeMain Mode = 0

type kleeneCell = uint16

type kleeneColumn = uint8

type kleeneValueCell = uint16

const (
	kleeneStateMask = 0x18
	kleeneScale     = 2
	kleeneUndecoded = 8
	kleeneOnlyStart = 16

	kleeneKindColumn     = 0
	kleeneTraitsColumn   = 1
	kleeneRuleColumn     = 2
	kleeneDecisionColumn = 3
	kleeneLoopColumn     = 4
	kleeneModeColumn     = 5
	kleenePreviousColumn = 6
	kleeneRivalsColumn   = 7

	kleeneLastBlankColumn = 8
	kleeneLastGoOnColumn  = 9

	kleeneLongInput  = 1500
	kleeneTokenWorth = 64
	kleeneWordLoops  = 1

	kleeneMaybeKeyword   Kind = 5
	kleeneName           Kind = 2
	kleeneLongestKeyword      = 20
	kleeneKeywordSeed         = 1
	kleeneSpellings           = "0123456789abcdef"

	kleeneValueContexts        = 4
	kleeneFirstFinalValueState = 2
	kleeneValueGroup           = 0
	kleeneDigitsGroup          = 0

	kleeneRuneEnd    = 0x200
	kleeneLastCode   = 0x81
	kleeneRuneColumn = 8

	kleeneClassCount   = 2
	kleeneEmptyWords   = 1
	kleeneCaptureCount = 1

	kleeneNewline Kind = 2
	kleeneIndent  Kind = 3
	kleeneDedent  Kind = 4
	kleeneTab          = 8
)

var (
	kleeneKindNames  [5]string
	kleeneDisplays   [5]string
	kleeneModeNames  [2]string
	kleeneGroupNames [1]string
	kleeneRules      [1]kleeneRule
	kleeneRoles      [5]kleeneRole
	kleeneClasses    [5]uint16
	kleeneRivals     [1][]kleeneRival
	kleeneProgram    [1]kleeneInst
	kleeneGroupKinds [5]bool
	kleeneSets       [1][]rune

	kleeneStarts      [4]kleeneCell
	kleeneDecisions   [4]kleeneCell
	kleeneWideLoops   [1]kleeneWideLoop
	kleeneLoopSets    [256]uint8
	kleeneByteClasses [256]kleeneCharClass
	kleeneByteColumns [256]kleeneColumn
	kleeneCodeColumns [256]kleeneColumn

	kleeneCells       [512]kleeneCell
	kleeneTemplates   [4]kleeneCell
	kleeneTemplateOf  [4]uint16
	kleeneSlotOf      [4]uint16
	kleeneSlotColumns [4]uint8
	kleeneSlotCells   [4]kleeneCell

	kleeneKeywords      [2]kleeneKeyword
	kleeneKeywordShifts [2]uint16

	kleeneErrorNames = [...]error{nil, kleeneErrorName("")}
	kleeneUnclosed   [1]string
	kleeneWideChars  [2]rune

	kleeneValueKinds       [5]uint16
	kleeneValueRules       [1][256]uint8
	kleeneReplacements     [1]kleeneReplacement
	kleeneValueCells       [4]kleeneValueCell
	kleeneValueColumns     [256]uint8
	kleeneWideValueColumns [2]uint8
	kleeneValueBounds      [1]rune
	kleeneDigitValues      [256]uint8

	kleeneBitPlaces [256]uint64
	kleeneBitCounts [256]uint8

	kleenePairCodes    [0x1000]uint8
	kleeneRuneRoots    [1]uint8
	kleeneRuneBranches [32]uint8
	kleeneRuneLeaves   [16]uint8
)
