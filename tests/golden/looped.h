/* Written by taugen from e+ e- > z h */
/* taugen emit -p 'e+ e- > z h' --lang c --name looped --loops */
/* legs: in ep, in em, out z, out h */
/* |M|^2 at the fixed point: 4.191732345e-03 */
/* me2: 23 additions, 34 multiplications, 1 divisions, 0 square roots */
/* me2_batch: 23 additions, 34 multiplications, 1 divisions, 0 square roots */
#ifndef TAUGEN_EMITTED_looped_H
#define TAUGEN_EMITTED_looped_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The parameters, and all that follows from them. The members are not for users. */
typedef struct {
    double values[22];
    double me2[18];
    double me2_batch[15];
} looped_params;

void looped_init(looped_params *par);
/* |M|^2 at one point. p is [4][4]: E, px, py, pz of each leg. */
double looped_me2(const looped_params *par, const double *p);
/* The same at n points. p is [n][4][4]. */
void looped_me2_batch(const looped_params *par, size_t n, const double *p, double *out);

#ifdef __cplusplus
}
#endif

#endif
