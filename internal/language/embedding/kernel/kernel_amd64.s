#include "textflag.h"

// The bytes in a row of a panel.
#define ROW 192

// A tile keeps each of its rows i in three registers a, b and c, of size bytes each.
#define START(i, a, b, c) \
	VBROADCASTSS (4*i)(BX), a; \
	VMOVAPS      a, b;         \
	VMOVAPS      a, c

#define ADD(i, size, a, b, c) \
	VADDPS (ROW*i)(DI), a, a;      \
	VADDPS (ROW*i+size)(DI), b, b; \
	VADDPS (ROW*i+2*size)(DI), c, c

#define STEP(weight, w, x, y, z, a, b, c) \
	VBROADCASTSS weight, w; \
	VFMADD231PS  x, w, a;   \
	VFMADD231PS  y, w, b;   \
	VFMADD231PS  z, w, c

#define STORE(i, size, a, b, c) \
	VMOVUPS a, (ROW*i)(DI);      \
	VMOVUPS b, (ROW*i+size)(DI); \
	VMOVUPS c, (ROW*i+2*size)(DI)

// func tile8x48(out, m *float32, rowStep, columnStep int, in *float32, depth int, bias *float32, add bool)
TEXT ·tile8x48(SB), NOSPLIT, $0-57
	MOVQ out+0(FP), DI
	MOVQ m+8(FP), SI
	MOVQ rowStep+16(FP), R8
	MOVQ columnStep+24(FP), R9
	MOVQ in+32(FP), DX
	MOVQ depth+40(FP), CX
	MOVQ bias+48(FP), BX
	SHLQ $2, R8
	SHLQ $2, R9
	LEAQ (R8)(R8*2), R10
	LEAQ (SI)(R8*4), R11
	START(0, Z0, Z1, Z2)
	START(1, Z3, Z4, Z5)
	START(2, Z6, Z7, Z8)
	START(3, Z9, Z10, Z11)
	START(4, Z12, Z13, Z14)
	START(5, Z15, Z16, Z17)
	START(6, Z18, Z19, Z20)
	START(7, Z21, Z22, Z23)
	CMPB add+56(FP), $0
	JEQ  column
	ADD(0, 64, Z0, Z1, Z2)
	ADD(1, 64, Z3, Z4, Z5)
	ADD(2, 64, Z6, Z7, Z8)
	ADD(3, 64, Z9, Z10, Z11)
	ADD(4, 64, Z12, Z13, Z14)
	ADD(5, 64, Z15, Z16, Z17)
	ADD(6, 64, Z18, Z19, Z20)
	ADD(7, 64, Z21, Z22, Z23)

column:
	VMOVUPS 0(DX), Z24
	VMOVUPS 64(DX), Z25
	VMOVUPS 128(DX), Z26
	STEP((SI), Z27, Z24, Z25, Z26, Z0, Z1, Z2)
	STEP((SI)(R8*1), Z27, Z24, Z25, Z26, Z3, Z4, Z5)
	STEP((SI)(R8*2), Z27, Z24, Z25, Z26, Z6, Z7, Z8)
	STEP((SI)(R10*1), Z27, Z24, Z25, Z26, Z9, Z10, Z11)
	STEP((R11), Z27, Z24, Z25, Z26, Z12, Z13, Z14)
	STEP((R11)(R8*1), Z27, Z24, Z25, Z26, Z15, Z16, Z17)
	STEP((R11)(R8*2), Z27, Z24, Z25, Z26, Z18, Z19, Z20)
	STEP((R11)(R10*1), Z27, Z24, Z25, Z26, Z21, Z22, Z23)
	ADDQ $ROW, DX
	ADDQ R9, SI
	ADDQ R9, R11
	DECQ CX
	JNZ  column

	STORE(0, 64, Z0, Z1, Z2)
	STORE(1, 64, Z3, Z4, Z5)
	STORE(2, 64, Z6, Z7, Z8)
	STORE(3, 64, Z9, Z10, Z11)
	STORE(4, 64, Z12, Z13, Z14)
	STORE(5, 64, Z15, Z16, Z17)
	STORE(6, 64, Z18, Z19, Z20)
	STORE(7, 64, Z21, Z22, Z23)
	VZEROUPPER
	RET

// func tile4x24(out, m *float32, rowStep, columnStep int, in *float32, depth int, bias *float32, add bool)
TEXT ·tile4x24(SB), NOSPLIT, $0-57
	MOVQ out+0(FP), DI
	MOVQ m+8(FP), SI
	MOVQ rowStep+16(FP), R8
	MOVQ columnStep+24(FP), R9
	MOVQ in+32(FP), DX
	MOVQ depth+40(FP), CX
	MOVQ bias+48(FP), BX
	SHLQ $2, R8
	SHLQ $2, R9
	LEAQ (R8)(R8*2), R10
	START(0, Y0, Y1, Y2)
	START(1, Y3, Y4, Y5)
	START(2, Y6, Y7, Y8)
	START(3, Y9, Y10, Y11)
	CMPB add+56(FP), $0
	JEQ  column
	ADD(0, 32, Y0, Y1, Y2)
	ADD(1, 32, Y3, Y4, Y5)
	ADD(2, 32, Y6, Y7, Y8)
	ADD(3, 32, Y9, Y10, Y11)

column:
	VMOVUPS 0(DX), Y12
	VMOVUPS 32(DX), Y13
	VMOVUPS 64(DX), Y14
	STEP((SI), Y15, Y12, Y13, Y14, Y0, Y1, Y2)
	STEP((SI)(R8*1), Y15, Y12, Y13, Y14, Y3, Y4, Y5)
	STEP((SI)(R8*2), Y15, Y12, Y13, Y14, Y6, Y7, Y8)
	STEP((SI)(R10*1), Y15, Y12, Y13, Y14, Y9, Y10, Y11)
	ADDQ $ROW, DX
	ADDQ R9, SI
	DECQ CX
	JNZ  column

	STORE(0, 32, Y0, Y1, Y2)
	STORE(1, 32, Y3, Y4, Y5)
	STORE(2, 32, Y6, Y7, Y8)
	STORE(3, 32, Y9, Y10, Y11)
	VZEROUPPER
	RET

// func gelu8(x *float32, n int, terms *[7]float32)
TEXT ·gelu8(SB), NOSPLIT, $0-24
	MOVQ         x+0(FP), DI
	MOVQ         n+8(FP), CX
	MOVQ         terms+16(FP), BX
	VBROADCASTSS 0(BX), Y4
	VBROADCASTSS 4(BX), Y5
	VBROADCASTSS 8(BX), Y6
	VBROADCASTSS 12(BX), Y7
	VBROADCASTSS 16(BX), Y8
	VBROADCASTSS 20(BX), Y9
	VBROADCASTSS 24(BX), Y10
	VPCMPEQD     Y11, Y11, Y11
	VPSRLD       $1, Y11, Y11  // all but the sign
	VADDPS       Y10, Y10, Y12
	VDIVPS       Y12, Y10, Y12 // a half

next:
	VMOVUPS     (DI), Y0
	VANDPS      Y11, Y0, Y1
	VMOVAPS     Y4, Y2
	VFMADD213PS Y5, Y1, Y2
	VFMADD213PS Y6, Y1, Y2
	VFMADD213PS Y7, Y1, Y2
	VFMADD213PS Y8, Y1, Y2
	VFMADD213PS Y9, Y1, Y2
	VFMADD213PS Y10, Y1, Y2
	VMULPS      Y2, Y2, Y2
	VMULPS      Y2, Y2, Y2
	VMULPS      Y2, Y2, Y2
	VMULPS      Y2, Y2, Y2
	VDIVPS      Y2, Y1, Y2
	VADDPS      Y1, Y0, Y0
	VSUBPS      Y2, Y0, Y0
	VMULPS      Y12, Y0, Y0
	VMOVUPS     Y0, (DI)
	ADDQ        $32, DI
	SUBQ        $8, CX
	JNZ         next
	VZEROUPPER
	RET
