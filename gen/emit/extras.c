#include "emit/extras.h"

#include "emit/correlations.h"
#include "emit/entries.h"
#include "emit/madgraph.h"
#include "emit/powheg.h"
#include "emit/python.h"
#include "emit/settings.h"
#include "emit/shares.h"
#include "emit/terms.h"

#include <string.h>

static void add_parameter_names(Emitter *emitter) {
    add_names(&emitter->filler, emitter->description);
}

static void add_card(Emitter *emitter) {
    add_card_reader(&emitter->filler, emitter->description);
}

/* In the order of writing: each comes after what it needs. */
static const struct {
    Extra bit;
    unsigned needs;
    const char *word; /* NULL for one that only others ask for */
    void (*add_kernels)(Emitter *emitter), (*add_services)(Emitter *emitter);
} EXTRAS[] = {
    {WITH_PARAMETERS, WITH_FORMULAE, "parameters", NULL, add_parameter_names},
    {WITH_CARD, WITH_PARAMETERS, "card", NULL, add_card},
    {WITH_ALPHAS, 0, "alphas", add_alphas, NULL},
    {WITH_TERMS, 0, "terms", add_terms, add_term_names},
    {WITH_ALL, 0, "all", NULL, NULL}, /* these two need more than an emitter */
    {WITH_SELFTEST, 0, "selftest", NULL, NULL},
    {WITH_LEGS, WITH_FORMULAE, NULL, add_legs, NULL},
    {WITH_AMPLITUDES, WITH_LEGS, "amplitudes", add_amplitudes, NULL},
    {WITH_FLOWS, WITH_LEGS, "flows", add_flows, NULL},
    {WITH_CORRELATIONS, 0, NULL, add_correlations, add_correlation_services},
    {WITH_DIPOLES, WITH_CORRELATIONS, "correlations", add_dipoles, add_dipole_services},
    {WITH_SHARES, WITH_LEGS, "helicities", add_shares, NULL},
    {WITH_PICKING, WITH_FLOWS, NULL, NULL, add_picking},
    {WITH_SELECTION, WITH_SHARES | WITH_PICKING, "selection", NULL, add_selection},
    {WITH_MADGRAPH, WITH_CARD | WITH_SHARES, "madgraph", NULL, add_madgraph},
    {WITH_POWHEG, WITH_PARAMETERS | WITH_CORRELATIONS | WITH_PICKING, "powheg", check_powheg,
     add_powheg},
    {WITH_PYTHON, WITH_CARD | WITH_SHARES, "python", NULL, add_python},
};

Words extra_words(void) {
    Words words = {0};
    for (int i = 0; i < COUNT_OF(EXTRAS); i++)
        if (EXTRAS[i].word) PUSH(words, EXTRAS[i].word);
    return words;
}

Extra extra_named(const char *word) {
    int i = 0;
    while (!EXTRAS[i].word || strcmp(EXTRAS[i].word, word) != 0) i++;
    return EXTRAS[i].bit;
}

unsigned with_needs(unsigned extras) {
    for (int i = COUNT_OF(EXTRAS) - 1; i >= 0; i--)
        if (extras & EXTRAS[i].bit) extras |= EXTRAS[i].needs;
    return extras;
}

void add_extra_formulae(Emitter *emitter) {
    if (emitter->options->extras & WITH_FORMULAE)
        add_formulae(&emitter->filler, emitter->description);
}

void add_extra_kernels(Emitter *emitter) {
    for (int i = 0; i < COUNT_OF(EXTRAS); i++)
        if (emitter->options->extras & EXTRAS[i].bit && EXTRAS[i].add_kernels)
            EXTRAS[i].add_kernels(emitter);
}

void add_extra_services(Emitter *emitter) {
    for (int i = 0; i < COUNT_OF(EXTRAS); i++)
        if (emitter->options->extras & EXTRAS[i].bit && EXTRAS[i].add_services)
            EXTRAS[i].add_services(emitter);
}
