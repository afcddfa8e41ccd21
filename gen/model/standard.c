#include "model/standard.h"

#include "base/template.h"
#include "card_entries.h"
#include "describe/scope.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char SOURCE_NAME[] = "the built-in model";

enum { MIXING = 1, TAU_WIDTH = 2, MW_GF = 4, MW_ALPHA = 8 };

/* The values are those that MadGraph's cards have. Its restrictions of sm and loop_sm are the same,
   but for a few defaults. */
typedef struct {
    const char *word;
    unsigned features;
    const char *massive, *massless, *frozen, *values[2]; /* for sm, and for loop_sm */
} Restriction;

#define FULL "mt=172,wt=1.508336,ymt=164.5,ymb=4.2"

static const Restriction restrictions[] = {
    {.word = "default"},
    {"ckm", .features = MIXING},
    {"c_mass", .massive = "c", .values = {"mc=1.55,ymc=1.55", "mc=1.55,ymc=1.55"}},
    {"lepton_masses", TAU_WIDTH, .massive = "e,mu"},
    {"no_b_mass", .massless = "b"},
    {"no_tau_mass", .massless = "ta"},
    {"no_masses", .massless = "b,ta"},
    {"zeromass", .massless = "b,ta"},
    {"no_widths", .frozen = "wt=0,wz=0,ww=0,wh=0,wta=0", .values = {"mh=120,ymt=164.5,ymb=4.2"}},
    {"full", MIXING | TAU_WIDTH, .massive = "c,e,mu", .values = {FULL, FULL ",mc=1.42"}},
    {"mw_gf", .features = MW_GF},
    {"mw_alpha", .features = MW_ALPHA},
};

static bool is_loop(const char *name) {
    return strncasecmp(name, "loop_", strlen("loop_")) == 0;
}

bool is_standard(const char *name) {
    if (is_loop(name)) name += strlen("loop_");
    return strncasecmp(name, "sm", 2) == 0 && (!name[2] || name[2] == '-');
}

/* Takes one word and its separator from the start of `*rest`. NULL if there is no such word. */
static const Restriction *next_restriction(const char **rest) {
    for (int i = 0; **rest && i < COUNT_OF(restrictions); i++) {
        size_t length = strlen(restrictions[i].word);
        if (strncasecmp(*rest + 1, restrictions[i].word, length) != 0) continue;
        if (!strchr("_-", (*rest)[length + 1])) continue;
        *rest += length + 1;
        return &restrictions[i];
    }
    return NULL;
}

const char *unknown_restriction(const char *name) {
    const char *rest = name + strcspn(name, "-");
    while (next_restriction(&rest)) continue;
    return *rest ? rest + 1 : NULL;
}

static void check_name(Variant variant) {
    if (!is_standard(variant.name))
        fail_at(variant.place, "write 'extend sm'", "there is no built-in model '%s'",
                variant.name);
    const char *unknown = unknown_restriction(variant.name);
    if (!unknown) return;
    Text advice = {0};
    put(&advice, "join any of these with _:");
    for (int i = 1; i < COUNT_OF(restrictions); i++) putf(&advice, " %s", restrictions[i].word);
    fail_at(variant.place, text_string(&advice), "the Standard Model has no restriction '%s'",
            unknown);
}

static unsigned apply_restrictions(Standard *standard, const char *name) {
    unsigned features = 0;
    const char *rest = name + strcspn(name, "-");
    for (const Restriction *row; (row = next_restriction(&rest));) {
        features |= row->features;
        if (row->massive) PUSH(standard->massive, row->massive);
        if (row->massless) PUSH(standard->massless, row->massless);
        if (row->frozen) add_assignments(&standard->defaults, row->frozen, true);
        const char *values = row->values[is_loop(name)];
        if (values) add_assignments(&standard->defaults, values, false);
    }
    return features;
}

static bool defines(Statements statements, const char *name) {
    for (int i = 0; i < statements.count; i++)
        if (is_parameter(statements.items[i]) && strcmp(statements.items[i]->name->name, name) == 0)
            return true;
    return false;
}

/* A name that the variant adds gives way to that of a model which extends it. */
static const char *renamed(const char *text, Statements taken, Statements base) {
    Text result = {0};
    while (*text) {
        size_t length = *text == '#' ? strcspn(text, "\n") : 0;
        while (isalnum((unsigned char)text[length]) || text[length] == '_') length++;
        const char *word = copy_string(text, length ? length : 1);
        text += strlen(word);
        while (defines(taken, word) && !defines(base, word)) word = formatted("%s_sm", word);
        put(&result, word);
    }
    return text_string(&result);
}

static Statements parse_built_in(const char *text) {
    Source *source = NEW(Source);
    *source = (Source){SOURCE_NAME, text, strlen(text)};
    return parse(source, DIALECT_MODEL);
}

bool is_built_in(Place place) {
    return place.source && place.source->name == SOURCE_NAME;
}

static const Statement *same_particle(Statements patch, const Statement *statement) {
    for (int i = 0; statement->kind == STATEMENT_PARTICLE && i < patch.count; i++)
        if (patch.items[i]->kind == STATEMENT_PARTICLE &&
            strcmp(node_text(patch.items[i]->name), node_text(statement->name)) == 0)
            return patch.items[i];
    return statement;
}

/* The patch's parameters stand where the last one that they replace stood, or after all others. */
static void apply_patch(Statements *base, const char *text, Statements own) {
    Statements patch = parse_built_in(renamed(text, own, *base)), patched = {0};
    int last = -1, last_replaced = -1;
    for (int i = 0; i < base->count; i++) {
        if (!is_parameter(base->items[i])) continue;
        last = i;
        if (defines(patch, base->items[i]->name->name)) last_replaced = i;
    }
    for (int i = 0; i < base->count; i++) {
        const Statement *statement = same_particle(patch, base->items[i]);
        if (!is_parameter(statement) || !defines(patch, statement->name->name))
            PUSH(patched, statement);
        for (int j = 0; i == (last_replaced < 0 ? last : last_replaced) && j < patch.count; j++)
            if (is_parameter(patch.items[j])) PUSH(patched, patch.items[j]);
    }
    for (int i = 0; i < patch.count; i++)
        if (patch.items[i]->kind == STATEMENT_VERTEX) PUSH(patched, patch.items[i]);
    *base = patched;
}

static const char *patch_text(const char *name) {
    char *path = copy_string(name, strlen(name));
    for (char *c = path; *c; c++) *c = (char)tolower((unsigned char)*c);
    return template_text(formatted("sm/%s.tau", path));
}

static bool has_own_mixing(Statements own) {
    for (int i = 0; i < own.count; i++) {
        const Node *entry = own.items[i]->kind == STATEMENT_ZERO
                                ? own.items[i]->value
                                : clause_value(own.items[i], CLAUSE_CARD);
        if (entry && taugen_mixing_block(formatted("%s 1", entry->items.items[0]->name)))
            return true;
    }
    return false;
}

/* The block that gives the quark mixing, or NULL for none. */
static const char *mixing_block(Variant variant, unsigned features) {
    const char *listed =
        variant.card && !has_own_mixing(variant.own) ? taugen_card_mixing(variant.card) : NULL;
    return listed ? listed : (features & MIXING ? "WOLFENSTEIN" : NULL);
}

Standard standard_model(Variant variant) {
    check_name(variant);
    Standard standard = {.statements = parse_built_in(template_text("sm.tau"))};
    unsigned features = apply_restrictions(&standard, variant.name);
    if ((features & MW_GF) && (features & MW_ALPHA))
        fail_at(variant.place, "keep one of them", "mw_gf and mw_alpha exclude each other");
    if (!(features & (MW_GF | MW_ALPHA)))
        features |= variant.prefers_gf ? MW_GF : (variant.complex_masses ? MW_ALPHA : 0);
    const char *mixing = mixing_block(variant, features);
    Words patches = {0};
    if (features & TAU_WIDTH) PUSH(patches, patch_text("tau_width"));
    if (features & (MW_GF | MW_ALPHA))
        PUSH(patches, patch_text(features & MW_GF ? "mw_gf" : "mw_alpha"));
    if (mixing) PUSH(patches, formatted("%s%s", patch_text(mixing), patch_text("ckm")));
    for (int i = 0; i < patches.count; i++)
        apply_patch(&standard.statements, patches.items[i], variant.own);
    return standard;
}
