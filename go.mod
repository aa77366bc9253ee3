module github.com/kleene-lex/kleene

go 1.25

require gopkg.in/yaml.v3 v3.0.1

require github.com/dave/jennifer v1.7.1 // indirect
