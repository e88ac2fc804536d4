/* One flat image at the bottom of kseg0, with the exception vectors first. */
ENTRY(_start)
SECTIONS {
  . = 0xffffffff80000000;
  .vectors : { *(.vectors) }
  /* QEMU crawls through code that shares a page with a breakpoint or with data. */
  .text ALIGN(0x1000) : { *(.text*) }
  .data ALIGN(0x1000) : { *(.rodata*) *(.data*) *(.sdata*) *(.bss*) *(.sbss*) *(COMMON) }
  /DISCARD/ : { *(*) }
}
