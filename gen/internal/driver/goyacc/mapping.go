package goyacc

import (
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/gen/internal/driver"
)

// A kleeneYaccKind is what the spec says about the parser's token for a kind.
type kleeneYaccKind struct {
	entry   string // in goyacc.tokens: a name, $unk, or a character in single quotes
	chars   string // if the kind's texts are a few single characters: those
	skipped bool   // by all its rules
}

// A kleeneYaccToken is a terminal of the grammar.
type kleeneYaccToken struct {
	written string // a name, or a character in quotes
	code    int
	inRules bool // a character that is only declared, as in %token PLUS "+", would never parse
	holder  int  // the kind that has the token by name, or one of the two values below
}

const (
	kleeneYaccFree      = -1
	kleeneYaccContested = -2 // several kinds fit it equally well
)

// kleeneYaccUnknown is the index of the terminal $unk, which also stands for none.
const kleeneYaccUnknown = 0

func (t *kleeneYaccToken) isChar() bool { return t.written[0] == '\'' || t.written[0] == '"' }

// A kleeneYaccChoice is the token that a kind has by name.
type kleeneYaccChoice struct {
	terminal int    // in the map's terminals
	firm     bool   // it comes before the token's own character
	torn     bool   // a tie has ended the search for a loose fit
	whyNone  string // what to add to the message about a kind without a token
}

// A kleeneYaccMap says which of the parser's tokens each of the scanner's becomes.
// The comment on YaccLexer gives the order.
type kleeneYaccMap struct {
	kindNames []string
	hints     []kleeneYaccKind
	terminals []kleeneYaccToken
	choices   []kleeneYaccChoice
	byASCII   [utf8.RuneSelf]int
}

func kleeneNewYaccMap(names []string, kinds []kleeneYaccKind, tokens []kleeneYaccToken) *kleeneYaccMap {
	m := &kleeneYaccMap{
		kindNames: names,
		hints:     kinds,
		terminals: tokens,
		choices:   make([]kleeneYaccChoice, len(names)),
	}
	byName := map[string]int{}
	for i := range tokens {
		token := &tokens[i]
		token.holder = kleeneYaccFree
		if token.isChar() {
			// A grammar may spell one character in several ways.
			byName["'"+string(rune(token.code))+"'"] = i
		} else {
			byName[token.written] = i
		}
		if i != kleeneYaccUnknown && token.code > 0 && token.code < len(m.byASCII) {
			m.byASCII[token.code] = i
		}
	}
	for kind := range names {
		m.chooseFirmly(kind, byName)
	}
	m.chooseLoosely()
	return m
}

// chooseFirmly gives kind the token of its entry, or of exactly its name. byName holds each terminal's index.
func (m *kleeneYaccMap) chooseFirmly(kind int, byName map[string]int) {
	name := m.kindNames[kind]
	hint := m.hints[kind]
	choice := &m.choices[kind]
	if hint.entry != "" {
		index, found := byName[hint.entry]
		if !found {
			// YAML does not tell the name x from the character 'x'.
			index, found = byName["'"+hint.entry+"'"]
		}
		choice.terminal = index
		choice.firm = true
		if !found {
			choice.whyNone = ": goyacc.tokens names " + hint.entry + ", which the grammar does not have"
		}
	} else if kind > int(driver.Illegal) {
		choice.terminal, choice.firm = byName[name]
	}
	// An entry such as "Hex: NUMBER" shares a token, and does not take it from the kind Number.
	token := &m.terminals[choice.terminal]
	if !hint.skipped && kleeneYaccDistance(name, token.written) < kleeneYaccNoFit {
		token.holder = kind
	}
}

// The ways in which a kind's name may differ from a token's. Their sum is the distance between the two.
const (
	kleeneYaccCase = 1 << iota
	kleeneYaccUnderscores
	kleeneYaccKw
	kleeneYaccNoFit
)

// kleeneYaccLoosen returns name without the differences that ways allows.
func kleeneYaccLoosen(name string, ways int) string {
	if ways&kleeneYaccUnderscores != 0 {
		name = strings.ReplaceAll(name, "_", "")
	}
	if ways&kleeneYaccCase != 0 {
		name = strings.ToUpper(name)
	}
	return name
}

// kleeneYaccDistance returns the least sum of ways in which the names kind and token differ.
func kleeneYaccDistance(kind, token string) int {
	for ways := 0; ways < kleeneYaccNoFit; ways++ {
		if ways == kleeneYaccKw {
			kind = strings.TrimPrefix(kind, "Kw")
		}
		if kleeneYaccLoosen(kind, ways) == kleeneYaccLoosen(token, ways) {
			return ways
		}
	}
	return kleeneYaccNoFit
}

// A kleeneYaccFit is a kind and a token whose names differ in the ways above alone.
type kleeneYaccFit struct{ suitor, terminal int }

// chooseLoosely settles the closest fits first, and those of skipped kinds after all others.
func (m *kleeneYaccMap) chooseLoosely() {
	const loosest = kleeneYaccCase | kleeneYaccUnderscores
	alike := map[string][]int{}
	for i, token := range m.terminals {
		key := kleeneYaccLoosen(token.written, loosest)
		alike[key] = append(alike[key], i)
	}
	// There is a round for each distance, and then again for the skipped kinds.
	var rounds [2 * kleeneYaccNoFit][]kleeneYaccFit
	for kind, name := range m.kindNames {
		if kind <= int(driver.Illegal) || m.choices[kind].firm || m.takesAll(m.hints[kind].chars) {
			continue
		}
		spellings := []string{name}
		if bare := strings.TrimPrefix(name, "Kw"); bare != name {
			spellings = append(spellings, bare)
		}
		for _, spelling := range spellings {
			for _, i := range alike[kleeneYaccLoosen(spelling, loosest)] {
				round := kleeneYaccDistance(name, m.terminals[i].written)
				if m.hints[kind].skipped {
					round += kleeneYaccNoFit
				}
				rounds[round] = append(rounds[round], kleeneYaccFit{kind, i})
			}
		}
	}
	for _, fits := range rounds {
		m.settleFits(fits)
	}
}

// takesAll reports whether there are chars, and the grammar's rules have each of them.
func (m *kleeneYaccMap) takesAll(chars string) bool {
	for _, c := range chars {
		if token := &m.terminals[m.byCode(c)]; !token.isChar() || !token.inRules {
			return false
		}
	}
	return chars != ""
}

// settleFits decides fits that are equally close. A tie goes to nobody, since any choice would be a guess.
func (m *kleeneYaccMap) settleFits(fits []kleeneYaccFit) {
	open := m.openFits(fits)
	for _, fit := range open {
		choice := &m.choices[fit.suitor]
		token := &m.terminals[fit.terminal]
		for _, other := range open {
			if tie := m.describeTie(fit, other); tie != "" {
				choice.torn = true
				choice.whyNone = tie
			}
		}
		if choice.torn {
			token.holder = kleeneYaccContested
			continue
		}
		choice.terminal = fit.terminal
		choice.whyNone = ""
		token.holder = fit.suitor
	}
}

// openFits returns those of fits whose kind and token are both still free.
// A kind whose token has gone to a closer fit learns why.
func (m *kleeneYaccMap) openFits(fits []kleeneYaccFit) []kleeneYaccFit {
	var open []kleeneYaccFit
	for _, fit := range fits {
		choice := &m.choices[fit.suitor]
		if choice.terminal != kleeneYaccUnknown || choice.torn {
			continue
		}
		token := m.terminals[fit.terminal]
		switch {
		case token.holder == kleeneYaccFree:
			open = append(open, fit)
		case choice.whyNone != "":
			// The reason of a closer fit stays.
		case token.holder == kleeneYaccContested:
			choice.whyNone = ": other kinds fit " + token.written + " better"
		default:
			choice.whyNone = ": " + token.written + " goes to the kind " + m.kindNames[token.holder]
		}
	}
	return open
}

// describeTie says how other, which is just as close, stands in the way of fit. It returns "" if it does not.
func (m *kleeneYaccMap) describeTie(fit, other kleeneYaccFit) string {
	token := m.terminals[fit.terminal].written
	switch {
	case other == fit:
		return ""
	case other.terminal == fit.terminal:
		return ": " + token + " fits the kind " + m.kindNames[other.suitor] + " just as well"
	case other.suitor == fit.suitor:
		return ": " + m.terminals[other.terminal].written + " and " + token + " fit it equally well"
	}
	return ""
}

// byCode returns the terminal whose code is c. Outside ASCII a named one does not count:
// it has its number by chance.
func (m *kleeneYaccMap) byCode(c rune) int {
	if c < utf8.RuneSelf {
		return m.byASCII[c]
	}
	for i := range m.terminals {
		if m.terminals[i].code == int(c) && m.terminals[i].isChar() {
			return i
		}
	}
	return kleeneYaccUnknown
}

// terminalFor returns the index of the parser's token for one of kind. c is its only character, or else 0.
func (m *kleeneYaccMap) terminalFor(kind int, c rune) int {
	choice := &m.choices[kind]
	if choice.firm {
		return choice.terminal
	}
	own := m.byCode(c)
	token := &m.terminals[own]
	if token.isChar() && token.inRules {
		return own
	}
	if choice.terminal == kleeneYaccUnknown && token.holder == kleeneYaccFree {
		// A character that is only declared, or a name with its number, as in %token PLUS 43.
		return own
	}
	return choice.terminal
}

// lack returns the message for a kind that has no token, or "" if its entry says so.
func (m *kleeneYaccMap) lack(kind int) string {
	if m.hints[kind].entry == "$unk" {
		return ""
	}
	return "the parser has no token for the kind " + m.kindNames[kind] + m.choices[kind].whyNone
}
