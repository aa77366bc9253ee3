tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Number, pattern: '\d+'}
  - literals: {Comma: ','}
