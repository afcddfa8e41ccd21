#include "describe/widths.h"

#include "base/text.h"
#include "describe/complex_masses.h"
#include "describe/formula.h"

#include <stdlib.h>
#include <string.h>

static const char SCHEME_ADVICE[] =
    "the schemes are fixed, no-t-channel, no-legs, both of those two, and complex";

enum { BOTH = WIDTHS_NO_T_CHANNEL | WIDTHS_NO_LEGS };

static const struct {
    const char *name;
    unsigned scheme;
} schemes[] = {{"fixed", 0},
               {"no-t-channel", WIDTHS_NO_T_CHANNEL},
               {"no-legs", WIDTHS_NO_LEGS},
               {"both", BOTH},
               {"complex", WIDTHS_COMPLEX}};

/* Adds one word of a list to the scheme. Returns what is wrong with it, or NULL. */
static const char *add_word(unsigned *scheme, const char *word, bool alone) {
    for (int i = 0; i < COUNT_OF(schemes); i++) {
        if (strcmp(word, schemes[i].name) != 0) continue;
        *scheme |= schemes[i].scheme;
        if (alone || (schemes[i].scheme & BOTH)) return NULL;
        return formatted("'%s' cannot be combined with another scheme", word);
    }
    return formatted("unknown scheme of widths '%s'", word);
}

/* A mass that couplings use may have no propagator in the process. */
static void add_unstable(Scope *scope, const Node *pair) {
    if (pair->items.count != 2 || pair->items.items[0]->kind != NODE_NAME)
        reject(scope, pair->place, "write it as in widths = complex (mw, ww) (mz, wz)",
               "this is not a mass parameter and its width");
    Propagator *particle = NEW(Propagator);
    particle->name = pair->items.items[0]->name;
    particle->place = pair->place;
    const Formula *mass = check_real(scope, pair->items.items[0], "a mass");
    particle->mass = &mass->expr;
    particle->width = check_size(scope, pair->items.items[1], "a width");
    if (!expr_is_zero(particle->mass) && particle->width)
        PUSH(scope->description->unstable, particle);
}

unsigned check_widths(Scope *scope, const Statement *statement) {
    unsigned scheme = 0;
    const Node *words = statement->value;
    for (int i = 0; i < words->items.count; i++) {
        const Node *word = words->items.items[i];
        const char *fault = add_word(&scheme, word->name, words->items.count == 1);
        if (fault) reject(scope, word->place, SCHEME_ADVICE, "%s", fault);
    }
    const Node *pairs = clause_value(statement, CLAUSE_MASS);
    if (pairs && scheme != WIDTHS_COMPLEX)
        reject(scope, pairs->place, "leave them out", "only 'complex' lists masses and widths");
    for (int i = 0; pairs && i < pairs->items.count; i++)
        add_unstable(scope, pairs->items.items[i]);
    return scheme;
}

unsigned read_widths(const char *text) {
    unsigned scheme = 0;
    for (const char *rest = text;; rest++) {
        rest += strspn(rest, " ");
        size_t length = strcspn(rest, ",");
        const char *fault = add_word(&scheme, copy_string(rest, length), !strchr(text, ','));
        if (fault) fail_at((Place){0}, SCHEME_ADVICE, "--widths: %s", fault);
        rest += length;
        if (!*rest) return scheme;
    }
}

const char *widths_text(unsigned scheme) {
    for (int i = 0; scheme != BOTH && i < COUNT_OF(schemes); i++)
        if (schemes[i].scheme == scheme) return schemes[i].name;
    return "no-t-channel, no-legs";
}

bool is_same_particle(const Propagator *propagator, const Leg *leg) {
    if (propagator->pdg && leg->pdg) return abs(propagator->pdg) == abs(leg->pdg);
    return propagator->spin == leg->spin && same_expr(propagator->mass, leg->mass);
}

static bool is_leg_too(const Description *description, const Propagator *propagator) {
    for (int i = 0; i < description->leg_count; i++)
        if (is_same_particle(propagator, &description->legs[i])) return true;
    return false;
}

void set_widths(Description *description, unsigned scheme) {
    description->widths = scheme;
    drop_complex_masses(description);
    for (int i = 0; i < description->propagators.count; i++) {
        Propagator *propagator = (Propagator *)description->propagators.items[i];
        bool dropped = (scheme & WIDTHS_NO_LEGS) && !propagator->decaying && !propagator->window &&
                       is_leg_too(description, propagator);
        propagator->width = dropped ? NULL : propagator->written_width;
        propagator->no_t_width =
            (scheme & WIDTHS_NO_T_CHANNEL) && propagator->width && description->incoming_count == 2;
    }
    if (scheme & WIDTHS_COMPLEX) use_complex_masses(description);
}

void apply_widths(Description *description, const char *text) {
    set_widths(description, read_widths(text));
}
