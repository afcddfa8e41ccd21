#include "emit/madgraph.h"

#include "emit/alphas.h"
#include "emit/channel_tables.h"
#include "emit/channels.h"
#include "emit/lines.h"
#include "input/card.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 40 };

/* The members of /MASSES/ or /WIDTHS/. */
typedef LIST(const Param *) Block;

typedef struct {
    Block blocks[2];
    const char **names; /* in coupl.inc, by parameter; NULL for one that is not there */
} Commons;

static const char *const BLOCK_NAMES[] = {"MASSES", "WIDTHS"};

const char *madgraph_name(const Param *param) {
    static const char *const names[][3] = {
        {"alpha_inv", "SMINPUTS 1", "aEWM1"},
        {"gf", "SMINPUTS 2", "Gf"},
        {"alphas", "SMINPUTS 3", "aS"},
        {"md", "MASS 1", "MD"},
        {"mu", "MASS 2", "MU"},
        {"ms", "MASS 3", "MS"},
        {"mc", "MASS 4", "MC"},
        {"mb", "MASS 5", "MB"},
        {"mt", "MASS 6", "MT"},
        {"me", "MASS 11", "Me"},
        {"mmu", "MASS 13", "MM"},
        {"mta", "MASS 15", "MTA"},
        {"mz", "MASS 23", "MZ"},
        {"mw", "MASS 24", "MW"},
        {"mh", "MASS 25", "MH"},
        {"ymmu", "YUKAWA 13", "ymm"},
        {"ymta", "YUKAWA 15", "ymtau"},
        {"wt", "DECAY 6", "WT"},
        {"wta", "DECAY 15", "WTau"},
        {"wz", "DECAY 23", "WZ"},
        {"ww", "DECAY 24", "WW"},
        {"wh", "DECAY 25", "WH"},
    };
    for (int i = 0; i < COUNT_OF(names) && param->card; i++)
        if (strcmp(param->name, names[i][0]) == 0 && strcmp(param->card, names[i][1]) == 0)
            return names[i][2];
    return param->name;
}

const Param *madgraph_alphas(const Description *description) {
    const Param *alphas = strong_coupling(description);
    for (int i = 0; i < description->params.count && !alphas; i++) {
        const Param *param = description->params.items[i];
        if (param->card && strcmp(param->card, "SMINPUTS 3") == 0) alphas = param;
    }
    return alphas;
}

/* A description does not say, so this goes by the numbering of the Particle Data Group. */
static bool is_own_antiparticle(const Leg *leg, int pdg) {
    static const int majoranas[] = {1000021, 1000022, 1000023, 1000025, 1000035, 1000045};
    for (int i = 0; i < COUNT_OF(majoranas); i++)
        if (pdg == majoranas[i]) return true;
    return leg->spin != SPIN_FERMION && pdg >= 0 && pdg != 24 && pdg != 34 &&
           (leg->colour == REP_SINGLET || leg->colour == REP_OCTET);
}

/* They fall for what is an antiparticle when taken as outgoing, and for {T}. */
IntList madgraph_helicities(const Leg *leg, int pdg) {
    bool anti = pdg ? pdg < 0 : leg->antifermion;
    bool falling = leg->helicities || (anti != leg->incoming && !is_own_antiparticle(leg, pdg));
    IntList helicities = {0};
    for (int i = -2; i <= 2; i++)
        if (leg_helicities(leg) & HELICITY_BIT(falling ? -i : i))
            PUSH(helicities, falling ? -i : i);
    return helicities;
}

static const Param *parameter_in(const Expr *expr) {
    if (expr && expr->kind == EXPR_ABS) expr = expr->a;
    return expr && expr->kind == EXPR_PARAM ? expr->param : NULL;
}

/* 0 for a mass, 1 for a width, or -1. */
static int block_of(const Description *description, const Param *param) {
    if (param->hidden || strlen(param->name) > LONGEST_NAME) return -1;
    if (is_fixed(param) && expr_value(param->formula, NULL) == 0) return -1;
    if (param->card && strncmp(param->card, "MASS ", 5) == 0) return 0;
    if (param->card && strncmp(param->card, "DECAY ", 6) == 0) return 1;
    for (int i = 0; i < description->leg_count; i++)
        if (parameter_in(description->legs[i].mass) == param) return 0;
    for (int i = 0; i < description->propagators.count; i++) {
        if (parameter_in(description->propagators.items[i]->mass) == param) return 0;
        if (parameter_in(description->propagators.items[i]->width) == param) return 1;
    }
    return -1;
}

static int by_name(const void *a, const void *b) {
    return strcmp(madgraph_name(*(const Param *const *)a), madgraph_name(*(const Param *const *)b));
}

static const char *upper_case(const char *text) {
    char *upper = copy_string(text, strlen(text));
    for (char *at = upper; *at; at++) *at = (char)toupper((unsigned char)*at);
    return upper;
}

/* Sorted as MadGraph sorts them, so that its own coupl.inc fits the blocks too. */
static Commons find_commons(const Description *description) {
    Commons commons = {.names = NEW_ARRAY(const char *, description->params.count)};
    for (int i = 0; i < description->params.count; i++) {
        int block = block_of(description, description->params.items[i]);
        if (block >= 0) PUSH(commons.blocks[block], description->params.items[i]);
    }
    Map taken = {0};
    for (Block *block = commons.blocks; block < commons.blocks + 2; block++) {
        if (block->count) qsort(block->items, (size_t)block->count, sizeof(Param *), by_name);
        for (int i = 0; i < block->count; i++)
            commons.names[block->items[i]->index] = upper_case(
                identifier_for(&taken, formatted("mdl_%s", madgraph_name(block->items[i])), false));
    }
    return commons;
}

/* Its lines suit both fixed and free form. */
static void add_include(Emitter *emitter, const char *name, const char *text) {
    add_file(emitter, name,
             formatted("! %s%.46s\n%s", SIGNATURE, printable(unit_title(emitter)), text));
}

static void put_common(Text *text, const char *block, const char *name) {
    putf(text, "      DOUBLE PRECISION %s\n      COMMON/%s/ %.*s\n", name, block,
         (int)strcspn(name, "("), name);
}

/* Ties each member of the blocks to its parameter. Returns the text of coupl.inc. */
static Text add_commons(Filler *filler, const Commons *commons) {
    Text text = {0};
    put_common(&text, "STRONG", "G");
    for (int which = 0; which < 2; which++) {
        const Block *block = &commons->blocks[which];
        set_number(filler, which ? "width_count" : "mass_count", block->count ? block->count : 1);
        set(filler, "block", which ? "widths" : "masses");
        for (int i = 0; i < block->count; i++) {
            put_common(&text, BLOCK_NAMES[which], commons->names[block->items[i]->index]);
            set(filler, "word", block->items[i]->name);
            set_number(filler, "index", i);
            put(variable(filler, "shows"), fill(filler, "standalone", "show"));
            put(variable(filler, "follows"), fill(filler, "standalone", "follow"));
        }
    }
    return text;
}

static void add_parameters(Filler *filler, const Description *description) {
    const Param *alphas = madgraph_alphas(description);
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (param->hidden || !(param->card || !param->formula)) continue;
        if (strlen(param->name) > LONGEST_NAME) continue;
        set(filler, "word", param->name);
        put(variable(filler, "prints"), fill(filler, "standalone", "print"));
    }
    set(filler, "word", alphas ? alphas->name : "");
    set(filler, "show_alphas", alphas ? fill(filler, "standalone", "show alphas") : "");
    set(filler, "take_alphas", alphas ? fill(filler, "standalone", "take alphas") : "");
}

/* For each channel and each leg of its kernel: the helicities plus 3, as digits in base 6 from the
   lowest. */
static void add_states(Emitter *emitter) {
    int most = unit_legs(emitter);
    IntList states = {0};
    for (int i = 0; i < unit_channel_count(emitter); i++) {
        UnitChannel channel = unit_channel(emitter, i);
        for (int k = 0; k < most; k++) {
            IntList helicities = {0};
            if (k < channel.description->leg_count)
                helicities = madgraph_helicities(&channel.description->legs[k],
                                                 channel.pdg[channel.order[k]]);
            int digits = 0;
            while (helicities.count) digits = 6 * digits + 3 + helicities.items[--helicities.count];
            PUSH(states, digits);
        }
    }
    add_list(emitter, "states", false, most, states);
    fill_all(&emitter->filler, "row_digits");
    add_entries(emitter, "rows");
}

static void add_process_includes(Emitter *emitter, const Commons *commons, Text *couplings) {
    UnitChannel channel = unit_channel(emitter, 0);
    const Description *process = channel.description;
    Text masses = {0};
    bool by_formula = false;
    for (int i = 0; i < process->leg_count; i++) {
        const Param *param = parameter_in(channel.masses[i]);
        putf(&masses, "      PMASS(%d)=", i + 1);
        if (param && commons->names[param->index]) {
            putf(&masses, "ABS(%s)\n", commons->names[param->index]);
        } else if (channel.masses[i]) {
            putf(&masses, "LEG_MASSES(%d)\n", i + 1);
            by_formula = true;
        } else {
            put(&masses, "0D0\n");
        }
    }
    if (by_formula) {
        put_common(couplings, "TAUGEN_LEGS", formatted("LEG_MASSES(%d)", process->leg_count));
        put(variable(&emitter->filler, "shows"), fill(&emitter->filler, "standalone", "show legs"));
    }
    double diagrams = 0;
    for (int i = 0; i < process->amplitudes.count; i++)
        diagrams += process->amplitudes.items[i]->count;
    add_include(emitter, "pmass.inc", text_string(&masses));
    add_include(emitter, "nexternal.inc",
                formatted("      INTEGER NEXTERNAL, NINCOMING\n"
                          "      PARAMETER (NEXTERNAL=%d, NINCOMING=%d)\n",
                          process->leg_count, process->incoming_count));
    add_include(emitter, "ngraphs.inc",
                formatted("      INTEGER N_MAX_CG\n      PARAMETER (N_MAX_CG=%d)\n",
                          diagrams < INT32_MAX ? (int)diagrams : INT32_MAX));
}

/* What the routines of one process keep, and how SETPARA sets it up. */
static void add_process_state(Emitter *emitter) {
    Filler *filler = &emitter->filler;
    const Description *process = unit_channel(emitter, 0).description;
    long rows = 1;
    for (int k = 0; k < process->leg_count; k++)
        rows *= __builtin_popcount(leg_helicities(&process->legs[k]));
    set_number(filler, "row_count", rows);
    put(variable(filler, "process_state"), fill(filler, "standalone", "process state"));
    if (emitter->catalogue) {
        const char *address = emitter->options->language == LANGUAGE_C ? "&" : "";
        set(filler, "only", formatted("%s%s_only, ", address, emitter->name));
        put(variable(filler, "process_state"), fill(filler, "standalone", "only channel"));
        put(variable(filler, "set_up"), fill(filler, "standalone", "get only channel"));
    }
    put(variable(filler, "set_up"), fill(filler, "standalone", "fill table"));
}

void add_madgraph(Emitter *emitter) {
    Filler *filler = &emitter->filler;
    bool one_process = unit_channel_count(emitter) == 1;
    set_channel_words(emitter);
    add_states(emitter);
    Commons commons = find_commons(emitter->description);
    Text couplings = add_commons(filler, &commons);
    add_parameters(filler, emitter->description);
    if (one_process) {
        add_process_state(emitter);
        add_process_includes(emitter, &commons, &couplings);
    }
    add_include(emitter, "coupl.inc", text_string(&couplings));
    fill_all(filler, "madgraph");
    fill_all(filler, one_process ? "smatrix" : "library/smatrix");
}
