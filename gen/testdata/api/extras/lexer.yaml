extras: [Excerpt, Incomplete]
tokens:
  - {name: Space, pattern: '[ \t]+', skip: true}
  - {name: Newline, pattern: '\r?\n'}
  - {name: Name, pattern: '[\pL\pM]+'}
  - {name: Arrow, literal: '=>'}
  - {name: Line, pattern: '"[^"\n]*"'}
  - {pattern: '"[^"\n]*', error: open string}
  - {name: Text, pattern: '`[^`]*`'}
  - {pattern: '\d+', error: no numbers}
  - {name: Comment, literal: '/*', until: '\*/', skip: true}
  - {name: Block, literal: '{', push: Main}
  - {name: End, literal: '}', pop: true}
  - {literal: '&', more: true}
  - literals: {LParen: (, RParen: )}
indent: {newline: Newline, indent: Indent, dedent: Dedent, open: [LParen], close: [RParen]}
