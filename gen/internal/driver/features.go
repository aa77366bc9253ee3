package driver

// The features that package gen sets for each spec. Their values here only have to compile.
const (
	kleeneIsUTF8         = true // the encoding is not bytes
	kleeneEndsAtCR       = true // a lone \r ends a line
	kleeneEndsAtUnicode  = true // so do U+0085, U+2028 and U+2029
	kleeneCountsBytes    = true // a column is a byte
	kleeneCountsUTF16    = true // a column is a 16-bit code unit
	kleeneRejectsInvalid = true // a token that holds invalid UTF-8 is Illegal
	kleeneDecodesUTF16   = true

	kleeneHasBatches    = true // the kernels that scan ahead are there
	kleeneHasVector     = true // the assembly beside the scanner may take over some of them
	kleeneIsSparse      = true // the table is compressed
	kleeneIsScaled      = true // a state must be multiplied to find its row
	kleeneHasShortCells = true // a cell has 16 bits
	kleeneDecodes       = true // some state must know which non-ASCII character it reads
	kleeneHasRunes      = true // non-ASCII characters fall into several columns
	kleeneHasCodes      = true // the lanes have a code for each of those columns

	kleeneHasNarrowLoops = true // some state loops on a set of bytes, as inside a name
	kleeneHasNames       = true // one of those sets has letters
	kleeneHasWordLoops   = true // one is passed eight bytes at a time: that of names, or else that of digits
	kleeneHasWideLoops   = true // some state loops on all but a few bytes
	kleeneHasThirdStop   = true // one of those ends at three printable bytes
	kleeneHasHighStop    = true // one ends at non-ASCII bytes
	kleeneSkipsBlanks    = true // some skipped rule is one such set, which can be passed before a token
	kleeneBlanksGoOn     = true // that rule can match more than those
	kleeneHasKeywords    = true // keywords are looked up in a hash
	kleeneFoldsCase      = true // in any case of their ASCII letters
	kleeneFoldsUnicode   = true // or in any case at all
	kleeneHasMemo        = true // without a memo, some input would take quadratic time

	kleeneHasErrors          = true // some rule is an error rule
	kleeneHasMore            = true // some rule is a more rule
	kleeneHasModes           = true
	kleeneHasSwitches        = true // some plain token switches the mode
	kleeneBatchesModeChanges = true // the sprinter passes pushes and pops itself
	kleeneHasPrevious        = true // the kind of the previous token matters
	kleeneHasAnchors         = true // the character before a position matters to the table
	kleeneHasConditions      = true // the text after a match matters
	kleeneHasIndent          = true
	kleeneHasStrictTabs      = true
	kleeneHasEmpties         = true // some rule can match the empty string
	kleeneHasReferring       = true // some rule has \k in its own pattern
	kleeneHasUntil           = true
	kleeneHasCaptures        = true // some \k names a group
	kleeneHasNamedGroups     = true
	kleeneHasFixedGroups     = true // some group has the same margins in every match
	kleeneHasInstAnchors     = true // a pattern that the threads run has an anchor

	kleeneHasMessages   = true // some rule's error is a mapping
	kleeneHasErrorNames = true
	kleeneQuotesGroups  = true // some template or place names a group
	kleeneHasUnclosed   = true
	kleeneSavesUnclosed = true // some rule has it with push
	kleeneJoinsUnclosed = true // some rule has it with more, and no push
	kleeneHasExcerpt    = true
	kleeneHasIncomplete = true

	kleeneHasValues         = true
	kleeneHasValueGroups    = true // some rule's value starts as a group
	kleeneHasNumbers        = true // some replacement reads one
	kleeneHasUTF16Units     = true
	kleeneHasFaults         = true // some replacement is an error
	kleeneHasTemplates      = true // some replacement repeats a part of its match
	kleeneReplacesGroups    = true // some replacement has groups
	kleeneValuesHaveAnchors = true
	kleeneValuesMayStray    = true // a search for a replacement can read far in vain
)

// The features that follow from those.
const (
	kleeneHasGroups     = kleeneHasNamedGroups || kleeneHasUntil
	kleeneHasRivals     = kleeneHasEmpties || kleeneHasReferring
	kleeneMayBeOpen     = kleeneHasModes || kleeneHasMore // at the end of the input
	kleeneHasContext    = kleeneHasModes || kleeneHasPrevious || kleeneHasIndent
	kleeneHasChoice     = kleeneHasModes || kleeneHasPrevious    // of the rules that compete
	kleeneCatchesUp     = kleeneHasSwitches || kleeneHasPrevious // a plain token may change them
	kleeneJoinsValues   = kleeneHasValues && kleeneHasMore
	kleeneTracesGroups  = (kleeneHasGroups || kleeneHasValues) && (kleeneHasChoice || kleeneHasEmpties) || kleeneJoinsValues                         // a token's text does not tell its rule
	kleeneHasStarts     = kleeneHasChoice || kleeneHasAnchors                                                                                        // there are several states before a token
	kleeneHasBareTokens = !kleeneHasContext && !kleeneHasMore && !kleeneTracesGroups && !kleeneTellsSkipped                                          // a plain token is its kind and its place
	kleeneHasRules      = !kleeneHasBareTokens || kleeneHasKeywords || kleeneHasErrors || kleeneHasEmpties || kleeneHasUntil || kleeneRejectsInvalid // some match does more
	kleeneHasContest    = kleeneHasStarts || kleeneHasRivals || kleeneHasConditions                                                                  // the longest run of the table is not all that counts
)

// kleenePick is replaced by one of its values, as the feature says.
func kleenePick[T any](feature bool, with, without T) T {
	if feature {
		return with
	}
	return without
}
