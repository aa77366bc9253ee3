tokens:
  - {name: Label, pattern: '\[[^\]]{1,300}\]'}
  - {name: String, pattern: '"[^"]*"'}
  - {name: Key, literal: k, followed_by: '[^:\n]{0,300}:'}
  - {name: Mail, pattern: 'm{1,64}@'}
  - {name: Cycle, pattern: '(a{100})*b'}
  - {name: Comment, pattern: '/\*(?s:.*?)\*/'}
  - {name: Other, pattern: '[\s\S]'}
