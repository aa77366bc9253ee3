tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Name, pattern: '[A-Za-z_$][\w$]*'}
  - literals: {Comma: ','}
