/* Every form of pattern. */
%top{
#include <stdlib.h>
}
%option noyywrap nodefault
DIGIT     [0-9]
my-id     [[:alpha:]_][[:alnum:]_]*
SIGN      "+"|-
HASHED    ^#
UNUSED    zzz
%%
[ \t]+                      ;
\n                          /* nothing */
{HASHED}[a-z]+              return DIRECTIVE;
{my-id}/"("                 return CALL;
"if"    |
"else"                      { return KEYWORD; }
(?i:end)                    return(END);
(?x: l e t /* comment */
     (?# another ) ! )      return LET;
[a-z]{-}[aeiou]{+}[e]{2,3}: return LABEL;
{my-id}                     return IDENT;
{SIGN}?{DIGIT}{1,3}         return SMALL;
"."*                        return DOTS;
"\"\\"{2}|\101\x42~         return ESCAPES;
;$                          return LAST;
@(?s:.)                     return ANY;
[]^[:^print:]]{-}[\x80-\xff] return ODD;
a^|$b                       return PLAIN;
é+?                         return ACUTE;
[*/]                        return yytext[0];
"("                         return '(';
.                           return OTHER;
%%
/* User code. */
