package main

import (
	"debug/buildinfo"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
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

const userModule = "module example.com/mine\n\ngo 1.21\n"

const userProgram = `package main

import (
	"fmt"

	"example.com/mine/lexer"
)

func main() { fmt.Println(lexer.NewStringScanner("if").Next().Kind) }
`

// useInOwnModule follows the README's steps in a module of the oldest Go that a scanner
// builds with, and returns that module's go.mod. The command is how the steps run Kleene.
func useInOwnModule(t *testing.T, dir, script, command string, env ...string) string {
	write(t, filepath.Join(dir, "go.mod"), userModule)
	mustShell(t, dir, script, env...)
	write(t, filepath.Join(dir, "main.go"), userProgram)
	output := mustShell(t, dir, "go mod tidy; go vet ./...; go run .; "+command+" gen -check lexer/lexer.yaml", env...)
	if !strings.HasSuffix(output, "KwIf\n") {
		t.Errorf("got:\n%s", output)
	}
	return read(t, filepath.Join(dir, "go.mod"))
}

// useAsATool is useInOwnModule after the steps that add Kleene to the module.
func useAsATool(t *testing.T, dir, addKleene string, env ...string) {
	goMod := useInOwnModule(t, dir, steps(t, addKleene)+steps(t, "generate"), "go tool kleene", env...)
	if !regexp.MustCompile(`(?m)^go 1\.24(\.0)?$`).MatchString(goMod) {
		t.Errorf("the steps ask for another Go than go tool does:\n%s", goMod)
	}
}

func onlyInCI(t *testing.T) {
	if os.Getenv("CI") != "true" {
		t.Skip("this builds the command twice from scratch; set CI=true to run it")
	}
}

func TestUseFromACheckout(t *testing.T) {
	onlyInCI(t)
	t.Parallel()
	dir := t.TempDir()
	copyCheckout(t, filepath.Join(dir, "kleene"))
	useAsATool(t, filepath.Join(dir, "mine"), "checkout", "GOFLAGS=-trimpath")

	bin := filepath.Join(dir, "bin")
	env := []string{"GOFLAGS=-trimpath", "GOARCH=", "GOBIN=" + bin, "PATH=" + bin + string(filepath.ListSeparator) + os.Getenv("PATH")}
	if goMod := useInOwnModule(t, filepath.Join(dir, "untouched"), steps(t, "path"), "kleene", env...); goMod != userModule {
		t.Errorf("the steps have changed go.mod:\n%s", goMod)
	}
}

func TestUseFromAGitURL(t *testing.T) {
	onlyInCI(t)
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
	useAsATool(t, filepath.Join(dir, "mine"), "url", env...)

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
