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
      - examples/calc/parser_gen.go
    rules:
      # A feature's else branch must stay a branch, so that generating can drop it.
      - path: gen/internal/driver/
        text: indent-error-flow

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
