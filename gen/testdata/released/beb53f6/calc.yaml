# The tokens of the calculator. Number reaches the parser as NUMBER, and so on;
# the parser has no OPERATOR, so each of those reaches it as its own character.
package: main
goyacc: {prefix: calc}

tokens:
  - {name: Space, pattern: '[ \t]+|#[^\r\n]*', skip: true}
  - {name: Newline, pattern: '\r?\n'}
  - {name: Name, pattern: '[\pL_][\pL\d_]*'}
  - {name: Number, pattern: '\d+(\.\d+)?([eE][-+]?\d+)?'}
  - {name: Operator, pattern: '[-+*/()=;]'}
  - {name: Power, literal: '**'}

tests:
  - input: "r = 2 ** 1.5e1 # a comment\n"
    tokens: [Name, Operator, Number, Power, Number: '1.5e1', Newline]
