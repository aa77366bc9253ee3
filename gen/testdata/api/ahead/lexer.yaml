input: {line_ends: unicode, invalid: error}
external: {modes: [Raw]}
tokens:
  - {name: Space, literal: ' ', skip: true}
  - {name: Break, pattern: '[\r\n]'}
  - {name: Pair, pattern: '(?P<part>a)b', switch: Other}
  - {name: Letter, pattern: '[x-z]'}
modes:
  Other:
    - {name: Space, literal: ' ', skip: true}
    - {name: Pair, pattern: 'a(?P<part>b)', switch: Main}
  Raw:
    - {name: Raw, pattern: '(?P<part>[^{]+)'}
