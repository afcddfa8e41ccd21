#include "draw/graph.h"

#include <assert.h>
#include <math.h>

enum { NO_POINT = -1 };

typedef struct {
    const Description *description;
    FeynmanGraph graph;
    const Coupling *couplings[MAX_POINTS];
} Builder;

/* An edge that has only one end so far. */
typedef struct {
    int point;
    const Propagator *propagator;
} Stub;

/* A fermion line, as far as it has been read from the left. */
typedef struct {
    Stub end;
    int open;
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

static void add_edge(Builder *builder, int from, Stub to, Spin spin) {
    FeynmanGraph *graph = &builder->graph;
    int lower = from < to.point ? from : to.point;
    graph->edges[graph->edge_count++] = (Edge){.from = from,
                                               .to = to.point,
                                               .spin = spin,
                                               .leg = lower < graph->leg_count ? lower : NO_LEG,
                                               .propagator = to.propagator};
}

static Spin spin_of(const Diagram *current) {
    return current->sort == SORT_VECTOR ? SPIN_VECTOR : SPIN_SCALAR;
}

static Stub add_current(Builder *builder, const Diagram *diagram, int number);

static void attach(Builder *builder, int vertex, const Diagram *current, int number) {
    add_edge(builder, vertex, add_current(builder, current, number), spin_of(current));
}

static void add_to_line(Builder *builder, Line *line, const Diagram *diagram, int number) {
    diagram = chosen(diagram, &number);
    if (diagram->kind == DIAGRAM_CHAIN) {
        for (int i = 0; i < diagram->part_count; i++)
            add_to_line(builder, line, diagram->parts[i], share_of(diagram->parts[i], &number));
        return;
    }
    if (diagram->kind == DIAGRAM_PROPAGATOR) {
        line->end.propagator = diagram->propagator;
        return;
    }
    bool is_leg = diagram->kind == DIAGRAM_LEG;
    int point = is_leg ? diagram->leg : add_vertex(builder, diagram->coupling);
    if (line->end.point != NO_POINT) add_edge(builder, point, line->end, SPIN_FERMION);
    line->end = (Stub){point, NULL};
    if (is_leg) return;
    if (diagram->parts[0])
        attach(builder, point, diagram->parts[0], number);
    else
        line->open = point;
}

static void add_dot(Builder *builder, const Diagram *dot, int number) {
    Stub first = add_current(builder, dot->parts[0], share_of(dot->parts[0], &number));
    Stub second = add_current(builder, dot->parts[1], number);
    if (!second.propagator) second.propagator = first.propagator;
    add_edge(builder, first.point, second, spin_of(dot->parts[0]));
}

/* Adds a current or an amplitude. */
static Stub add_current(Builder *builder, const Diagram *diagram, int number) {
    diagram = chosen(diagram, &number);
    Stub stub = {NO_POINT, NULL};
    if (diagram->kind == DIAGRAM_LEG) {
        stub.point = diagram->leg;
    } else if (diagram->kind == DIAGRAM_PROPAGATED) {
        stub = add_current(builder, diagram->parts[0], number);
        stub.propagator = diagram->propagator;
    } else if (diagram->kind == DIAGRAM_DOT) {
        add_dot(builder, diagram, number);
    } else if (diagram->kind == DIAGRAM_VERTEX) {
        stub.point = add_vertex(builder, diagram->coupling);
        for (int i = 0; i < diagram->part_count; i++) {
            const Diagram *part = diagram->parts[i];
            if (part) attach(builder, stub.point, part, share_of(part, &number));
        }
    } else {
        Line line = {stub, NO_POINT};
        add_to_line(builder, &line, diagram, number);
        stub.point = line.open;
    }
    return stub;
}

/* Whether every vector at this vertex is an octet. */
static bool takes_gluons(const Coupling *coupling) {
    if (!coupling || coupling->colour == TENSOR_DELTA) return false;
    return coupling->colour == TENSOR_F || coupling->form == FORM_FFV || coupling->form == FORM_VSS;
}

static void mark_octets(Builder *builder) {
    for (int i = 0; i < builder->graph.edge_count; i++) {
        Edge *edge = &builder->graph.edges[i];
        if (edge->spin != SPIN_VECTOR) continue;
        Rep rep = edge->leg == NO_LEG ? REP_SINGLET : builder->description->legs[edge->leg].colour;
        edge->octet = rep == REP_OCTET || takes_gluons(builder->couplings[edge->from]) ||
                      takes_gluons(builder->couplings[edge->to]);
    }
}

FeynmanGraph feynman_graph(const Description *description, const Diagram *amplitude, int number) {
    Builder builder = {.description = description};
    builder.graph.leg_count = builder.graph.point_count = description->leg_count;
    builder.graph.incoming_count = description->incoming_count;
    add_current(&builder, amplitude, number);
    mark_octets(&builder);
    return builder.graph;
}
