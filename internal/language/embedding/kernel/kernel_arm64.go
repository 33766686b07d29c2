package kernel

// available lists the code that this processor can run, the fastest first.
func available() []implementation {
	return []implementation{{"neon", multiplyNEON, geluPortable}, portable}
}

func multiplyNEON(out *[Block]Row, m Matrix, in []Row, bias *[Block]float32, add bool) {
	for lane := 0; lane < Lanes; lane += 12 {
		tile8x12(&out[0][lane], &m.Data[0], m.RowStep, m.ColumnStep, &in[0][lane], len(in), &bias[0], add)
	}
}

//go:noescape
func tile8x12(out, m *float32, rowStep, columnStep int, in *float32, depth int, bias *float32, add bool)
