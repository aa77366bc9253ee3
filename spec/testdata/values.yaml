# Each key of values and messages, and names that are keys elsewhere.
extras: [Excerpt, Incomplete]
define:
  texts: {pattern: '[a-z]+', except: [a+, b]}
tokens:
  - {name: Space, pattern: '\s+', skip: true, doc: 'it''s [blank, and {long} enough to go on for a second line'}
  - name: String
    pattern: '"(?P<value>([^"\\\n]|\\.)*)"'
    tags: [Literal]
    replace: &escapes
      - texts: &pairs {'\n': "\n", '\\': '\', '\"': '"', '&lt;': <, 'a b': c, name: '', '#': '}', '<<': '[', é: e}
      - {pattern: '\\u(?P<digits>[[:xdigit:]]{4})', base: 16, as: utf16}
      - {pattern: '\\(?P<what>.)', error: &bad {message: 'unknown escape {text}', name: BadEscape}}
  - &int {name: Int, pattern: '\d[\d_]*', tags: Literal, replace: [{literal: _, to: ''}, *escapes]}
  - {<<: [*int], name: Hex, pattern: 0x\d+, replace: [{texts: {<<: [*pairs], x: y}}, {pattern: '0', to: '<{text}>'}]}
  - {pattern: '\d+(?P<tail>[g-z]+)', error: {<<: *bad, message: 'a number cannot end in {tail}', at: tail}}
  - {name: Comment, literal: '/*', until: '\*/', skip: true, unclosed: this comment is never closed}
  - {name: Bool, keywords: [yes, no], not_after: [Literal], push: message}
  - {name: Word, pattern: '{texts}', push: texts}
modes:
  message: [{name: Bang, literal: '!', pop: true}]
  texts: [{keywords: [x, y], pop: true}, {literals: {to: '='}}]
tests:
  - input: '"a\nb" 1_0 2z'
    tokens: [String, Int: 1_0, Illegal]
    values: ["a\nb", '10']
    errors: ['1:13: a number cannot end in z']
