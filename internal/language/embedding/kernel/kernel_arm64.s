#include "textflag.h"

// The tile keeps each of its rows in three registers a, b and c. R7 has the bytes in a row of a panel.
#define START(a, b, c) \
	VLD1R.P 4(R6), [a.S4]; \
	VMOV    a.B16, b.B16;  \
	VMOV    a.B16, c.B16

// ACCUMULATE adds V24 to V26, times V27.
#define ACCUMULATE(a, b, c) \
	VFMLA V24.S4, V27.S4, a.S4; \
	VFMLA V25.S4, V27.S4, b.S4; \
	VFMLA V26.S4, V27.S4, c.S4

#define ADD_OUT(a, b, c) \
	VLD1.P (R8)(R7), [V24.S4, V25.S4, V26.S4]; \
	ACCUMULATE(a, b, c)

#define STEP(a, b, c) \
	VLD1R.P (R8)(R2), [V27.S4]; \
	ACCUMULATE(a, b, c)

#define STORE(a, b, c) \
	VST1.P [a.S4, b.S4, c.S4], (R0)(R7)

// func tile8x12(out, m *float32, rowStep, columnStep int, in *float32, depth int, bias *float32, add bool)
TEXT ·tile8x12(SB), NOSPLIT, $0-57
	MOVD  out+0(FP), R0
	MOVD  m+8(FP), R1
	MOVD  rowStep+16(FP), R2
	MOVD  columnStep+24(FP), R3
	MOVD  in+32(FP), R4
	MOVD  depth+40(FP), R5
	MOVD  bias+48(FP), R6
	MOVBU add+56(FP), R9
	MOVD  $192, R7
	LSL   $2, R2
	START(V0, V1, V2)
	START(V3, V4, V5)
	START(V6, V7, V8)
	START(V9, V10, V11)
	START(V12, V13, V14)
	START(V15, V16, V17)
	START(V18, V19, V20)
	START(V21, V22, V23)
	CBZ   R9, column
	MOVW  $0x3f800000, R9 // 1.0
	VDUP  R9, V27.S4
	MOVD  R0, R8
	ADD_OUT(V0, V1, V2)
	ADD_OUT(V3, V4, V5)
	ADD_OUT(V6, V7, V8)
	ADD_OUT(V9, V10, V11)
	ADD_OUT(V12, V13, V14)
	ADD_OUT(V15, V16, V17)
	ADD_OUT(V18, V19, V20)
	ADD_OUT(V21, V22, V23)

column:
	VLD1.P (R4)(R7), [V24.S4, V25.S4, V26.S4]
	MOVD   R1, R8
	STEP(V0, V1, V2)
	STEP(V3, V4, V5)
	STEP(V6, V7, V8)
	STEP(V9, V10, V11)
	STEP(V12, V13, V14)
	STEP(V15, V16, V17)
	STEP(V18, V19, V20)
	STEP(V21, V22, V23)
	ADD    R3<<2, R1
	SUBS   $1, R5
	BNE    column

	STORE(V0, V1, V2)
	STORE(V3, V4, V5)
	STORE(V6, V7, V8)
	STORE(V9, V10, V11)
	STORE(V12, V13, V14)
	STORE(V15, V16, V17)
	STORE(V18, V19, V20)
	STORE(V21, V22, V23)
	RET
