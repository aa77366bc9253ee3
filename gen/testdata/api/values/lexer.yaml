tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Word, keywords: [if, else], tags: [Keyword]}
  - name: String
    pattern: '"(?P<value>[^"]*)"'
    tags: [Literal]
    replace:
      - {pattern: '<[^>]*>', to: ''}
      - {pattern: '\\.', error: {message: 'bad {text}', name: BadEscape}}
  - {name: Int, pattern: '\d[\d_]*', tags: [Literal], replace: [{literal: _, to: ''}]}
  - {name: Minus, literal: '-', after: [Literal]}
  - {name: Sign, literal: '-'}
  - {pattern: '\d+(?P<tail>[a-z]+)', error: {message: 'ends in {tail}', at: tail, name: Tail}}
