/* Counters of nesting. */
%option nodefault
%x REM
    static int depth, parens;
%%
"(*"        { depth = 1; BEGIN(REM); }
<REM>"(*"   ++depth;
<REM>"*)"   if (depth-- == 1) BEGIN(INITIAL);
<REM>.|\n   ;
"["         { parens++; return OPEN; }
"]"         { if (parens > 0) parens -= 1; return CLOSE; }
\n          { if (!parens) return NEWLINE; }
.           return OTHER;
