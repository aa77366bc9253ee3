package report

import (
	"strings"
	"text/tabwriter"
)

// Table returns rows in aligned columns. No cell may hold a tab or a newline.
func Table(rows [][]string) string {
	var aligned, trimmed strings.Builder
	table := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	// Writing to a strings.Builder cannot fail.
	for _, row := range rows {
		_, _ = table.Write([]byte(strings.Join(row, "\t") + "\t\n"))
	}
	_ = table.Flush()
	for line := range strings.Lines(aligned.String()) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return trimmed.String()
}
