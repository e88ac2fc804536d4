/*
 * Follows system.S. QEMU's Count runs at another rate, so this logs only what does not depend on
 * the rate, and leaves no reading of Count in a register.
 */
	.macro log register
	sw	\register, 0($s0)
	addiu	$s0, 4
	.endm

	.macro log_cause
	mfc0	$3, CAUSE
	log	$3
	.endm

	.macro arm counts
	mfc0	$2, COUNT
	addiu	$2, \counts
	mtc0	$2, COMPARE
	.endm

	.macro await_request
2:	mfc0	$2, CAUSE
	andi	$2, 0x8000
	beqz	$2, 2b
	 nop
	.endm

	.macro log_whether_due within=100
	mfc0	$2, COUNT
	mfc0	$3, COMPARE
	subu	$2, $3
	li	$3, \within
	sltu	$2, $3
	log	$2
	.endm

	.globl	main
main:	address	$s0, results

	/* The request comes when Count reaches Compare, across the wrap too, and stays. */
	.irp start, 0, 0x7ffffe00, -0x200
	put	COUNT, \start
	arm	1000
	log_cause
	await_request
	log_whether_due
	put	CAUSE, 0
	put	COUNT, 5000
	log_cause
	.endr

	/* A Compare that Count has passed does not fire. */
	arm	-1000
	li	$2, 20000
2:	bnez	$2, 2b
	 addiu	$2, -1
	log_cause

	/* The interrupt ends a loop. */
	try
	arm	1000
	put	STATUS, IE|0x8000
2:	b	2b
	 nop
1:	log_whether_due

	/* It ends a wait too, and returns to the next instruction. */
	try
	arm	30000
	put	STATUS, IE|0x8000
	wait
	nop
1:	log_whether_due 0x7fffffff	/* QEMU sleeps by the host's clock, and can wake late. */
	mfc0	$3, EPC
	log	$3

#if __mips_isa_rev >= 2
	/* Cause.DC stops Count. */
	arm	30000
	put	CAUSE, DC
	mfc0	$3, COUNT
	li	$2, 1000
2:	bnez	$2, 2b
	 addiu	$2, -1
	mfc0	$2, COUNT
	subu	$3, $2
	log	$3
	put	CAUSE, 0
#endif

	j	finish
	 move	$2, $0

	.data
results:
	.space	256
