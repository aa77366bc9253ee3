// Package yacccheck holds the kinds of a spec to the tokens of a goyacc grammar.
//
// [Kinds] works out what decides each kind's token, which the generated lexer needs too.
// [Check] reads the grammar with package yaccfile, pairs kinds and tokens with the lexer's
// own code, and reports what is left over on either side.
package yacccheck

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/kleene-lex/kleene/gen/internal/driver/goyacc"
	"github.com/kleene-lex/kleene/gen/internal/yaccfile"
	"github.com/kleene-lex/kleene/spec"
)

// Check returns the errors and warnings for the kinds of s, beside the grammar that was read from file.
func Check(s *spec.Spec, kinds []Kind, file, grammar string) spec.Diagnostics {
	tokens, err := yaccfile.Tokens(grammar)
	var fault *yaccfile.Error
	if errors.As(err, &fault) {
		return spec.Diagnostics{inGrammar(file, grammar, fault)}
	}
	c := &checker{
		spec:    s,
		file:    filepath.Base(file),
		kinds:   kinds,
		tokens:  tokens,
		mapping: newMap(kinds, tokens),
		givers:  make([][]spec.KindID, len(tokens)),
	}
	for kind := range spec.KindID(len(kinds)) {
		c.checkKind(kind)
	}
	for i, token := range tokens {
		c.checkConstant(token)
		c.checkGiven(i)
		c.checkKeywords(i)
	}
	return c.found.Sorted()
}

// inGrammar returns fault as a diagnostic about the grammar's own file.
func inGrammar(file, grammar string, fault *yaccfile.Error) spec.Diagnostic {
	lines := strings.Split(strings.TrimPrefix(grammar, "\uFEFF"), "\n")
	return spec.Diagnostic{
		File:       file,
		Pos:        spec.Pos{Line: fault.Line, Column: fault.Column},
		Msg:        fault.Msg,
		SourceLine: strings.TrimSuffix(lines[fault.Line-1], "\r"),
	}
}

func newMap(kinds []Kind, tokens []yaccfile.Token) goyacc.Map {
	var lexerKinds []goyacc.Kind
	for _, kind := range kinds {
		lexerKinds = append(lexerKinds, kind.Kind)
	}
	var terminals []goyacc.Token
	for _, token := range tokens {
		terminals = append(terminals, goyacc.Token{Spelling: token.Name, Code: token.Code, InRules: token.InRules})
	}
	return goyacc.NewMap(lexerKinds, terminals)
}

type checker struct {
	spec    *spec.Spec
	file    string
	kinds   []Kind
	tokens  []yaccfile.Token
	mapping goyacc.Map
	givers  [][]spec.KindID // for each token, the kinds that become it
	found   spec.Diagnostics
}

// diagnose puts msg at pos, or at the key parser if pos is zero.
func (c *checker) diagnose(pos spec.Pos, msg, hint string) spec.Diagnostic {
	pos = cmp.Or(pos, c.spec.Goyacc.ParserPos, spec.Pos{Line: 1, Column: 1})
	return c.spec.Diagnose(pos, msg, hint)
}

func (c *checker) errorAt(pos spec.Pos, msg, hint string) {
	c.found = append(c.found, c.diagnose(pos, msg, hint))
}

func (c *checker) warnAt(pos spec.Pos, msg, hint string) {
	d := c.diagnose(pos, msg, hint)
	d.Warning = true
	c.found = append(c.found, d)
}

func (c *checker) place(token yaccfile.Token) string {
	return c.file + ":" + strconv.Itoa(token.Line)
}

// entryHint shows the entry that would give token to kind.
func entryHint(kind, token string) string {
	if isChar(token) {
		token = strconv.Quote(token)
	}
	return "goyacc: {tokens: {" + kind + ": " + token + "}}"
}

func isChar(token string) bool { return token[0] == '\'' || token[0] == '"' }

// checkKind notes which tokens the kind id gives, and reports it if some of its texts have none.
func (c *checker) checkKind(id spec.KindID) {
	kind := c.kinds[id]
	needsNone := kind.Entry == "" && (id <= spec.Illegal || kind.Skipped)
	if needsNone || kind.Entry == "$unk" {
		return
	}
	byName := c.mapping.Find(int(id), 0)
	if byName >= 0 {
		c.givers[byName] = append(c.givers[byName], id)
	}
	asChar := -1
	for i, token := range c.tokens {
		char := rune(token.Code)
		if i != byName && char > 0 && kind.lengths.single.Contains(char) && c.mapping.Find(int(id), char) == i {
			c.givers[i] = append(c.givers[i], id)
			asChar = i
		}
	}
	if byName >= 0 || asChar >= 0 && kind.lengths.allSingle() {
		return
	}

	pos := c.spec.Kinds[id].Pos
	var hint string
	switch {
	case kind.Entry != "":
		pos = c.entryPos(id)
		hint = "declare it with %token in " + c.file + ", or mend the entry"
	case asChar >= 0:
		hint = "only a token of one character can go as that character, and this kind has others too: " +
			"give those a kind of their own, or write " + entryHint(kind.Name, c.tokens[asChar].Name)
	default:
		hint = "say which token of " + c.file + " it is, as in " + entryHint(kind.Name, c.likelyToken(kind.Name)) +
			", or write $unk there if the parser is never to accept it"
	}
	c.errorAt(pos, c.mapping.Lack(int(id)), hint)
}

// entryPos returns where goyacc.tokens lists kind.
func (c *checker) entryPos(kind spec.KindID) spec.Pos {
	for _, entry := range c.spec.Goyacc.Tokens {
		if entry.Kind == kind {
			return entry.Pos
		}
	}
	return spec.Pos{}
}

// likelyToken returns, for a hint alone, the shortest token whose name has that of kind inside it.
func (c *checker) likelyToken(kind string) string {
	loose := func(name string) string { return strings.ToUpper(strings.ReplaceAll(name, "_", "")) }
	bare := loose(strings.TrimPrefix(kind, "Kw"))
	likely := ""
	for _, token := range c.tokens {
		name := loose(token.Name)
		if name == bare || !strings.Contains(name, bare) {
			continue
		}
		if likely == "" || len(token.Name) < len(likely) {
			likely = token.Name
		}
	}
	return cmp.Or(likely, "NAME")
}

// checkConstant reports it if the scanner declares the name of token, as goyacc does.
func (c *checker) checkConstant(token yaccfile.Token) {
	if !c.spec.Declares(token.Name) {
		return
	}
	msg := fmt.Sprintf("the scanner and the parser (%s) would both declare %s", c.place(token), token.Name)
	for _, kind := range c.spec.Kinds {
		if c.spec.Prefix+c.spec.KindPrefix+kind.Name == token.Name {
			c.errorAt(kind.Pos, msg, "keep the two apart with a prefix for the kinds' constants, as in kind_prefix: Tok")
			return
		}
	}
	c.errorAt(spec.Pos{}, msg, "rename the token, or give the scanner's names a prefix, as in prefix: Lex")
}

// checkGiven warns if the parser expects the token at index, and no kind gives it.
func (c *checker) checkGiven(index int) {
	token := c.tokens[index]
	// A token that only lends its precedence never comes from the input.
	isExpected := token.InRules || token.Declared && !token.AfterPrec && !isChar(token.Name)
	if isExpected && len(c.givers[index]) == 0 {
		msg := fmt.Sprintf("no kind gives the parser's token %s (%s)", token.Name, c.place(token))
		c.warnAt(spec.Pos{}, msg, "add a rule for it, or give it to a kind, as in "+entryHint("SomeKind", token.Name))
	}
}

// checkKeywords warns if a keyword falls to the token at index, which an entry gives to another kind.
// With "Number: INT", the keyword int is free to take INT too, and that is seldom meant.
func (c *checker) checkKeywords(index int) {
	token := c.tokens[index].Name
	for _, id := range c.givers[index] {
		keyword := c.kinds[id]
		if !keyword.isKeyword() || keyword.Entry != "" || c.mapping.Find(int(id), 0) != index {
			continue
		}
		for _, otherID := range c.givers[index] {
			other := c.kinds[otherID]
			if other.isKeyword() || other.Entry == "" {
				continue
			}
			msg := fmt.Sprintf("the keyword %s becomes %s, as the kind %s does", keyword.Name, token, other.Name)
			hint := "give it another token, or say that this is meant with " + entryHint(keyword.Name, token)
			c.warnAt(c.spec.Kinds[id].Pos, msg, hint)
		}
	}
}

func (k Kind) isKeyword() bool { return strings.HasPrefix(k.Name, "Kw") }
