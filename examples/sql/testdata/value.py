"""Reads texts, one a line, and prints the bytes of each as SQLite reads it, or "error"."""

import sqlite3
import sys

database = sqlite3.connect(":memory:")
for line in sys.stdin:
    text = line.rstrip("\n")
    try:
        if text.startswith('"'):
            value = database.execute(f"select 1 as {text}").description[0][0]
        else:
            value = database.execute(f"select ({text})").fetchone()[0]
        print((value if isinstance(value, bytes) else value.encode()).hex())
    except sqlite3.Error:
        print("error")
