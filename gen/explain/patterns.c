#include "explain/patterns.h"

#include "helicity/tau.h"
#include "net/numerators.h"

/* A full complex 4 x 4 matrix product; or a tau, with a four-vector product in each entry. */
enum { FULL_MATRIX_OPERATIONS = 16 * 30, LABEL_WIDTH = 34 };

enum { UNIT_PATTERN = 0x8421, MASS_PATTERN = 0x2184, A_PATTERN = 0x0021, FULL_PATTERN = 0xFFFF };
enum { AB_PATTERN = 0x3333, AC_PATTERN = 0x00FF };

typedef struct {
    const Description *description;
    Text *text;
    Pattern blocks[MAX_SLASHED + 1]
                  [2]; /* of a string, by its length and chirality; 0 until needed */
    Pattern *known;    /* by diagram id */
    bool *visited;
    Map shown;
    double operations;
} Survey;

static const Tensor *any_vector(Build *build, int first) {
    Real parts[4];
    for (int i = 0; i < 4; i++) parts[i] = input(build->program, first + i);
    return make_tensor(build,
                       real_vector(build, parts[0], parts[1], (Complex){parts[2], parts[3]}));
}

/* Forms the tau of a string over symbols, and sees which entries the constructors have dropped. */
static Pattern string_pattern(int length, Half half) {
    Build build = {.program = program_new(4 * (length + 2))};
    const Tensor *block = tau_right(&build, half, any_vector(&build, 0));
    int row_half = (int)half;
    for (int i = 0; i < length; i++, row_half ^= 1) {
        const Tensor *vector = any_vector(&build, 4 * (i + 2));
        block = tensor_of(&build, product_of(PRODUCT_MATRIX + row_half, vector, block));
    }
    const Tensor *left = tau_left(&build, (Half)row_half, any_vector(&build, 4));
    block = tensor_of(&build, product_of(PRODUCT_MATRIX, left, block));
    Pattern pattern = 0;
    for (int i = 0; i < 4; i++)
        if (!c_is_zero(matrix_entry(block, i / 2, i % 2)))
            pattern |= 1U << (4 * tau_index((Half)(1 - row_half), i / 2) + tau_index(half, i % 2));
    return pattern;
}

static Pattern insertion_pattern(Survey *survey, const Coupling *coupling) {
    Pattern pattern = 0;
    for (int i = 0; i < coupling->terms.count; i++) {
        const LorentzStructure *structure = coupling->terms.items[i].lorentz;
        for (int j = 0; j < structure->count; j++) {
            const SpinChain *chain = structure->products[j].chains;
            Pattern *block = &survey->blocks[chain->length][chain->right];
            if (!*block)
                *block = string_pattern(chain->length, chain->right ? HALF_RIGHT : HALF_LEFT);
            pattern |= *block;
        }
    }
    return pattern;
}

static Pattern composed(Pattern left, Pattern right) {
    Pattern product = 0;
    for (int i = 0; i < 16; i++)
        if (left >> i & 1) product |= (right >> 4 * (i % 4) & 15) << 4 * (i / 4);
    return product;
}

static const char *label_of_part(const Description *description, const Diagram *part) {
    if (part->name) return part->name;
    if (part->kind == DIAGRAM_LEG) return description->legs[part->leg].name;
    if (part->kind == DIAGRAM_PROPAGATOR) return part->propagator->name;
    if (part->kind != DIAGRAM_INSERTION && part->kind != DIAGRAM_CONJUGATE) return "(...)";
    Text operands = {0};
    for (int i = 0; i < part->part_count; i++)
        putf(&operands, i ? ", %s" : "%s",
             part->parts[i] ? label_of_part(description, part->parts[i]) : "*");
    return formatted("%s(%s)", part->coupling ? part->coupling->name : "conj",
                     text_string(&operands));
}

const char *pattern_text(Pattern pattern, const char *between_entries, const char *between_rows) {
    Text text = {0};
    for (int i = 0; i < 16; i++) {
        if (i) put(&text, i % 4 ? between_entries : between_rows);
        putf(&text, "%c", pattern >> i & 1 ? "ACBD"[i / 8 * 2 + i % 4 / 2] : '.');
    }
    return text.bytes;
}

static void show(Survey *survey, const Diagram *diagram, bool line, Pattern pattern) {
    Text label = {0};
    put(&label, line && !diagram->name ? "line" : label_of_part(survey->description, diagram));
    for (int i = 0; line && !diagram->name && i < diagram->part_count; i++)
        putf(&label, " %s", label_of_part(survey->description, diagram->parts[i]));
    if (map_slot(&survey->shown, label.bytes, label.length)->number++) return;
    putf(survey->text, "  %-*s %s\n", LABEL_WIDTH, label.bytes, pattern_text(pattern, " ", " | "));
}

/* A line's tau holds the spins of its own ends, so those do not count. */
static double polarisations(const Description *description, const Diagram *diagram, int ends) {
    double count = 1.0 / (1 << ends);
    for (LegSet legs = diagram->legs; legs; legs &= legs - 1)
        count *= leg_count(leg_helicities(&description->legs[first_leg(legs)]));
    return count;
}

/* A spinor from a vertex of several lines or from another line's end can fill any entry. */
static Pattern own_pattern(Survey *survey, const Diagram *diagram) {
    const Propagator *propagator = diagram->propagator;
    if (diagram->kind == DIAGRAM_CONJUGATE && diagram->parts[0]->kind == DIAGRAM_LEG)
        diagram = diagram->parts[0];
    if (diagram->kind == DIAGRAM_LEG)
        return survey->description->legs[diagram->leg].mass ? UNIT_PATTERN : A_PATTERN;
    if (diagram->kind == DIAGRAM_PROPAGATOR && has_general_numerator(propagator))
        return FULL_PATTERN;
    if (diagram->kind == DIAGRAM_PROPAGATOR)
        return UNIT_PATTERN | (propagator->mass ? MASS_PATTERN : 0);
    if (diagram->kind == DIAGRAM_INSERTION) return insertion_pattern(survey, diagram->coupling);
    if (diagram->kind == DIAGRAM_CONJUGATE || diagram->kind == DIAGRAM_VERTEX) return FULL_PATTERN;
    return diagram->kind == DIAGRAM_CHAIN ? UNIT_PATTERN : 0;
}

static bool is_part_of_line(const Diagram *diagram) {
    return diagram->sort == SORT_PIECE || diagram->sort == SORT_ROW || diagram->sort == SORT_COLUMN;
}

static Pattern visit(Survey *survey, const Diagram *diagram) {
    if (survey->visited[diagram->id]) return survey->known[diagram->id];
    bool chain = diagram->kind == DIAGRAM_CHAIN, line = chain && !is_part_of_line(diagram);
    Pattern pattern = own_pattern(survey, diagram);
    int products =
        diagram->kind == DIAGRAM_INSERTION || diagram->kind == DIAGRAM_VERTEX ? 1 : -chain;
    for (int i = 0; i < diagram->part_count; i++) {
        if (!diagram->parts[i]) continue;
        Pattern part = visit(survey, diagram->parts[i]);
        if (chain) pattern = composed(pattern, part);
        if (diagram->kind == DIAGRAM_SUM || diagram->kind == DIAGRAM_SCALED) pattern |= part;
        products += chain && diagram->parts[i]->kind != DIAGRAM_LEG;
    }
    int ends = line ? 2 : diagram->sort == SORT_ROW || diagram->sort == SORT_COLUMN;
    if (products > 0)
        survey->operations +=
            FULL_MATRIX_OPERATIONS * products * polarisations(survey->description, diagram, ends);
    bool insertion = diagram->kind == DIAGRAM_INSERTION;
    if (line || insertion || (diagram->name && is_part_of_line(diagram) && diagram->part_count))
        show(survey, diagram, line, pattern);
    survey->visited[diagram->id] = true;
    return survey->known[diagram->id] = pattern;
}

double put_patterns(Text *text, const Description *description) {
    Survey survey = {description, text, .known = NEW_ARRAY(Pattern, description->diagram_count),
                     .visited = NEW_ARRAY(bool, description->diagram_count)};
    for (int i = 0; i < description->amplitudes.count; i++)
        visit(&survey, description->amplitudes.items[i]);
    return survey.operations;
}

/* Without a massive leg in it, a column has only A and B, and a row only A and C. */
static Pattern mass_terms(const Description *description, const Diagram *spinor) {
    for (LegSet legs = spinor->legs; legs; legs &= legs - 1) {
        const Leg *leg = &description->legs[first_leg(legs)];
        if (leg->spin == SPIN_FERMION && leg->mass) return FULL_PATTERN;
    }
    return spinor->sort == SORT_ROW ? AC_PATTERN : AB_PATTERN;
}

const Pattern *composition_patterns(const Description *description, const Diagram *const *diagrams,
                                    int count) {
    Survey survey = {description, .known = NEW_ARRAY(Pattern, count)};
    for (int id = 0; id < count; id++) {
        const Diagram *diagram = diagrams[id];
        DiagramKind kind = diagram->kind;
        bool on_line =
            is_part_of_line(diagram) || kind == DIAGRAM_CHAIN || kind == DIAGRAM_INSERTION;
        Pattern pattern = on_line ? own_pattern(&survey, diagram) : 0;
        for (int i = 0; i < diagram->part_count; i++) {
            Pattern part = diagram->parts[i] ? survey.known[diagram->parts[i]->id] : 0;
            if (kind == DIAGRAM_CHAIN) pattern = composed(pattern, part);
            if (kind == DIAGRAM_SUM || kind == DIAGRAM_SCALED || kind == DIAGRAM_PROPAGATED)
                pattern |= part;
        }
        if (diagram->sort == SORT_ROW || diagram->sort == SORT_COLUMN)
            pattern &= mass_terms(description, diagram);
        survey.known[id] = pattern;
    }
    return survey.known;
}
