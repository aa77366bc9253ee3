package effect

import (
	"regexp"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// A function from a header is known only by its name and its arguments. This file lists those that are
// taken to leave the scanner alone, and those that report errors. Any other call marks its rule.

var (
	endNames  = csyntax.WordSet("EOF YYEOF")
	comparers = []string{"strcmp", "strcasecmp", "strncmp", "strncasecmp", "stricmp", "memcmp", "bsearch", "find"}

	// pureFunctions do nothing with the text that could stand for a token.
	pureFunctions = csyntax.WordSet(`assert Assert static_assert verify
		strlen strcmp strncmp strcasecmp strncasecmp memcmp
		strchr strrchr strstr strspn strcspn atoi atol atof strtol strtoul strtod sscanf
		malloc calloc realloc free fflush fclose tolower toupper
		isalpha isalnum isdigit isxdigit isspace isupper islower isprint strerror ferror clearerr
		yy_top_state YY_AT_BOL yyget_extra yyset_extra yyget_lineno yyset_lineno yyget_column yyset_column
		yy_delete_buffer _ gettext ngettext`)

	// libraryWriters are flex's and the standard library's calls that only write to memory or to an output.
	libraryWriters = csyntax.WordSet(`ECHO yyout strcpy strncpy strlcpy strcat strncat strlcat memcpy memmove memset
		bzero bcopy sprintf snprintf vsnprintf putc fputc putchar fwrite va_start va_end
		push_back pop_back emplace_back assign clear erase resize reserve freeaddrinfo
		Write WriteByte WriteRune WriteString Reset`)

	fatalWords    = csyntax.WordSet("exit abort fatal fatalf fatalln panic panicf die longjmp siglongjmp errx")
	errorWords    = csyntax.WordSet("ereport complain fail illegal unexpected unterminated")
	queryWords    = csyntax.WordSet("is has get clear reset check count num")
	printWords    = csyntax.WordSet("printf fprintf print println fprint fprintln puts fputs log elog message msg")
	reportWords   = csyntax.WordSet("report diag diagnostic")
	remarkWords   = csyntax.WordSet("debug trace warn warning yywarn yywarning")
	positionWords = csyntax.WordSet(`loc yylloc location pos position col cols column columns
		line lines lineno linenum fileline filelinep newline newlines`)
	countWords = csyntax.WordSet(`yy set update compute count inc incr increment add new reset track step
		number num no`)
	storeWords = csyntax.WordSet(`append add addlit addchar addstring grow concat copy store save insert accumulate
		allocate build emplace free pfree yyfree delete init`)
	readWords = csyntax.WordSet(`read skip consume eat scan input include emit enqueue queue advance next peek unget
		discard swallow gobble slurp until rest back backup rewind seek
		getc fgetc getchar getline gets fgets fread scanf fscanf ungetc`)
	makerWords  = csyntax.WordSet("make mk new create build wrap emit tok token sym symbol")
	lookUpWords = csyntax.WordSet("lookup find search classify check")
	flexWords   = csyntax.WordSet("return ret begin reject yyless yymore push pop enter leave state")

	// scannerNames give a function the means to read input or to change the start condition.
	scannerNames = csyntax.WordSet("yyscanner yyg scanner this")

	errorName     = regexp.MustCompile(`(?i)error|fatal|(^|_|yy|lex|scan|syn|parse|p)err(s|f|msg)?($|_)|(?-i:Err($|[A-Z]))`)
	allocatorName = regexp.MustCompile(`(?i)(alloc|strn?dup)$`)
	wordInName    = regexp.MustCompile(`[A-Z]?[a-z]+|[A-Z]+`)
	errorText     = regexp.MustCompile(`(?i)\b(error|illegal|invalid|unexpected|unrecogni[sz]ed|unknown|` +
		`unsupported|unterminated|unclosed|bad|stray|mystery)\b`)
	remarkText = regexp.MustCompile(`(?i)\b(debug|trace|warning)\b`)
)

func hasWord(name string, words map[string]bool) bool {
	return slices.ContainsFunc(wordsIn(name), func(word string) bool { return words[word] })
}

// wordsIn returns the words of a name such as addLine or add_line, in lower case.
func wordsIn(name string) []string {
	words := wordInName.FindAllString(name, -1)
	for i, word := range words {
		words[i] = strings.ToLower(word)
	}
	return words
}

// tracksPosition reports whether c counts lines or columns, which the scanner's Position does in its place.
func (c callSite) tracksPosition() bool {
	if c.receiver != nil {
		owner := c.receiver
		if owner.Op == csyntax.Call {
			owner = owner.Args[0]
		}
		mayRead := hasWord(c.name, readWords) && !strings.EqualFold(c.name, "advance")
		if hasWord(owner.Text, positionWords) && !mayRead && !c.isReport() {
			return true
		}
	}
	isOther := func(word string) bool { return !positionWords[word] && !countWords[word] }
	return hasWord(c.name, positionWords) && !slices.ContainsFunc(wordsIn(c.name), isOther)
}

// mayRead reports whether c is handed the input.
func (c callSite) mayRead() bool {
	return !pureFunctions[c.name] && mentionsInput(c.Expr)
}

func mentionsInput(e *csyntax.Expr) bool {
	return mentions(e, "yyin") || mentions(e, "stdin") || mentions(e, "cin")
}

// isHarmless reports whether c prints, stores what it is given, or works a value out from that.
func (c callSite) isHarmless() bool {
	switch {
	case libraryWriters[c.name] && !c.getsScanner:
		return c.receiver == nil || !c.takes(constant)
	case c.isRemark():
		return true
	case hasWord(c.name, readWords), hasWord(c.name, flexWords), errorName.MatchString(c.name) && c.use == forEffect:
		return false
	case hasWord(c.name, printWords), hasWord(c.name, remarkWords), allocatorName.MatchString(c.name):
		return true
	case c.getsScanner && !hasWord(c.name, makerWords):
		return false
	case c.use == forEffect:
		// A token's name that is stored may come back as a token.
		return hasWord(c.name, storeWords) && !c.takes(constant)
	}
	// A function that is given nothing must get its result from somewhere, and that may be the input.
	hasOperands := len(c.args) > 0 || c.receiver != nil
	return hasOperands || c.use == forObject || hasWord(c.name, queryWords) || hasWord(c.name, makerWords)
}

// mayHideFlexCall reports whether name sounds like a macro that returns or changes the start condition,
// or like a wrapper of unput.
func mayHideFlexCall(name string) bool {
	isMacro := name == strings.ToUpper(name)
	return isMacro && hasWord(name, flexWords) || strings.Contains(strings.ToLower(name), "unput")
}

// namesError reports whether name sounds like that of a function which reports errors.
func namesError(name string) bool {
	return errorName.MatchString(name) || hasWord(name, errorWords) || hasWord(name, fatalWords)
}

// isRemark reports whether c names a level of messages below that of an error.
func (c callSite) isRemark() bool {
	return namesError(c.name) && (mentions(c.Expr, "WARNING") || mentions(c.Expr, "NOTICE"))
}

// isReport reports whether c reports an error.
func (c callSite) isReport() bool {
	switch {
	case hasWord(c.name, queryWords), hasWord(c.name, readWords) && !c.takes(literal):
		return false
	case namesError(c.name):
		return !c.isRemark()
	}
	warns := strings.Contains(strings.ToLower(c.name), "warn")
	if !warns && !hasWord(c.name, printWords) && !hasWord(c.name, reportWords) {
		return false
	}
	message := messageIn(c.Expr)
	toStderr := mentions(c.Expr, "stderr") && !remarkText.MatchString(message)
	return toStderr || mentions(c.Expr, "ERROR") || readsAsError(message)
}

var memoryText = regexp.MustCompile(`(?i)\b(out of (dynamic )?memory|no memory|memory exhausted|[mc]?alloc\w*)\b`)

// isAboutMemory reports whether the message of an error says that memory has run out, which no input is to blame for.
func isAboutMemory(message string) bool { return memoryText.MatchString(message) }

func readsAsError(message string) bool {
	return message != vagueMessage && errorText.MatchString(message)
}

// vagueMessage stands for an error whose report has no text of its own.
const vagueMessage = "invalid input"

var (
	placePrefix = regexp.MustCompile(`(?i)^(%\w+|\W|line\b|error:)*`)
	formatVerb  = regexp.MustCompile(`(?i)(\b(at|on|in|near) )?(\bline )?(0x|\\)?` +
		`["'\x60(<\[]?%[-+#0-9.*]*[hlz]*[a-z]["')>\]]?`)
	hasLetters = regexp.MustCompile(`\pL\pL`)
)

// messageIn returns the first words among the strings in e, without the parts that printf would fill in.
func messageIn(e *csyntax.Expr) string {
	message := vagueMessage
	e.Walk(func(e *csyntax.Expr) {
		if e.Op != csyntax.String || message != vagueMessage {
			return
		}
		words := placePrefix.ReplaceAllString(e.Text, "")
		words = formatVerb.ReplaceAllString(words, "")
		words = strings.Join(strings.Fields(strings.ToValidUTF8(words, "?")), " ")
		words = strings.TrimRight(words, ` :;,.'"(`)
		if hasLetters.MatchString(words) {
			message = words
		}
	})
	return message
}
