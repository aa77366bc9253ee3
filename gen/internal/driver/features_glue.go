package driver

// The features of the lexers for parsers.
const (
	kleeneTellsSkipped = true // the participle lexer asks whether a token was skipped
	kleeneHasFilter    = true
	kleeneHasDisplays  = true // some kind has a display
)
