#include "explain/patterns.h"

#include "helicity/tau.h"

/* A full complex 4 x 4 matrix product; or a tau, with a four-vector product in each entry. */
enum { FULL_MATRIX_OPERATIONS = 16 * 30, LABEL_WIDTH = 34 };

typedef unsigned Pattern; /* bit 4 * row + column of ((A, C), (B, D)) */

enum { UNIT_PATTERN = 0x8421, MASS_PATTERN = 0x2184, A_PATTERN = 0x0021 };

typedef struct {
    const Description *description;
    Text *text;
    Pattern blocks[2][2]; /* of a scalar and of a vector insertion, by chirality */
    Pattern *known;       /* by diagram id */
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

/* Forms single insertions over symbols, and sees which entries the constructors have dropped. */
static void derive_blocks(Survey *survey) {
    Build build = {.program = program_new(12)};
    const Tensor *vectors[3];
    for (int i = 0; i < 3; i++) vectors[i] = any_vector(&build, 4 * i);
    for (int vector = 0; vector < 2; vector++)
        for (int half = 0; half < 2; half++) {
            const Tensor *block =
                tau_block(&build, vector ? vectors[0] : NULL, (Half)half, vectors[1], vectors[2]);
            for (int i = 0; i < 4; i++) {
                int row = tau_index((Half)(vector ? half : 1 - half), i / 2);
                if (!c_is_zero(matrix_entry(block, i / 2, i % 2)))
                    survey->blocks[vector][half] |= 1U << (4 * row + tau_index((Half)half, i % 2));
            }
        }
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
    if (part->kind != DIAGRAM_INSERTION) return "(...)";
    return formatted("%s(%s)", part->coupling->name,
                     part->parts[0] ? label_of_part(description, part->parts[0]) : "*");
}

static void show(Survey *survey, const Diagram *diagram, bool line, Pattern pattern) {
    Text label = {0};
    put(&label, line && !diagram->name ? "line" : label_of_part(survey->description, diagram));
    for (int i = 0; line && !diagram->name && i < diagram->part_count; i++)
        putf(&label, " %s", label_of_part(survey->description, diagram->parts[i]));
    if (map_slot(&survey->shown, label.bytes, label.length)->number++) return;
    putf(survey->text, "  %-*s", LABEL_WIDTH, label.bytes);
    for (int i = 0; i < 16; i++)
        putf(survey->text, "%s %c", i && i % 4 == 0 ? " |" : "",
             pattern >> i & 1 ? "ACBD"[i / 8 * 2 + i % 4 / 2] : '.');
    put(survey->text, "\n");
}

/* A line's tau holds the spins of its own ends, so those do not count. */
static double polarisations(const Description *description, const Diagram *diagram, int ends) {
    double count = 1.0 / (1 << ends);
    for (LegSet legs = diagram->legs; legs; legs &= legs - 1)
        count *= leg_count(leg_helicities(&description->legs[first_leg(legs)]));
    return count;
}

static Pattern own_pattern(const Survey *survey, const Diagram *diagram) {
    if (diagram->kind == DIAGRAM_LEG)
        return survey->description->legs[diagram->leg].mass ? UNIT_PATTERN : A_PATTERN;
    if (diagram->kind == DIAGRAM_PROPAGATOR)
        return UNIT_PATTERN | (diagram->propagator->mass ? MASS_PATTERN : 0);
    if (diagram->kind != DIAGRAM_INSERTION)
        return diagram->kind == DIAGRAM_CHAIN ? UNIT_PATTERN : 0;
    const Pattern *blocks = survey->blocks[diagram->coupling->form == FORM_FFV];
    return (expr_is_zero(diagram->coupling->left) ? 0 : blocks[HALF_LEFT]) |
           (expr_is_zero(diagram->coupling->right) ? 0 : blocks[HALF_RIGHT]);
}

static Pattern visit(Survey *survey, const Diagram *diagram) {
    if (survey->visited[diagram->id]) return survey->known[diagram->id];
    bool chain = diagram->kind == DIAGRAM_CHAIN, line = chain && diagram->sort < SORT_PIECE;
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
    int ends = line ? 2 : diagram->sort > SORT_PIECE;
    if (products > 0)
        survey->operations +=
            FULL_MATRIX_OPERATIONS * products * polarisations(survey->description, diagram, ends);
    bool insertion = diagram->kind == DIAGRAM_INSERTION;
    if (line || insertion || (diagram->name && diagram->sort >= SORT_PIECE && diagram->part_count))
        show(survey, diagram, line, pattern);
    survey->visited[diagram->id] = true;
    return survey->known[diagram->id] = pattern;
}

double put_patterns(Text *text, const Description *description) {
    Survey survey = {description, text, .known = NEW_ARRAY(Pattern, description->diagram_count),
                     .visited = NEW_ARRAY(bool, description->diagram_count)};
    derive_blocks(&survey);
    for (int i = 0; i < description->amplitudes.count; i++)
        visit(&survey, description->amplitudes.items[i]);
    return survey.operations;
}
