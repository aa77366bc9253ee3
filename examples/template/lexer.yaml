# A small language with all that plain patterns cannot say: strings that nest
# through ${...}, comments that nest, ranges beside floats, and heredocs.
package: template

tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {literal: '/*', more: true, push: Comment, unclosed: this comment is never closed}
  - keywords: [let, for, in]
  - {name: Ident, pattern: '[A-Za-z_]\w*'}
  - {name: Float, pattern: '\d+\.\d*', not_followed_by: '\.'}
  - {name: Float, pattern: '\d+\.\d+'}
  - {name: Int, pattern: '\d+'}
  - {name: Quote, literal: '"', push: String, unclosed: this string is never closed}
  # Every brace pushes, so the one that closes a ${ finds the string on top.
  - {name: LBrace, literal: '{', push: Main}
  - {name: RBrace, literal: '}', pop: true}
  - name: Heredoc
    doc: Heredoc is just the opening line, until the function Next adds the body.
    pattern: '<<[A-Z]+\r?\n'
  - literals: {Range: '..', Assign: '=', Plus: '+', Star: '*', Comma: ',', LParen: '(', RParen: ')'}

modes:
  String:
    - {name: Quote, literal: '"', pop: true}
    - {name: Interpolation, literal: '${', push: Main}
    - {name: Text, pattern: '([^"\\$]|\\[\s\S])+'}
    - {name: Text, literal: '$'}
  Comment:
    - {name: Comment, literal: '*/', pop: true, skip: true}
    - include: CommentText
  InnerComment:
    - {literal: '*/', more: true, pop: true}
    - include: CommentText
  CommentText:
    - {literal: '/*', more: true, push: InnerComment}
    - {pattern: '[^*/]+|[*/]', more: true}

tests:
  - input: '"a${ {"b${c}"} }$"'
    tokens: [Quote, Text: a, Interpolation, LBrace, Quote, Text: b, Interpolation, Ident, RBrace, Quote, RBrace, RBrace, Text: $, Quote]
  - input: 1..2. /* a /* b */ c */ 1.5..3
    tokens: [Int: '1', Range, Float: '2.', Float: '1.5', Range, Int: '3']
