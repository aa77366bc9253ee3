kind_prefix: Tok
external: {modes: [Tag], kinds: [Made]}
input: {line_ends: cr, columns: utf-16, invalid: error, utf16: true}
tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Value, pattern: '"(?P<value>[^"]*)"', display: a string}
  - {name: Long, pattern: '\[(?P<level>=*)\[', until: '\]\k<level>\]'}
  - {name: Open, literal: '(', push: Tag}
  # Names that a later scanner may want for itself.
  - {keywords: [excerpt, incomplete, error], prefix: ''}
modes:
  Tag:
    - {name: Letter, pattern: '\w'}
    - {name: Close, literal: ')', pop: true}
