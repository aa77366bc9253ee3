package main

import (
	"debug/buildinfo"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// steps returns the README's block of that name.
func steps(t *testing.T, name string) string {
	blocks := blocksOf(read(t, filepath.Join(root, "README.md")))
	i := slices.IndexFunc(blocks, func(b block) bool { return b.directive == "steps" && b.name == name })
	if i < 0 {
		t.Fatalf("the README has no steps named %s", name)
	}
	return blocks[i].text
}

// copyCheckout copies the project's files, without any history.
func copyCheckout(t *testing.T, to string) {
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		if err == nil && entry.Type().IsRegular() && entry.Name() != ".git" {
			write(t, filepath.Join(to, path), read(t, filepath.Join(root, path)))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

const userProgram = `package main

import (
	"fmt"

	"example.com/mine/lexer"
)

func main() { fmt.Println(lexer.NewStringScanner("if").Next().Kind) }
`

// useInOwnModule follows the README, after the steps that add Kleene to a new module.
func useInOwnModule(t *testing.T, dir, addKleene string, env ...string) {
	write(t, filepath.Join(dir, "go.mod"), "module example.com/mine\n")
	mustShell(t, dir, addKleene+steps(t, "generate"), env...)
	write(t, filepath.Join(dir, "main.go"), userProgram)
	output := mustShell(t, dir, "go mod tidy; go vet ./...; go run .; go run github.com/kleene-lex/kleene/cmd/kleene gen -check lexer/lexer.yaml", env...)
	if !strings.HasSuffix(output, "KwIf\n") {
		t.Errorf("got:\n%s", output)
	}
}

func TestUseFromACheckout(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	copyCheckout(t, filepath.Join(dir, "kleene"))
	useInOwnModule(t, filepath.Join(dir, "mine"), steps(t, "checkout"), "GOFLAGS=-trimpath")
}

func TestUseFromAGitURL(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	repository, bin := filepath.Join(dir, "repository"), filepath.Join(dir, "bin")
	copyCheckout(t, repository)
	// A module cache and a git configuration of its own keep the test from leaving anything behind.
	proxies := strings.TrimSpace(mustShell(t, dir, `echo "file://$(go env GOMODCACHE)/cache/download,$(go env GOPROXY)"`))
	env := []string{
		"URL=file://" + repository, "GIT_CONFIG_GLOBAL=" + filepath.Join(dir, "gitconfig"), "GOBIN=" + bin, "GOARCH=",
		"GOMODCACHE=" + filepath.Join(dir, "modules"), "GOPROXY=" + proxies, "GOSUMDB=off", "GOFLAGS=-modcacherw -trimpath",
	}
	mustShell(t, repository, "git init -q -b main; git add .; git -c user.name=test -c user.email=test@example.com commit -qm all; git tag v0.9.8", env...)
	useInOwnModule(t, filepath.Join(dir, "mine"), steps(t, "url"), env...)

	output := mustShell(t, dir, `go install github.com/kleene-lex/kleene/cmd/kleene@v0.9.8; "$GOBIN/kleene" version`, append(env, "GOPRIVATE=github.com/kleene-lex")...)
	if !strings.Contains(output, "kleene v0.9.8 ") {
		t.Errorf("got %s", output)
	}
	info, err := buildinfo.ReadFile(filepath.Join(bin, "kleene"))
	if err != nil {
		t.Fatal(err)
	}
	var linked []string
	for _, dependency := range info.Deps {
		linked = append(linked, dependency.Path)
	}
	if want := []string{"github.com/dave/jennifer", "gopkg.in/yaml.v3"}; !slices.Equal(linked, want) {
		t.Errorf("the command links %v, want %v", linked, want)
	}
}
