# The tokens of a small part of C. No pattern can tell a typedef name from any
# other name, so the filter in scopes.go turns some Idents into TypeNames.
package: main
kind_prefix: Tok
filter: markTypeNames
external: {kinds: [TypeName]}
goyacc:
  parser: parser.y
  tokens: {Number: CONSTANT}

tokens:
  - {name: Space, pattern: '\s+|//.*', skip: true}
  - keywords: [typedef, int, char]
  - {name: Ident, pattern: '[A-Za-z_]\w*', display: a name}
  - {name: Number, pattern: '\d+', display: a number}
  - {name: Punct, pattern: '[-*(){};]'}

tests:
  - input: 'typedef int T; T * x; // a comment'
    tokens: [KwTypedef, KwInt, Ident: T, Punct, Ident: T, Punct, Ident, Punct]
