#include "input/card.h"

#include "card_entries.h"

#include <complex.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { LAST_STANDARD_CODE = 100 };

static void mark_names(bool *marks, const Expr *expr) {
    if (!expr) return;
    if (expr->kind == EXPR_PARAM) marks[expr->param->index] = true;
    mark_names(marks, expr->a);
    mark_names(marks, expr->b);
}

static void mark_terms(bool *marks, const Coupling *coupling) {
    for (int i = 0; coupling && i < coupling->terms.count; i++)
        mark_names(marks, coupling->terms.items[i].value);
}

typedef struct {
    bool *needed, *signs, *sizes; /* the last two: in a signed mass, and itself an unsigned one */
} Marks;

static void mark_mass(Marks marks, const Expr *mass, const Expr *signed_mass) {
    mark_names(marks.needed, mass);
    mark_names(marks.signs, signed_mass);
    if (mass && mass->kind == EXPR_PARAM) marks.sizes[mass->param->index] = true;
}

static Marks marks_of(const Description *description) {
    int count = description->params.count;
    bool *all = NEW_ARRAY(bool, 3 * count + 1);
    Marks marks = {all, all + count, all + count + count};
    for (int i = 0; i < description->leg_count; i++) {
        mark_mass(marks, description->legs[i].mass, description->legs[i].signed_mass);
        mark_names(marks.needed, description->legs[i].degree);
    }
    for (int i = 0; i < description->propagators.count; i++) {
        const Propagator *line = description->propagators.items[i];
        mark_mass(marks, line->mass, line->signed_mass);
        mark_names(marks.needed, line->width);
        mark_names(marks.needed, line->window);
        mark_terms(marks.needed, line->numerator);
        mark_terms(marks.needed, line->denominator);
    }
    for (int i = 0; i < description->factors.count; i++)
        mark_names(marks.needed, description->factors.items[i].expr);
    for (int i = count - 1; i >= 0; i--) {
        if (marks.needed[i]) mark_names(marks.needed, description->params.items[i]->formula);
        if (marks.signs[i]) mark_names(marks.signs, description->params.items[i]->formula);
    }
    return marks;
}

/* The mass of a new particle that only couplings name may have a sign for all that we know. */
static bool is_new_mass(const char *entry) {
    return entry && strncmp(entry, "MASS ", strlen("MASS ")) == 0 &&
           strtol(entry + strlen("MASS "), NULL, 10) > LAST_STANDARD_CODE;
}

CardUse *card_uses(const Description *description) {
    Marks marks = marks_of(description);
    CardUse *uses = NEW_ARRAY(CardUse, description->params.count + 1);
    for (int i = 0; i < description->params.count; i++) {
        uses[i].spare = !marks.needed[i];
        uses[i].is_signed =
            !marks.sizes[i] && (marks.signs[i] || is_new_mass(description->params.items[i]->card));
    }
    return uses;
}

/* An entry of SMINPUTS stands in for a mass only if no input has taken it. */
IntList card_inputs(const Description *description, const CardUse *uses) {
    IntList inputs = {0};
    for (int early = 1; early >= 0; early--)
        for (int i = 0; i < description->params.count; i++) {
            const Param *param = description->params.items[i];
            if (!param->card || param->formula || uses[i].skipped) continue;
            if ((strncmp(param->card, "SMINPUTS ", strlen("SMINPUTS ")) == 0) == early)
                PUSH(inputs, i);
        }
    return inputs;
}

int card_flags(CardUse use) {
    return (use.spare ? TAUGEN_CARD_SPARE : 0) | (use.is_signed ? TAUGEN_CARD_SIGNED : 0);
}

static bool names_parameter(const Expr *expr) {
    return expr &&
           (expr->kind == EXPR_PARAM || names_parameter(expr->a) || names_parameter(expr->b));
}

bool is_fixed(const Param *param) {
    return param->formula && !names_parameter(param->formula);
}

/* It is freed when the next is opened: a fuzzer lives on after a failure in between. */
static Card *current;

Card *open_card(const char *path) {
    taugen_card_free(current);
    current = NULL;
    FILE *file = fopen(path, "rb");
    if (!file) {
        taugen_card_say(path, 0, "error", "cannot read the card: %s", strerror(errno));
        give_up();
    }
    taugen_lines lines = taugen_lines_start_gzip(file, MAX_FILE_BYTES);
    current = taugen_card_read(path, &lines);
    taugen_lines_finish(&lines);
    fclose(file);
    if (!current) give_up();
    return current;
}

bool card_has(Card *card, const char *entry) {
    return taugen_card_find(card, entry).line != 0;
}

bool card_differs(Card *card, const char *entry, double value) {
    return taugen_card_differs(card, entry, value);
}

void card_peek(Card *card, const char *entry, double *value) {
    taugen_card_peek(card, entry, value);
}

double card_value(Card *card, const char *entry, const char *name, double otherwise) {
    if (taugen_card_input_as(card, entry, name, &otherwise, TAUGEN_CARD_SIGNED)) give_up();
    return otherwise;
}

/* The Standard Model's name of the fermion that an entry such as "MASS 4" is about, or NULL. */
static const char *fermion_of(const char *entry) {
    static const char *const names[] = {
        [1] = "d", [2] = "u",   [3] = "s",    [4] = "c",    [5] = "b",
        [6] = "t", [11] = "e-", [13] = "mu-", [15] = "ta-",
    };
    if (strncmp(entry, "MASS ", 5) != 0 && strncmp(entry, "YUKAWA ", 7) != 0) return NULL;
    long code = strtol(strchr(entry, ' '), NULL, 10);
    return code > 0 && code < COUNT_OF(names) ? names[code] : NULL;
}

static int check_zero_entries(Card *card, const Description *description) {
    int errors = 0;
    for (int i = 0; i < description->zero_entries.count; i++) {
        const char *entry = description->zero_entries.items[i], *fermion = fermion_of(entry);
        if (!taugen_card_expect(card, entry, "", 0)) continue;
        errors++;
        if (fermion)
            hint("set it to 0 in the card, or generate the process with --massive %s", fermion);
        else if (strcmp(entry, "DECAY 15") == 0)
            hint("set it to 0 in the card, or generate the process with sm-lepton_masses");
        else if (!taugen_mixing_block(entry))
            hint("set it to 0 in the card, or make it an input of the model or description");
    }
    return errors;
}

/* Fills in the values, and tells whether all that matter are finite. */
static bool work_out(const Description *description, const CardUse *uses,
                     long double complex *values) {
    bool finite = true;
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        values[i] = param->formula ? expr_value(param->formula, values) : param->value;
        finite &= uses[i].skipped || fits_double(values[i]);
    }
    return finite;
}

/* Names each entry without which all would be finite. */
static void blame_inputs(Card *card, const Description *description, const CardUse *uses,
                         const double *before) {
    long double complex *values = NEW_ARRAY(long double complex, description->params.count);
    for (int i = 0; i < description->params.count; i++) {
        Param *param = description->params.items[i];
        double listed = param->value;
        if (listed == before[i]) continue;
        param->value = before[i];
        if (work_out(description, uses, values)) taugen_card_blame(card, param->card, param->name);
        param->value = listed;
    }
    work_out(description, uses, values);
    for (int i = 0; !card->failed && i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (uses[i].skipped || fits_double(values[i])) continue;
        fail_at(param->place, "look for a division by zero or the root of a negative number",
                "'%s' has no finite value with the inputs of %s", param->name, card->path);
    }
    give_up();
}

void apply_card_with(Card *card, Description *description, const CardUse *uses) {
    int count = description->params.count, unread = 0;
    double *before = NEW_ARRAY(double, count + 1);
    for (int i = 0; i < count; i++) before[i] = description->params.items[i]->value;
    IntList inputs = card_inputs(description, uses);
    for (int i = 0; i < inputs.count; i++) {
        Param *param = description->params.items[inputs.items[i]];
        unread += taugen_card_input_as(card, param->card, param->name, &param->value,
                                       card_flags(uses[param->index]));
    }
    int errors = check_zero_entries(card, description);
    if (unread) give_up();
    long double complex *values = NEW_ARRAY(long double complex, count + 1);
    if (!work_out(description, uses, values)) blame_inputs(card, description, uses, before);
    for (int i = 0; i < count; i++) {
        const Param *param = description->params.items[i];
        if (param->card && param->formula && !uses[i].skipped)
            errors += taugen_card_expect(card, param->card, is_fixed(param) ? "" : param->name,
                                         (double)creall(values[i]));
    }
    if (errors) give_up();
    if (card == current) current = NULL;
    taugen_card_close(card);
}

void apply_card(Description *description, const char *path) {
    Card *card = open_card(path);
    apply_card_with(card, description, card_uses(description));
}
