#include "ufo/lorentz.h"

#include <string.h>

typedef struct {
    Translator *translator;
    UfoLegs *legs;
    const char *string;
    bool wants_divisor;
    Value result;

    /* Of the term that is being written. */
    TensorTerm term;
    Text text;
    int summed[2 * MAX_UFO_FACTORS], summed_count;
    int ends[MAX_UFO_LEGS], end_count; /* each chain's column, then its row */
    int transposed;                    /* the chains whose row is written as a second index */
} Writer;

/* Each vector and spin-2 leg has its indices once, and no other index is left open. */
static void check_vectors(Writer *writer) {
    const UfoLegs *legs = writer->legs;
    int found[MAX_UFO_LEGS] = {0};
    for (int i = 0; i < writer->term.count; i++)
        for (int k = 0; k < 4; k++) {
            int index = writer->term.factors[i].vectors[k], leg = index % INDEX_FIRST;
            if (!index || index >= INDEX_MOMENTUM) continue;
            if (index < 0) cannot(writer->translator, "a summed Lorentz index stands only once");
            if (leg < 1 || leg > legs->count || legs->spins[leg - 1] != (index == leg ? 3 : 5))
                cannot(writer->translator, "no leg has the Lorentz index %d", index);
            found[leg - 1]++;
        }
    for (int leg = 0; leg < legs->count; leg++)
        if (legs->spins[leg] % 2 && found[leg] != legs->spins[leg] / 2)
            cannot(writer->translator, "a term lacks a Lorentz index of leg %d", leg + 1);
}

static void put_leg(Text *text, int leg) {
    put_bytes(text, &"0123456789"[leg], 1);
}

static void put_vector(Writer *writer, int index) {
    static const char *const wrappers[] = {"", "first(", "second(", "p("};
    static const char *const names[] = {"mu", "nu", "rho", "tau"};
    if (index < INDEX_SUMMED) {
        put(&writer->text, wrappers[index / INDEX_FIRST]);
        put_leg(&writer->text, index % INDEX_FIRST);
        if (index > INDEX_FIRST) put(&writer->text, ")");
        return;
    }
    int known = 0;
    while (known < writer->summed_count && writer->summed[known] != index) known++;
    if (known == writer->summed_count) writer->summed[writer->summed_count++] = index;
    put(&writer->text, known < COUNT_OF(names) ? names[known] : formatted("mu%d", known + 1));
}

static void put_tensor(Writer *writer, const TensorFactor *factor) {
    static const char *const names[] = {"dot", "epsilon", "gamma", "sigma",
                                        "",    "gamma5",  "PL",    "PR"};
    put(&writer->text, names[factor->kind]);
    for (int k = 0; k < 4 && factor->vectors[k]; k++) {
        put(&writer->text, k ? ", " : "(");
        put_vector(writer, factor->vectors[k]);
    }
    if (factor->vectors[0]) put(&writer->text, ")");
}

/* The matrix that has the index, with its other one as the second. The term keeps no matrix there.
 */
static TensorFactor take_matrix(Writer *writer, int index, bool *transposed) {
    for (int i = 0; i < writer->term.count; i++) {
        TensorFactor matrix = writer->term.factors[i];
        *transposed = matrix.spinors[0] != index;
        if (*transposed && matrix.spinors[1] != index) continue;
        if (*transposed && matrix.kind < TENSOR_UNIT)
            cannot(writer->translator, "a gamma matrix stands against the flow of its fermions");
        if (*transposed) matrix.spinors[1] = matrix.spinors[0];
        writer->term.factors[i].kind = TENSOR_METRIC;
        writer->term.factors[i].spinors[0] = writer->term.factors[i].spinors[1] = 0;
        return matrix;
    }
    cannot(writer->translator, "a term lacks the spinor index of leg %d", index);
}

/* In a vertex the fermions are column and row in turn, and in a propagator row and column. */
static bool is_fermion_end(const UfoLegs *legs, int leg, bool row) {
    if (leg < 1 || leg > legs->count || legs->spins[leg - 1] != 2) return false;
    int before = legs->is_propagator;
    for (int i = 0; i < leg - 1; i++) before += legs->spins[i] == 2;
    return before % 2 == row;
}

static void put_chain(Writer *writer, int row) {
    Text *text = &writer->text;
    put(text, text->length ? " * <" : "<");
    put_leg(text, row);
    put(text, "|");
    size_t start = text->length;
    int index = row;
    do {
        bool transposed = false;
        TensorFactor matrix = take_matrix(writer, index, &transposed);
        if (index == row) writer->transposed += transposed;
        index = matrix.spinors[1];
        if (matrix.kind == TENSOR_UNIT) continue;
        put(text, " ");
        put_tensor(writer, &matrix);
    } while (index >= INDEX_SUMMED);
    if (!is_fermion_end(writer->legs, index, false))
        cannot(writer->translator, "the spin chain from leg %d does not end at a column", row);
    if (text->length > start) put(text, " |");
    put_leg(text, index);
    put(text, ">");
    writer->ends[writer->end_count++] = index;
    writer->ends[writer->end_count++] = row;
}

static Value term_value(Writer *writer, TensorTerm term) {
    writer->term = term;
    writer->text = (Text){0};
    writer->summed_count = writer->end_count = writer->transposed = 0;
    check_vectors(writer);
    for (int i = 0; i < term.count; i++) {
        if (term.factors[i].kind >= TENSOR_GAMMA) continue;
        if (writer->text.length) put(&writer->text, " * ");
        put_tensor(writer, &term.factors[i]);
    }
    for (int leg = 1; leg <= writer->legs->count; leg++)
        if (is_fermion_end(writer->legs, leg, true)) put_chain(writer, leg);
    for (int i = 0; i < writer->term.count; i++)
        if (writer->term.factors[i].kind >= TENSOR_GAMMA)
            cannot(writer->translator, "it has a Dirac matrix that joins no two fermions");
    if (!writer->text.length) return term.coefficient;
    Value factors[] = {term.coefficient, opaque_value(writer->text.bytes, BINDS_PRODUCT)};
    return product_of_values(factors, 2);
}

/* Of the order in which the chains take the fermions. */
static int swaps(const Writer *writer) {
    int count = 0;
    for (int i = 0; i < writer->end_count; i++)
        for (int j = 0; j < i; j++) count += writer->ends[j] > writer->ends[i];
    return count;
}

/* MadGraph gives a whole structure the Fermi sign of its first term, in which a chain written
   backwards counts as a swap. Our chains each bring their own sign. */
static void translate(Translator *translator, void *context) {
    Writer *writer = context;
    Value divisor;
    TensorSum sum = multiplied_out(translator, writer->legs, writer->string, &divisor);
    Value *terms = NEW_ARRAY(Value, sum.count);
    int first_swaps = 0;
    for (int i = 0; i < sum.count; i++) {
        terms[i] = term_value(writer, sum.items[i]);
        if (writer->end_count < 4) continue;
        if (!i) first_swaps = swaps(writer) + writer->transposed;
        terms[i] = turned_value(terms[i], 2 * (first_swaps + swaps(writer)));
    }
    writer->result = writer->wants_divisor ? divisor : sum_of_values(terms, sum.count);
}

static Value part_of(Translator *translator, UfoLegs *legs, const Datum *string, bool divisor) {
    Writer writer = {translator, legs, need_kind(string, DATUM_STRING)->text,
                     .wants_divisor = divisor};
    return attempt_value(translator, string->origin, translate, &writer, &writer.result);
}

Value lorentz_value(Translator *translator, UfoLegs *legs, const Datum *string) {
    return part_of(translator, legs, string, false);
}

Value lorentz_divisor(Translator *translator, UfoLegs *legs, const Datum *string) {
    return part_of(translator, legs, string, true);
}
