# The tokens of a tiny language: an entry is strings in any brackets, and its result is their values joined.
package: main
extras: [Excerpt, Incomplete]

tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Comment, literal: '/*', until: '\*/', skip: true, unclosed: this comment is never closed}
  - {name: Open, literal: '(', push: Inside, unclosed: this bracket is never closed}
  - name: String
    pattern: '"(?P<value>([^"\\]|\\(?s:.))*)"'
    replace:
      - texts: {'\n': "\n", '\\': '\', '\"': '"'}
      - {pattern: '\\(?s:.)', error: {message: 'unknown escape {text}'}}
  - {pattern: '"([^"\\]|\\(?s:.))*', error: this string is never closed}

modes:
  Inside:
    - {name: Close, literal: ')', pop: true}
    - include: Main

tests:
  - input: '("a\"" /* b */ "\q") ('
    tokens: [Open, String, String, Close, Open, Illegal]
    values: ['a"', '']
    errors: ['1:17: unknown escape \q', '1:22: this bracket is never closed']
