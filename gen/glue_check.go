package gen

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/gen/internal/yaccfile"
	"github.com/kleene-lex/kleene/spec"
)

// CheckGoyacc holds the kinds of a spec that has the key goyacc to the text of the parser's grammar.
// Each kind without a token is an error, and so is each constant that both generated files would
// declare. Each token that no kind gives is a warning. The file name is only used in diagnostics.
func CheckGoyacc(s *spec.Spec, file string, grammar []byte) spec.Diagnostics {
	if s.Goyacc == nil {
		return nil
	}
	tokens, err := yaccfile.Tokens(string(grammar))
	if fault := (*yaccfile.Error)(nil); errors.As(err, &fault) {
		line := strings.Split(strings.TrimPrefix(string(grammar), "\uFEFF"), "\n")[fault.Line-1]
		pos := spec.Pos{Line: fault.Line, Column: fault.Column}
		return spec.Diagnostics{{File: file, Pos: pos, Msg: fault.Msg, SourceLine: strings.TrimSuffix(line, "\r")}}
	}
	c := &grammarCheck{spec: s, file: filepath.Base(file), tokens: tokens, givers: make([][]spec.KindID, len(tokens))}
	c.kinds, c.texts = yaccKinds(s)
	terminals := make([]driver.YaccToken, len(tokens))
	for i, token := range tokens {
		terminals[i] = driver.YaccToken{Spelling: token.Name, Code: token.Code, InRules: token.InRules}
	}
	c.mapping = driver.NewYaccMap(c.kinds, terminals)
	for kind := range s.Kinds {
		c.checkKind(spec.KindID(kind))
	}
	for i := range tokens {
		c.checkConstant(tokens[i])
		c.checkGivers(i)
	}
	return c.found.Sorted()
}

type grammarCheck struct {
	spec    *spec.Spec
	file    string
	kinds   []driver.YaccKind
	texts   []texts
	tokens  []yaccfile.Token
	mapping driver.YaccMap
	givers  [][]spec.KindID // for each token, the kinds that become it
	found   spec.Diagnostics
}

func (c *grammarCheck) report(warning bool, pos spec.Pos, msg, hint string) {
	d := c.spec.Diagnose(cmp.Or(pos, c.spec.Goyacc.ParserPos, spec.Pos{Line: 1, Column: 1}), msg, hint)
	d.Warning = warning
	c.found = append(c.found, d)
}

func (c *grammarCheck) place(token yaccfile.Token) string {
	return c.file + ":" + strconv.Itoa(token.Line)
}

// entryHint shows the entry that would give a kind a token.
func entryHint(kind, token string) string {
	if token[0] == '\'' || token[0] == '"' {
		token = strconv.Quote(token)
	}
	return "goyacc: {tokens: {" + kind + ": " + token + "}}"
}

func (c *grammarCheck) checkKind(kind spec.KindID) {
	of, texts := c.kinds[kind], c.texts[kind]
	if of.Entry == "$unk" || of.Entry == "" && (kind <= spec.Illegal || of.Skipped) {
		return
	}
	byName, asChar := c.mapping.Find(int(kind), 0), -1
	if byName >= 0 {
		c.givers[byName] = append(c.givers[byName], kind)
	}
	for i, token := range c.tokens {
		if char := rune(token.Code); i != byName && char > 0 && texts.single.Contains(char) && c.mapping.Find(int(kind), char) == i {
			c.givers[i], asChar = append(c.givers[i], kind), i
		}
	}
	switch {
	case byName >= 0, asChar >= 0 && texts.allSingle():
	case of.Entry != "":
		c.reportEntry(kind)
	case asChar >= 0:
		c.report(false, c.spec.Kinds[kind].Pos, c.mapping.Lack(int(kind)),
			fmt.Sprintf("only a token of one character can go as that character, and this kind has others too: give those a kind of their own, or write %s",
				entryHint(of.Name, c.tokens[asChar].Name)))
	default:
		c.report(false, c.spec.Kinds[kind].Pos, c.mapping.Lack(int(kind)),
			fmt.Sprintf("say which token of %s it is, as in %s, or write $unk there if the parser is never to accept it", c.file, entryHint(of.Name, c.likelyToken(of.Name))))
	}
}

func (c *grammarCheck) reportEntry(kind spec.KindID) {
	for _, entry := range c.spec.Goyacc.Tokens {
		if entry.Kind == kind {
			c.report(false, entry.Pos, c.mapping.Lack(int(kind)), "declare it with %token in "+c.file+", or mend the entry")
		}
	}
}

// likelyToken returns, for a hint alone, the shortest free token whose name holds a kind's.
func (c *grammarCheck) likelyToken(kind string) string {
	loose := func(name string) string { return strings.ToUpper(strings.ReplaceAll(name, "_", "")) }
	bare, likely := loose(strings.TrimPrefix(kind, "Kw")), ""
	for _, token := range c.tokens {
		if name := loose(token.Name); name != bare && strings.Contains(name, bare) && (likely == "" || len(token.Name) < len(likely)) {
			likely = token.Name
		}
	}
	return cmp.Or(likely, "NAME")
}

func (c *grammarCheck) checkConstant(token yaccfile.Token) {
	if !c.spec.Declares(token.Name) {
		return
	}
	var pos spec.Pos
	hint := "rename the token, or give the scanner's names a prefix, as in prefix: Lex"
	for id, kind := range c.spec.Kinds {
		if (names{c.spec}).kindName(spec.KindID(id)) == token.Name {
			pos, hint = kind.Pos, "keep the two apart with a prefix for the kinds' constants, as in kind_prefix: Tok"
		}
	}
	c.report(false, pos, fmt.Sprintf("the scanner and the parser (%s) would both declare %s", c.place(token), token.Name), hint)
}

func (c *grammarCheck) checkGivers(index int) {
	token, givers := c.tokens[index], c.givers[index]
	// A token that only lends its precedence never comes from the input.
	if len(givers) == 0 && (token.InRules || token.Declared && !token.AfterPrec && !strings.ContainsAny(token.Name, `'"`)) {
		c.report(true, spec.Pos{}, fmt.Sprintf("no kind gives the parser's token %s (%s)", token.Name, c.place(token)),
			"add a rule for it, or give it to a kind, as in "+entryHint("SomeKind", token.Name))
	}
	// With "Number: INT", the keyword int is free to take INT too, and that is seldom meant.
	for _, keyword := range givers {
		name := c.kinds[keyword].Name
		if c.kinds[keyword].Entry != "" || !strings.HasPrefix(name, "Kw") || c.mapping.Find(int(keyword), 0) != index {
			continue
		}
		for _, other := range givers {
			if c.kinds[other].Entry != "" && !strings.HasPrefix(c.kinds[other].Name, "Kw") {
				c.report(true, c.spec.Kinds[keyword].Pos, fmt.Sprintf("the keyword %s becomes %s, as the kind %s does", name, token.Name, c.kinds[other].Name),
					"give it another token, or say that this is meant with "+entryHint(name, token.Name))
			}
		}
	}
}
