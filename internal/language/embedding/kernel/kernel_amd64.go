package kernel

import "golang.org/x/sys/cpu"

// available lists the code that this processor can run, the fastest first.
func available() (all []implementation) {
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		// Both add the same terms in the same order, so they share a name.
		if cpu.X86.HasAVX512F {
			all = append(all, implementation{"avx", multiplyAVX512, geluAVX2})
		}
		all = append(all, implementation{"avx", multiplyAVX2, geluAVX2})
	}
	return append(all, portable)
}

func multiplyAVX512(out *[Block]Row, m Matrix, in []Row, bias *[Block]float32, add bool) {
	tile8x48(&out[0][0], &m.Data[0], m.RowStep, m.ColumnStep, &in[0][0], len(in), &bias[0], add)
}

func multiplyAVX2(out *[Block]Row, m Matrix, in []Row, bias *[Block]float32, add bool) {
	for lane := 0; lane < Lanes; lane += 24 {
		for i := 0; i < Block; i += 4 {
			tile4x24(&out[i][lane], &m.Data[i*m.RowStep], m.RowStep, m.ColumnStep, &in[0][lane], len(in), &bias[i], add)
		}
	}
}

func geluAVX2(rows []Row) { gelu8(&rows[0][0], len(rows)*Lanes, &erfcTerms) }

//go:noescape
func tile8x48(out, m *float32, rowStep, columnStep int, in *float32, depth int, bias *float32, add bool)

//go:noescape
func tile4x24(out, m *float32, rowStep, columnStep int, in *float32, depth int, bias *float32, add bool)

//go:noescape
func gelu8(x *float32, n int, terms *[7]float32)
