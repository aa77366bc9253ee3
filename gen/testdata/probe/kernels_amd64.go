package scanner

import "fmt"

func init() {
	kernels["Go"] = func() { kleeneVector = kleeneKernels{} }
	add := func(name string, runs bool, set kleeneKernels) {
		if runs {
			kernels[name] = func() { kleeneVector = set }
		} else {
			fmt.Printf("(no %s)", name)
		}
	}
	avx2, avx512 := kleeneCheckProcessor()
	add("AVX2", avx2, kleeneAVX2)
	add("AVX-512", avx512, kleeneAVX512)
}
