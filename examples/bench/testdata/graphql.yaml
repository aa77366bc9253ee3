# GraphQL, with the tokens of gqlparser's lexer: a workload for the benchmark.
package: graphql
input: {line_ends: cr}

tokens:
  - {name: Space, pattern: '[ \t\r\n,\uFEFF]+', skip: true}
  - {name: Comment, pattern: '#[^\r\n]*'}
  - {name: Name, pattern: '[A-Za-z_]\w*'}
  - {name: Int, pattern: '-?(0|[1-9]\d*)'}
  - {name: Float, pattern: '-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?'}
  - {name: String, pattern: '"([^"\\\r\n]|\\["\\/bfnrt]|\\u[[:xdigit:]]{4})*"'}
  - {name: BlockString, pattern: '"""(\\"""|[\s\S])*?"""'}
  - literals: {
      Bang: '!', Dollar: '$', Amp: '&', LParen: '(', RParen: ')', Spread: '...', Colon: ':', Equals: '=', At: '@',
      LBracket: '[', RBracket: ']', LBrace: '{', RBrace: '}', Pipe: '|'}
