package effect

import (
	"regexp"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// This file guesses what a function does from its name, which is all there is for one from a header.

var (
	endNames  = csyntax.WordSet("EOF YYEOF")
	comparers = []string{"strcmp", "strcasecmp", "strncmp", "strncasecmp", "stricmp", "memcmp", "bsearch", "find"}

	pureFunctions = csyntax.WordSet(`assert strlen strcmp strncmp strcasecmp strncasecmp memcmp strchr strrchr strstr strspn strcspn
		atoi atol atof strtol strtoul strtod sscanf malloc calloc realloc free fflush fclose tolower toupper
		isalpha isalnum isdigit isxdigit isspace isupper islower isprint strerror ferror clearerr
		yy_top_state YY_AT_BOL yyget_extra yyset_extra yy_delete_buffer _ gettext ngettext`)

	fatalWords    = csyntax.WordSet("exit abort fatal panic die longjmp siglongjmp errx")
	errorWords    = csyntax.WordSet("err ereport complain fail illegal unexpected unterminated")
	queryWords    = csyntax.WordSet("is has get clear reset check")
	printWords    = csyntax.WordSet("printf fprintf print puts fputs log elog report message msg diag diagnostic")
	lineWords     = csyntax.WordSet("line lines newline newlines step")
	positionWords = csyntax.WordSet("loc yylloc location pos position col column columns lineno")
	readWords     = csyntax.WordSet("read skip consume eat scan input include emit")
	makerWords    = csyntax.WordSet("make mk new create emit tok token")
	lookUpWords   = csyntax.WordSet("lookup find search classify check")
	flexWords     = csyntax.WordSet("return ret begin reject yyless yymore push pop enter leave state")

	wordInName = regexp.MustCompile(`[A-Z]?[a-z]+|[A-Z]+`)
	errorText  = regexp.MustCompile(`(?i)\b(error|illegal|invalid|unexpected|unrecogni[sz]ed|unknown|unsupported|unterminated|unclosed|bad|stray|mystery)\b`)
	remarkText = regexp.MustCompile(`(?i)\b(debug|trace|warning)\b`)
)

func hasWord(name string, words map[string]bool) bool {
	return slices.ContainsFunc(wordInName.FindAllString(name, -1), func(word string) bool { return words[strings.ToLower(word)] })
}

// tracksPosition reports whether a call counts lines or columns, which the scanner's Position does in its place.
func tracksPosition(name string, takesToken bool) bool {
	return !strings.Contains(strings.ToLower(name), "err") && (hasWord(name, positionWords) || hasWord(name, lineWords) && !takesToken)
}

// mayHideFlexCall reports whether a name sounds like a macro that returns or changes the start condition, or like a wrapper of unput.
func mayHideFlexCall(name string) bool {
	return name == strings.ToUpper(name) && hasWord(name, flexWords) || strings.Contains(strings.ToLower(name), "unput")
}

// isReport reports whether a call reports an error.
func isReport(call *csyntax.Expr) bool {
	name := call.Args[0].Text
	lower := strings.ToLower(name)
	switch {
	case hasWord(name, queryWords):
		return false
	case strings.Contains(lower, "error"), hasWord(name, errorWords), hasWord(name, fatalWords):
		return true
	case !hasWord(name, printWords) && !strings.Contains(lower, "warn"):
		return false
	}
	message := messageIn(call)
	return mentions(call, "ERROR") || readsAsError(message) || mentions(call, "stderr") && !remarkText.MatchString(message)
}

func readsAsError(message string) bool {
	return message != vagueMessage && errorText.MatchString(message)
}

// vagueMessage stands for an error whose report has no text of its own.
const vagueMessage = "invalid input"

var (
	placePrefix = regexp.MustCompile(`(?i)^(%\w+|\W|line\b|error:)*`)
	formatVerb  = regexp.MustCompile(`(?i)(\b(at|on|in|near) )?(\bline )?(0x|\\)?["'` + "`" + `(<\[]?%[-+#0-9.*]*[hlz]*[a-z]["')>\]]?`)
	hasLetters  = regexp.MustCompile(`\pL\pL`)
)

// messageIn returns the first words among the strings in e, without the parts that printf would fill in.
func messageIn(e *csyntax.Expr) string {
	message := vagueMessage
	e.Walk(func(e *csyntax.Expr) {
		if e.Op != csyntax.String || message != vagueMessage {
			return
		}
		words := formatVerb.ReplaceAllString(placePrefix.ReplaceAllString(e.Text, ""), "")
		words = strings.TrimRight(strings.Join(strings.Fields(strings.ToValidUTF8(words, "?")), " "), " :;,.'\"(")
		if hasLetters.MatchString(words) {
			message = words
		}
	})
	return message
}
