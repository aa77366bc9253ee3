package pattern

// asciiSet builds a set from pairs of bounds: "azAZ" is [a-zA-Z].
func asciiSet(bounds string) Set {
	var ranges []Range
	for i := 0; i < len(bounds); i += 2 {
		ranges = append(ranges, Range{rune(bounds[i]), rune(bounds[i+1])})
	}
	return NewSet(ranges...)
}

var perlClasses = map[rune]Set{
	'd': asciiSet("09"),
	's': asciiSet("\t\n\f\r  "),
	'w': asciiSet("09AZ__az"),
}

var posixClasses = map[string]Set{
	"alnum":  asciiSet("09AZaz"),
	"alpha":  asciiSet("AZaz"),
	"ascii":  asciiSet("\x00\x7f"),
	"blank":  asciiSet("\t\t  "),
	"cntrl":  asciiSet("\x00\x1f\x7f\x7f"),
	"digit":  perlClasses['d'],
	"graph":  asciiSet("!~"),
	"lower":  asciiSet("az"),
	"print":  asciiSet(" ~"),
	"punct":  asciiSet("!/:@[`{~"),
	"space":  asciiSet("\t\r  "),
	"upper":  asciiSet("AZ"),
	"word":   perlClasses['w'],
	"xdigit": asciiSet("09AFaf"),
}
