/* Ways to spell a return. */
%option nodefault
%top{
#define PASTE(a, b) a ## b
}
%{
enum { SMALL = 400, small_word, Mixed };
#define BASE 500
#define NUMBERED (BASE + 1)
#define ALIAS ALIASED
#define GIVE(kind, ...) do { note(__VA_ARGS__); \
                             return kind; } while (0)
#define KEY(name) GIVE(PASTE(KW_, name), #name)
#define LATER GIVE
#undef NOT_HERE
#if 0
#define CHOSEN WRONG
#elif defined(BASE) && BASE > 100 && !defined NOT_HERE
#define CHOSEN RIGHT
#else
#define CHOSEN WRONG
#endif
static int last, seen;
static struct { int kind; } token, *current = &token;
static void note(const char *text, ...) { if (text) seen++; }
static int keep(int kind) { last = kind; return kind; }
static int bracket(int c);
%}
    #define INDENTED return INDENT
%%
a       KEY(A);
b       LATER(ALIAS, "x", 1);
c       return NUMBERED;
d       return CHOSEN;
e       INDENTED;
f       return (int) (SMALL);
g       return small_word;
h       return keep(Mixed);
i       { current->kind = FIELD; return current->kind; }
j       { int kind = FIRST; kind = SECOND; note(yytext); return kind; }
k       { if (seen) note("k"); else seen = 1; return CHECKED; }
l       { char *copy = malloc(2); if (!copy) exit(2); free(copy); return COPIED; }
m       { if (sizeof(int) == 0) goto done; note("m"); done: return JUMPED; }
n       {
#ifdef TRACING
            note("n");
#endif
            for (int i = 0; i < yyleng; i++) { if (yytext[i] == '\t') break; seen++; }
            return LOOPED;
        }
o       return 1 ? YES : NO;
p       return yylex();
[(){}]  return bracket(*yytext);
[+\-]=? return yytext[0] == '+' ? UP : DOWN;
\n      { seen++; continue; }
.       return (unsigned char)yytext[0];
%%
static int bracket(int c)
{
    switch (c) {
    case '(':
    case '{': return OPEN;
    case ')': break;
    default: return BRACE;
    }
    return CLOSE;
}
