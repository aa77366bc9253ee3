# yaml-language-server: $schema=kleene.schema.json

# Fragments, used in patterns as {digit}. Keep patterns in single quotes.
define:
  digit: '[0-9]'

# The longest match wins; on a tie, the first rule.
tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Comment, pattern: '//[^\r\n]*', skip: true}
  - keywords: [if, else]
  - {name: Ident, pattern: '[A-Za-z_]\w*'}
  - {name: Number, pattern: '{digit}+(\.{digit}+)?'}
  - {name: String, pattern: '"([^"\\\n]|\\.)*"'}
  - {pattern: '"([^"\\\n]|\\.)*', error: unterminated string}
  - literals: {Plus: '+', Minus: '-', Star: '*', Slash: '/', Assign: '=', LParen: '(', RParen: ')'}

# Run these with: kleene check lexer.yaml
tests:
  - input: if x1 = 2.5 // a comment
    tokens: [KwIf, Ident: x1, Assign, Number: '2.5']
