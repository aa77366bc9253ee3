package flex

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/draft"
	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
)

// kindNames gives each returned value a kind whose Go constant no other has.
type kindNames struct {
	byValue map[string]string
	taken   map[string]bool // constants
	list    []kind          // those that stand for a token of the parser
}

type kind struct {
	name   string
	token  effect.Token
	inRule bool // otherwise only a branch that the spec leaves out gives it
}

// apiNames are declared by every generated scanner that has modes and a goyacc lexer.
var apiNames = []string{
	"_", "EOF", "Illegal", "Kind", "Token", "Position", "Error", "Mark", "Mode",
	"Scanner", "NewScanner", "NewStringScanner", "NewReaderScanner", "YaccLexer", "NewYaccLexer",
}

func upperFirst(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// claim returns the kind for value. The first time, that is name, with as many _ as make it unique.
func (k *kindNames) claim(value, name string) string {
	if k.byValue[value] == "" {
		k.byValue[value] = takeName(k.taken, name)
	}
	return k.byValue[value]
}

// takeName adds _ to name until its Go constant is not in taken, and adds it there.
func takeName(taken map[string]bool, name string) string {
	for taken[upperFirst(name)] {
		name += "_"
	}
	taken[upperFirst(name)] = true
	return name
}

// own returns a name that the import makes up. The blank keeps its key apart from all names in C.
func (k *kindNames) own(name string) string { return k.claim(" "+name, name) }

func (k *kindNames) forChar(c rune) string { return k.own(draft.CharName(c)) }

// goName respells name, which in C may hold a $ or be _ alone.
func goName(name string) string {
	name = strings.ReplaceAll(name, "$", "_")
	if name == "_" {
		return "__"
	}
	return name
}

// nameModes names each mode after its start condition. If that has several, what they remember tells them apart.
func (im *importer) nameModes() {
	modes := map[*condition]int{}
	for _, m := range im.modes {
		modes[m.condition]++
	}
	taken := map[string]bool{}
	im.modes[0].name = takeName(taken, "Main")
	for _, m := range im.modes[1:] {
		name := goName(m.condition.name)
		if modes[m.condition] > 1 {
			name += m.memorySuffix()
		}
		m.name = takeName(taken, name)
	}
}

// memorySuffix spells what m remembers, but for plain numbers.
func (m *mode) memorySuffix() (suffix string) {
	for _, variable := range slices.Sorted(maps.Keys(m.memory)) {
		held := m.memory[variable]
		if !held.IsNumber || held.Name == nested {
			suffix += "_" + goName(held.Name)
		}
	}
	return suffix
}

// nameKinds gives the entries their kinds. The file's own names come first, so that they stay as they are written.
func (im *importer) nameKinds() {
	im.kinds = kindNames{byValue: map[string]string{}, taken: map[string]bool{}}
	for _, name := range apiNames {
		im.kinds.taken[name] = true
	}
	for _, m := range im.modes {
		im.kinds.taken["Mode"+upperFirst(m.name)] = true
	}
	for _, e := range im.entries() {
		for _, path := range e.rivals {
			if path.Token.Sort == effect.Named {
				im.kinds.forToken(path.Token, false)
			}
		}
	}
	for _, e := range im.entries() {
		switch token := e.path.Token; {
		case e.isError(), token.Sort == effect.Nothing, token.Sort == effect.End && e.rule.pattern.atEOF:
			// It has no kind.
		case token.Sort == effect.End:
			e.kind = im.kinds.own("End")
		case token.Sort == effect.Unknown:
			e.kind = im.kinds.own(fmt.Sprintf("Line%d", im.lineOf(e.rule.offset)))
		default:
			e.kind = im.kinds.forToken(token, true)
		}
	}
}

// forToken returns the kind for token, and lists it. inRule says that a rule of the spec gives it.
func (k *kindNames) forToken(token effect.Token, inRule bool) (name string) {
	switch token.Sort {
	case effect.Named:
		name = k.claim(token.Name, goName(token.Name))
	case effect.Character:
		name = k.forChar(rune(token.Code))
	case effect.Numbered:
		name = k.own(fmt.Sprintf("Code%d", token.Code))
	default:
		name = k.own("Char")
	}
	i := slices.IndexFunc(k.list, func(known kind) bool { return known.name == name })
	if i >= 0 {
		k.list[i].inRule = k.list[i].inRule || inRule
	} else {
		k.list = append(k.list, kind{name, token, inRule})
	}
	return name
}
