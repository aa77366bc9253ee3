package driver

import (
	"strings"
	"unicode/utf8"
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

func (t *kleeneYaccToken) isChar() bool { return t.written[0] == '\'' || t.written[0] == '"' }

// A kleeneYaccChoice is the token that a kind has by name.
type kleeneYaccChoice struct {
	terminal int    // in the map's tokens; 0 for none
	firm     bool   // it comes before the token's own character
	torn     bool   // a tie has ended the search for a loose fit
	whyNone  string // what to add to the message about a kind without a token
}

// A kleeneYaccMap says which of the parser's tokens each of the scanner's becomes.
// The comment on YaccLexer gives the order.
type kleeneYaccMap struct {
	kindNames []string
	hints     []kleeneYaccKind
	terminals []kleeneYaccToken // the first is $unk
	choices   []kleeneYaccChoice
	byASCII   [utf8.RuneSelf]int
}

func kleeneNewYaccMap(names []string, kinds []kleeneYaccKind, tokens []kleeneYaccToken) *kleeneYaccMap {
	m := &kleeneYaccMap{kindNames: names, hints: kinds, terminals: tokens, choices: make([]kleeneYaccChoice, len(names))}
	byName := map[string]int{}
	for i := range tokens {
		token := &tokens[i]
		token.holder = kleeneYaccFree
		if token.isChar() {
			byName["'"+string(rune(token.code))+"'"] = i
		} else {
			byName[token.written] = i
		}
		if i > 0 && token.code > 0 && token.code < len(m.byASCII) {
			m.byASCII[token.code] = i
		}
	}
	for kind := range names {
		m.chooseFirmly(kind, byName)
	}
	m.chooseLoosely()
	return m
}

// chooseFirmly gives a kind the token of its entry, or of exactly its name.
func (m *kleeneYaccMap) chooseFirmly(kind int, byName map[string]int) {
	name, entry := m.kindNames[kind], m.hints[kind].entry
	choice := &m.choices[kind]
	if entry == "" {
		if kind > int(Illegal) {
			choice.terminal, choice.firm = byName[name]
		}
	} else {
		index, found := byName[entry]
		if !found {
			// YAML does not tell the name x from the character 'x'.
			index, found = byName["'"+entry+"'"]
		}
		if choice.terminal, choice.firm = index, true; !found {
			choice.whyNone = ": goyacc.tokens names " + entry + ", which the grammar does not have"
		}
	}
	// An entry such as "Hex: NUMBER" shares a token, and does not take it from the kind Number.
	if token := &m.terminals[choice.terminal]; !m.hints[kind].skipped && kleeneYaccDistance(name, token.written) < kleeneYaccNoFit {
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

func kleeneYaccLoosen(name string, ways int) string {
	if ways&kleeneYaccUnderscores != 0 {
		name = strings.ReplaceAll(name, "_", "")
	}
	if ways&kleeneYaccCase != 0 {
		name = strings.ToUpper(name)
	}
	return name
}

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
	var rounds [2 * kleeneYaccNoFit][]kleeneYaccFit
	for kind, name := range m.kindNames {
		if kind <= int(Illegal) || m.choices[kind].firm || m.takesAll(m.hints[kind].chars) {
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
	var open []kleeneYaccFit
	for _, fit := range fits {
		switch choice, token := &m.choices[fit.suitor], m.terminals[fit.terminal]; {
		case choice.terminal != 0 || choice.torn:
		case token.holder == kleeneYaccFree:
			open = append(open, fit)
		case choice.whyNone != "":
		case token.holder == kleeneYaccContested:
			choice.whyNone = ": other kinds fit " + token.written + " better"
		default:
			choice.whyNone = ": " + token.written + " goes to the kind " + m.kindNames[token.holder]
		}
	}
	for _, fit := range open {
		choice, token := &m.choices[fit.suitor], &m.terminals[fit.terminal]
		for _, other := range open {
			switch {
			case other == fit:
			case other.terminal == fit.terminal:
				choice.torn, choice.whyNone = true, ": "+token.written+" fits the kind "+m.kindNames[other.suitor]+" just as well"
			case other.suitor == fit.suitor:
				choice.torn, choice.whyNone = true, ": "+m.terminals[other.terminal].written+" and "+token.written+" fit it equally well"
			}
		}
		if choice.torn {
			token.holder = kleeneYaccContested
		} else {
			choice.terminal, choice.whyNone, token.holder = fit.terminal, "", fit.suitor
		}
	}
}

// byCode returns the token whose code is a character's. Outside ASCII a named one does not count:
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
	return 0
}

// terminalFor returns the index of the parser's token for a kind. The character is the token's only one, or else 0.
func (m *kleeneYaccMap) terminalFor(kind int, c rune) int {
	choice := &m.choices[kind]
	if choice.firm {
		return choice.terminal
	}
	own := m.byCode(c)
	switch token := &m.terminals[own]; {
	case token.isChar() && token.inRules:
		return own
	case choice.terminal == 0 && token.holder == kleeneYaccFree:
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
