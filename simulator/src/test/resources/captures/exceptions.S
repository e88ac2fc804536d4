/* The program in the captures of exception handling, loaded at 0x80100000. The host picks a part by setting the pc. */
	.set noreorder
	.set noat

/* Calls a word of the monitor's table. */
	.macro	monitor word
	lui	$25, 0xbfc0
	lw	$25, 0x500 + 4 * \word($25)
	jalr	$25
	 nop
	.endm

/* Points the general vector at `vector`. */
hook:	la	$8, vector
	sll	$8, 4
	srl	$8, 6
	lui	$9, 0x0800
	or	$8, $9
	lui	$9, 0x8000
	sw	$8, 0x180($9)
	sw	$0, 0x184($9)
	move	$4, $0
	monitor	11
	break

/* Registers `first`, then `second`, for system calls. */
register:
	li	$4, 8
	la	$5, first
	monitor	10
	li	$4, 8
	la	$5, second
	monitor	10
	break

call:	syscall
	nop
	break

leave:	monitor	8

/* Unmasks software interrupt 0. The host raises it by writing Cause. */
unmask:	mfc0	$8, $12
	ori	$8, 0x101
	mtc0	$8, $12
	nop
	break
idle:	nop
	nop
	nop
	break

/* Starts a timer that will come due long after the break, if the program ran on. */
timer:	mfc0	$8, $9
	addiu	$8, 30000
	mtc0	$8, $11
	mfc0	$8, $12
	ori	$8, 0x8001
	mtc0	$8, $12
	break

/* A handler that stops in its own code, with Status.EXL set. */
nested:	li	$16, 1
	syscall
	nop
	break

/* Makes `stopping` the handler of system calls. */
register_stopping:
	li	$4, 8
	la	$5, stopping
	monitor	10
	break

kernel_registers:
	li	$26, 0x1234
	li	$27, 0x5678
	break
	move	$16, $26
	move	$17, $27
	break

traps:	break	6
	break	7
	teq	$0, $0, 7
	lui	$8, 0x7fff
	add	$8, $8, $8

/* Maps 0x00400000 to this program. */
map:	mtc0	$0, $0
	mtc0	$0, $5
	lui	$8, 0x0040
	mtc0	$8, $10
	li	$8, 0x401f
	mtc0	$8, $2
	li	$8, 0x405f
	mtc0	$8, $3
	nop
	tlbwi
	nop
	break

/* Makes `talking` the handler of system calls. */
register_talking:
	li	$4, 8
	la	$5, talking
	monitor	10
	break

/* Counts interrupts in s2 and clears them. All else goes to the monitor. */
vector:	mfc0	$26, $13
	andi	$26, 0x7c
	beqz	$26, 1f
	 lui	$26, 0xbfc0
	lw	$26, 0x530($26)
	jr	$26
	 nop
1:	mtc0	$0, $13
	addiu	$18, 1
	eret

/* Counts in s3 and returns past the system call. */
skip:	addiu	$19, 1
	mfc0	$26, $14
	addiu	$26, 4
	mtc0	$26, $14
	nop
	eret

/* Counts in s4 and passes the exception to the handler that was registered before. */
pass:	addiu	$20, 1
	la	$26, second
	lw	$26, 0($26)
	lw	$26, 4($26)
	jr	$26
	 nop

stop:	li	$16, 2
	break

/* Prompts, waits by ioctl until input has come, reads a line and writes it back. */
talk:	li	$4, 1
	la	$5, text
	li	$6, 1
	monitor	1
1:	move	$4, $0
	li	$5, 6
	la	$6, count
	monitor	4
	lw	$21, count
	beqz	$21, 1b
	 move	$4, $0
	la	$5, text
	li	$6, 8
	monitor	0
	li	$4, 1
	la	$5, text
	move	$6, $2
	monitor	1
	b	skip
	 nop

/* What onintr is given: a word for its link, then the handler. */
first:	.word	0, skip
second:	.word	0, pass
stopping:
	.word	0, stop
talking:
	.word	0, talk
count:	.word	0
text:	.ascii	"?       "
	.balign	4

/* Reads the console's settings into `termio`, and turns line mode and the echo off. */
cbreak:	move	$4, $0
	li	$5, 11
	la	$6, termio
	monitor	4
	break

/* Gives the console the settings in `termio`. */
set_termio:
	move	$4, $0
	li	$5, 2
	la	$6, termio
	monitor	4
	break

termio:	.space	32
