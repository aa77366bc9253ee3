# The tokens of a small configuration language, for a participle parser.
package: config
participle: true

tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Comment, pattern: '#.*', skip: true}
  - {name: Ident, pattern: '[A-Za-z_]\w*'}
  - {name: Number, pattern: '-?\d+(\.\d+)?'}
  - name: String
    pattern: '"(?P<value>([^"\\\n]|\\.)*)"'
    replace:
      - texts: {'\a': "\a", '\b': "\b", '\f': "\f", '\n': "\n", '\r': "\r", '\t': "\t", '\v': "\v", '\\': '\', '\"': '"'}
      - {pattern: '\\(?P<digits>[0-7]{3})', base: 8, as: byte}
      - {pattern: '\\x(?P<digits>[[:xdigit:]]{2})', base: 16, as: byte}
      - {pattern: '\\u(?P<digits>[[:xdigit:]]{4})|\\U(?P<digits>[[:xdigit:]]{8})', base: 16, as: char}
      - {pattern: '\\.', error: {message: 'bad escape {text}', name: BadEscape}}
  - {pattern: '"([^"\\\n]|\\.)*', error: {message: unterminated string, name: OpenString}}
  - {name: Punct, pattern: '[=,{}\[\]]'}

tests:
  - input: 'server { ports = [80, -1.5] name = "a\"" } # done'
    tokens: [Ident, Punct, Ident, Punct, Punct, Number, Punct, Number: '-1.5', Punct, Ident, Punct, String, Punct]
