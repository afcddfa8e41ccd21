/* Calls a kernel in every way that a program may. Reads "LEGS POINTS" and the momenta, and prints a
   row for each point: its value from the scalar entry point, from one batch of all points, from
   small batches at odd addresses, and from a batch in which its neighbours are NaN; then whether
   it raised an exception that would trap. A Fortran kernel comes in through strict_shim.f90. */
#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

void kernel_start(void);
double kernel_scalar(int legs, const double *point);
void kernel_batch(int legs, int count, const double *points, double *out);

enum { LARGEST_SMALL_BATCH = 19, GUARD = 16, TRAPS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW };
static const double UNTOUCHED = -12345;

typedef struct {
    double scalar, whole, small, beside_nan;
    int trapped;
} Row;

static double read_number(void) {
    char word[64];
    if (scanf("%63s", word) != 1) exit(1);
    return strtod(word, NULL);
}

static double *filled(size_t count, double value) {
    double *numbers = calloc(count, sizeof *numbers);
    if (!numbers) exit(1);
    for (size_t i = 0; i < count; i++) numbers[i] = value;
    return numbers;
}

/* Zeros surround the momenta, so that computing with anything beyond them raises an exception. */
static int guarded_batch(int legs, int count, const double *points, double *values) {
    size_t size = (size_t)count * 4 * (size_t)legs, offset = 1 + (size_t)count % 7;
    double *in = filled(offset + size + (size_t)GUARD * 4 * (size_t)legs, 0);
    double *out = filled(offset + (size_t)count + GUARD, UNTOUCHED);
    for (size_t i = 0; i < size; i++) in[offset + i] = points[i];
    feclearexcept(FE_ALL_EXCEPT);
    kernel_batch(legs, count, in + offset, out + offset);
    int trapped = fetestexcept(TRAPS) != 0;
    for (size_t i = 0; i < offset + (size_t)count + GUARD; i++) {
        if (i >= offset && i < offset + (size_t)count) {
            values[i - offset] = out[i];
        } else if (out[i] != UNTOUCHED) {
            (void)fprintf(stderr, "a batch of %d wrote outside its results\n", count);
            exit(1);
        }
    }
    free(in);
    free(out);
    return trapped;
}

static void run_small_batches(int legs, int count, const double *points, Row *rows) {
    double values[LARGEST_SMALL_BATCH];
    for (int done = 0, turn = 0; done < count; turn++) {
        int batch = turn % (LARGEST_SMALL_BATCH + 1);
        if (batch > count - done) batch = count - done;
        int trapped = guarded_batch(legs, batch, points + (size_t)done * 4 * (size_t)legs, values);
        rows[done].trapped |= trapped;
        for (int i = 0; i < batch; i++) rows[done++].small = values[i];
    }
}

/* Every other point is spoilt, in all of its numbers or in one. */
static void run_beside_nan(int legs, int count, const double *points, Row *rows, int parity) {
    size_t size = 4 * (size_t)legs, total = (size_t)count * size;
    double *spoilt = filled(total, 0), *values = filled((size_t)count, 0);
    for (size_t i = 0; i < total; i++) {
        size_t point = i / size;
        int hit = (int)(point % 2) != parity && (point % 3 == 0 || i % size == point / 2 % size);
        spoilt[i] = hit ? NAN : points[i];
    }
    guarded_batch(legs, count, spoilt, values);
    for (int i = parity; i < count; i += 2) rows[i].beside_nan = values[i];
    free(spoilt);
    free(values);
}

int main(void) {
    int legs = (int)read_number(), count = (int)read_number();
    size_t size = 4 * (size_t)legs;
    double *points = filled((size_t)count * size, 0), *values = filled((size_t)count, 0);
    for (size_t i = 0; i < (size_t)count * size; i++) points[i] = read_number();
    Row *rows = calloc((size_t)count, sizeof *rows);
    if (!rows) exit(1);
    kernel_start();
    rows[0].trapped = guarded_batch(legs, count, points, values);
    for (int i = 0; i < count; i++) {
        rows[i].whole = values[i];
        feclearexcept(FE_ALL_EXCEPT);
        rows[i].scalar = kernel_scalar(legs, points + (size_t)i * size);
        rows[i].trapped |= fetestexcept(TRAPS) != 0;
    }
    run_small_batches(legs, count, points, rows);
    run_beside_nan(legs, count, points, rows, 0);
    run_beside_nan(legs, count, points, rows, 1);
    for (const Row *row = rows; row < rows + count; row++)
        printf("%.17g %.17g %.17g %.17g %d\n", row->scalar, row->whole, row->small, row->beside_nan,
               row->trapped);
    free(points);
    free(values);
    free(rows);
    return 0;
}
