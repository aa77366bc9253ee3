tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Comment, pattern: '#.*', skip: true}
  - keywords: [if]
  - {name: Word, pattern: '\pL+'}
  - {name: Quoted, pattern: '"(?P<value>[^"]*)"'}
  - {name: Open, literal: '{', push: Main}
  - {name: Close, literal: '}', pop: true}
  - literals: {Dot: '.', Dots: '...', Plus: '+'}
