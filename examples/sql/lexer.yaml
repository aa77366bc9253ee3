# SQL with its case-blind keywords: an automaton of over a thousand states.
package: sql
ignore_case: true

define:
  number: '(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?|0x[0-9a-f]+'

tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Comment, pattern: '--.*', skip: true}
  - {name: Comment, pattern: '/\*(?s:.*?)\*/', skip: true}
  # until would say this in one rule. Two patterns keep comments in the table, which is faster.
  - {pattern: '/\*([^*]|\*+[^*/])*\**', error: this comment is never closed}
  - keywords: [abort, absolute, action, add, after, all, alter, always, analyze, and, any, array, as, asc,
      assertion, at, attach, authorization, autoincrement, avg, before, begin, between, bigint, binary, blob,
      boolean, both, by, cascade, case, cast, char, character, check, close, coalesce, collate, column, commit,
      conflict, constraint, continue, count, create, cross, cube, current, current_date, current_time,
      current_timestamp, current_user, cursor, database, date, day, deallocate, decimal, declare, default,
      deferrable, deferred, delete, desc, describe, detach, distinct, do, domain, double, drop, each, else, end,
      escape, except, exclude, exclusive, execute, exists, explain, extract, 'false', fetch, filter, first, float,
      following, for, foreign, from, full, function, generated, global, grant, group, grouping, groups, having,
      hour, identity, if, ignore, immediate, in, index, initially, inner, insert, instead, int, integer, intersect,
      interval, into, is, isolation, join, key, language, last, lateral, leading, left, level, like, limit, local,
      match, materialized, max, merge, min, minute, month, natural, next, 'no', not, nothing, 'null', nullif, nulls,
      numeric, of, offset, 'on', only, open, option, or, order, others, outer, over, overlaps, partition, plan,
      position, pragma, preceding, precision, prepare, primary, privileges, procedure, public, query, raise, range,
      read, real, recursive, references, reindex, release, rename, replace, restrict, returning, revoke, right,
      rollback, rollup, row, rows, savepoint, schema, second, select, sequence, session, set, smallint, some,
      substring, sum, table, temp, temporary, then, ties, time, timestamp, to, trailing, transaction, trigger, trim,
      'true', truncate, unbounded, union, unique, unknown, update, user, using, vacuum, value, values, varchar,
      varying, view, virtual, when, where, window, with, without, work, write, year, zone]
  - {name: Ident, pattern: '[a-z_][\w$]*'}
  - {name: QuotedIdent, pattern: '"(?P<value>([^"]|"")*)"', replace: [{literal: '""', to: '"'}]}
  - {pattern: '"([^"]|"")*', error: this quoted name is never closed}
  - {name: String, pattern: "'(?P<value>([^']|'')*)'", replace: [{literal: "''", to: "'"}]}
  - {pattern: "'([^']|'')*", error: this string is never closed}
  - {name: Blob, pattern: "x'(?P<value>([0-9a-f]{2})*)'", replace: [{pattern: '(?P<digits>[0-9a-f]{2})', base: 16, as: byte}]}
  - {pattern: "x'[^']*'?", error: {message: 'malformed blob {text}'}}
  - {name: Number, pattern: '{number}'}
  - {pattern: '{number}[a-z_][\w$]*', error: {message: 'malformed number {text}'}}
  - {name: Parameter, pattern: '\?\d*|[:$]\w+'}
  - literals: {
      LParen: '(', RParen: ')', Comma: ',', Semicolon: ';', Dot: '.', Plus: '+', Minus: '-', Star: '*', Slash: '/',
      Percent: '%', Concat: '||', Cast: '::', Eq: '=', NotEq: '<>', Less: '<', LessEq: '<=', Greater: '>', GreaterEq: '>='}
  - literals: {NotEq: '!='}

tests:
  - input: Select "a""b", selected FROM t wHeRe x <> 'it''s' -- done
    tokens: [KwSelect, QuotedIdent, Comma, Ident: selected, KwFrom, Ident, KwWhere, Ident, NotEq, String: "'it''s'"]
    values: ['a"b', "it's"]
  - input: x'4' 1st x /* y
    tokens: [Illegal, Illegal, Ident, Illegal]
    errors: ["1:1: malformed blob x'4'", '1:6: malformed number 1st', '1:12: this comment is never closed']
