"""Reads quoted texts, one a line, and prints whether each is a Python program."""

import ast
import sys

for line in sys.stdin:
    try:
        ast.parse(ast.literal_eval(line))
        print("yes")
    except SyntaxError:
        print("no")
