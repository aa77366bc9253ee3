kind_prefix: Tok
external: {modes: [Tag], kinds: [Made]}
tokens:
  - {name: Space, literal: ' ', skip: true}
  - {name: Text, pattern: '[^ <"[(][^<]*', display: some text}
  - {name: String, pattern: '"(?P<value>[^"]*)"'}
  - {name: Long, pattern: '\[(?P<level>=*)\[', until: '\]\k<level>\]'}
  - {name: Open, literal: '(', push: Tag}
  - {keywords: [if], after: Open}
modes:
  Tag:
    - {name: Letter, pattern: '\w'}
    - {name: String, pattern: '(?P<quote>'')(?P<value>[^'']*)'''}
    - {name: Close, literal: ')', pop: true}
