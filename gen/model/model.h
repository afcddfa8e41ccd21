/* A checked model: parameters, coupling orders, particles and vertices. */
#ifndef TAUGEN_MODEL_MODEL_H
#define TAUGEN_MODEL_MODEL_H

#include "describe/scope.h"
#include "input/card.h"
#include "model/forms.h"

enum { MAX_ORDERS = 1000, MAX_WEIGHT = 99, MAX_POWER = 99, MAX_VERTEX_SLOTS = MAX_COUPLING_SLOTS };

typedef struct Particle {
    const char *name;
    const char *stem; /* the name without its +, - or ~, made an identifier */
    Place place;
    int index;                   /* in Model.particles */
    const struct Particle *anti; /* itself, for a Majorana fermion too */
    bool second;                 /* the later name of a pair: of a fermion, the antifermion */
    Spin spin;
    Rep colour;
    int pdg;
    double charge;
    const Node *mass, *width; /* NULL when zero */
    bool mass_dropped;        /* --massive would give it a mass */
    const Statement *statement;
    const struct Model *model;
    const char *own_rules; /* its propagator's attributes, or "" */
} Particle;

/* One value of a vertex, as it will be printed. */
typedef struct {
    const Node *node; /* NULL for zero */
    bool conjugated, negated;
} Strength;

/* The particles all flow in. Fermions come first, then vectors, scalars and tensors. With one spin
   chain, slot 0 is its row and slot 1 its column. A vertex is symmetric in identical particles. */
typedef struct {
    Place place;
    const Particle *slots[MAX_VERTEX_SLOTS];
    int slot_count, chain_count;
    const int *powers; /* by order; they may be negative */
    int index;         /* in Model.vertices */
    bool active;       /* it is not zero whatever the inputs are */
    bool dormant;      /* it is, but would not be with other masses, mixing or frozen values */
    bool general;      /* it has no short form, and `form` is FORM_GENERAL */
    const char *unsupported; /* why no process can use it, or NULL */
    Form form;
    ColourTensor colour;

    /* The rest is for gen/model alone. */
    struct Model *model;
    const Statement *statement;
    bool mirrored;                 /* it is the conjugate of what the statement says */
    int slot_of[MAX_VERTEX_SLOTS]; /* for each particle as it was written */
    Form implied;                  /* of a vertex that was given only a strength */
    Strength right, left;          /* a boson vertex has only `right` */
    const Node *structure;         /* of a general vertex, with its slots as they were written */
    const Coupling **coupling;     /* where coupling_of keeps it */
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
    bool is_zero;          /* whatever the inputs are */
    bool follows_card;     /* it is fixed and has a card entry, or depends on such a one */
} Parameter;

/* A card can be judged only when the process is known. Until then it has given its sound values. */
typedef struct {
    Card *card; /* or NULL */
    bool done;
} Verdict;

typedef struct Model {
    Scope *scope; /* its description holds the parameters and the zero entries */
    Statements statements;
    LIST(Parameter) parameters; /* by the index of their Param */
    LIST(Order) orders;
    LIST(const Particle *) particles;
    LIST(Vertex *) vertices;    /* conjugates too; those with no strength take no part */
    LIST(Parameter) structures; /* those with a name, which are marked after the parameters */
    Map parameter_names, structure_names, order_names, particle_names, vertex_keys, power_lists;
    LIST(long double _Complex) generic_values; /* of the parameters, to test the vertices at */
    bool standard;                             /* it is the built-in model, or extends it */
    bool lean; /* it stands alone with general vertices: a process gets only the inputs it needs */
    unsigned widths;   /* the scheme, as WIDTHS_ bits */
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

bool is_active(const Vertex *vertex);
/* What the slot takes. The first half of the fermions are rows. */
SlotKind slot_kind(const Vertex *vertex, int slot);
/* Its value, given those of the parameters. */
long double _Complex strength_at(const Model *model, Strength strength,
                                 const long double _Complex *values);

#endif
