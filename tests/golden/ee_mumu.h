/* Written by taugen from ee_mumu.tau */
/* taugen emit ee_mumu.tau --lang c */
/* legs: in ep, in em, out mup, out mum */
/* |M|^2 at the fixed point: 2.612074839e-02 */
/* me2: 35 additions, 63 multiplications, 4 divisions, 0 square roots */
#ifndef TAUGEN_EMITTED_ee_mumu_H
#define TAUGEN_EMITTED_ee_mumu_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The parameters, and all that follows from them. The members are not for users. */
typedef struct {
    double values[8];
    double me2[7];
} ee_mumu_params;

void ee_mumu_init(ee_mumu_params *par);
/* |M|^2 at one point. p is [4][4]: E, px, py, pz of each leg. */
double ee_mumu_me2(const ee_mumu_params *par, const double *p);
/* The same at n points. p is [n][4][4]. */
void ee_mumu_me2_batch(const ee_mumu_params *par, size_t n, const double *p, double *out);

#ifdef __cplusplus
}
#endif

#endif
