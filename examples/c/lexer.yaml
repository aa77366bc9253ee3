# The tokens of C23. Directives come as ordinary tokens after Hash. A backslash
# before a newline may stand between tokens, in strings and in comments.
package: c

define:
  hex: '[[:xdigit:]]'
  universal: '\\u{hex}{4}|\\U{hex}{8}'
  splice: '\\\r?\n'
  digits: "\\d('?\\d)*"
  hexes: "{hex}('?{hex})*"
  size: 'll?|LL?|wb|WB'
  exponent: '[eE][-+]?{digits}'
  encoding: 'u8|[uUL]'
  escape: '\\([''"?\\abfnrtv0-7]|x{hex})|{universal}|{splice}'
  loose-char: '[^''\\\n]|\\.|{splice}'
  loose-in-string: '[^"\\\n]|\\.|{splice}'

tokens:
  - {name: Space, pattern: '([ \t\n\v\f\r]|{splice})+', skip: true}
  - {name: Comment, pattern: '//({splice}|.)*', skip: true}
  - {name: Comment, pattern: '/\*(?s:.*?)\*/', skip: true}
  # until would say this in one rule. Two patterns keep comments in the table, which is faster.
  - {pattern: '/\*([^*]|\*+[^*/])*\**', error: this comment is never closed}
  - keywords: [alignas, alignof, auto, bool, break, case, char, const, constexpr, continue, default, do, double,
      else, enum, extern, 'false', float, for, goto, if, inline, int, long, nullptr, register, restrict, return,
      short, signed, sizeof, static, static_assert, struct, switch, thread_local, 'true', typedef, typeof,
      typeof_unqual, union, unsigned, void, volatile, while,
      _Alignas, _Alignof, _Atomic, _BitInt, _Bool, _Complex, _Decimal128, _Decimal32, _Decimal64, _Generic,
      _Imaginary, _Noreturn, _Static_assert, _Thread_local]
  - {name: Ident, pattern: '([_\p{XID_Start}]|{universal})(\p{XID_Continue}|{universal})*'}
  - name: Integer
    pattern: |
      (?x)
      ( [1-9] ('? \d)* | 0 ('? [0-7])* | 0[xX] {hexes} | 0[bB] [01] ('? [01])* )
      ( [uU] {size}? | {size} [uU]? )?
  - name: Floating
    pattern: |
      (?x)
      ( ({digits}? \. {digits} | {digits} \.) {exponent}?
      | {digits} {exponent}
      | 0[xX] ({hexes}? \. {hexes} | {hexes} \.?) [pP] [-+]? {digits} )
      ( [flFL] | d[fdl] | D[FDL] )?
  - name: PPNumber
    doc: PPNumber is what the preprocessor takes for a number, but is no constant, such as 1.2.3.
    pattern: '\.?\d([\p{XID_Continue}.]|''\w|[eEpP][-+])*'
  - {name: Character, pattern: '{encoding}?''([^''\\\n]|{escape})+'''}
  - {name: String, pattern: '{encoding}?"([^"\\\n]|{escape})*"'}
  - {pattern: '{encoding}?''{loose-char}*''', error: {message: 'malformed character constant {text}'}}
  - {pattern: '{encoding}?''{loose-char}*', error: this character constant is never closed}
  - {pattern: '{encoding}?"{loose-in-string}*"', error: this string has a bad escape}
  - {pattern: '{encoding}?"{loose-in-string}*', error: this string is never closed}
  - literals: {
      LBracket: '[', RBracket: ']', LParen: '(', RParen: ')', LBrace: '{', RBrace: '}', Dot: '.', Arrow: '->',
      Inc: '++', Dec: '--', Amp: '&', Star: '*', Plus: '+', Minus: '-', Tilde: '~', Not: '!', Slash: '/',
      Percent: '%', Shl: '<<', Shr: '>>', Less: '<', Greater: '>', LessEq: '<=', GreaterEq: '>=', Eq: '==',
      NotEq: '!=', Caret: '^', Bar: '|', AndAnd: '&&', OrOr: '||', Question: '?', Colon: ':', Scope: '::',
      Semicolon: ';', Ellipsis: '...', Assign: '=', MulAssign: '*=', DivAssign: '/=', ModAssign: '%=',
      AddAssign: '+=', SubAssign: '-=', ShlAssign: '<<=', ShrAssign: '>>=', AndAssign: '&=', XorAssign: '^=',
      OrAssign: '|=', Comma: ',', Hash: '#', HashHash: '##'}
  # Digraphs are other spellings of the same tokens.
  - literals: {LBracket: '<:', RBracket: ':>', LBrace: '<%', RBrace: '%>', Hash: '%:', HashHash: '%:%:'}

tests:
  - input: "constexpr _BitInt(8) x<::> = 0b1'01uwb;"
    tokens: [KwConstexpr, Kw_BitInt, LParen, Integer, RParen, Ident, LBracket, RBracket, Assign, Integer: "0b1'01uwb", Semicolon]
  - input: 'u8"a\n" L''x'' 0x1.8p1f 1.5dd 0xe+1'
    tokens: [String, Character, Floating, Floating, PPNumber: 0xe+1]
  - input: "'' \"\\q\" \"a\nx /* y"
    tokens: [Illegal, Illegal, Illegal, Ident, Illegal]
    errors: ["1:1: malformed character constant ''", '1:4: this string has a bad escape',
      '1:9: this string is never closed', '2:3: this comment is never closed']
