/* Floating-point values in argument, result and variable registers. main() returns 0 if undisturbed. */

float halve(float x) { return x / 2; }
double add(double x, double y) { return x + y; }
double scale(double x, int times) { return x * times; }

double sum;

int main(void)
{
    register double kept = 1.1;
    float half = halve(5);
    sum = add(kept, half);
    sum += add(0.1, 0.2);
    return kept != 1.1;
}
