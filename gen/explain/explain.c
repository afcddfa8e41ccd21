#include "explain/explain.h"

#include "explain/outline.h"
#include "explain/patterns.h"
#include "net/shapes.h"
#include "plan/plan.h"
#include "scalar/census.h"

enum { TERMS_SHOWN = 6 };

typedef struct {
    const Description *description;
    const Plan *plan;
    Text *text;
    Map numbers;            /* from a node's id to its step */
    const long *operations; /* by section */
} Listing;

static const char *operand_name(const Listing *listing, const Node *node) {
    const Slot *step = map_find(&listing->numbers, &node->id, sizeof node->id);
    return step ? formatted("#%d", (int)step->number) : node->name;
}

static const char *vertex_words(const Listing *listing, const NetTerm *term) {
    Text names = {0};
    for (int i = 0; i < slot_count(term); i++)
        putf(&names, i ? ", %s" : "%s",
             term->slots[i] ? operand_name(listing, term->slots[i]) : "*");
    const char *name = term->propagator ? "numerator"
                       : term->general  ? term->general->name
                                        : shape_name((Rule)term->rule);
    return formatted("%s(%s)", name, names.bytes);
}

/* A line's factors stand in their order on it, so a composition reads as in the paper. */
static const char *line_words(const Listing *listing, const NetTerm *term) {
    static const char *const formats[] = {
        [RULE_COPY] = "%s%s",
        [RULE_LONGITUDINAL] = "pp(%s%s)",
        [RULE_SLASH] = "%s pi %s",
        [RULE_MASS] = "%s mu %s",
        [RULE_CONJUGATE] = "conj(%s%s)",
        [RULE_FFV] = "%s tau(%s) %s",
        [RULE_FFS] = "%s tau(%s) %s",
        [RULE_CLOSE] = "%s %s %s",
    };
    const char *open =
        (term->rule == RULE_FFV || term->rule == RULE_FFS) && term->open == 1 ? "*" : "";
    const char *names[3];
    for (int i = 0; i < 3; i++)
        names[i] = term->slots[i] ? operand_name(listing, term->slots[i]) : open;
    return formatted(formats[term->rule], names[0], names[1], names[2]);
}

static void put_term(const Listing *listing, const NetTerm *term) {
    const char *words = (term->rule < RULE_VVV ? line_words : vertex_words)(listing, term);
    for (const char *at = words; *at; at++)
        if (*at != ' ' || (at != words && at[1] && at[1] != ' ')) put_bytes(listing->text, at, 1);
    if (term->propagator) putf(listing->text, " / %s", term->propagator->name);
}

static void put_step(Listing *listing, int number, Step step) {
    static const char *const kinds[] = {"scalar", "vector", "row", "column"};
    const Node *node = step.node;
    map_slot(&listing->numbers, &node->id, sizeof node->id)->number = number;
    const char *half = node->kind < KIND_ROW ? "" : node->half == HALF_LEFT ? " L" : " R";
    putf(listing->text, "  #%-4d %-20s %-9s %6d %10ld  ", number,
         formatted("%s%s", node->complement ? "up to " : "", node->name),
         formatted("%s%s", kinds[node->kind], half), step.states,
         listing->operations[step.section]);
    for (int i = 0; i < node->terms.count && i < TERMS_SHOWN; i++) {
        put(listing->text, i ? " + " : "");
        put_term(listing, &node->terms.items[i]);
    }
    if (node->terms.count > TERMS_SHOWN)
        putf(listing->text, " + %d more", node->terms.count - TERMS_SHOWN);
    put(listing->text, "\n");
}

static const long *operations_by_section(const Program *program, const Census *census) {
    const int *sections = sections_by_operation(program);
    long *operations = NEW_ARRAY(long, program->sections.count);
    operations[0] = census->in_prelude;
    for (int i = 0; i < program->operations.count; i++) {
        Operation operation = program->operations.items[i];
        bool counted = operation.code == OP_ADD || operation.code == OP_MULTIPLY ||
                       operation.code == OP_DIVIDE || operation.code == OP_SQRT;
        if (census->uses[i] && operation.stage == STAGE_POINT && counted)
            operations[sections[i]] += combinations(program, operation.indices);
    }
    return operations;
}

static void put_order(Listing *listing) {
    putf(listing->text, "\norder of work:\n  %-5s %-20s %-9s %6s %10s  %s\n", "step", "part of",
         "kind", "states", "operations", "made of");
    for (int i = 0; i < listing->plan->steps.count; i++)
        put_step(listing, i + 1, listing->plan->steps.items[i]);
}

static void put_summary(Text *text, const Description *description, const Plan *result) {
    const Program *program = result->program;
    double diagrams = 0;
    for (int i = 0; i < description->amplitudes.count; i++)
        diagrams += description->amplitudes.items[i]->count;
    putf(text, "%s\ndiagrams: %.0f\n", description->title, diagrams);
    putf(text, "polarisations that do not vanish: %d%s\n",
         result->helicities.count * (result->mirrored ? 2 : 1),
         result->mirrored ? ", half of them by parity" : "");
    putf(text, "colour structures: %d\n", result->colour_count);
    putf(text, "k0: %s\n", result->beams_frame ? "along the second beam" : "fixed");
    put(text, program->indices.count ? "loops over the polarisations of:" : "loops: none");
    for (int i = 0; i < program->indices.count; i++)
        putf(text, " %s", program->indices.items[i].name);
    put(text, "\n");
}

static const char *value_name(const Program *program, Real value) {
    if (stage_of(program, value) == STAGE_CONSTANT)
        return number_text(constant_value(program, value));
    return formatted("%s%%%d", is_negated(value) ? "-" : "", index_of(value));
}

static void put_program(Text *text, const Program *program, const Census *census) {
    static const char *const codes[] = {
        "constant", "parameter", "input", "flag", "prelude", "add",  "multiply", "divide",
        "copysign", "power",     "abs",   "sqrt", "exp",     "log",  "sin",      "cos",
        "tan",      "asin",      "acos",  "atan", "sinh",    "asinh"};
    put(text, "\nscalar program:\n");
    for (int i = 0; i < program->operations.count; i++) {
        Operation operation = program->operations.items[i];
        if (!census->uses[i] || operation.stage == STAGE_CONSTANT) continue;
        putf(text, "  %%%d = %s ", i, codes[operation.code]);
        put(text, has_operands(operation) ? value_name(program, operation.a)
                                          : formatted("%d", operation.a));
        if (operation.code == OP_FLAG)
            put(text, operation.b == SIGN_FLAG ? " sign" : formatted(" %d", operation.b));
        if (has_operands(operation) && operation.code < OP_ABS)
            putf(text, " %s", value_name(program, operation.b));
        put(text, "\n");
    }
    for (int i = 0; i < program->results.count; i++)
        putf(text, "  result %s\n", value_name(program, program->results.items[i]));
}

const char *explain_plan(const Description *description, const Request *request, bool detail,
                         bool dump) {
    Plan result = plan(description, request);
    Census census = take_census(result.program);
    const long *operations = operations_by_section(result.program, &census);
    Text text = {0}, patterns = {0};
    put_summary(&text, description, &result);
    put(&text, "\n");
    put_outline(&text, description, &result, operations, detail || dump);
    double unpruned = put_patterns(&patterns, description);
    if (detail || dump) {
        put(&text,
            "\ntau matrices, row by row, with a dot for each entry that is zero or not needed:\n");
        put(&text, text_string(&patterns));
        put_order(&(Listing){description, &result, &text, .operations = operations});
    }
    putf(&text, "\noperations before pruning: %.0f\n", unpruned);
    putf(&text, "operations after pruning: %ld\n", census.operations);
    putf(&text, "  %ld additions, %ld multiplications, %ld divisions, %ld square roots\n",
         census.additions, census.multiplications, census.divisions, census.roots);
    if (dump) put_program(&text, result.program, &census);
    return text.bytes;
}
