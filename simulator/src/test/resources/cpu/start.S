/* Start-up for every test program. Program.java knows the addresses that .org fixes. */
#if _MIPS_SIM == _ABIO32
#define STATUS 0x20000000 /* CU1 */
#elif _MIPS_SIM == _ABIN32
#define STATUS 0x24000000 /* CU1, FR */
#else
#define STATUS 0x240000e0 /* CU1, FR, KX, SX, UX */
#endif

#ifdef __mips64
#define MFC0 dmfc0
#define MTC0 dmtc0
#define ADDIU daddiu
#define LA dla
#else
#define MFC0 mfc0
#define MTC0 mtc0
#define ADDIU addiu
#define LA la
#endif

	.set noreorder

/* Resumes after the instruction at EPC, or at k1 if the program has set it. */
	.macro vector offset
	.org \offset
#ifdef OWN_HANDLER
	j	handler
	nop
#else
	MFC0	$k0, $14
	beqzl	$k1, 1f
	ADDIU	$k1, $k0, 4
1:	MTC0	$k1, $14
	move	$k1, $0
	eret
#endif
	.endm

	.section .vectors, "ax"
	vector	0x000
	vector	0x080
	vector	0x180

	.org	0x200
	.globl	_start
_start:	li	$2, STATUS
	mtc0	$2, $12
	li	$sp, 0x8003ffe0
	LA	$25, main
	jalr	$25
	nop
	b	finish
	nop

	.org	0x280
	.globl	finish
finish:	b	finish
	nop
