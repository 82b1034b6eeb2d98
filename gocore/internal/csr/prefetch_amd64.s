#include "textflag.h"

TEXT ·prefetch(SB), NOSPLIT, $0-16
	MOVQ       first+0(FP), AX
	MOVQ       second+8(FP), BX
	PREFETCHT0 (AX)
	PREFETCHT0 (BX)
	PREFETCHT0 64(AX)
	PREFETCHT0 64(BX)
	RET

// func prefetchRows(offsets *int64, vertices []int32, items, itemBytes, rowBytes uintptr)
TEXT ·prefetchRows(SB), NOSPLIT, $0-56
	MOVQ offsets+0(FP), SI
	MOVQ vertices_base+8(FP), DI
	MOVQ vertices_len+16(FP), CX
	MOVQ items+32(FP), R8
	MOVQ itemBytes+40(FP), R9
	MOVQ rowBytes+48(FP), R10

row:
	MOVL  (DI), AX
	MOVQ  (SI)(AX*8), AX
	IMULQ R9, AX
	ADDQ  R8, AX
	XORQ  BX, BX

line:
	PREFETCHT0 (AX)(BX*1)
	ADDQ       $64, BX
	CMPQ       BX, R10
	JLT        line
	ADDQ       $4, DI
	DECQ       CX
	JNZ        row
	RET
