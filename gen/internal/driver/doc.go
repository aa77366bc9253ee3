// Package driver is the part of a generated scanner that no spec changes,
// written as ordinary Go so that it is compiled and linted. Package gen
// copies its declarations, and keeps only what a spec needs.
//
// Start with scanner.go, then queue.go and cursor.go. docs/architecture.md
// describes the layers, and defines the words that the comments use.
//
// The copying relies on these conventions:
//
//   - Unexported top-level names start with kleene.
//   - A part that only some specs need stands behind a constant of features.go.
//     Package assemble says where such a constant may stand.
//   - What nothing mentions after that is dropped. That goes by name, so two
//     fields or methods share a name only if they are needed together.
//   - The code builds with Go 1.21 and imports the standard library alone. It
//     does not call min, max or clear, which older packages declare themselves.
package driver

import "embed"

// Source holds the files of this package.
//
//go:embed *.go *.s goyacc/*.go participle/*.go
var Source embed.FS

// The numbers that the driver and the tables must agree on.
const (
	Flags         = kleeneFlags
	IntoFinalFlag = kleeneIntoFinal
	IntoLoopFlag  = kleeneIntoLoop
	ReturnedFlag  = kleeneReturned
	EventFlag     = kleeneEvent
	BoundaryFlag  = kleeneBoundary

	SkipsTrait        = int32(kleeneSkip)
	JoinsTrait        = int32(kleeneJoin)
	AcceptsTrait      = kleeneAccepts
	FinalTrait        = kleeneFinal
	SimpleTrait       = kleeneSimple
	CyclicTrait       = kleeneCyclic
	ConditionalTrait  = kleeneConditional
	ChangesModeTrait  = kleeneChangesMode
	HopefulTrait      = kleeneHopeful
	PassesBlanksTrait = kleenePassesBlanks

	HoldCode    = kleeneHoldCode
	LeafBits    = kleeneLeafBits
	BranchBits  = kleeneBranchBits
	CharClasses = kleeneCharClassCount

	CaseBits      = kleeneCaseBits
	FirstWideLoop = kleeneFirstWideLoop
)

// Scramble is a step of the hash that a scanner finds keywords by.
func Scramble(x uint64) uint64 { return kleeneScramble(x) }

// CharClass returns the class of the byte b, if that is a character, as an anchor before a position sees it.
func CharClass(b byte) int {
	switch {
	case b == '\n':
		return int(kleeneLineEnd)
	case 'a' <= b && b <= 'z', 'A' <= b && b <= 'Z', '0' <= b && b <= '9', b == '_':
		return int(kleeneWordChar)
	}
	return int(kleeneOtherChar)
}

// Only the assembly reads this, which linters do not see.
const _ = kleeneRowBytes
