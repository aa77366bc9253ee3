# The tokens of JSON, as RFC 8259 defines them.
package: json

define:
  char: '[^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[[:xdigit:]]{4})'

tokens:
  - {name: Space, pattern: '[ \t\n\r]+', skip: true}
  - name: String
    pattern: '"(?P<value>{char}*)"'
    replace:
      - texts: {'\"': '"', '\\': '\', '\/': /, '\b': "\b", '\f': "\f", '\n': "\n", '\r': "\r", '\t': "\t"}
      - {pattern: '\\u(?P<digits>[[:xdigit:]]{4})', base: 16, as: utf16}
      - {literal: "\uFFFD", to: "\uFFFD"} # a pattern reads an invalid byte as this character
  - {name: Number, pattern: '-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?'}
  - {keywords: ['true', 'false', 'null'], prefix: ''}
  - literals: {LBrace: '{', RBrace: '}', LBracket: '[', RBracket: ']', Colon: ':', Comma: ','}
  - {pattern: '"{char}*', error: this string is never closed}
  - pattern: '"{char}*(?P<bad>\\.|[\x00-\x09\x0B\x0C\x0E-\x1F])([^"\\\n]|\\.)*"?'
    error: {message: 'a string cannot hold {bad}', at: bad}
  - {pattern: '-?\d+(\.\d*)?([eE][-+]?\d*)?', error: {message: 'malformed number {text}'}}

tests:
  - input: '{"a\u00e9": [-1.5e3, null]}'
    tokens: [LBrace, String: '"a\u00e9"', Colon, LBracket, Number: '-1.5e3', Comma, 'Null', RBracket, RBrace]
    values: [aé]
  - input: '01 "a\x" "open'
    tokens: [Illegal: '01', Illegal: '"a\x"', Illegal: '"open']
    errors: ['1:1: malformed number 01', '1:6: a string cannot hold \x', '1:10: this string is never closed']
