/* Runs a flex scanner on inputs, each of them a line in hexadecimal, and prints the tokens.
   tokens.h declares the tokens that the flex file leaves to a header, and KIND_OF. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *start; /* set by the flex file, if a token starts before yytext */
static int n;
static void yyerror(const char *message) { puts("Illegal"); }
#define lexerr yyerror

#include "tokens.h"
#include "scanner.c"

static void scan(const char *line) {
	static char input[1 << 16];
	int size = 0;
	while (sscanf(line + 2 * size, "%2hhx", &input[size]) == 1) size++;
	yy_scan_buffer(input, size + 2);
	for (int token; (token = yylex()); start = NULL) {
		int from = (start ? start : yytext) - input, to = yytext + yyleng - input;
		printf("%s %d %d\n", KIND_OF(token), from, to < size ? to : size);
	}
}

int main(void) {
	static char line[1 << 17];
	while (fgets(line, sizeof line, stdin)) {
		int status;
		if (fork() == 0) {
			scan(line);
			exit(0);
		}
		wait(&status);
		printf("%s--\n", status ? "Illegal\nstopped\n" : "");
		fflush(stdout);
	}
}
