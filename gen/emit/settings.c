#include "emit/settings.h"

#include "emit/kernel.h"
#include "emit/lines.h"
#include "helicity/parameters.h"
#include "input/card.h"

#include <string.h>

enum { LITERAL_LENGTH = 60, LONGEST_LITERAL = 4000 }; /* C promises 4095 characters */

static const double LARGEST = 1e300;

/* A string literal, in pieces that fit on a line. */
static const char *quoted(const Target *target, const char *words) {
    Text text = {0};
    words = printable(words);
    for (size_t at = 0; at < strlen(words); at += LITERAL_LENGTH)
        putf(&text, "%s\"%.*s\"", at ? target->concatenation : "", LITERAL_LENGTH, words + at);
    return text_string(&text);
}

static void set_parameter(Filler *filler, const Param *param) {
    set_number(filler, "index", param->index);
    set(filler, "word", quoted(filler->target, param->name));
    set(filler, "entry", param->card ? quoted(filler->target, param->card) : "");
}

void add_defaults(Filler *filler, const Description *description) {
    set_number(filler, "parameter_count",
               description->params.count ? description->params.count : 1);
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (param->formula) continue;
        set_parameter(filler, param);
        set(filler, "value", filler->target->number(param->value));
        set(filler, "label", formatted("%.40s", printable(param->name)));
        put(variable(filler, "defaults"), fill(filler, "file", "default"));
    }
}

void add_formulae(Filler *filler, const Description *description) {
    Program *program = formula_program(description);
    set_number(filler, "formula_count", program->results.count);
    add_setup_only(filler, program, "formulae");
}

static bool is_parameter(const Expr *expr, int index) {
    return expr && expr->kind == EXPR_PARAM && expr->param->index == index;
}

/* Masses and widths are not negative, and a beam's polarisation is at most 1. */
static void find_range(const Description *description, int index, double range[2]) {
    range[0] = index < description->params.count ? -LARGEST : 0;
    range[1] = LARGEST;
    for (int i = 0; i < description->propagators.count; i++) {
        const Propagator *line = description->propagators.items[i];
        if (is_parameter(line->mass, index) || is_parameter(line->width, index)) range[0] = 0;
    }
    for (int i = 0; i < description->leg_count; i++)
        if (is_parameter(description->legs[i].degree, index)) {
            range[0] = -1;
            range[1] = 1;
        }
}

void add_names(Filler *filler, const Description *description) {
    const char *name = text_string(variable(filler, "name"));
    int count = description->params.count ? description->params.count : 1;
    int formulae = count + description->leg_count;
    Table derived = {formatted("%s_derived", name), .rank = 1, .shape = {count}};
    Table ranges = {formatted("%s_ranges", name), .is_real = true, .rank = 2,
                    .shape = {formulae, 2}};
    for (int i = 0; i < formulae; i++) {
        double range[2];
        find_range(description, i, range);
        for (int end = 0; end < 2; end++) PUSH(ranges.entries, filler->target->number(range[end]));
    }
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (strlen(param->name) > LONGEST_LITERAL)
            fail_at(param->place, NULL,
                    "a name that is set at run time may have at most %d characters",
                    LONGEST_LITERAL);
        PUSH(derived.entries, param->formula ? "1" : "0");
        if (param->hidden) continue;
        set_parameter(filler, param);
        put(variable(filler, "cases"), fill(filler, "entries", "case"));
    }
    if (!description->params.count) {
        PUSH(derived.entries, "1");
        set(filler, "cases", fill(filler, "entries", "no case"));
    }
    add_table(filler, &derived);
    add_table(filler, &ranges);
    fill_all(filler, "parameters");
}

void add_card_reader(Filler *filler, const Description *description) {
    const CardUse *uses = card_uses(description);
    IntList inputs = card_inputs(description, uses);
    for (int i = 0; i < inputs.count; i++) {
        set_parameter(filler, description->params.items[inputs.items[i]]);
        set_number(filler, "flags", card_flags(uses[inputs.items[i]]));
        put(variable(filler, "reads"), fill(filler, "entries", "read"));
        put(variable(filler, "blames"), fill(filler, "entries", "blame"));
    }
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (!param->card || !param->formula) continue;
        set_parameter(filler, param);
        if (is_fixed(param)) set(filler, "word", "\"\"");
        put(variable(filler, "expectations"), fill(filler, "entries", "expect"));
    }
    set(filler, "blamer", inputs.count ? fill(filler, "entries", "blamer") : "");
    for (int i = 0; i < description->zero_entries.count; i++) {
        set(filler, "entry", quoted(filler->target, description->zero_entries.items[i]));
        put(variable(filler, "expectations"), fill(filler, "entries", "expect zero"));
    }
    fill_all(filler, "card");
}
