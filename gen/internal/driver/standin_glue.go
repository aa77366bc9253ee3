package driver

// kleeneFilter stands in for the spec's filter.
var kleeneFilter func(*Scanner) func() Token

// Only the lexers in the folders goyacc and participle use these.
var (
	_ = kleeneFiltered
	_ = kleeneIsSkipped
	_ = kleeneOnlyChar
	_ = kleeneReadError
	_ = kleeneHasFilter
	_ = kleeneHasDisplays
)
