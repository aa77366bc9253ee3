# C-style identifiers, numbers and operators.
package: cident
engine: small

tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - keywords: [if]
  - {name: Ident, pattern: '[A-Za-z_]\w*'}
  - {name: Number, pattern: '\d+(\.\d+)?'}
  - {name: Op, pattern: '[-+*/]|[<>=]=?'}

tests:
  - input: if x1 >= 2.5
    tokens: [KwIf, Ident: x1, Op: '>=', Number: '2.5']
  - input: iffy 1.
    tokens: [Ident: iffy, Number: '1', Illegal: '.']
