/* Where a diagram's points go: incoming legs on the left, outgoing on the right, no crossings. */
#ifndef TAUGEN_DRAW_LAYOUT_H
#define TAUGEN_DRAW_LAYOUT_H

#include "draw/graph.h"

/* Fills in graph->points, within a box that has one corner at the origin. Only arithmetic and
   square roots are used, so the result is the same on every machine. */
void lay_out_graph(FeynmanGraph *graph, Point box);

double point_distance(Point a, Point b);
double edge_distance(const FeynmanGraph *graph, const Edge *edge, Point point);

#endif
