/* Touches a variable and its neighbours, then counts atomically. It exits with 10. */

struct { char before; char level; char after; } __attribute__((aligned(8))) gauge;
int counter;

void touch(void)
{
    gauge.before = 1;
    gauge.after = 2;
    gauge.level = 5;
    gauge.after += gauge.before;
    gauge.before = gauge.level;
    gauge.after++;
    gauge.level = 7;
}

void count(void)
{
    __sync_fetch_and_add(&counter, 1);
    __sync_fetch_and_add(&counter, 1);
    __sync_bool_compare_and_swap(&counter, 2, 3);
}

int main(void)
{
    touch();
    count();
    return gauge.level + counter;
}
