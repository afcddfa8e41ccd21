/* For threads.c: the mean of the scalar and the batch value of each process, from shared
 * parameters. */
#include "ttg.h"
#include "tth.h"

void prepare(void);
void compute(const double *points, double *values);

static ttg_params with_gluon;
static tth_params with_higgs;

void prepare(void) {
    ttg_init(&with_gluon);
    tth_init(&with_higgs);
}

void compute(const double *points, double *values) {
    ttg_me2_batch(&with_gluon, 1, points, &values[0]);
    tth_me2_batch(&with_higgs, 1, points + 20, &values[1]);
    values[0] = (values[0] + ttg_me2(&with_gluon, points)) / 2;
    values[1] = (values[1] + tth_me2(&with_higgs, points + 20)) / 2;
}
