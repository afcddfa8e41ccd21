/* A checked model: parameters, coupling orders, particles and vertices. */
#ifndef TAUGEN_MODEL_MODEL_H
#define TAUGEN_MODEL_MODEL_H

#include "describe/scope.h"

enum { MAX_ORDERS = 8, MAX_WEIGHT = 10, MAX_VERTEX_SLOTS = 4 };

typedef struct Particle {
    const char *name;
    const char *stem; /* the name without its +, - or ~ */
    Place place;
    int index; /* in Model.particles */
    const struct Particle *anti;
    bool second; /* the later name of a pair: of a fermion, the antifermion */
    Spin spin;
    Rep colour;
    int pdg;
    double charge;
    const Node *mass, *width; /* NULL when zero */
    bool mass_dropped;        /* --massive would give it a mass */
} Particle;

/* One value of a vertex, as it will be printed. */
typedef struct {
    const Node *node; /* NULL for zero */
    bool conjugated, negated;
} Strength;

/* The particles all flow in. They stand in the order of the form's slots, and a fermion vertex has
   the antifermion, the fermion and the boson. */
typedef struct {
    Place place;
    const Particle *slots[MAX_VERTEX_SLOTS];
    int slot_count;
    Form form;
    ColourTensor colour;
    Strength right, left; /* a boson vertex has only `right` */
    int powers[MAX_ORDERS];
    int index;    /* in Model.vertices */
    bool dormant; /* it has no strength, but would have with other masses or mixing */
} Vertex;

typedef struct {
    const char *name;
    int weight;
} Order;

typedef struct {
    Scope *scope;            /* its description holds the parameters and the zero entries */
    LIST(const Node *) lets; /* the formula of each parameter, by index; NULL for an input */
    LIST(Order) orders;
    LIST(const Particle *) particles;
    LIST(Vertex *) vertices; /* conjugates too; those with no strength take no part */
    Map particle_names, vertex_keys;
    LIST(long double _Complex) generic_values; /* of the parameters, to test the vertices at */
    bool standard;                             /* it is the built-in model, or extends it */
} Model;

/* All zeros is the Standard Model with its default values. */
typedef struct {
    const Source *model;            /* --model, or NULL */
    const char *massive, *massless; /* particles, separated by commas or blanks; or NULL */
    const char *card;               /* its path, or NULL */
} ModelOptions;

const Model *load_model(const ModelOptions *options);

const Particle *find_particle(const Model *model, const char *name);
/* What to say about a particle's name that the model does not have. */
const char *particle_advice(const Model *model, const char *name);
/* The index of a coupling order, in any letter case, or -1. */
int find_order(const Model *model, const char *name);
const char *order_advice(const Model *model);

/* Checks a `vertex` statement, and adds the vertex and its Hermitian conjugate. */
void add_vertex(Model *model, const Statement *statement);
bool is_active(const Vertex *vertex);

#endif
