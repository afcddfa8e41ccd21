/* `taugen eval --helicities` with the Dirac-matrix evaluation in place of the planner:
       dirac_eval check SOURCE [OPTIONS] < POINTS
   This is taugen with another `check`, so it takes any source. Link with gen/main.o and
   -Wl,--wrap=check. */
#include "check/check.h"
#include "dirac/dirac.h"

#include <stdio.h>
#include <stdlib.h>

bool print_shares(const Description *description,
                  const CheckOptions *options) __asm__("__wrap_check");

static bool read_point(double *point, int legs) {
    char word[64];
    for (int i = 0; i < 4 * legs; i++) {
        if (scanf("%63s", word) != 1) return false;
        point[i] = strtod(word, NULL);
    }
    return true;
}

bool print_shares(const Description *description, const CheckOptions *options) {
    (void)options;
    Dirac *dirac = dirac_new(description);
    double point[4 * MAX_LEGS];
    for (int number = 1; read_point(point, description->leg_count); number++) {
        dirac_me2(dirac, point, &(DiracOptions){0});
        for (int i = 0; i < dirac_combination_count(dirac); i++) {
            if (dirac_shares(dirac)[i] == 0) continue;
            printf("%d", number);
            for (int leg = 0; leg < description->leg_count; leg++)
                printf(" %d", dirac_helicity(dirac, i, leg));
            printf(" %.18Le\n", dirac_shares(dirac)[i]);
        }
    }
    return true;
}
