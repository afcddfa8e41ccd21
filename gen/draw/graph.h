/* One Feynman diagram, taken out of a description's sums: a tree of points and edges. */
#ifndef TAUGEN_DRAW_GRAPH_H
#define TAUGEN_DRAW_GRAPH_H

#include "describe/description.h"

/* A tree has fewer vertices than legs. */
enum { MAX_POINTS = 2 * MAX_LEGS, NO_LEG = -1 };

typedef struct {
    double x, y; /* y grows downwards */
} Point;

typedef struct {
    int from, to; /* along the arrow, for a fermion */
    Spin spin;
    bool octet;
    int leg;                      /* or NO_LEG */
    const Propagator *propagator; /* NULL for a leg, and for currents joined with none */
} Edge;

/* Point k is the outer end of leg k, and the vertices follow. */
typedef struct {
    int leg_count, incoming_count, point_count, edge_count;
    Point points[MAX_POINTS];
    Edge edges[MAX_POINTS];
} FeynmanGraph;

/* The diagram with this number, from 0 and below amplitude->count. */
FeynmanGraph feynman_graph(const Description *description, const Diagram *amplitude, int number);

#endif
