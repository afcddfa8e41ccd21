/* `taugen eval --helicities` with the Dirac-matrix evaluation in place of the planner:
   dirac_eval (FILE | -p PROCESS) [--card FILE] [--helicity LEG=H] [--beams P1,P2] < POINTS */
#include "describe/describe.h"
#include "dirac/dirac.h"
#include "input/card.h"
#include "input/source.h"
#include "process/process.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool read_point(double *point, int legs) {
    char word[64];
    for (int i = 0; i < 4 * legs; i++) {
        if (scanf("%63s", word) != 1) return false;
        point[i] = strtod(word, NULL);
    }
    return true;
}

static Description *load(int count, char **words) {
    if (count < 2) fail("no source");
    bool is_process = strcmp(words[1], "-p") == 0;
    Description *description =
        describe(is_process ? expand_process(words[2], &(ModelOptions){0}) : read_source(words[1]));
    for (int i = is_process ? 3 : 2; i + 1 < count; i += 2) {
        if (strcmp(words[i], "--card") == 0)
            apply_card(description, words[i + 1]);
        else if (strcmp(words[i], "--helicity") == 0)
            restrict_helicity(description, words[i + 1]);
        else if (strcmp(words[i], "--beams") == 0)
            polarise_beams(description, words[i + 1]);
        else
            fail("unknown option %s", words[i]);
    }
    return description;
}

int main(int count, char **words) {
    const Description *description = load(count, words);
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
    return 0;
}
