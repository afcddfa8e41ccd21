#include "describe/cautions.h"

#include "base/text.h"

typedef struct {
    const Description *description;
    const long double _Complex *values;
    bool *seen;
    LegSet *ends; /* by diagram: the legs that can be at the far end of a row or column */
    LegSet partners[MAX_LEGS]; /* the legs that share a line with each, in some diagram */
    bool massive_vertex, boson_width;
} Survey;

static bool is_massive_vector(const Survey *survey, const Diagram *diagram) {
    while (diagram->kind == DIAGRAM_SUM || diagram->kind == DIAGRAM_SCALED)
        diagram = diagram->parts[0];
    if (diagram->sort != SORT_VECTOR) return false;
    if (diagram->kind == DIAGRAM_LEG) return survey->description->legs[diagram->leg].mass != NULL;
    return diagram->propagator && diagram->propagator->mass;
}

static bool joins_massive_vectors(const Survey *survey, const Diagram *vertex) {
    int vectors = 0, massive = 0;
    for (int i = 0; i < vertex->part_count; i++) {
        vectors += vertex->coupling->slots[i] == SLOT_VECTOR;
        massive += vertex->parts[i] && is_massive_vector(survey, vertex->parts[i]);
    }
    return vectors >= 3 && massive && vertex->coupling->terms.count;
}

/* A NULL side is the open one. */
static void join_ends(Survey *survey, const Diagram *whole, const Diagram *row,
                      const Diagram *column) {
    if (!row || !column) {
        if (row || column) survey->ends[whole->id] |= survey->ends[(row ? row : column)->id];
        return;
    }
    for (int leg = 0; leg < survey->description->leg_count; leg++) {
        if (survey->ends[row->id] >> leg & 1) survey->partners[leg] |= survey->ends[column->id];
        if (survey->ends[column->id] >> leg & 1) survey->partners[leg] |= survey->ends[row->id];
    }
}

static void join_chains(Survey *survey, const Diagram *vertex) {
    CouplingTerms terms = vertex->coupling->terms;
    for (int i = 0; i < terms.count; i++)
        for (int j = 0; j < terms.items[i].lorentz->count; j++) {
            const LorentzProduct *product = &terms.items[i].lorentz->products[j];
            if (!product->chain_count) return;
            for (int k = 0; k < product->chain_count; k++)
                join_ends(survey, vertex, vertex->parts[product->chains[k].row],
                          vertex->parts[product->chains[k].column]);
        }
}

static void visit(Survey *survey, const Diagram *diagram) {
    if (!diagram || survey->seen[diagram->id]) return;
    survey->seen[diagram->id] = true;
    const Diagram *const *parts = diagram->parts;
    for (int i = 0; i < diagram->part_count; i++) visit(survey, parts[i]);
    if (diagram->kind == DIAGRAM_LEG) {
        survey->ends[diagram->id] = diagram->legs;
    } else if (diagram->kind == DIAGRAM_CHAIN) {
        const Diagram *first = parts[0], *last = parts[diagram->part_count - 1];
        join_ends(survey, diagram, first->sort == SORT_ROW ? first : NULL,
                  last->sort == SORT_COLUMN ? last : NULL);
    } else if (diagram->kind == DIAGRAM_VERTEX) {
        survey->massive_vertex |= joins_massive_vectors(survey, diagram);
        join_chains(survey, diagram);
    } else if (diagram->kind == DIAGRAM_PROPAGATED) {
        survey->boson_width |= expr_value(diagram->propagator->width, survey->values) != 0;
    } else if (diagram->sort == SORT_ROW || diagram->sort == SORT_COLUMN) {
        for (int i = 0; i < diagram->part_count; i++) join_ends(survey, diagram, parts[i], NULL);
    }
}

static const char *spoilt_cancellations(const Survey *survey) {
    if (!survey->massive_vertex || !survey->boson_width ||
        (survey->description->widths & WIDTHS_COMPLEX))
        return NULL;
    return "fixed widths spoil the cancellations among the vertices of massive vectors, the more "
           "so "
           "at high energy; see --widths (complex, or no-legs if they are legs too)";
}

static const char *overlapping_helicities(const Survey *survey) {
    const Description *description = survey->description;
    for (int i = description->incoming_count; i < description->leg_count; i++)
        for (int j = description->incoming_count; j < i; j++) {
            const Leg *a = &description->legs[j], *b = &description->legs[i];
            if (a->pdg && a->pdg == b->pdg && a->helicities != b->helicities &&
                (leg_helicities(a) & leg_helicities(b)))
                return formatted("the helicities kept for the identical legs %s and %s overlap but "
                                 "differ, so there is no factor 1/2 and such parts add up to more "
                                 "than the whole",
                                 a->name, b->name);
        }
    return NULL;
}

/* Identical fermions can end the same lines. */
static bool look_alike(const Survey *survey, int first, int second) {
    const Leg *a = &survey->description->legs[first], *b = &survey->description->legs[second];
    LegSet both = (LegSet)1 << first | (LegSet)1 << second;
    return a->spin == b->spin && a->colour == b->colour && same_expr(a->mass, b->mass) &&
           (a->antifermion == b->antifermion || (a->majorana && b->majorana)) &&
           (survey->partners[first] | both) == (survey->partners[second] | both);
}

static const char *unmarked_twins(const Survey *survey) {
    const Description *description = survey->description;
    const Leg *legs = description->legs;
    if (description->symmetry_stated) return NULL;
    for (int i = description->incoming_count; i < description->leg_count; i++)
        for (int j = description->incoming_count; j < i; j++)
            if (!(legs[i].pdg && legs[j].pdg) && look_alike(survey, j, i))
                return formatted("'%s' and '%s' count as different particles, with no factor 1/2; "
                                 "give each its 'pdg' code, or state the factor with 'symmetry'",
                                 legs[j].name, legs[i].name);
    return NULL;
}

static void refuse_massless_decay(const Description *description) {
    const Leg *leg = &description->legs[0];
    if (description->incoming_count == 1 && !leg->mass)
        fail_at((Place){0},
                leg->spin == SPIN_FERMION
                    ? "give it a mass: with --massive in a process, or 'mass' in a description"
                    : "give it a mass in its model or description; --massive is for fermions",
                "'%s' is massless, so it cannot decay", leg->name);
}

void show_cautions(const Description *description, Map *shown) {
    static const char *(*const cautions[])(const Survey *) = {
        spoilt_cancellations, overlapping_helicities, unmarked_twins};
    refuse_massless_decay(description);
    Survey survey = {.description = description, .values = parameter_values(description)};
    survey.seen = NEW_ARRAY(bool, description->diagram_count);
    survey.ends = NEW_ARRAY(LegSet, description->diagram_count);
    for (int i = 0; i < description->amplitudes.count; i++)
        visit(&survey, description->amplitudes.items[i]);
    for (int i = 0; i < COUNT_OF(cautions); i++) {
        const char *text = cautions[i](&survey);
        if (text && !(shown && map_slot(shown, &i, sizeof i)->number++)) note("%s", text);
    }
}
