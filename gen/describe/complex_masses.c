#include "describe/complex_masses.h"

#include "base/map.h"
#include "base/text.h"

#include <string.h>

/* The continuation of conj(f(M)) is conj(f(conj(mu))), so a formula may be needed at either. */
typedef enum { AT_MU, AT_CONJUGATE, SIDE_COUNT } Side;

typedef struct {
    const Propagator *owner, *rival; /* those with this mass, if any; the rival's width differs */
    bool follows;                    /* it is such a mass, or its formula holds one */
    bool wanted[SIDE_COUNT];
    const Expr *continued[SIDE_COUNT];
} Entry;

typedef struct {
    Description *description;
    Entry *entries; /* by parameter */
    Map names, done[SIDE_COUNT];
} Continuation;

static const Expr UNIT = {.kind = EXPR_I, .is_complex = true};
static const Expr TINY = {.kind = EXPR_NUMBER, .number = 1e-30};
static const Expr TWO = {.kind = EXPR_NUMBER, .number = 2};

/* A hidden parameter, so that the value is worked out once. */
static const Expr *held(Continuation *work, const Expr *formula, const char *stem, Place place) {
    const char *name = formatted("%s_complex", stem);
    for (int i = work->description->params.count; map_find(&work->names, name, strlen(name)); i++)
        name = formatted("%s_complex%d", stem, i);
    map_slot(&work->names, name, strlen(name));
    Param *param = NEW(Param);
    *param = (Param){.name = name, .place = place, .formula = formula, .hidden = true};
    param->index = work->description->params.count;
    PUSH(work->description->params, param);
    Expr expr = {.kind = EXPR_PARAM, .is_complex = true, .param = param};
    return duplicate(&expr, 1, sizeof expr);
}

static const Expr *written_mass(const Propagator *propagator) {
    return propagator->signed_mass ? propagator->signed_mass : propagator->mass;
}

static const Expr *complex_mass(Continuation *work, const Propagator *propagator) {
    const Expr *mass = written_mass(propagator);
    const Expr *shift = new_expr(EXPR_MULTIPLY, &UNIT, propagator->width);
    const Expr *size = new_expr(EXPR_ABS, mass, NULL);
    const Expr *rest = new_expr(EXPR_SUBTRACT, size, shift);
    /* M / sqrt(|M|) keeps the sign of a signed mass, and TINY lets M be zero. */
    const Expr *root = new_expr(EXPR_SQRT, new_expr(EXPR_ADD, size, &TINY), NULL);
    const Expr *mu =
        new_expr(EXPR_MULTIPLY, new_expr(EXPR_DIVIDE, mass, root), new_expr(EXPR_SQRT, rest, NULL));
    return held(work, mu, propagator->name, propagator->place);
}

static void give_mass(Continuation *work, Propagator *propagator) {
    const Param *param = expr_meaning(written_mass(propagator))->param;
    Entry *entry = param ? &work->entries[param->index] : NULL;
    if (entry && entry->owner && same_expr(entry->owner->width, propagator->width)) {
        propagator->complex_mass = entry->owner->complex_mass;
        return;
    }
    propagator->complex_mass = complex_mass(work, propagator);
    if (entry && entry->owner) entry->rival = propagator;
    if (entry && !entry->owner) entry->owner = propagator;
}

static bool follows(const Continuation *work, const Expr *expr) {
    if (!expr || expr->uncontinued) return false;
    if (expr->kind == EXPR_PARAM) return work->entries[expr->param->index].follows;
    return follows(work, expr->a) || follows(work, expr->b);
}

static bool takes_parts(const Expr *expr) {
    return expr->kind == EXPR_RE || expr->kind == EXPR_IM || expr->kind == EXPR_ABS;
}

/* Marks the parameters that the expression needs on these sides, which are given as bits. */
static void want(Continuation *work, const Expr *expr, unsigned sides) {
    if (!expr || expr->uncontinued) return;
    for (int side = 0; expr->kind == EXPR_PARAM && side < SIDE_COUNT; side++)
        work->entries[expr->param->index].wanted[side] |= sides >> side & 1;
    if (expr->kind == EXPR_CONJ && expr->a->is_complex) sides = (sides >> 1 | sides << 1) & 3;
    if (sides && takes_parts(expr) && expr->a->is_complex) sides = 3;
    want(work, expr->a, sides);
    want(work, expr->b, sides);
}

static const Expr *continued(Continuation *work, const Expr *expr, Side side, Place place);

static const Expr *continued_conjugate(Continuation *work, const Expr *expr, Side side,
                                       Place place) {
    if (!expr->is_complex) return continued(work, expr, side, place);
    Side other = side == AT_MU ? AT_CONJUGATE : AT_MU;
    return new_expr(EXPR_CONJ, continued(work, expr, other, place), NULL);
}

/* re, im and abs are functions of z and conj(z). */
static const Expr *continued_part(Continuation *work, const Expr *expr, Side side, Place place) {
    const Expr *z = continued(work, expr->a, side, place), *part;
    if (expr->kind == EXPR_RE && !expr->a->is_complex) return z;
    const Expr *bar = continued_conjugate(work, expr->a, side, place);
    if (expr->kind == EXPR_ABS)
        part = new_expr(EXPR_SQRT, new_expr(EXPR_MULTIPLY, z, bar), NULL);
    else if (expr->kind == EXPR_RE)
        part = new_expr(EXPR_DIVIDE, new_expr(EXPR_ADD, z, bar), &TWO);
    else
        part = new_expr(EXPR_DIVIDE, new_expr(EXPR_SUBTRACT, z, bar),
                        new_expr(EXPR_MULTIPLY, &TWO, &UNIT));
    return held(work, part, "part", place);
}

static const Expr *continued_node(Continuation *work, const Expr *expr, Side side, Place place) {
    if (expr->kind == EXPR_PARAM) return work->entries[expr->param->index].continued[side];
    if (expr->kind == EXPR_CONJ) return continued_conjugate(work, expr->a, side, place);
    if (takes_parts(expr)) return continued_part(work, expr, side, place);
    const Expr *a = continued(work, expr->a, side, place);
    Expr *result = new_expr(expr->kind, a, continued(work, expr->b, side, place));
    result->number = expr->number;
    return result;
}

static const Expr *continued(Continuation *work, const Expr *expr, Side side, Place place) {
    if (!follows(work, expr)) return expr;
    uintptr_t key = (uintptr_t)expr;
    Slot *slot = map_slot(&work->done[side], &key, sizeof key);
    if (!slot->constant) slot->constant = continued_node(work, expr, side, place);
    return slot->constant;
}

static void continue_parameter(Continuation *work, const Param *param, Side side) {
    Entry *entry = &work->entries[param->index];
    if (!entry->follows || !entry->wanted[side]) return;
    if (entry->rival)
        fail_at(entry->rival->place, "give each of them a mass parameter of its own",
                "a coupling depends on '%s', which has no one complex value: '%s' and '%s' have "
                "this mass and different widths",
                param->name, entry->owner->name, entry->rival->name);
    if (entry->owner) {
        const Expr *mass = entry->owner->complex_mass;
        entry->continued[side] = side == AT_MU ? mass : new_expr(EXPR_CONJ, mass, NULL);
        return;
    }
    const Expr *formula = continued(work, param->formula, side, param->place);
    entry->continued[side] = held(work, formula, param->name, param->place);
}

/* The parameters are taken in turn, since a chain of them may be too long to recurse through. */
static void continue_parameters(Continuation *work, int count) {
    const Description *description = work->description;
    for (int i = 0; i < count; i++)
        work->entries[i].follows =
            work->entries[i].owner || follows(work, description->params.items[i]->formula);
    for (int i = 0; i < description->factors.count; i++)
        want(work, description->factors.items[i].written, 1U << AT_MU);
    for (int i = count - 1; i >= 0; i--) {
        const Entry *entry = &work->entries[i];
        unsigned sides = entry->wanted[AT_MU] | (unsigned)entry->wanted[AT_CONJUGATE] << 1;
        if (!entry->owner) want(work, description->params.items[i]->formula, sides);
    }
    for (int i = 0; i < count; i++)
        for (int side = 0; side < SIDE_COUNT; side++)
            continue_parameter(work, description->params.items[i], (Side)side);
}

void use_complex_masses(Description *description) {
    int count = description->params.count;
    Continuation work = {.description = description, .entries = NEW_ARRAY(Entry, count + 1)};
    for (int i = 0; i < count; i++) {
        const char *name = description->params.items[i]->name;
        map_slot(&work.names, name, strlen(name));
    }
    for (int i = 0; i < description->unstable.count; i++)
        give_mass(&work, description->unstable.items[i]);
    for (int i = 0; i < description->propagators.count; i++)
        if (description->propagators.items[i]->width)
            give_mass(&work, (Propagator *)description->propagators.items[i]);
    continue_parameters(&work, count);
    for (int i = 0; i < description->factors.count; i++) {
        Factor factor = description->factors.items[i];
        *factor.expr = *continued(&work, factor.written, AT_MU, factor.place);
    }
}

void drop_complex_masses(Description *description) {
    for (int i = 0; i < description->propagators.count; i++)
        ((Propagator *)description->propagators.items[i])->complex_mass = NULL;
    for (int i = 0; i < description->factors.count; i++)
        *description->factors.items[i].expr = *description->factors.items[i].written;
    while (description->params.count &&
           description->params.items[description->params.count - 1]->hidden)
        description->params.count--;
}
