package scanner

import (
	"bytes"
	"runtime"
	"testing"
)

func allocated(run func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func inUse() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestBoundedSearchesRecordNothing(t *testing.T) {
	for _, unit := range []string{"[", "k", "m"} {
		src := bytes.Repeat([]byte(unit), 30_000)
		if used := allocated(func() {
			for s := NewScanner(src); s.Next().Kind != EOF; {
			}
		}); used > uint64(len(src)) {
			t.Errorf("%d bytes of %q take %d bytes", len(src), unit, used)
		}
	}
}

func TestTheMemoTakesAFewBytesForEachByte(t *testing.T) {
	for _, unit := range []string{"/* ", "a"} {
		src := bytes.Repeat([]byte(unit), 150_000)
		s, before := NewScanner(src), inUse()
		for count := 1; s.Next().Kind != EOF; count++ {
			if count&(count-1) == 0 && inUse()-before > 500_000+4*int64(len(src)) {
				t.Fatalf("after %d tokens, %d bytes of %q take %d bytes", count, len(src), unit, inUse()-before)
			}
		}
	}
}

func TestPositionsInOrderNeedNoIndex(t *testing.T) {
	src := bytes.Repeat([]byte("é x\n"), 200_000)
	s := NewScanner(src)
	if used := allocated(func() { s.Position(7); s.Position(len(src)) }); used > uint64(len(src)/50) {
		t.Errorf("in order, positions take %d bytes", used)
	}
	if used := allocated(func() { s.Position(len(src) - 9) }); used < uint64(len(src)/50) || used > uint64(len(src)) {
		t.Errorf("the index takes %d bytes", used)
	}
}
