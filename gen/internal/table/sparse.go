package table

import "slices"

// Sparse is a transition table as a few whole rows, the templates, and each
// state's differences from one of them. The differences of all states are
// slid into one another's gaps (Tarjan and Yao, "Storing a sparse table", 1979).
type Sparse struct {
	Templates  []int // whole rows, one after another
	TemplateOf []int // by state: where its template starts

	// A state's difference in a column is at slot SlotOf[state]+column, if that
	// slot is marked with the column. No two states with differences share a SlotOf.
	SlotOf      []int
	SlotColumns []int
	SlotCells   []int
}

type compressor struct {
	*Sparse
	tables     *Tables
	width      int
	recent     []rowID       // the latest templates
	templateAt map[rowID]int // where a row stands as a template
	usedBases  []bool
	firstFree  int
}

func compress(t *Tables) *Sparse {
	c := &compressor{Sparse: &Sparse{}, tables: t, width: len(t.Attributes) + len(t.Sorts), templateAt: map[rowID]int{}}
	c.grow(0)
	c.usedBases[0] = true // for the states without differences
	for s := range rowID(t.Len()) {
		template, differences := c.chooseTemplate(s)
		c.TemplateOf, c.SlotOf = append(c.TemplateOf, template), append(c.SlotOf, c.place(s, differences))
	}
	end := slices.Max(c.SlotOf) + c.width
	c.SlotColumns, c.SlotCells = c.SlotColumns[:end], c.SlotCells[:end]
	return c.Sparse
}

func (c *compressor) next(s rowID, column int) int { return c.tables.value(s, column) }

// chooseTemplate tries the rows that s is likely to resemble: a keyword's prefix
// is like the identifier that most letters lead to, and a state that mostly ends
// its token is like the last such one that became a template.
func (c *compressor) chooseTemplate(s rowID) (template int, differences []int) {
	// Each difference costs two numbers, so past this many a whole row is smaller.
	worthwhile := c.width / 2
	best, found := s, false
	for _, model := range slices.Concat(c.commonTargets(s), c.recent) {
		var columns []int
		for column := 0; column < c.width && len(columns) <= worthwhile; column++ {
			if c.next(s, column) != c.next(model, column) {
				columns = append(columns, column)
			}
		}
		if len(columns) <= worthwhile && (!found || len(columns) < len(differences)) {
			best, differences, found = model, columns, true
		}
	}
	if _, stored := c.templateAt[best]; !stored {
		const fewRecent = 4
		c.templateAt[best], c.recent = len(c.Templates), append(c.recent[max(len(c.recent)-fewRecent, 0):], best)
		for column := range c.width {
			c.Templates = append(c.Templates, c.next(best, column))
		}
	}
	return c.templateAt[best], differences
}

// commonTargets returns the states inside a token that s leads to on several columns, a few at most.
func (c *compressor) commonTargets(s rowID) (targets []rowID) {
	const several, few = 3, 4
	counts := map[cell]int{}
	for _, column := range c.tables.Sorts {
		if to := c.tables.rows[s].next[column.source]; !to.ends() {
			if counts[to]++; counts[to] == several && len(targets) < few {
				targets = append(targets, to.row())
			}
		}
	}
	return targets
}

// place stores the differences of s at the first base where they fit, and returns it.
func (c *compressor) place(s rowID, columns []int) int {
	if len(columns) == 0 {
		return 0
	}
	// Old gaps that nothing has fitted are given up, so that the search stays short.
	c.firstFree = max(c.firstFree, len(c.SlotColumns)-8*c.width)
	taken := func(slot int) bool { return c.SlotColumns[slot] != c.width }
	for c.firstFree < len(c.SlotColumns) && taken(c.firstFree) {
		c.firstFree++
	}
	for base := max(c.firstFree-columns[0], 0); ; base++ {
		c.grow(base)
		if c.usedBases[base] || slices.ContainsFunc(columns, func(column int) bool { return taken(base + column) }) {
			continue
		}
		c.usedBases[base] = true
		for _, column := range columns {
			c.SlotColumns[base+column], c.SlotCells[base+column] = column, c.next(s, column)
		}
		return base
	}
}

// grow makes room for a row at base. A free slot is marked with a column that does not exist.
func (c *compressor) grow(base int) {
	for len(c.SlotColumns) < base+c.width {
		c.SlotColumns, c.SlotCells, c.usedBases = append(c.SlotColumns, c.width), append(c.SlotCells, 0), append(c.usedBases, false)
	}
}
