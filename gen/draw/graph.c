#include "draw/graph.h"

#include "describe/reps.h"

#include <assert.h>
#include <math.h>

enum { NO_POINT = -1 };

/* An edge that has only one end so far. */
typedef struct {
    int point, slot;
    const Propagator *propagator;
    bool arrow_in; /* of a leg or a propagator: the arrow points to this end */
} Stub;

typedef struct {
    const Description *description;
    FeynmanGraph graph;
    const Coupling *couplings[MAX_POINTS];
    Stub across[MAX_POINTS][MAX_COUPLING_SLOTS]; /* the other end of the edge at each slot */
    Stub ends[MAX_POINTS]; /* one of each edge, which is the leg if it has one */
} Builder;

/* A chain, as far as it has been read from the left. */
typedef struct {
    Stub end;
    Stub open; /* its open boson slot, or the left end of a column */
} Line;

/* Steps into the term of each sum that holds the diagram with this number. */
static const Diagram *chosen(const Diagram *diagram, int *number) {
    while (diagram->kind == DIAGRAM_SUM || diagram->kind == DIAGRAM_SCALED) {
        int term = 0;
        while (term + 1 < diagram->part_count && *number >= diagram->parts[term]->count)
            *number -= (int)diagram->parts[term++]->count;
        diagram = diagram->parts[term];
    }
    return diagram;
}

/* A product's diagrams are numbered with its first factor changing fastest. */
static int share_of(const Diagram *factor, int *number) {
    int own = (int)fmod(*number, factor->count);
    *number = (int)(*number / factor->count);
    return own;
}

static int add_vertex(Builder *builder, const Coupling *coupling) {
    assert(builder->graph.point_count < MAX_POINTS);
    builder->couplings[builder->graph.point_count] = coupling;
    return builder->graph.point_count++;
}

static void add_edge(Builder *builder, Stub from, Stub to, Spin spin) {
    FeynmanGraph *graph = &builder->graph;
    builder->across[from.point][from.slot] = to;
    builder->across[to.point][to.slot] = from;
    bool from_decides = !to.propagator && (from.propagator || from.point < graph->leg_count);
    bool reversed = spin == SPIN_FERMION && (from_decides ? from.arrow_in : !to.arrow_in);
    int lower = from.point < to.point ? from.point : to.point;
    builder->ends[graph->edge_count] = lower == from.point ? from : to;
    graph->edges[graph->edge_count++] = (Edge){
        .from = reversed ? to.point : from.point,
        .to = reversed ? from.point : to.point,
        .spin = spin,
        .leg = lower < graph->leg_count ? lower : NO_LEG,
        .propagator = to.propagator ? to.propagator : from.propagator,
    };
}

static Spin spin_of(const Diagram *part) {
    if (part->sort == SORT_ROW || part->sort == SORT_COLUMN) return SPIN_FERMION;
    if (part->sort == SORT_TENSOR) return SPIN_TENSOR;
    return part->sort == SORT_VECTOR ? SPIN_VECTOR : SPIN_SCALAR;
}

static Stub add_part(Builder *builder, const Diagram *diagram, int number);

static void attach(Builder *builder, Stub slot, const Diagram *part, int *number) {
    add_edge(builder, slot, add_part(builder, part, share_of(part, number)), spin_of(part));
}

/* Joins what comes next on a line to what has been read. */
static void continue_line(Builder *builder, Line *line, Stub next) {
    if (line->end.point != NO_POINT) {
        add_edge(builder, next, line->end, SPIN_FERMION);
        return;
    }
    line->open = next;
    if (!line->end.propagator) return;
    line->open.propagator = line->end.propagator;
    line->open.arrow_in = false;
}

static void add_insertion(Builder *builder, Line *line, const Diagram *insertion, int number) {
    const Coupling *coupling = insertion->coupling;
    int point = add_vertex(builder, coupling);
    for (int slot = 0; slot < coupling->slot_count; slot++)
        if (coupling->slots[slot] == SLOT_ROW)
            continue_line(builder, line, (Stub){point, .slot = slot});
    for (int slot = 0, next = 0; slot < coupling->slot_count; slot++) {
        Stub stub = {point, .slot = slot, .arrow_in = true};
        if (coupling->slots[slot] == SLOT_COLUMN) line->end = stub;
        if (is_fermion_slot(coupling->slots[slot])) continue;
        const Diagram *part = insertion->parts[next++];
        if (part)
            attach(builder, stub, part, &number);
        else
            line->open = stub;
    }
}

static void add_to_line(Builder *builder, Line *line, const Diagram *diagram, int number) {
    diagram = chosen(diagram, &number);
    if (diagram->kind == DIAGRAM_CHAIN) {
        for (int i = 0; i < diagram->part_count; i++)
            add_to_line(builder, line, diagram->parts[i], share_of(diagram->parts[i], &number));
    } else if (diagram->kind == DIAGRAM_PROPAGATOR) {
        line->end.propagator = diagram->propagator;
        line->end.arrow_in = true;
    } else if (diagram->kind == DIAGRAM_INSERTION) {
        add_insertion(builder, line, diagram, number);
    } else if (diagram->sort == SORT_ROW) {
        line->end = add_part(builder, diagram, number);
    } else {
        continue_line(builder, line, add_part(builder, diagram, number));
    }
}

static Stub add_general_vertex(Builder *builder, const Diagram *vertex, int number) {
    Stub open = {.point = add_vertex(builder, vertex->coupling)};
    for (int slot = 0; slot < vertex->part_count; slot++) {
        if (vertex->parts[slot])
            attach(builder, (Stub){open.point, .slot = slot}, vertex->parts[slot], &number);
        else
            open.slot = slot;
    }
    return open;
}

/* Adds a current, a row, a column or an amplitude. A conjugate leaves every arrow as it is. */
static Stub add_part(Builder *builder, const Diagram *diagram, int number) {
    diagram = chosen(diagram, &number);
    Stub stub = {.point = NO_POINT};
    if (diagram->kind == DIAGRAM_LEG) {
        stub = (Stub){diagram->leg, .arrow_in = diagram->sort == SORT_ROW};
    } else if (diagram->kind == DIAGRAM_PROPAGATED || diagram->kind == DIAGRAM_CONJUGATE) {
        stub = add_part(builder, diagram->parts[0], number);
        if (diagram->kind == DIAGRAM_PROPAGATED) stub.propagator = diagram->propagator;
    } else if (diagram->kind == DIAGRAM_DOT) {
        Stub first = add_part(builder, diagram->parts[0], share_of(diagram->parts[0], &number));
        attach(builder, first, diagram->parts[1], &number);
    } else if (diagram->kind == DIAGRAM_VERTEX) {
        stub = add_general_vertex(builder, diagram, number);
    } else {
        Line line = {stub, stub};
        add_to_line(builder, &line, diagram, number);
        stub = diagram->sort == SORT_ROW ? line.end : line.open;
    }
    return stub;
}

/* The colour of all that lies behind this end of an edge. With a colour matrix, only legs have one.
 */
static Rep colour_behind(const Builder *builder, Stub end) {
    if (end.point < builder->graph.leg_count) {
        const Leg *leg = &builder->description->legs[end.point];
        return leg->incoming ? conjugate_rep(leg->colour) : leg->colour;
    }
    const Coupling *coupling = builder->couplings[end.point];
    if (builder->description->colour_matrix) return REP_SINGLET;
    Rep reps[MAX_COUPLING_SLOTS] = {0};
    for (int slot = 0; slot < coupling->slot_count; slot++)
        if (slot != end.slot) reps[slot] = colour_behind(builder, builder->across[end.point][slot]);
    int rep = open_colour(coupling, reps, end.slot);
    return rep == NO_REP ? REP_SINGLET : (Rep)rep;
}

FeynmanGraph feynman_graph(const Description *description, const Diagram *amplitude, int number) {
    Builder builder = {.description = description};
    builder.graph.leg_count = builder.graph.point_count = description->leg_count;
    builder.graph.incoming_count = description->incoming_count;
    add_part(&builder, amplitude, number);
    for (int i = 0; i < builder.graph.edge_count; i++)
        builder.graph.edges[i].octet = colour_behind(&builder, builder.ends[i]) == REP_OCTET;
    return builder.graph;
}
