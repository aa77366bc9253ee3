# The tokens of Lua 5.4.
package: lua
input: {line_ends: cr}

define:
  hex: '[[:xdigit:]]'
  line-end: '\r\n?|\n\r?'
  escape: |
    (?x) \\ (
      [abfnrtv\\"'\d] | {line-end} | z [[:space:]]* | x {hex}{2}
    | u \{ 0* ([0-7] {hex}{7} | {hex}{1,7}) \} )
  # A decimal escape takes up to three digits, and must fit in a byte.
  past-255: '(?s)([^\\]|\\.)*\\(25[6-9]|2[6-9]\d|[3-9]\d\d).*'
  any-escape: '{escape}|\\(?s:.)'
  open-double: '"([^"\\\r\n]|{any-escape})*'
  open-single: '''([^''\\\r\n]|{any-escape})*'

tokens:
  - {name: Space, pattern: '[[:space:]]+', skip: true}
  - {name: Shebang, pattern: '\A#.*', skip: true}

  # A long bracket is closed by one with equally many = signs.
  - name: LongString
    pattern: '\[(?P<level>=*)\['
    until: '\]\k<level>\]'
    unclosed: unfinished long string
    replace: [{pattern: '\A{line-end}', to: ''}, {pattern: '\r\n?|\n\r', to: "\n"}]
  - {pattern: '\[=+', error: 'a long string needs a second [ after its = signs'}
  - {name: Comment, pattern: '--\[(?P<level>=*)\[', until: '\]\k<level>\]', skip: true, unclosed: unfinished long comment}
  # A rule with until competes by its opener alone, so this one must not read past that.
  - {name: Comment, pattern: '--[^\r\n]*', except: '--\[=*\[.*', skip: true}

  - name: String
    pattern: '"(?P<value>([^"\\\r\n]|{escape})*)"'
    except: '{past-255}'
    replace: &escapes
      - texts: {'\a': "\a", '\b': "\b", '\f': "\f", '\n': "\n", '\r': "\r", '\t': "\t", '\v': "\v", '\\': '\', '\''': "'", '\"': '"'}
      - {pattern: '\\{line-end}', to: "\n"}
      - {pattern: '\\z[[:space:]]*', to: ''}
      - {pattern: '\\(?P<digits>\d{1,3})', base: 10, as: byte}
      - {pattern: '\\x(?P<digits>{hex}{2})', base: 16, as: byte}
      # Lua also encodes surrogates and numbers past U+10FFFF. Here, such a value is an error.
      - {pattern: '\\u\{(?P<digits>{hex}+)\}', base: 16, as: char}
  - {name: String, pattern: '''(?P<value>([^''\\\r\n]|{escape})*)''', except: '{past-255}', replace: *escapes}
  - {pattern: '{open-double}"|{open-single}''', error: invalid escape in string}
  - {pattern: '{open-double}|{open-single}', error: unterminated string}

  - {name: Number, pattern: '(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?'}
  - {name: Number, pattern: '0[xX]({hex}+\.?{hex}*|\.{hex}+)([pP][-+]?\d+)?'}
  - {pattern: '\.?\d([eE][-+]|{hex}|\.)*\w?|0[xX]([pP][-+]?|{hex}|\.)*\w?', error: malformed number}

  - keywords: [and, break, do, else, elseif, end, false, for, function, goto, if, in, local, nil, not, or,
      repeat, return, then, true, until, while]
  - {name: Name, pattern: '[A-Za-z_]\w*'}
  - literals: {
      Add: '+', Sub: '-', Mul: '*', Div: '/', FloorDiv: '//', Mod: '%', Pow: '^', Length: '#',
      BitAnd: '&', Tilde: '~', BitOr: '|', Shl: '<<', Shr: '>>', Concat: '..', Ellipsis: '...',
      Equal: '==', NotEqual: '~=', Less: '<', Greater: '>', LessEqual: '<=', GreaterEqual: '>=', Assign: '=',
      LParen: '(', RParen: ')', LBrace: '{', RBrace: '}', LBracket: '[', RBracket: ']',
      Label: '::', Semicolon: ';', Colon: ':', Comma: ',', Dot: '.'}

tests:
  - input: a = [==[ ]] ]=] ]==] .. t[ [[k]] ]
    tokens: [Name, Assign, LongString: '[==[ ]] ]=] ]==]', Concat, Name, LBracket, LongString, RBracket]
  - input: "--[=[ a\n]] ]=] b --[= c\nd"
    tokens: [Name: b, Name: d]
  - input: "#!/usr/bin/lua\nreturn #'\\z\n  \\255', 0x.8p-1"
    tokens: [KwReturn, Length, String, Comma, Number]
  - input: '"\256" 1..2 [=[ ]]'
    tokens: [Illegal: '"\256"', Illegal: 1..2, Illegal: '[=[ ]]']
