package antlr

import (
	"unicode"
	"unicode/utf8"
)

// defaultMode is ANTLR's name for the mode that scanning starts in.
const defaultMode = "DEFAULT_MODE"

// A grammar is what one file says, as far as it bears on tokens.
type grammar struct {
	at       place
	sort     grammarSort
	comments []string // above its first line
	options  map[string]word
	imports  []word
	tokens   []word // of tokens { ... }
	members  []word // the names of the actions that add code to the lexer
	modes    []word // without the default mode
	rules    []*rule
	parsers  []parserRule
}

type grammarSort int

const (
	combinedGrammar grammarSort = iota
	lexerGrammar
	parserGrammar
)

// A word is a name or a value, as it is written.
type word struct {
	text string
	at   place
}

// A rule is a lexer rule.
type rule struct {
	word     // its name, which is empty for a literal of a parser rule
	mode     string
	fragment bool
	options  map[string]word
	body     *syntax
	commands []command
	comments []string
	notes    []string // the marks that it has got
}

// A command stands after ->.
type command struct {
	word
	argument string
}

type parserRule struct {
	name     string
	literals []*syntax
}

func (r *reader) word() word {
	at := r.here()
	return word{r.name(), at}
}

func isTokenName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

func (r *reader) grammar() *grammar {
	r.take(0)
	g := &grammar{at: r.here(), comments: r.takeComments(false), options: map[string]word{}}
	if r.acceptWord("lexer") {
		g.sort = lexerGrammar
	} else if r.acceptWord("parser") {
		g.sort = parserGrammar
	}
	if !r.acceptWord("grammar") {
		r.expected("grammar NAME; or lexer grammar NAME;")
	}
	r.name()
	r.expect(";")

	mode := defaultMode
	for r.rest() != "" {
		switch {
		case r.acceptBlock("options"):
			r.options(g.options)
		case r.acceptBlock("tokens"):
			g.tokens = append(g.tokens, r.names("}")...)
		case r.acceptBlock("channels"):
			r.names("}")
		case r.acceptWord("import"):
			g.imports = append(g.imports, r.names(";")...)
		case r.accept("@"):
			r.namedAction(g)
		case r.acceptWord("mode"):
			name := r.word()
			r.expect(";")
			mode = name.text
			g.modes = append(g.modes, name)
		case r.peekName() == "fragment" || isTokenName(r.peekName()):
			g.rules = append(g.rules, r.lexerRule(mode))
		case r.peekName() == "":
			r.expected("a rule")
		case g.sort == lexerGrammar:
			r.failAt(r.pos, "a lexer grammar cannot have the parser rule %.40s; a token's name starts upper-case", r.peekName())
		default:
			g.parsers = append(g.parsers, r.parserRule())
		}
	}
	return g
}

// acceptBlock takes keyword and the brace after it. Without a brace, the keyword is a name like any other.
func (r *reader) acceptBlock(keyword string) bool {
	before := *r
	if r.acceptWord(keyword) && r.accept("{") {
		return true
	}
	*r = before
	return false
}

func (r *reader) options(into map[string]word) {
	for r.err == nil && !r.accept("}") {
		name := r.word()
		r.expect("=")
		into[name.text] = word{r.value(), name.at}
		r.expect(";")
	}
}

// names reads a list with commas, and its closer. Of an import's alias = name, it keeps the name.
func (r *reader) names(closer string) []word {
	var names []word
	for !r.at(closer) {
		name := r.word()
		if r.accept("=") {
			name = r.word()
		}
		names = append(names, name)
		if !r.accept(",") {
			break
		}
	}
	r.expect(closer)
	return names
}

func (r *reader) namedAction(g *grammar) {
	name := r.word()
	forLexer := g.sort == lexerGrammar
	if r.accept("::") {
		forLexer = name.text == "lexer"
		name = r.word()
	}
	code := r.code('{', '}')
	// A header holds imports, and cannot change a token.
	if forLexer && name.text != "header" && !isBlank(code) {
		g.members = append(g.members, name)
	}
}

func (r *reader) lexerRule(mode string) *rule {
	result := &rule{mode: mode, options: map[string]word{}}
	result.fragment = r.acceptWord("fragment")
	result.word = r.word()
	if r.acceptBlock("options") {
		r.options(result.options)
	}
	r.expect(":")
	result.body = r.alternatives()
	if r.at("->") {
		if len(result.body.subs) > 1 {
			r.failAt(r.pos, "a command must follow a rule's only alternative; put the alternatives in parentheses")
		}
		result.commands = r.commands()
	}
	result.comments = r.takeComments(false)
	r.expect(";")
	result.comments = append(result.comments, r.takeComments(true)...)
	return result
}

func (r *reader) commands() []command {
	var commands []command
	for separator := "->"; r.accept(separator); separator = "," {
		c := command{word: r.word()}
		if r.accept("(") {
			c.argument = r.value()
			r.expect(")")
		}
		commands = append(commands, c)
	}
	return commands
}

// parserRule reads just enough of a parser rule to find its literals and its end.
func (r *reader) parserRule() parserRule {
	result := parserRule{name: r.name()}
	for r.err == nil && !r.accept(":") {
		if r.at(";") || r.at("'") {
			r.expected(":")
		}
		r.skipParserSymbol()
	}
	depth := 0
	for r.err == nil && (depth > 0 || !r.at(";")) {
		switch {
		case r.at("'"):
			result.literals = append(result.literals, r.literal())
		case r.accept("("):
			depth++
		case depth > 0 && r.accept(")"):
			depth--
		case r.at(";"):
			r.expected(")")
		case depth > 0 && r.accept(":"): // after a block's options
		default:
			r.skipParserSymbol()
		}
	}
	r.takeComments(false)
	r.expect(";")
	for r.acceptWord("catch") {
		r.code('[', ']')
		r.code('{', '}')
	}
	if r.acceptWord("finally") {
		r.code('{', '}')
	}
	r.takeComments(true)
	return result
}

func (r *reader) skipParserSymbol() {
	switch {
	case r.at("{"):
		r.code('{', '}')
	case r.at("["):
		r.code('[', ']')
	case r.at("<"):
		r.elementOptions()
	case r.peekName() != "":
		r.name()
	default:
		for _, symbol := range "|?*+=~.#,@" {
			if r.accept(string(symbol)) {
				return
			}
		}
		r.expected(";")
	}
}

// elementOptions passes over the likes of <assoc=right>, which mean nothing to a lexer.
func (r *reader) elementOptions() {
	if !r.accept("<") {
		return
	}
	for r.err == nil && !r.accept(">") {
		r.value()
		if r.accept("=") {
			r.value()
		}
		r.accept(",")
	}
}
