/* The path between the incoming legs is the spine, and everything else branches off it to the
   right. That fixes an order of the outgoing legs in which nothing need cross. Taut springs then
   give a drawing without crossings, and a descent that never makes one opens it up. */
#include "draw/layout.h"

#include <math.h>

enum { MAX_DEGREE = MAX_COUPLING_SLOTS, NO_PARENT = -1 };
static const double UNIT = 50; /* a comfortable length for an edge */

typedef struct {
    FeynmanGraph *graph;
    Point box;
    int degree[MAX_POINTS];
    int neighbours[MAX_POINTS][MAX_DEGREE];
    bool along_fermion[MAX_POINTS][MAX_DEGREE];
    int parent[MAX_POINTS];   /* towards leg 0 */
    LegSet below[MAX_POINTS]; /* the legs reached by going away from it */
    bool level[MAX_POINTS];   /* it stays at half height */
    int placed;               /* outgoing legs */
} Tree;

static double square(double x) {
    return x * x;
}

double point_distance(Point a, Point b) {
    return sqrt(square(a.x - b.x) + square(a.y - b.y));
}

double edge_distance(const FeynmanGraph *graph, const Edge *edge, Point point) {
    Point a = graph->points[edge->from], b = graph->points[edge->to];
    double t = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) /
               (square(b.x - a.x) + square(b.y - a.y));
    t = t > 0 ? t : 0;
    t = t < 1 ? t : 1;
    return point_distance(point, (Point){a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)});
}

static void link_points(Tree *tree, int point, int other, Spin spin) {
    tree->along_fermion[point][tree->degree[point]] = spin == SPIN_FERMION;
    tree->neighbours[point][tree->degree[point]++] = other;
}

static void hang(Tree *tree, int point, int parent) {
    tree->parent[point] = parent;
    tree->below[point] = point < tree->graph->leg_count ? 1U << point : 0;
    for (int i = 0; i < tree->degree[point]; i++) {
        int child = tree->neighbours[point][i];
        if (child == parent) continue;
        hang(tree, child, point);
        tree->below[point] |= tree->below[child];
    }
}

static bool on_spine(const Tree *tree, int point) {
    return tree->graph->incoming_count == 2 && (tree->below[point] & 2);
}

/* Branches of lower rank are drawn higher. A radiating fermion keeps to the outside of its fork. */
static int rank(const Tree *tree, int point, int slot, bool is_upper) {
    int child = tree->neighbours[point][slot];
    if (on_spine(tree, child)) return 2 * MAX_LEGS;
    bool radiates = false;
    for (int i = 0; i < tree->degree[point]; i++)
        if (tree->neighbours[point][i] == tree->parent[point])
            radiates = tree->along_fermion[point][i] && !on_spine(tree, point);
    if (radiates && tree->along_fermion[point][slot]) return is_upper ? -1 : MAX_LEGS;
    int first = 0;
    while (!(tree->below[child] >> first & 1)) first++;
    return first;
}

static void place_leg(Tree *tree, int leg) {
    FeynmanGraph *graph = tree->graph;
    bool incoming = leg < graph->incoming_count;
    int count = incoming ? graph->incoming_count : graph->leg_count - graph->incoming_count;
    int row = incoming ? leg : tree->placed++;
    graph->points[leg] = (Point){incoming ? 0 : tree->box.x,
                                 count == 1 ? tree->box.y / 2 : tree->box.y * row / (count - 1)};
}

static void place_legs(Tree *tree, int point, bool is_upper) {
    if (point < tree->graph->leg_count) place_leg(tree, point);
    bool first = !on_spine(tree, point) || tree->parent[point] <= 0;
    for (int turn = -1; turn <= 2 * MAX_LEGS; turn++) {
        for (int i = 0; i < tree->degree[point]; i++) {
            int child = tree->neighbours[point][i];
            if (child == tree->parent[point] || rank(tree, point, i, is_upper) != turn) continue;
            place_legs(tree, child, first);
            first = false;
        }
    }
}

/* When all incoming legs meet at one vertex and one propagator leaves it, that is horizontal. */
static void level_trunk(Tree *tree) {
    int first = tree->neighbours[0][0];
    if (tree->graph->incoming_count == 1) tree->level[first] = true;
    if (tree->graph->incoming_count == 1 || tree->neighbours[1][0] != first) return;
    tree->level[first] = true;
    tree->graph->points[0].y = fmax(0, tree->box.y / 2 - 1.2 * UNIT);
    tree->graph->points[1].y = tree->box.y - tree->graph->points[0].y;
    for (int i = 0; tree->degree[first] == 3 && i < 3; i++)
        tree->level[tree->neighbours[first][i]] = true;
}

static void tighten(Tree *tree) {
    FeynmanGraph *graph = tree->graph;
    for (int round = 0; round < 200; round++) {
        for (int point = graph->leg_count; point < graph->point_count; point++) {
            Point sum = {0, 0};
            double total = 0;
            for (int i = 0; i < tree->degree[point]; i++) {
                /* A spring is as strong as all the legs behind it, or deep branches would be
                   pressed against the right side. */
                int other = tree->neighbours[point][i];
                int child = other == tree->parent[point] ? point : other;
                double strength = on_spine(tree, child) ? graph->leg_count : 0;
                for (LegSet legs = tree->below[child]; legs; legs >>= 1) strength += legs & 1;
                sum.x += strength * graph->points[other].x;
                sum.y += strength * graph->points[other].y;
                total += strength;
            }
            graph->points[point] =
                (Point){sum.x / total, tree->level[point] ? tree->box.y / 2 : sum.y / total};
        }
    }
}

static double turn(Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static bool touches(const Edge *edge, int point) {
    return edge->from == point || edge->to == point;
}

static bool crosses_any(const FeynmanGraph *graph, const Edge *edge) {
    Point a = graph->points[edge->from], b = graph->points[edge->to];
    for (int i = 0; i < graph->edge_count; i++) {
        const Edge *other = &graph->edges[i];
        if (touches(other, edge->from) || touches(other, edge->to)) continue;
        Point c = graph->points[other->from], d = graph->points[other->to];
        if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) return true;
    }
    return false;
}

/* The weights of the costs below were chosen by eye. */
static double closeness_cost(const FeynmanGraph *graph, const Edge *edge, int point) {
    if (touches(edge, point)) return 0;
    return 0.03 / square(square(edge_distance(graph, edge, graph->points[point]) / UNIT) + 0.01);
}

static double edge_cost(const Tree *tree, const Edge *edge) {
    const FeynmanGraph *graph = tree->graph;
    if (crosses_any(graph, edge)) return 1e9;
    int child = tree->parent[edge->from] == edge->to ? edge->from : edge->to;
    Point from = graph->points[tree->parent[child]], to = graph->points[child];
    double length = point_distance(from, to) / UNIT;
    double cost = 0.5 / square(length);
    if (edge->leg == NO_LEG)
        cost += 0.6 * square(length);
    else
        cost += (edge->leg < graph->incoming_count ? 0.6 : 0.25) * square(length);
    /* Time runs to the right, and an exchange between the beams stands upright. */
    double forward = (to.x - from.x) / UNIT / length;
    if (!on_spine(tree, child))
        cost += 1.5 * square(1 - forward);
    else if (edge->leg == NO_LEG)
        cost += square(forward);
    for (int point = 0; point < graph->point_count; point++)
        cost += closeness_cost(graph, edge, point);
    return cost;
}

/* Sharp angles cost most; a fermion would rather go straight on. */
static double angle_cost(const Tree *tree, int point) {
    const Point *points = tree->graph->points;
    Point here = points[point];
    double cost = 0;
    for (int i = 0; i < tree->degree[point]; i++) {
        for (int j = 0; j < i; j++) {
            int first = tree->neighbours[point][i], second = tree->neighbours[point][j];
            Point a = points[first], b = points[second];
            double cosine = ((a.x - here.x) * (b.x - here.x) + (a.y - here.y) * (b.y - here.y)) /
                            (point_distance(a, here) * point_distance(b, here));
            cost += 0.5 / (1.001 - cosine);
            bool passes = first == tree->parent[point] || second == tree->parent[point];
            if (passes && !on_spine(tree, point) && tree->along_fermion[point][i] &&
                tree->along_fermion[point][j])
                cost += 4 * (1 + cosine);
        }
    }
    return cost;
}

/* All of the cost that depends on where this vertex is. */
static double cost_at(const Tree *tree, int point) {
    const FeynmanGraph *graph = tree->graph;
    Point here = graph->points[point];
    if (here.x < 0 || here.x > tree->box.x || here.y < 0 || here.y > tree->box.y) return INFINITY;
    double cost = angle_cost(tree, point);
    for (int i = 0; i < tree->degree[point]; i++)
        cost += angle_cost(tree, tree->neighbours[point][i]);
    for (int i = 0; i < graph->edge_count; i++) {
        const Edge *edge = &graph->edges[i];
        cost += touches(edge, point) ? edge_cost(tree, edge) : closeness_cost(graph, edge, point);
    }
    return cost;
}

static bool improve(Tree *tree, int point, double step) {
    static const Point MOVES[] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    Point *here = &tree->graph->points[point];
    Point start = *here, best = start;
    double lowest = cost_at(tree, point);
    bool moved = false;
    for (int i = 0; i < (tree->level[point] ? 2 : COUNT_OF(MOVES)); i++) {
        *here = (Point){start.x + step * MOVES[i].x, start.y + step * MOVES[i].y};
        double cost = cost_at(tree, point);
        if (!(cost < lowest)) continue;
        lowest = cost;
        best = *here;
        moved = true;
    }
    *here = best;
    return moved;
}

static void relax(Tree *tree) {
    for (int halvings = 0; halvings < 7; halvings++) {
        bool moved = true;
        for (int round = 0; moved && round < 40; round++) {
            moved = false;
            for (int point = tree->graph->leg_count; point < tree->graph->point_count; point++)
                moved |= improve(tree, point, 4.0 / (1 << halvings));
        }
    }
}

void lay_out_graph(FeynmanGraph *graph, Point box) {
    Tree tree = {.graph = graph, .box = box};
    for (int i = 0; i < graph->edge_count; i++) {
        const Edge *edge = &graph->edges[i];
        link_points(&tree, edge->from, edge->to, edge->spin);
        link_points(&tree, edge->to, edge->from, edge->spin);
    }
    hang(&tree, 0, NO_PARENT);
    place_legs(&tree, 0, true);
    level_trunk(&tree);
    tighten(&tree);
    relax(&tree);
}
