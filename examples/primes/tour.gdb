# What bin/demo plays when it has no terminal. It starts stopped in main.
set trace-commands on
next
break is_prime if n == 13
continue
backtrace
finish
print found
print is_prime(91)
delete
continue
