/* The handler and the macros for the cases that exercise coprocessor 0 and the 16550. */
#ifdef __mips64
#define MFC0 dmfc0
#define MTC0 dmtc0
#define LI dli
#else
#define MFC0 mfc0
#define MTC0 mtc0
#define LI li
#endif

#define IE 1
#define EXL 2
#define ERL 4
#define SUPERVISOR 8
#define USER 0x10
#define UX 0x20
#define SX 0x40
#define KX 0x80
#define BEV 0x400000
#define CU0 0x10000000
#define IV 0x800000
#define DC 0x8000000

#define INDEX $0
#define RANDOM $1
#define ENTRY_LO0 $2
#define ENTRY_LO1 $3
#define CONTEXT $4
#define PAGE_MASK $5
#define WIRED $6
#define HWR_ENA $7
#define COUNT $9
#define ENTRY_HI $10
#define COMPARE $11
#define STATUS $12
#define CAUSE $13
#define EPC $14
#define PRID $15
#define XCONTEXT $20
#define ERROR_EPC $30

#define DATA 0
#define IER 1
#define IIR 2
#define FCR 2
#define LCR 3
#define MCR 4
#define LSR 5
#define MSR 6
#define SCRATCH 7

	.set noreorder

	.macro address register, label
	lui	\register, %hi(\label)
	addiu	\register, %lo(\label)
	.endm

/* After an exception, the case goes on at its label 1. */
	.macro try
	address	$fp, 1f
	.endm

	.macro put register, value, select=0
	LI	$2, \value
	.if \select
	mtc0	$2, \register, \select
	.else
	MTC0	$2, \register
	.endif
	.endm

	.macro point register, label
	address	$2, \label
	MTC0	$2, \register
	.endm

/* Maps a pair of pages to physical 0x20000 and 0x30000, which no program uses. */
	.macro map index, hi, mask, flags0, flags1
	put	INDEX, \index
	put	ENTRY_HI, \hi
	put	PAGE_MASK, \mask
	put	ENTRY_LO0, 0x800|\flags0
	put	ENTRY_LO1, 0xc00|\flags1
	tlbwi
	.endm

/* Entries that overlap are undefined, so each case removes its own. */
	.macro unmap
	put	ENTRY_HI, -0x70000000
	tlbwi
	.endm

/* Goes on in a mapped copy of the program, with the Status given. */
	.macro enter status
	put	INDEX, 0
	put	ENTRY_HI, 0x1000000
	put	PAGE_MASK, 0x7e000
	put	ENTRY_LO0, 0x1f
	put	ENTRY_LO1, 1
	tlbwi
	address	$2, 2f
	lui	$3, 0x8100
	addu	$2, $3
	MTC0	$2, EPC
	put	STATUS, EXL|\status
	eret
2:
	.endm

	.macro out register, value
	lui	$2, 0xbfd0
	li	$3, \value
	sb	$3, 0x3f8+\register($2)
	.endm

	.macro in registers:vararg
	lui	$2, 0xbfd0
	.irp register, \registers
	lbu	$4, 0x3f8+\register($2)
	.endr
	.endm

/* Shows what the exception left, and goes on at $fp in kernel mode with interrupts off. */
	.text
	.globl	handler
handler:
	MFC0	$k0, EPC
	mfc0	$k0, CAUSE
	andi	$k0, 0x7c
	addiu	$k0, -4
	sltiu	$k0, 12
	beqz	$k0, 1f		/* Only TLB exceptions define the rest. */
	 mtc0	$0, CAUSE
	MFC0	$k0, ENTRY_HI
	MFC0	$k0, CONTEXT
#ifdef __mips64
	dmfc0	$k0, XCONTEXT
#endif
1:	mtc0	$0, STATUS
	jr	$fp
	 nop

/* Vectors for EBase: wherever one is, it leads to the handler. */
	.balign	0x1000
moved_vectors:
	.rept	0x1400 / 32
	j	handler
	 nop
	.balign	32
	.endr
