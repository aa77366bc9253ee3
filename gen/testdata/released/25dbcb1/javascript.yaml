# The tokens of ECMAScript 2023. doc.go lists what only a parser can tell.
package: javascript
engine: vector
input: {line_ends: cr, columns: utf-16}

define:
  hex: '[[:xdigit:]]'
  letter-escape: '\\u({hex}{4}|\{{hex}+\})'
  name: '([\p{ID_Start}$_]|{letter-escape})([\p{ID_Continue}$\u200C\u200D]|{letter-escape})*'
  on-line: '[^\n\r\u2028\u2029]'
  digits: '\d(_?\d)*'
  integer: '0|[1-9](_?\d)*'
  number: |
    (?x)
      (({integer} | 0 \d* [89] \d*) (\. {digits}?)? | \. {digits}) ([eE] [-+]? {digits})?
    | {integer} n
    | 0 ([xX] {hex} (_? {hex})* | [oO] [0-7] (_? [0-7])* | [bB] [01] (_? [01])*) n?
    | 0 [0-7]+
  escape: '\\(\r\n|[\s\S])'
  open-double: '"([^"\\\n\r]|{escape})*'
  open-single: '''([^''\\\n\r]|{escape})*'
  # Template text holds no ` and no ${.
  text: '(\$*{escape}|[^`\\$]|\$+[^`\\${])*\$*'
  regex-class: '\[([^\]\\\n\r\u2028\u2029]|\\{on-line})*\]'
  regex-item: '[^/\[\\\n\r\u2028\u2029]|\\{on-line}|{regex-class}'
  regex: {pattern: '/{regex-item}+/[\p{ID_Continue}$]*', except: '/\*.*'}

# Two closing brackets depend on what they close. The ) that ends the head of an
# if or a loop is followed by a statement, which may start with a regex. The }
# that ends a ${ hole } is followed by more template text. So brackets are paired
# on the mode stack inside heads and holes, and nowhere else.
tokens:
  - {name: Hashbang, pattern: '\A#!{on-line}*', skip: true}
  - include: Code
  - literals: {LParen: '(', RParen: ')', LBrace: '{', RBrace: '}'}

modes:
  Code:
    - {name: Space, pattern: '[\t\v\f\uFEFF\p{Zs}\n\r\u2028\u2029]+', skip: true}
    - {name: Comment, pattern: '//{on-line}*', skip: true}
    - {name: Comment, pattern: '/\*(?s:.*?)\*/', skip: true}
    - {pattern: '(?s)/\*.*', except: '(?s)/\*.*\*/.*', error: unterminated comment}

    # After an operand, a slash divides.
    - name: Regex
      pattern: '{regex}'
      not_after: &operand [Name, PrivateName, Number, String, Regex, Template, TemplateTail,
        KwThis, KwSuper, KwNull, KwTrue, KwFalse, RParen, RBracket, Inc, Dec]

    - {name: LParen, literal: '(', after: &head [KwIf, KwWhile, KwWith, KwFor, ForAwait], push: HeadOrHole}
    - {name: ForAwait, literal: await, after: *head, doc: The await between for and its head.}

    # After a dot, a keyword is a name like any other.
    - keywords: [await, break, case, catch, class, const, continue, debugger, default, delete, do, else, enum,
        export, extends, false, finally, for, function, if, import, in, instanceof, new, null, return, super,
        switch, this, throw, true, try, typeof, var, void, while, with, yield]
      not_after: [Dot, QuestionDot]
    - {name: Name, pattern: '{name}'}
    - {name: PrivateName, pattern: '#{name}'}

    - {name: Number, pattern: '{number}'}
    - {pattern: '{number}[\w$]+', error: malformed number}
    - {name: String, pattern: '{open-double}"|{open-single}'''}
    - {pattern: '{open-double}|{open-single}', error: unterminated string}
    - {name: Template, pattern: '`{text}`', doc: A whole template without holes.}
    - {name: TemplateHead, pattern: '`{text}\$\{', push: HeadOrHole}
    - {pattern: '`{text}', error: unterminated template}

    - {name: QuestionDot, literal: '?.', not_followed_by: '\d'}
    - literals: {
        LBracket: '[', RBracket: ']', Dot: '.', Ellipsis: '...', Semicolon: ';', Comma: ',', Colon: ':',
        Question: '?', Arrow: '=>', Inc: '++', Dec: '--', Not: '!', BitNot: '~',
        Less: '<', Greater: '>', LessEqual: '<=', GreaterEqual: '>=',
        Equal: '==', NotEqual: '!=', StrictEqual: '===', StrictNotEqual: '!==',
        Add: '+', Sub: '-', Mul: '*', Div: '/', Rem: '%', Pow: '**', Shl: '<<', Shr: '>>', UShr: '>>>',
        BitAnd: '&', BitOr: '|', BitXor: '^', And: '&&', Or: '||', Coalesce: '??',
        Assign: '=', AddAssign: '+=', SubAssign: '-=', MulAssign: '*=', DivAssign: '/=', RemAssign: '%=',
        PowAssign: '**=', ShlAssign: '<<=', ShrAssign: '>>=', UShrAssign: '>>>=', BitAndAssign: '&=',
        BitOrAssign: '|=', BitXorAssign: '^=', AndAssign: '&&=', OrAssign: '||=', CoalesceAssign: '??='}

  # Directly inside a head or a hole.
  HeadOrHole:
    - {name: KwOf, literal: of, after: *operand, doc: The of in a loop's head; elsewhere of is a Name.}
    - {name: KwOf, literal: of, after: RBrace}
    - include: Code
    - {literals: {LParen: '(', LBrace: '{'}, push: Nested}
    - {name: HeadRParen, literal: ')', pop: true, doc: 'The ) that ends the head of an if, while, with or for.'}
    - {name: TemplateMiddle, pattern: '\}{text}\$\{'}
    - {name: TemplateTail, pattern: '\}{text}`', pop: true}
    - {pattern: '\}{text}', error: unterminated template, pop: true}

  # Inside further brackets there.
  Nested:
    - include: Code
    - {literals: {LParen: '(', LBrace: '{'}, push: Nested}
    - {literals: {RParen: ')', RBrace: '}'}, pop: true}

tests:
  - input: a / b / c; x = /[/]/g
    tokens: [Name, Div, Name, Div, Name, Semicolon, Name, Assign, Regex: '/[/]/g']
  - input: return /a/ + a.return /b/ c
    tokens: [KwReturn, Regex, Add, Name, Dot, Name: return, Div, Name, Div, Name]
  - input: if (f(a) /b/ c) /d/.test(e)
    tokens: [KwIf, LParen, Name, LParen, Name, RParen, Div, Name, Div, Name, HeadRParen, Regex, Dot, Name, LParen, Name, RParen]
  - input: for await (x of /a/) /b/
    tokens: [KwFor, ForAwait, LParen, Name, KwOf, Regex, HeadRParen, Regex]
  - input: '`a$${ {b: `c`} }$d${e}$`'
    tokens: [TemplateHead: '`a$${', LBrace, Name, Colon, Template, RBrace, TemplateMiddle: '}$d${', Name, TemplateTail: '}$`']
  - input: "#!/bin/node\nthis.#a?.b?.5:1_0n"
    tokens: [KwThis, Dot, PrivateName, QuestionDot, Name, Question, Number: '.5', Colon, Number]
  - input: "3in 'a\n/* b"
    tokens: [Illegal: 3in, Illegal: "'a", Illegal: /* b]
