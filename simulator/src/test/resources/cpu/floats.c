/* Ordinary C, for the floating-point code that the compiler chooses to emit. */
double samples[] = {1.5, -2.25e10, 3.0e-310, 0.1, -0.0, 7.0};
float weights[] = {0.25f, -3.5f, 1e-40f, 1e30f, 2.0f, 0.3f};
volatile double results[16];
volatile float narrow[4];
volatile long long integers[4];
volatile int count = 6;

static double horner(const double *coefficients, int degree, double x) {
  double value = 0;
  for (int i = 0; i < degree; i++) value = value * x + coefficients[i];
  return value;
}

static double newton(double square) {
  double root = square;
  for (int i = 0; i < 4; i++) root -= (root * root - square) / (2 * root);
  return root;
}

__attribute__((noinline)) static double mixed(float a, int b, double c, float d, double e) {
  return a < d ? -(c * e + b) : __builtin_fabs(c * b - e);
}

static double mean(int size, ...) {
  __builtin_va_list arguments;
  double total = 0;
  __builtin_va_start(arguments, size);
  for (int i = 0; i < size; i++) total += __builtin_va_arg(arguments, double);
  __builtin_va_end(arguments);
  return total / size;
}

int main(void) {
  double largest = samples[0];
  float dot = 0;
  int negatives = 0;
  for (int i = 0; i < count; i++) {
    largest = samples[i] > largest ? samples[i] : largest;
    negatives += samples[i] < 0 || weights[i] <= 0;
    dot += weights[i] * weights[count - 1 - i];
  }
  results[0] = largest;
  results[1] = horner(samples, count, 0.75);
  results[2] = newton(largest) - __builtin_sqrt(largest);
  results[3] = mixed(weights[0], negatives, samples[3], weights[4], samples[1]);
  results[4] = mean(3, samples[0], weights[5], results[1]);
  results[5] = samples[0] / samples[4];
  results[6] = results[5] - results[5];
  results[7] = (unsigned) -count;
  narrow[0] = dot;
  narrow[1] = results[1];
  narrow[2] = 1 / __builtin_sqrtf(weights[5]);
  integers[0] = (int) (results[2] * 1e9) + (unsigned) (results[7] - 1);
  integers[1] = __builtin_isunordered(results[6], largest) + 2 * (results[6] != results[6]);
#ifdef __mips64
  integers[2] = results[1];
  results[8] = integers[2] * 1234567;
#endif
  return 0;
}
