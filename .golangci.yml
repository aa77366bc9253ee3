version: "2"

linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - nolintlint
    - revive
    - unconvert
    - unparam
    - wastedassign
  exclusions:
    # Scanners are read in review, so they are linted too. goyacc's output is not ours.
    generated: disable
    paths:
      - examples/.*/parser_gen.go

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
