# The tokens of JSON, as RFC 8259 defines them.
package: json

define:
  char: '[^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[[:xdigit:]]{4})'

tokens:
  - {name: Space, pattern: '[ \t\n\r]+', skip: true}
  - {name: String, pattern: '"{char}*"'}
  - {name: Number, pattern: '-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?'}
  - {keywords: ['true', 'false', 'null'], prefix: ''}
  - literals: {LBrace: '{', RBrace: '}', LBracket: '[', RBracket: ']', Colon: ':', Comma: ','}
  - {pattern: '"{char}*', error: 'unterminated string, or a bad escape in it'}

tests:
  - input: '{"a\u00e9": [-1.5e3, null]}'
    tokens: [LBrace, String: '"a\u00e9"', Colon, LBracket, Number: '-1.5e3', Comma, 'Null', RBracket, RBrace]
  - input: '01 "open'
    tokens: [Number: '0', Number: '1', Illegal: '"open']
