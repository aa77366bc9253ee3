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

// compress returns the rows of t as templates and differences.
func compress(t *Tables) *Sparse {
	c := &compressor{Sparse: &Sparse{}, tables: t, width: t.columnCount(), templateAt: map[rowID]int{}}
	c.grow(0)
	c.usedBases[0] = true // for the states without differences
	for s := range rowID(t.Len()) {
		template, differences := c.chooseTemplate(s)
		c.TemplateOf = append(c.TemplateOf, template)
		c.SlotOf = append(c.SlotOf, c.place(s, differences))
	}
	end := slices.Max(c.SlotOf) + c.width
	c.SlotColumns = c.SlotColumns[:end]
	c.SlotCells = c.SlotCells[:end]
	return c.Sparse
}

func (c *compressor) next(s rowID, column int) int { return c.tables.value(s, column) }

// chooseTemplate returns where the template for s starts, and the columns in which s differs from it.
//
// It tries the rows that s is likely to resemble: a keyword's prefix is like
// the identifier that most letters lead to, and a state that mostly ends
// its token is like the last such one that became a template.
func (c *compressor) chooseTemplate(s rowID) (template int, differences []int) {
	// Each difference costs two numbers, so past this many a whole row is smaller.
	limit := c.width / 2
	best := s
	for _, model := range slices.Concat(c.commonTargets(s), c.recent) {
		columns := c.differences(s, model, limit)
		if len(columns) <= limit {
			best = model
			differences = columns
			limit = len(columns) - 1 // a later model must do better
		}
	}
	return c.storeTemplate(best), differences
}

// differences returns the columns in which s and model differ. It stops once they are more than limit.
func (c *compressor) differences(s, model rowID, limit int) []int {
	var columns []int
	for column := 0; column < c.width && len(columns) <= limit; column++ {
		if c.next(s, column) != c.next(model, column) {
			columns = append(columns, column)
		}
	}
	return columns
}

// storeTemplate makes s a template, if it is not one yet, and returns where that starts.
func (c *compressor) storeTemplate(s rowID) int {
	if start, stored := c.templateAt[s]; stored {
		return start
	}
	start := len(c.Templates)
	c.templateAt[s] = start
	for column := range c.width {
		c.Templates = append(c.Templates, c.next(s, column))
	}

	const mostRecent = 5
	c.recent = append(c.recent, s)
	if len(c.recent) > mostRecent {
		c.recent = c.recent[1:]
	}
	return start
}

// commonTargets returns the states inside a token that s leads to on several columns, a few at most.
func (c *compressor) commonTargets(s rowID) (targets []rowID) {
	const several, few = 3, 4
	counts := map[cell]int{}
	for _, column := range c.tables.CharColumns {
		to := c.tables.rows[s].next[column.source]
		if to.ends() {
			continue
		}
		counts[to]++
		if counts[to] == several && len(targets) < few {
			targets = append(targets, to.row())
		}
	}
	return targets
}

// place stores the cells that s has in columns at the first base where they fit, and returns it.
func (c *compressor) place(s rowID, columns []int) int {
	if len(columns) == 0 {
		return 0
	}
	// Old gaps that nothing has fitted are given up, so that the search stays short.
	const rowsSearched = 8
	c.firstFree = max(c.firstFree, len(c.SlotColumns)-rowsSearched*c.width)
	taken := func(slot int) bool { return c.SlotColumns[slot] != c.width }
	for c.firstFree < len(c.SlotColumns) && taken(c.firstFree) {
		c.firstFree++
	}
	for base := max(c.firstFree-columns[0], 0); ; base++ {
		c.grow(base)
		collides := func(column int) bool { return taken(base + column) }
		if c.usedBases[base] || slices.ContainsFunc(columns, collides) {
			continue
		}
		c.usedBases[base] = true
		for _, column := range columns {
			c.SlotColumns[base+column] = column
			c.SlotCells[base+column] = c.next(s, column)
		}
		return base
	}
}

// grow makes room for a row at base. A free slot is marked with a column that does not exist.
func (c *compressor) grow(base int) {
	for len(c.SlotColumns) < base+c.width {
		c.SlotColumns = append(c.SlotColumns, c.width)
		c.SlotCells = append(c.SlotCells, 0)
		c.usedBases = append(c.usedBases, false)
	}
}
