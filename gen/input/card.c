#include "input/card.h"

#include "base/text.h"
#include "taugen.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

static taugen_card *open_card;

/* Also called when the next card is opened: a fuzzer lives on after a failure in between. */
static void close_card(void) {
    taugen_card_close(open_card);
    open_card = NULL;
}

/* The Standard Model's name of the fermion that an entry such as "MASS 4" is about, or NULL. */
static const char *fermion_of(const char *entry) {
    static const char *const names[] = {
        [1] = "d",   [2] = "u",   [3] = "s",    [4] = "c",   [5] = "b",    [6] = "t",
        [11] = "e-", [12] = "ve", [13] = "mu-", [14] = "vm", [15] = "ta-", [16] = "vt",
    };
    if (strncmp(entry, "MASS ", 5) != 0 && strncmp(entry, "YUKAWA ", 7) != 0) return NULL;
    long code = strtol(strchr(entry, ' '), NULL, 10);
    return code > 0 && code < COUNT_OF(names) ? names[code] : NULL;
}

static int read_inputs(Description *description) {
    int errors = 0;
    for (int i = 0; i < description->params.count; i++) {
        Param *param = description->params.items[i];
        if (param->card && !param->formula)
            errors += taugen_card_input(open_card, param->card, param->name, &param->value);
    }
    return errors;
}

static int check_zero_entries(const Description *description) {
    int errors = 0;
    for (int i = 0; i < description->zero_entries.count; i++) {
        const char *entry = description->zero_entries.items[i], *fermion = fermion_of(entry);
        if (!taugen_card_expect(open_card, entry, "", 0)) continue;
        errors++;
        if (fermion)
            hint("set it to 0 in the card, or generate the process with --massive %s", fermion);
        else
            hint("set it to 0 in the card, or give it a parameter in the model or description");
    }
    return errors;
}

static int check_derived(const Description *description, const long double complex *values) {
    int errors = 0;
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (param->card && param->formula)
            errors +=
                taugen_card_expect(open_card, param->card, param->name, (double)creall(values[i]));
    }
    return errors;
}

/* A mass or width may come from any block, or be derived, so the card reader cannot judge it. */
static void check_size(const Expr *expr, const long double complex *values, bool may_vanish,
                       const char *quantity, const char *owner) {
    if (!expr) return;
    double value = (double)creall(expr_value(expr, values));
    if (value < 0) fail("the card makes the %s of %s negative: %.9g", quantity, owner, value);
    if (value == 0 && !may_vanish)
        fail("the card makes the mass of %s zero, but a massive vector boson divides by it", owner);
}

static void check_sizes(const Description *description, const long double complex *values) {
    for (int i = 0; i < description->leg_count; i++) {
        const Leg *leg = &description->legs[i];
        check_size(leg->mass, values, leg->spin != SPIN_VECTOR, "mass", leg->name);
    }
    for (int i = 0; i < description->propagators.count; i++) {
        const Propagator *line = description->propagators.items[i];
        check_size(line->mass, values, line->spin != SPIN_VECTOR, "mass", line->name);
        check_size(line->width, values, true, "width", line->name);
    }
}

void apply_card(Description *description, const char *path) {
    close_card();
    open_card = taugen_card_open(path);
    if (!open_card) give_up();
    int unread = read_inputs(description), errors = check_zero_entries(description);
    if (unread) give_up();
    const long double complex *values = parameter_values(description);
    errors += check_derived(description, values);
    close_card();
    if (errors) give_up();
    check_sizes(description, values);
}
