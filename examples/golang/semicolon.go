package golang

import (
	"bytes"
	"go/token"
	"strings"
)

// A Lexer gives the tokens that go/scanner gives when it skips comments.
type Lexer struct {
	scanner *Scanner
	src     []byte
	file    *token.File
	last    Token // the latest from the scanner, or the zero Token after a semicolon was inserted
}

// NewLexer adds a file to fset, and returns a lexer whose positions lie in it.
func NewLexer(fset *token.FileSet, filename string, src []byte) *Lexer {
	file := fset.AddFile(filename, -1, len(src))
	file.SetLinesForContent(src)
	return &Lexer{scanner: NewScanner(src), src: src, file: file}
}

// Scan returns the next token, and its text if it is a word, a literal or a semicolon.
func (l *Lexer) Scan() (pos token.Pos, tok token.Token, text string) {
	if offset, ok := l.semicolon(); ok {
		l.last = Token{}
		return l.file.Pos(offset), token.SEMICOLON, "\n"
	}
	l.last = l.scanner.Next()
	switch tok = goTokens[l.last.Kind]; {
	case tok == token.STRING && l.src[l.last.Start] == '`':
		text = strings.ReplaceAll(l.scanner.Text(l.last), "\r", "")
	case tok.IsLiteral() || tok.IsKeyword() || tok == token.SEMICOLON || tok == token.ILLEGAL:
		text = l.scanner.Text(l.last)
	}
	// A token.Pos is just the file's base plus a byte offset.
	return l.file.Pos(l.last.Start), tok, text
}

// semicolon finds the line end, if any, that ends a statement before the next token.
func (l *Lexer) semicolon() (offset int, ok bool) {
	switch l.last.Kind {
	case Ident, Int, Float, Imag, Char, String, KwBreak, KwContinue, KwFallthrough, KwReturn, Inc, Dec, RParen, RBrack, RBrace:
		next := l.scanner.Peek()
		if i := bytes.IndexByte(l.src[l.last.End:next.Start], '\n'); i >= 0 {
			return l.last.End + i, true
		}
		return next.Start, next.Kind == EOF
	}
	return 0, false
}

var goTokens = [...]token.Token{
	EOF: token.EOF, Illegal: token.ILLEGAL, Ident: token.IDENT,
	Int: token.INT, Float: token.FLOAT, Imag: token.IMAG, Char: token.CHAR, String: token.STRING,

	KwBreak: token.BREAK, KwCase: token.CASE, KwChan: token.CHAN, KwConst: token.CONST, KwContinue: token.CONTINUE,
	KwDefault: token.DEFAULT, KwDefer: token.DEFER, KwElse: token.ELSE, KwFallthrough: token.FALLTHROUGH,
	KwFor: token.FOR, KwFunc: token.FUNC, KwGo: token.GO, KwGoto: token.GOTO, KwIf: token.IF, KwImport: token.IMPORT,
	KwInterface: token.INTERFACE, KwMap: token.MAP, KwPackage: token.PACKAGE, KwRange: token.RANGE,
	KwReturn: token.RETURN, KwSelect: token.SELECT, KwStruct: token.STRUCT, KwSwitch: token.SWITCH, KwType: token.TYPE,
	KwVar: token.VAR,

	Add: token.ADD, Sub: token.SUB, Mul: token.MUL, Quo: token.QUO, Rem: token.REM, And: token.AND, Or: token.OR,
	Xor: token.XOR, Shl: token.SHL, Shr: token.SHR, AndNot: token.AND_NOT, AddAssign: token.ADD_ASSIGN,
	SubAssign: token.SUB_ASSIGN, MulAssign: token.MUL_ASSIGN, QuoAssign: token.QUO_ASSIGN, RemAssign: token.REM_ASSIGN,
	AndAssign: token.AND_ASSIGN, OrAssign: token.OR_ASSIGN, XorAssign: token.XOR_ASSIGN, ShlAssign: token.SHL_ASSIGN,
	ShrAssign: token.SHR_ASSIGN, AndNotAssign: token.AND_NOT_ASSIGN, LAnd: token.LAND, LOr: token.LOR,
	Arrow: token.ARROW, Inc: token.INC, Dec: token.DEC, Eql: token.EQL, Lss: token.LSS, Gtr: token.GTR,
	Assign: token.ASSIGN, Not: token.NOT, Neq: token.NEQ, Leq: token.LEQ, Geq: token.GEQ, Define: token.DEFINE,
	Ellipsis: token.ELLIPSIS, LParen: token.LPAREN, LBrack: token.LBRACK, LBrace: token.LBRACE, Comma: token.COMMA,
	Period: token.PERIOD, RParen: token.RPAREN, RBrack: token.RBRACK, RBrace: token.RBRACE, Semicolon: token.SEMICOLON,
	Colon: token.COLON, Tilde: token.TILDE,
}
