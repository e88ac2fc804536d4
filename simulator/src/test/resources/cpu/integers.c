/* Ordinary C, for the integer code that the compiler chooses to emit. */
typedef unsigned long long u64;

struct __attribute__((packed)) header {
  char kind;
  int length;
  u64 offset;
  short port;
  unsigned version : 3, channel : 11;
  int delta : 9;
};

struct header headers[2] = {{1, -2, 0x0123456789abcdefULL, -3, 5, 1000, -200}};
int keys[] = {31, -7, 0x7fffffff, 0, -0x7fffffff - 1, 12};
const char *text = "-1f+2e";
volatile u64 results[16];
int counter;

static int ascending(int a, int b) { return a < b; }
int (*before)(int, int) = ascending;

static void sort(int *values, int count) {
  for (int i = 1; i < count; i++) {
    int value = values[i], j = i;
    for (; j > 0 && before(value, values[j - 1]); j--) values[j] = values[j - 1];
    values[j] = value;
  }
}

static unsigned gcd(unsigned a, unsigned b) { return b ? gcd(b, a % b) : a; }

static long parse(const char *cursor) {
  long total = 0, sign = 1;
  for (; *cursor; cursor++) switch (*cursor) {
      case '-': sign = -1; break;
      case '+': sign = 1; break;
      case '1': total += sign; break;
      case '2': total <<= 2; break;
      case 'e': total /= 3; break;
      case 'f': total = total * 16 + 15 * sign; break;
    }
  return total;
}

static u64 sum(int count, ...) {
  __builtin_va_list arguments;
  u64 total = 0;
  __builtin_va_start(arguments, count);
  while (count--) total += __builtin_va_arg(arguments, u64);
  __builtin_va_end(arguments);
  return total;
}

static u64 mix(u64 value, int shift) {
  value = (value ^ value >> shift) * 0xff51afd7ed558ccdULL;
  return (value << 13 | value >> 51) + ((long long) value >> shift);
}

int main(void) {
  sort(keys, 6);
  results[0] = gcd(keys[4] * 84, keys[3] * 35);
  results[1] = parse(text);
  headers[1] = headers[0];
  headers[1].length += headers[0].delta * headers[0].port;
  headers[1].offset = mix(headers[0].offset, keys[4] + 2);
  headers[1].channel ^= keys[1];
  headers[1].delta = keys[1] / 2;
  results[2] = sum(3, headers[1].offset, results[0], results[1]);
  for (int i = 0; i < 6; i++) results[3] += (long long) keys[i] * keys[5 - i];
  results[4] = (signed char) results[2] + (short) results[2] + (keys[0] > keys[1] ? keys[2] : 9);
  results[5] = __sync_add_and_fetch(&counter, keys[1]);
  results[6] = __sync_val_compare_and_swap(&counter, -7, 4);
#if __mips_isa_rev >= 2
  results[7] = __builtin_bswap32(results[2]) + __builtin_clz(keys[3]);
#endif
#ifdef __mips64
  results[8] = results[2] / results[0] + (long long) results[2] % keys[1];
  results[9] = (unsigned __int128) results[2] * results[3] >> 64;
#endif
  return 0;
}
