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
  in-string: '[^"\\\n]|\\"|{escape}'
  # All that go/scanner takes for one number, right or wrong.
  loose-number: |
    (?x)
    ( ((\d | 0[bBoO]) [\d_]* (\. [\d_]*)? | \. \d [\d_]*) ([eEpP] [-+]? [\d_]*)?
    | 0[xX] [[:xdigit:]_]* (\. [[:xdigit:]_]*)? ([pP] [-+]? [\d_]*)? ) i?

tokens:
  - {name: Space, pattern: '[ \t\r\n]+', skip: true}
  - {name: Comment, pattern: '//.*', skip: true}
  - {name: Comment, pattern: '/\*(?s:.*?)\*/', skip: true}
  # until would say this in one rule. Two patterns keep comments in the table, which is faster.
  - {pattern: '/\*([^*]|\*+[^*/])*\**', error: this comment is never closed}
  - keywords: [break, case, chan, const, continue, default, defer, else, fallthrough, for, func, go, goto,
      if, import, interface, map, package, range, return, select, struct, switch, type, var]
  - {name: Ident, pattern: '{letter}({letter}|\p{Nd})*'}

  - {name: Int, pattern: '{int}', replace: &digits [{literal: _, to: ''}]}
  - {name: Float, pattern: '{float}', replace: *digits}
  - {name: Imag, pattern: '({decimals}|{int}|{float})i', replace: *digits}
  - {pattern: '{loose-number}', error: {message: 'malformed number {text}'}}

  - name: Char
    pattern: '''(?P<value>[^''\\\n]|\\''|{escape})'''
    replace: &escapes
      - texts: {'\a': "\a", '\b': "\b", '\f': "\f", '\n': "\n", '\r': "\r", '\t': "\t", '\v': "\v", '\\': '\', '\''': "'", '\"': '"'}
      - {pattern: '\\(?P<digits>[0-7]{3})', base: 8, as: byte}
      - {pattern: '\\x(?P<digits>{hex}{2})', base: 16, as: byte}
      - {pattern: '\\u(?P<digits>{hex}{4})', base: 16, as: char}
      - {pattern: '\\U(?P<digits>{hex}{8})', base: 16, as: char}
      - {literal: "\uFFFD", to: "\uFFFD"} # a pattern reads an invalid byte as this character
  - {pattern: '''([^''\\\n]|\\.)*''?', error: {message: 'malformed rune literal {text}'}}

  - {name: String, pattern: '"(?P<value>{in-string}*)"', replace: *escapes}
  - {pattern: '"{in-string}*', error: this string is never closed}
  - pattern: '"{in-string}*(?P<escape>\\.)([^"\\\n]|\\.)*"?'
    error: {message: 'bad escape {escape}', at: escape}
  - {name: String, pattern: '`(?P<value>[^`]*)`', replace: [{literal: "\r", to: ''}]}
  - {pattern: '`[^`]*', error: this raw string is never closed}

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
  - input: '1_000 "a\tb\u00e9" `\n` "\400"'
    tokens: [Int, String, String, String]
    values: ['1000', "a\tbé", '\n', '']
    errors: ['1:26: \400 does not fit in a byte']
  - input: 09 "a\qb" x /* y
    tokens: [Illegal, Illegal, Ident, Illegal]
    errors: ['1:1: malformed number 09', '1:6: bad escape \q', '1:13: this comment is never closed']
