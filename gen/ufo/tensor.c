#include "ufo/tensor.h"

#include "ufo/formula.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_POWER = 16, NAMED_INDICES = -1000000, MOST_NAMES = 100, MOST_SUMMED = 1000 };

typedef struct {
    Translator *translator;
    UfoLegs *legs;
    Words index_names;
    Value divisors[MOST_DIVISORS];
    int divisor_count;
} Expansion;

/* In `arguments`, v is a Lorentz index, s a spinor index and p a leg, for its momentum. */
static const struct {
    const char *name, *arguments;
    TensorKind kind;
} tensors[] = {
    {"P", "vp", TENSOR_METRIC},         {"Metric", "vv", TENSOR_METRIC},
    {"Gamma", "vss", TENSOR_GAMMA},     {"ProjM", "ss", TENSOR_LEFT},
    {"ProjP", "ss", TENSOR_RIGHT},      {"Epsilon", "vvvv", TENSOR_EPSILON},
    {"Identity", "ss", TENSOR_UNIT},    {"Gamma5", "ss", TENSOR_GAMMA5},
    {"Sigma", "vvss", TENSOR_SIGMA},    {"PSlash", "ssp", TENSOR_GAMMA},
    {"IdentityL", "vv", TENSOR_METRIC},
};

static TensorSum expand(Expansion *expansion, const Py *node);

static int tensor_named(const char *name) {
    for (int i = 0; i < COUNT_OF(tensors); i++)
        if (*tensors[i].name == *name && strcmp(tensors[i].name, name) == 0) return i;
    return -1;
}

static bool is_leg_property(const char *name) {
    return strcmp(name, "Mass") == 0 || strcmp(name, "Width") == 0 ||
           strcmp(name, "OverMass2") == 0;
}

/* Its definition, or NULL. */
static const char *form_factor(const Expansion *expansion, const char *name) {
    if (!expansion->legs->form_factors) return NULL;
    Datum list = as_list(expansion->legs->form_factors);
    spend(expansion->translator, (size_t)list.count);
    for (int i = 0; i < list.count; i++) {
        const UfoObject *factor = need_object(&list.items[i], CLASS_FORM_FACTOR);
        if (strcmp(text_field(factor, "name"), name) == 0) return text_field(factor, "value");
    }
    return NULL;
}

static bool is_formula(const Expansion *expansion, const Py *node) {
    if (node->kind == PY_NAME) return !form_factor(expansion, node->text);
    const char *name = node->kind == PY_CALL ? last_name(node->first) : "";
    if (*name && (tensor_named(name) >= 0 || is_leg_property(name) || strcmp(name, "C") == 0))
        return false;
    FOR_PARTS(part, node) {
        if (!is_formula(expansion, part)) return false;
    }
    return true;
}

static TensorSum of_term(TensorTerm term) {
    if (is_zero_value(term.coefficient)) return (TensorSum){0};
    return (TensorSum){duplicate(&term, 1, sizeof term), 1, 1};
}

static TensorSum of_value(Value value) {
    return of_term((TensorTerm){.coefficient = value});
}

static void sum_pairs(TensorTerm *term, int **indices, int count) {
    for (int i = 0; i < count; i++)
        for (int j = i + 1; j < count && *indices[i] < INDEX_MOMENTUM; j++)
            if (*indices[j] == *indices[i])
                *indices[i] = *indices[j] = INDEX_SUMMED + term->summed++;
}

/* An index that stands twice is summed, and its number is free for use again. */
static void sum_repeated(TensorTerm *term) {
    int *vectors[4 * MAX_UFO_FACTORS], *spinors[2 * MAX_UFO_FACTORS];
    int vector_count = 0, spinor_count = 0;
    for (TensorFactor *factor = term->factors; factor < term->factors + term->count; factor++) {
        for (int k = 0; k < 4 && factor->vectors[k]; k++)
            if (factor->vectors[k] < INDEX_MOMENTUM) vectors[vector_count++] = &factor->vectors[k];
        for (int k = 0; k < 2 && factor->spinors[k]; k++)
            if (factor->spinors[k] < INDEX_MOMENTUM) spinors[spinor_count++] = &factor->spinors[k];
    }
    sum_pairs(term, vectors, vector_count);
    sum_pairs(term, spinors, spinor_count);
}

static void replace_vector(TensorTerm *term, int from, int to) {
    for (int i = 0; i < term->count; i++)
        for (int k = 0; k < 4; k++)
            if (term->factors[i].vectors[k] == from) term->factors[i].vectors[k] = to;
}

static void scale(TensorTerm *term, Value factor) {
    term->coefficient = product_of_values((Value[]){term->coefficient, factor}, 2);
}

/* A metric with a summed index puts its other vector in that index's place. */
static void contract_metrics(const Expansion *expansion, TensorTerm *term) {
    for (int i = term->count - 1; i >= 0; i--) {
        TensorFactor *factor = &term->factors[i];
        int a = factor->vectors[0], b = factor->vectors[1];
        bool is_summed = a >= INDEX_SUMMED || b >= INDEX_SUMMED;
        bool is_square = expansion->legs->is_propagator && a == b && !is_summed;
        if (factor->kind != TENSOR_METRIC || !(is_summed || is_square)) continue;
        memmove(factor, factor + 1, (size_t)(--term->count - i) * sizeof *factor);
        if (a == b)
            scale(term, is_square ? opaque_value("dot(p(2), p(2))", BINDS_ATOM) : number_value(4));
        term->has_momentum |= is_square;
        replace_vector(term, a >= INDEX_SUMMED ? a : b, a >= INDEX_SUMMED ? b : a);
        i = term->count;
    }
}

static TensorFactor renumbered(TensorFactor factor, int shift) {
    for (int k = 0; k < 4; k++) factor.vectors[k] += factor.vectors[k] >= INDEX_SUMMED ? shift : 0;
    for (int k = 0; k < 2; k++) factor.spinors[k] += factor.spinors[k] >= INDEX_SUMMED ? shift : 0;
    return factor;
}

static TensorTerm term_product(const Expansion *expansion, const TensorTerm *a,
                               const TensorTerm *b) {
    Translator *translator = expansion->translator;
    TensorTerm term = *a;
    scale(&term, b->coefficient);
    term.has_momentum |= b->has_momentum;
    for (int k = 0; k < MOST_DIVISORS; k++) term.divisions[k] += b->divisions[k];
    term.count += b->count;
    term.summed += b->summed;
    int most = term.count;
    for (int k = 0; k < MOST_DIVISORS; k++)
        if (term.divisions[k] > most) most = term.divisions[k];
    if (most > MAX_UFO_FACTORS || term.summed > MOST_SUMMED)
        cannot(translator, "a term has more than %d factors", MAX_UFO_FACTORS);
    spend(translator, 1 + (size_t)term.count + strlen(term.coefficient.text) / 16);
    term.factors = NEW_ARRAY(TensorFactor, term.count);
    for (int i = 0; i < a->count; i++) term.factors[i] = a->factors[i];
    for (int i = 0; i < b->count; i++)
        term.factors[a->count + i] = renumbered(b->factors[i], a->summed);
    sum_repeated(&term);
    contract_metrics(expansion, &term);
    return term;
}

static void check_terms(Translator *translator, long count) {
    if (count > MAX_UFO_TERMS)
        cannot(translator, "it has more than %d terms when it is multiplied out", MAX_UFO_TERMS);
}

static TensorSum sum_product(const Expansion *expansion, TensorSum a, TensorSum b) {
    check_terms(expansion->translator, (long)a.count * b.count);
    TensorSum product = {NEW_ARRAY(TensorTerm, a.count * b.count), 0, a.count * b.count};
    for (int i = 0; i < a.count; i++)
        for (int j = 0; j < b.count; j++)
            product.items[product.count++] = term_product(expansion, &a.items[i], &b.items[j]);
    return product;
}

static TensorSum negated(TensorSum sum) {
    for (int i = 0; i < sum.count; i++)
        sum.items[i].coefficient = turned_value(sum.items[i].coefficient, 2);
    return sum;
}

/* False unless the sum has no index and no divisor. */
static bool as_one_term(TensorSum sum, TensorTerm *whole) {
    Value *terms = NEW_ARRAY(Value, sum.count);
    *whole = (TensorTerm){0};
    for (int i = 0; i < sum.count; i++) {
        const TensorTerm *term = &sum.items[i];
        if (term->count || memcmp(term->divisions, whole->divisions, sizeof term->divisions) != 0)
            return false;
        terms[i] = term->coefficient;
        whole->has_momentum |= term->has_momentum;
    }
    whole->coefficient = sum_of_values(terms, sum.count);
    return true;
}

static TensorSum reciprocal(Expansion *expansion, TensorSum sum) {
    Translator *translator = expansion->translator;
    TensorTerm divisor, result = {.coefficient = number_value(1)};
    if (!as_one_term(sum, &divisor))
        cannot(translator, "it divides by momenta, as a form factor does");
    if (is_zero_value(divisor.coefficient)) cannot(translator, "it divides by zero");
    if (!divisor.has_momentum) return of_value(inverse_value(divisor.coefficient));
    const char *text = value_text(divisor.coefficient, BINDS_SUM);
    int known = 0;
    while (known < expansion->divisor_count &&
           strcmp(value_text(expansion->divisors[known], BINDS_SUM), text) != 0)
        known++;
    if (known == MOST_DIVISORS) cannot(translator, "it has more than %d divisors", MOST_DIVISORS);
    if (known == expansion->divisor_count)
        expansion->divisors[expansion->divisor_count++] = divisor.coefficient;
    result.divisions[known] = 1;
    return of_term(result);
}

static int whole_number(Translator *translator, const Py *node) {
    const Py *digits = node->kind == PY_NEGATE ? node->first : node;
    if (digits->kind != PY_NUMBER || digits->number != floor(digits->number) ||
        digits->number >= -NAMED_INDICES)
        cannot(translator, "expected a whole number, at character %d of the string",
               node->place.offset + 1);
    return (int)(digits == node ? digits->number : -digits->number);
}

static int index_of(Expansion *expansion, const Py *node, bool is_vector) {
    Words *names = &expansion->index_names;
    if (node->kind == PY_STRING) {
        int known = 0;
        while (known < names->count && strcmp(names->items[known], node->text) != 0) known++;
        if (known == MOST_NAMES)
            cannot(expansion->translator, "it names more than %d indices", MOST_NAMES);
        if (known == names->count) PUSH(*names, node->text);
        return NAMED_INDICES - known;
    }
    int index = whole_number(expansion->translator, node);
    if (!index || index >= INDEX_MOMENTUM) cannot(expansion->translator, "%d is no index", index);
    /* The ends of a spin-2 propagator have the indices 1 and 51, and 2 and 52. */
    if (is_vector && expansion->legs->is_propagator && expansion->legs->spins[0] == 5) {
        if (index == 1 || index == 2) return INDEX_FIRST + index;
        if (index == 51 || index == 52) return INDEX_SECOND + index - 50;
    }
    return index;
}

/* From 1. A propagator's momentum is the one that flows into its second end. */
static int leg_of(Expansion *expansion, const Py *node) {
    if (expansion->legs->is_propagator) {
        if (strcmp(last_name(node), "id") == 0) return 2;
        cannot(expansion->translator, "a propagator's particle is called id");
    }
    int leg = whole_number(expansion->translator, node);
    if (leg < 1 || leg > expansion->legs->count)
        cannot(expansion->translator, "there is no leg %d", leg);
    return leg;
}

static TensorSum tensor(Expansion *expansion, const Py *call, int row) {
    const char *letter = tensors[row].arguments;
    if (count_parts(call) != 1 + (int)strlen(letter))
        cannot(expansion->translator, "%s takes %zu indices", tensors[row].name, strlen(letter));
    TensorFactor *factor = NEW(TensorFactor);
    TensorTerm term = {number_value(1), .factors = factor, .count = 1};
    factor->kind = tensors[row].kind;
    int vectors = 0, spinors = 0;
    for (const Py *part = call->first->next; part; part = part->next, letter++) {
        if (*letter == 's') factor->spinors[spinors++] = index_of(expansion, part, false);
        if (*letter == 'v') factor->vectors[vectors++] = index_of(expansion, part, true);
        if (*letter != 'p') continue;
        factor->vectors[vectors++] = INDEX_MOMENTUM + leg_of(expansion, part);
        /* UFO's momenta flow out of a vertex. */
        if (!expansion->legs->is_propagator) term.coefficient = number_value(-1);
    }
    if (factor->kind == TENSOR_SIGMA) term.coefficient = inverse_value(number_value(2));
    sum_repeated(&term);
    contract_metrics(expansion, &term);
    return of_term(term);
}

static TensorSum leg_property(Expansion *expansion, const Py *call, const char *name) {
    if (count_parts(call) != 2) cannot(expansion->translator, "%s takes one leg", name);
    UfoLegs *legs = expansion->legs;
    int leg = leg_of(expansion, call->first->next) - 1;
    Value value = *name == 'W' ? legs->widths[leg] : legs->masses[leg];
    legs->used_masses = true;
    if (*name != 'O' || is_zero_value(value)) return of_value(value);
    return of_value(power_value(value, number_value(-2)));
}

static TensorSum call(Expansion *expansion, const Py *node) {
    const char *name = last_name(node->first);
    int row = tensor_named(name);
    if (row >= 0) return tensor(expansion, node, row);
    if (is_leg_property(name)) return leg_property(expansion, node, name);
    if (strcmp(name, "C") == 0) cannot(expansion->translator, "it has the matrix C");
    cannot(expansion->translator, "it has a form factor, the function '%s' of momenta", name);
}

static TensorSum power(Expansion *expansion, const Py *node) {
    Translator *translator = expansion->translator;
    TensorSum base = expand(expansion, node->first), result = of_value(number_value(1));
    int exponent = whole_number(translator, node->first->next);
    if (exponent > LARGEST_POWER || exponent < -LARGEST_POWER)
        cannot(translator, "it has a power beyond %d", LARGEST_POWER);
    if (exponent < 0) base = reciprocal(expansion, base);
    TensorTerm whole;
    if (as_one_term(base, &whole)) {
        whole.coefficient = power_value(whole.coefficient, number_value(abs(exponent)));
        spend(translator, strlen(whole.coefficient.text) / 16);
        return of_term(whole);
    }
    for (int i = 0; i < abs(exponent); i++) result = sum_product(expansion, result, base);
    return result;
}

static TensorSum sum_or_product(Expansion *expansion, const Py *node) {
    Translator *translator = expansion->translator;
    TensorSum result = expand(expansion, node->first);
    for (const Py *part = node->first->next; part; part = part->next) {
        TensorSum next = expand(expansion, part);
        if (node->kind == PY_PRODUCT) {
            if (part->inverse) next = reciprocal(expansion, next);
            result = sum_product(expansion, result, next);
            continue;
        }
        if (part->inverse) next = negated(next);
        check_terms(translator, (long)result.count + next.count);
        for (int i = 0; i < next.count; i++) PUSH(result, next.items[i]);
    }
    return result;
}

static TensorSum expand(Expansion *expansion, const Py *node) {
    Translator *translator = expansion->translator;
    if (is_formula(expansion, node)) return of_value(formula_value(translator, node));
    if (node->kind == PY_CALL) return call(expansion, node);
    if (node->kind == PY_SUM || node->kind == PY_PRODUCT) return sum_or_product(expansion, node);
    if (node->kind == PY_NEGATE) return negated(expand(expansion, node->first));
    if (node->kind == PY_POWER) return power(expansion, node);
    if (node->kind != PY_NAME) cannot(translator, "it is not a sum of products of tensors");
    enter_definition(translator);
    TensorSum sum = expand(expansion, string_tree(translator, form_factor(expansion, node->text)));
    leave_definition(translator);
    return sum;
}

/* Puts the terms over a common divisor, and returns that. */
static Value common_divisor(const Expansion *expansion, TensorSum sum) {
    TensorTerm common = {.coefficient = number_value(1)};
    for (int k = 0; k < expansion->divisor_count; k++) {
        Value divisor = expansion->divisors[k];
        int most = 0;
        for (int i = 0; i < sum.count; i++)
            if (sum.items[i].divisions[k] > most) most = sum.items[i].divisions[k];
        spend(expansion->translator, (size_t)sum.count * strlen(divisor.text) / 16);
        for (int i = 0; i < sum.count; i++)
            scale(&sum.items[i],
                  power_value(divisor, number_value(most - sum.items[i].divisions[k])));
        scale(&common, power_value(divisor, number_value(most)));
    }
    return common.coefficient;
}

TensorSum multiplied_out(Translator *translator, UfoLegs *legs, const char *string,
                         Value *divisor) {
    if (strcmp(string, "external") == 0) cannot(translator, "its structure is written in Fortran");
    Expansion expansion = {.translator = translator, .legs = legs};
    TensorSum sum = expand(&expansion, string_tree(translator, string));
    *divisor = common_divisor(&expansion, sum);
    return sum;
}
