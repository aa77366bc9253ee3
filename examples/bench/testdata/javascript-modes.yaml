# JavaScript with a mode for each context, and so a switch on most rules: a workload for the benchmark.
package: javascript
define:
  uesc: '\\u([[:xdigit:]]{4}|\{[[:xdigit:]]+\})'
  ident: '([\p{ID_Start}$_]|{uesc})([\p{ID_Continue}$\u200C\u200D]|{uesc})*'
  ch: '[^\n\r\u2028\u2029]'
  dec: '\d(_?\d)*'
  number: '({dec}(\.{dec}?)?|\.{dec})([eE][-+]?{dec})?|{dec}n|0([xX][[:xdigit:]](_?[[:xdigit:]])*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)n?'
  esc: '\\(\r\n|[\s\S])'
  string: '"([^"\\\n\r]|{esc})*"|''([^''\\\n\r]|{esc})*'''
  class: '\[([^\]\\\n\r]|\\{ch})*\]'
  regex: '/([^*/\[\\\n\r]|\\{ch}|{class})([^/\[\\\n\r]|\\{ch}|{class})*/[\p{ID_Continue}$]*'
  punct: '[(\[;,~?:]|\.\.\.|=>|[=!]=?=?|(<<?|>>?>?|[-+%^]|\*\*?|&&?|\|\|?|\?\?)=?'
# No Go code. Main: an operand may start. After: an operator is due. Prop: after a dot.
tokens:
  - {name: Regex, pattern: '{regex}', switch: After}
  - include: Words
modes:
  After:
    - {name: Div, pattern: '/=?', switch: Main}
    - include: Words
  Prop:
    - include: Common
  Words:
    - {name: OpWord, pattern: 'return|typeof|instanceof|in|of|new|delete|void|throw|case|do|else|yield|await|extends|default', switch: Main}
    - include: Common
  Common:
    - {name: Space, pattern: '[\t\v\f\uFEFF\p{Zs}\n\r\u2028\u2029]+', skip: true}
    - {name: Comment, pattern: '//{ch}*|/\*(?s:.*?)\*/', skip: true}
    - {name: Comment, pattern: '\A#!{ch}*', skip: true}
    - {name: Name, pattern: '{ident}', switch: After}
    - {name: Private, pattern: '#{ident}', switch: After}
    - {name: Number, pattern: '{number}', switch: After}
    - {name: String, pattern: '{string}', switch: After}
    - {name: Dot, literal: '.', switch: Prop}
    - {name: Dot, literal: '?.', not_followed_by: '\d', switch: Prop}
    - {name: IncDec, pattern: '\+\+|--', switch: After}
    - {literals: {RParen: ')', RBrack: ']'}, switch: After}
    - {name: Punct, pattern: '{punct}', switch: Main}
    - {name: LBrace, literal: '{', push: Main}
    - {name: RBrace, literal: '}', pop: true}   # comes back to whatever mode stood before the {
    - {name: Tick, literal: '`', switch: Template}
  Template:
    - {name: TickEnd, literal: '`', switch: After}
    - {name: Open, literal: '${', push: Main}
    - {name: Text, pattern: '([^`\\$]|\\[\s\S]|\$+([^`\\${]|\\[\s\S]))+'}
    - {name: Text, pattern: '([^`\\$]|\\[\s\S]|\$+([^`\\${]|\\[\s\S]))*\$+', not_followed_by: '\{'}
