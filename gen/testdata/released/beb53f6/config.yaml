# The tokens of a small configuration language, for a participle parser.
package: config
participle: true

tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Comment, pattern: '#.*', skip: true}
  - {name: Ident, pattern: '[A-Za-z_]\w*'}
  - {name: Number, pattern: '-?\d+(\.\d+)?'}
  - {name: String, pattern: '"([^"\\\n]|\\.)*"'}
  - {pattern: '"([^"\\\n]|\\.)*', error: unterminated string}
  - {name: Punct, pattern: '[=,{}\[\]]'}

tests:
  - input: 'server { ports = [80, -1.5] name = "a\"" } # done'
    tokens: [Ident, Punct, Ident, Punct, Punct, Number, Punct, Number: '-1.5', Punct, Ident, Punct, String, Punct]
