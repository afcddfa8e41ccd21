/* A kernel in C, as strict_driver.c calls it. */
#include "amp.h"

void kernel_start(void);
double kernel_scalar(int legs, const double *point);
void kernel_batch(int legs, int count, const double *points, double *out);

static amp_params par;

void kernel_start(void) {
    amp_init(&par);
}

double kernel_scalar(int legs, const double *point) {
    (void)legs;
    return amp_me2(&par, point);
}

void kernel_batch(int legs, int count, const double *points, double *out) {
    (void)legs;
    amp_me2_batch(&par, (size_t)count, points, out);
}
