/* The rival of timer.c that gives all correlations. It returns |M|^2, from their sum rule. */
#include "amp.h"

enum { MOST_LEGS = 14 };

double correlations(const double *p);

double correlations(const double *p) {
    static amp_params par;
    static int ready;
    static double colour[MOST_LEGS * MOST_LEGS], spin[MOST_LEGS][4][4];
    if (!ready) amp_init(&par);
    ready = 1;
    amp_correlations(&par, p, colour, &spin[0][0][0]);
    int leg = 0;
    while (leg + 1 < MOST_LEGS && spin[leg][1][1] == 0) leg++;
    return spin[leg][1][1] + spin[leg][2][2] + spin[leg][3][3] - spin[leg][0][0];
}
