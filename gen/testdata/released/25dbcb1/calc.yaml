# The tokens of the calculator. Number reaches the parser as NUMBER, and so on,
# and each Operator as its own character. Generating checks that against parser.y.
package: main
goyacc: {prefix: calc, parser: parser.y}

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
