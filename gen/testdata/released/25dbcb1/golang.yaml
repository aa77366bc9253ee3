# The tokens of Go. Newlines are skipped like other white space: semicolon.go
# finds those that end a statement.
package: golang

define:
  letter: '[\pL_]'
  decimals: '\d(_?\d)*'
  hex: '[[:xdigit:]]'
  hexes: '{hex}(_?{hex})*'
  exponent: '[eE][-+]?{decimals}'
  int: '0|[1-9](_?\d)*|0[bB](_?[01])+|0[oO]?(_?[0-7])+|0[xX]_?{hexes}'
  float: |
    (?x)
      {decimals} \. {decimals}? {exponent}?
    | {decimals} {exponent}
    | \. {decimals} {exponent}?
    | 0[xX] (_? {hexes} (\. {hexes}?)? | \. {hexes}) [pP] [-+]? {decimals}
  escape: '\\([abfnrtv\\]|[0-7]{3}|x{hex}{2}|u{hex}{4}|U{hex}{8})'

tokens:
  - {name: Space, pattern: '[ \t\r\n]+', skip: true}
  - {name: Comment, pattern: '//.*', skip: true}
  - {name: Comment, pattern: '/\*(?s:.*?)\*/', skip: true}
  - keywords: [break, case, chan, const, continue, default, defer, else, fallthrough, for, func, go, goto,
      if, import, interface, map, package, range, return, select, struct, switch, type, var]
  - {name: Ident, pattern: '{letter}({letter}|\p{Nd})*'}
  - {name: Int, pattern: '{int}'}
  - {name: Float, pattern: '{float}'}
  - {name: Imag, pattern: '({decimals}|{int}|{float})i'}
  - {name: Char, pattern: '''([^''\\\n]|\\''|{escape})'''}
  - {name: String, pattern: '"([^"\\\n]|\\"|{escape})*"'}
  - {name: String, pattern: '`[^`]*`'}
  - literals: {
      Add: '+', Sub: '-', Mul: '*', Quo: '/', Rem: '%', And: '&', Or: '|', Xor: '^', Shl: '<<', Shr: '>>', AndNot: '&^',
      AddAssign: '+=', SubAssign: '-=', MulAssign: '*=', QuoAssign: '/=', RemAssign: '%=', AndAssign: '&=',
      OrAssign: '|=', XorAssign: '^=', ShlAssign: '<<=', ShrAssign: '>>=', AndNotAssign: '&^=',
      LAnd: '&&', LOr: '||', Arrow: '<-', Inc: '++', Dec: '--', Eql: '==', Lss: '<', Gtr: '>', Assign: '=', Not: '!',
      Neq: '!=', Leq: '<=', Geq: '>=', Define: ':=', Ellipsis: '...', LParen: '(', LBrack: '[', LBrace: '{',
      Comma: ',', Period: '.', RParen: ')', RBrack: ']', RBrace: '}', Semicolon: ';', Colon: ':', Tilde: '~'}

tests:
  - input: 'größe := 0x1p-2i /* a */ + ''\n'' // b'
    tokens: [Ident: größe, Define, Imag: 0x1p-2i, Add, Char]
  - input: for a..b
    tokens: [KwFor, Ident, Period, Period, Ident]
