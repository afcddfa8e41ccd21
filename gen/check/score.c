#include "check/score.h"

#include <math.h>
#include <stdio.h>

enum { MOST_DIGITS = 16, NOISY_RUNS = 2 };
/* Several hundred times the rounding of a double, which a long calculation accumulates. */
static const double NOISE = 1e-13;

Score score_new(const char *name) {
    return (Score){.name = name, .digits = MOST_DIGITS, .required = REQUIRED_DIGITS};
}

double digits_kept(long double error, long double size) {
    if (error == 0) return MOST_DIGITS;
    long double digits = -log10l(fabsl(error / size));
    return isfinite(digits) && digits > 0 ? fmin(MOST_DIGITS, (double)digits) : 0;
}

void score_record(Score *score, long number, double digits) {
    score->judged++;
    if (digits >= score->digits) return;
    score->digits = digits;
    score->worst = number;
}

bool score_holds(const Score *score) {
    return score->digits >= score->required;
}

bool score_conclude(const Score *score, int *failures) {
    const char *otherwise = score->allowance ? score->allowance : "FAILED";
    progress_done();
    printf("%-44s ", score->name);
    if (!score->judged)
        printf("%6s  undecided: zero or ill-conditioned at every point", "-");
    else
        printf("%6.1f  %s", floor(10 * score->digits) / 10, score_holds(score) ? "ok" : otherwise);
    if (score->judged && score->excused)
        printf(" (ill-conditioned points left out: %ld)", score->excused);
    printf("\n");
    (void)fflush(stdout);
    bool passed = score_holds(score) || score->allowance;
    *failures += !passed;
    return passed;
}

long double rounding_reach(Dirac *dirac, const double *point, DiracOptions options,
                           long double value) {
    long double reach = 0;
    for (options.noise = (Noise){NOISE, 1}; options.noise.state <= NOISY_RUNS;
         options.noise.state++)
        reach += fabsl(dirac_me2(dirac, point, &options) - value);
    return reach;
}
