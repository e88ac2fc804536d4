/* Values of every kind that change on each round, and a place for each condition to sit on. */

struct fields { unsigned low : 3; int middle : 5; unsigned high : 20; };
struct node { struct node *next; short value; };
enum colour { RED, GREEN, BLUE };

signed char small;
unsigned char byte;
short half;
unsigned short unsigned_half;
int word;
unsigned unsigned_word;
long long wide;
unsigned long long unsigned_wide;
struct fields fields;
enum colour colour;
int table[6] = { 5, -4, 3, 0, 100, -100 };
int *cursor;
int *maybe;
struct node nodes[3] = { { nodes + 1, 10 }, { nodes + 2, -20 }, { nodes, 30 } };
struct node *node = nodes;
volatile int passed;

/* Two, or the step past one breakpoint would always end on the next. */
#define PLACE(n) __asm__ volatile("place" #n ": nop; nop");
#define TEN_PLACES(n) PLACE(n##0) PLACE(n##1) PLACE(n##2) PLACE(n##3) PLACE(n##4) \
    PLACE(n##5) PLACE(n##6) PLACE(n##7) PLACE(n##8) PLACE(n##9)

void visit(int i, int *outer)
{
    int local = 3 - i;
    int *either = i & 1 ? &local : outer;
    TEN_PLACES(1) TEN_PLACES(2) TEN_PLACES(3) TEN_PLACES(4) TEN_PLACES(5)
    passed = local + *either;
}

int main(void)
{
    for (int i = 0; i < 6; i++) {
        small = byte = 60 * i;
        half = unsigned_half = 13000 * i;
        word = unsigned_word = 0x30000001u * i;
        wide = unsigned_wide = 0x3000000080000001ull * i;
        fields.low = i, fields.middle = 7 * i, fields.high = i << 17;
        colour = i % 3;
        cursor = table + i;
        maybe = i & 1 ? cursor : 0;
        node = node->next;
        visit(i, &i);
    }
    return 0;
}
