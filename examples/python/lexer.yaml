# The tokens of Python 3.11. Keywords are names, as in Python's own tokenize.
package: python

define:
  digits: '\d(_?\d)*'
  exponent: '[eE][-+]?{digits}'
  float: '({digits}\.{digits}?|\.{digits}){exponent}?|{digits}{exponent}'
  number: |
    (?x)
      0[xX] (_? [[:xdigit:]])+ | 0[oO] (_? [0-7])+ | 0[bB] (_? [01])+
    | 0 (_? 0)* | [1-9] (_? \d)*
    | {float} | ({float} | {digits}) [jJ]
  eol: '\r?\n|\r'
  prefix: '(?i)[rubf]|br|rb|fr|rf'
  escaped: '\\(\r\n|[\s\S])'

tokens:
  - {name: Space, pattern: '[ \t\f]+', skip: true}
  - {name: Continuation, pattern: '\\{eol}', skip: true}
  - {name: Comment, pattern: '#[^\r\n]*', skip: true}
  - {name: Newline, pattern: '{eol}'}
  - {name: Name, pattern: '[_\p{XID_Start}]\p{XID_Continue}*'}
  - {name: Number, pattern: '{number}'}
  # A keyword may follow a number without a space.
  - pattern: '{number}\w+'
    except: '{number}(and|else|for|i[fns]|not|or)\w*'
    not_followed_by: '\w'
    error: malformed number
  - {name: String, pattern: '{prefix}?"""([^\\]|{escaped})*?"""'}
  - {name: String, pattern: "{prefix}?'''([^\\\\]|{escaped})*?'''"}
  - {name: String, pattern: '{prefix}?"([^"\\\r\n]|{escaped})*"'}
  - {name: String, pattern: "{prefix}?'([^'\\\\\\r\\n]|{escaped})*'"}
  - {pattern: '{prefix}?"([^"\\\r\n]|{escaped})*', error: unterminated string}
  - {pattern: "{prefix}?'([^'\\\\\\r\\n]|{escaped})*", error: unterminated string}
  # Without these, an open triple quote would be an empty string and the start of another.
  - {pattern: '{prefix}?"{3}("{0,2}([^"\\]|{escaped}))*"{0,2}', error: unterminated triple-quoted string}
  - {pattern: "{prefix}?'{3}('{0,2}([^'\\\\]|{escaped}))*'{0,2}", error: unterminated triple-quoted string}
  - literals: {LParen: '(', RParen: ')', LBracket: '[', RBracket: ']', LBrace: '{', RBrace: '}'}
  - {name: Op, pattern: '(\*\*|//|<<|>>|[-+*/%@&|^<>=:])=?|!=|->|\.\.\.|[~,;.]'}

indent:
  newline: Newline
  indent: Indent
  dedent: Dedent
  open: [LParen, LBracket, LBrace]
  close: [RParen, RBracket, RBrace]
  strict_tabs: true

tests:
  - input: |
      if größe:  # a comment

          f(1,
        rb'''a'b''')
      x
    tokens: [Name, Name: größe, Op, Newline, Indent, Name, LParen, Number, Op, String, RParen, Newline, Dedent, Name, Newline]
  - input: "1if 09 '''y'"
    tokens: [Number, Name, Illegal: '09', Illegal: "'''y'", Newline]
