%option case-insensitive noyywrap nodefault
VOWEL  [aeiou]
%%
select               return SELECT;
(?-i:X{VOWEL})       return EXACT;
{VOWEL}[^a-d\n]      return PAIR;
[[:upper:]]+1        return UPPER;
[@-C]2               return AMBIGUOUS;
é|[\xC0-\xC5]z       return HIGH;
.|\n                 return OTHER;
