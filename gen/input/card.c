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

static int check_derived(const Description *description) {
    const long double complex *values = parameter_values(description);
    int errors = 0;
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (param->card && param->formula)
            errors +=
                taugen_card_expect(open_card, param->card, param->name, (double)creall(values[i]));
    }
    return errors;
}

void apply_card(Description *description, const char *path) {
    close_card();
    open_card = taugen_card_open(path);
    if (!open_card) give_up();
    int unread = read_inputs(description), errors = check_zero_entries(description);
    if (unread) give_up();
    errors += check_derived(description);
    close_card();
    if (errors) give_up();
}
