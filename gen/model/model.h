/* A checked model: parameters, coupling orders, particles and vertices. */
#ifndef TAUGEN_MODEL_MODEL_H
#define TAUGEN_MODEL_MODEL_H

#include "describe/scope.h"
#include "input/card.h"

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
    const Statement *statement;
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
    const Statement *statement;
    const Particle *slots[MAX_VERTEX_SLOTS];
    int slot_count, chain_count;
    bool general;            /* it has no short form, so only its coupling says what it is */
    const char *unsupported; /* why no process can use it, or NULL */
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
    int cap; /* the most powers that a diagram may have, or -1 */
} Order;

/* What a model knows of a parameter, beside its Param. */
typedef struct {
    const Node *formula;   /* NULL for an input */
    double written, start; /* an input's value in its statement, and before the card */
    bool given;            /* an option has settled it, so the card's entry is passed over */
    bool dropped;          /* it is zero because a fermion is massless */
    bool follows_card;     /* it is fixed and has a card entry, or depends on such a one */
} Parameter;

/* A card can be judged only when the process is known. Until then it has given its sound values. */
typedef struct {
    Card *card; /* or NULL */
    bool done;
} Verdict;

typedef struct {
    Scope *scope; /* its description holds the parameters and the zero entries */
    Statements statements;
    LIST(Parameter) parameters; /* by the index of their Param */
    LIST(Order) orders;
    LIST(const Particle *) particles;
    LIST(Vertex *) vertices; /* conjugates too; those with no strength take no part */
    Map parameter_names, particle_names, vertex_keys;
    LIST(long double _Complex) generic_values; /* of the parameters, to test the vertices at */
    bool standard;                             /* it is the built-in model, or extends it */
    unsigned widths;                           /* the scheme, as WIDTHS_ bits */
    int written_zeros; /* how many of the zero entries come from statements */
    Verdict *verdict;
} Model;

/* All zeros is the Standard Model with its default values. */
typedef struct {
    const char *name;    /* NAME[-RESTRICTION] or a path; or NULL */
    const char *folder;  /* where to look for it before TAUGEN_MODELS; NULL for the working one */
    const Source *model; /* a model's text, in place of a name; or NULL */
    bool own_names;      /* a UFO model keeps its names for the particles that MadGraph renames */
    const char *massive, *massless; /* particles, separated by commas or blanks; or NULL */
    const char *card;               /* its path, or NULL */
    const char *widths;             /* as for --widths, or NULL */
    Words sets, freezes;            /* the values of --set and --freeze */
} ModelOptions;

const Model *load_model(const ModelOptions *options);

/* The index of a parameter, or -1. */
int find_parameter(const Model *model, const char *name);
const Particle *find_particle(const Model *model, const char *name);
/* What to say about a particle's name that the model does not have. */
const char *particle_advice(const Model *model, const char *name);
/* The index of a coupling order, in any letter case, or -1. */
int find_order(const Model *model, const char *name);
const char *order_advice(const Model *model);

/* Checks a `vertex` statement, and adds the vertex and its Hermitian conjugate. */
void add_vertex(Model *model, const Statement *statement);
bool is_active(const Vertex *vertex);
/* What the slot takes. With more than one chain, this checks a structure that has waited. */
SlotKind slot_kind(const Vertex *vertex, int slot);
/* Its value, given those of the parameters. */
long double _Complex strength_at(const Model *model, Strength strength,
                                 const long double _Complex *values);

#endif
