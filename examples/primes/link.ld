/* PMON keeps the first 128 KiB of RAM for itself. */
ENTRY(_start)
SECTIONS {
  .text 0x80100000 : { *(.text*) }
  .rodata : { *(.rodata*) }
  /* .bss is loaded as zeros with the data, so that no start-up code has to clear it. */
  .data : { *(.data*) *(.bss*) *(COMMON) }
  __stack_top = ALIGN(16) + 0x4000;
  /DISCARD/ : { *(.MIPS.abiflags) *(.reginfo) }
}
