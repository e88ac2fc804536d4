/*
 * Every rounding operation on seeded operands, in each rounding mode, with and without FCSR.FS.
 * digests[mode][operation] sums up the results and causes, so a difference names its operation.
 */
typedef unsigned long long u64;

u64 digests[8][64];
static u64 seed = 0x9e3779b97f4a7c15ULL;

static u64 next(void) {
  seed ^= seed << 13;
  seed ^= seed >> 7;
  return seed ^= seed << 17;
}

/* Long runs of equal bits make ties, carries and exact results common. */
static u64 pattern(void) {
  u64 choice = next(), run = -1ULL >> (choice >> 8 & 63) << (choice >> 16 & 63);
  switch (choice & 7) {
    case 0: return run;
    case 1: return ~run;
    case 2: return next() & run;
    case 3: return next() | ~run;
    case 4: return -(choice >> 63) ^ (choice >> 24 & 1);
    default: return next();
  }
}

/* Exponents gather at both ends, around one, and at the limits of the integers and of float. */
static u64 number(int exponent_bits, int fraction_bits) {
  int top = (1 << exponent_bits) - 1, one = top / 2;
  int centres[] = {0, top, one, one, one + 31, one + 63, one - 126, one + 127};
  u64 choice = next();
  int spread = (int) (choice >> 8 & 63) - 32;
  u64 exponent = (centres[choice & 7] + spread / (choice & 8 ? 16 : 1)) & top;
  return ((choice >> 63) << exponent_bits | exponent) << fraction_bits
      | (pattern() & ((1ULL << fraction_bits) - 1));
}

#define RUN(instruction, move, a, b, c)                                          \
  __asm__ volatile("dmtc1 %2,$f2; dmtc1 %3,$f4; dmtc1 %4,$f6; " instruction "; " \
                   move " %0,$f0; cfc1 %1,$31"                                   \
                   : "=r"(result), "=r"(fcsr) : "r"(a), "r"(b), "r"(c)           \
                   : "$f0", "$f2", "$f4", "$f6");                                \
  mixed = (*digest ^ result) * 0x9e3779b97f4a7c15ULL;                            \
  *digest++ = (mixed ^ mixed >> 29) + fcsr;

#define FORMAT(f, move, a, b, c)                    \
  RUN("add." f " $f0,$f2,$f4", move, a, b, c)       \
  RUN("sub." f " $f0,$f2,$f4", move, a, b, c)       \
  RUN("mul." f " $f0,$f2,$f4", move, a, b, c)       \
  RUN("div." f " $f0,$f2,$f4", move, a, b, c)       \
  RUN("sqrt." f " $f0,$f2", move, a, b, c)          \
  RUN("recip." f " $f0,$f2", move, a, b, c)         \
  RUN("rsqrt." f " $f0,$f2", move, a, b, c)         \
  RUN("madd." f " $f0,$f6,$f2,$f4", move, a, b, c)  \
  RUN("nmsub." f " $f0,$f6,$f2,$f4", move, a, b, c) \
  RUN("cvt.w." f " $f0,$f2", "mfc1", a, b, c)       \
  RUN("cvt.l." f " $f0,$f2", "dmfc1", a, b, c)      \
  RUN("cvt." f ".w $f0,$f2", move, n, n, n)         \
  RUN("cvt." f ".l $f0,$f2", move, n, n, n)

int main(void) {
  for (int round = 0; round < ROUNDS; round++) {
    u64 a = number(8, 23), b = number(8, 23), c = number(8, 23);
    u64 x = number(11, 52), y = number(11, 52), z = number(11, 52);
    u64 n = pattern(), result, fcsr, mixed;
    for (int mode = 0; mode < 8; mode++) {
      u64 *digest = digests[mode];
      __asm__ volatile("ctc1 %0,$31" : : "r"((mode & 3) | (mode >> 2) << 24));
      FORMAT("s", "mfc1", a, b, c)
      FORMAT("d", "dmfc1", x, y, z)
      RUN("cvt.d.s $f0,$f2", "dmfc1", a, a, a)
      RUN("cvt.s.d $f0,$f2", "mfc1", x, x, x)
    }
  }
  return 0;
}
