module github.com/kleene-lex/kleene

go 1.24

require (
	github.com/alecthomas/participle/v2 v2.1.4
	gopkg.in/yaml.v3 v3.0.1
)

require (
	github.com/dave/jennifer v1.7.1
	github.com/santhosh-tekuri/jsonschema/v6 v6.0.3
)

require (
	golang.org/x/text v0.14.0 // indirect
	golang.org/x/tools v0.30.0 // indirect
)

tool golang.org/x/tools/cmd/goyacc
