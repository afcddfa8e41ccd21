#include "process/obstacle.h"

#include "base/text.h"

#include <math.h>

static const double ROUNDING = 1e-9;

typedef struct {
    const Model *model;
    const Process *process;
} Case;

static _Noreturn void refuse(Case at, const char *reason, const char *advice) {
    fail_at((Place){0}, advice, "%s has no diagram: %s", process_text(at.model, at.process),
            reason);
}

static const char *thirds_text(double value) {
    double thirds = round(3 * value);
    if (fabs(3 * value - thirds) > ROUNDING) return formatted("%.6g", value);
    return fmod(thirds, 3) != 0 ? formatted("%.0f/3", thirds) : number_text(thirds / 3 + 0.0);
}

/* `amounts` gives the quantity by particle. */
static void check_balance(Case at, const char *quantity, const double *amounts,
                          const char *advice) {
    double sides[2] = {0};
    for (int i = 0; i < at.process->leg_count; i++)
        sides[i >= at.process->incoming_count] += amounts[at.process->legs[i]->index];
    if (fabs(sides[0] - sides[1]) > ROUNDING)
        refuse(at,
               formatted("%s is %s before and %s after", quantity, thirds_text(sides[0]),
                         thirds_text(sides[1])),
               advice);
}

static void check_colour(Case at) {
    int coloured = 0, triality = 0;
    for (int i = 0; i < at.process->leg_count; i++) {
        Rep colour = inflow(at.process, i)->colour;
        coloured += colour != REP_SINGLET;
        triality += (colour == REP_TRIPLET) - (colour == REP_ANTITRIPLET);
    }
    if (coloured == 1 || triality != 0)
        refuse(at, "colour is not conserved",
               coloured == 1 ? "only one leg has colour" : "each quark line needs two ends");
}

static int fermion_number(const Particle *particle) {
    if (particle->spin != SPIN_FERMION) return 0;
    return particle->second ? -1 : 1;
}

/* Labels the particles so that the fermions that one line can turn into have one label. */
static const int *fermion_families(const Model *model) {
    int *family = NEW_ARRAY(int, model->particles.count);
    for (int i = 0; i < model->particles.count; i++)
        family[i] = model->particles.items[i]->second ? i - 1 : i;
    for (int i = 0; i < model->vertices.count; i++) {
        const Vertex *vertex = model->vertices.items[i];
        if (vertex->form > FORM_FFS || !is_active(vertex)) continue;
        int kept = family[vertex->slots[0]->index], merged = family[vertex->slots[1]->index];
        for (int j = 0; j < model->particles.count; j++)
            if (family[j] == merged) family[j] = kept;
    }
    return family;
}

static void check_families(Case at, double *amounts) {
    const int *family = fermion_families(at.model);
    for (int leg = 0; leg < at.process->leg_count; leg++) {
        Text names = {0};
        for (int i = 0; i < at.model->particles.count; i++) {
            const Particle *particle = at.model->particles.items[i];
            bool related = family[i] == family[at.process->legs[leg]->index];
            amounts[i] = related ? fermion_number(particle) : 0;
            if (amounts[i] > 0) putf(&names, "%s%s", names.length ? " and " : "", particle->name);
        }
        check_balance(at, formatted("the number of %s", text_string(&names)), amounts,
                      "no vertex of the model changes this number; antiparticles count as -1");
    }
}

void check_conservation(const Model *model, const Process *process) {
    Case at = {model, process};
    double *amounts = NEW_ARRAY(double, model->particles.count);
    for (int i = 0; i < model->particles.count; i++) amounts[i] = model->particles.items[i]->charge;
    check_balance(at, "the charge", amounts, "check the signs, and the ~ of antiparticles");
    for (int i = 0; i < model->particles.count; i++)
        amounts[i] = fermion_number(model->particles.items[i]);
    check_balance(at, "the fermion number", amounts, "check the ~ of antiparticles");
    check_colour(at);
    check_families(at, amounts);
}

static Process without_limits(Process process) {
    for (int i = 0; i < MAX_ORDERS; i++) process.limits[i] = -1;
    process.limited = false;
    return process;
}

/* The orders of one of the diagrams. */
static void add_powers(const Wave *wave, int *powers) {
    if (!wave->branches.count) return;
    const Branch *branch = &wave->branches.items[0];
    for (int i = 0; i < MAX_ORDERS; i++) powers[i] += branch->vertex->powers[i];
    for (int i = 0; i < MAX_VERTEX_SLOTS; i++)
        if (branch->slots[i]) add_powers(branch->slots[i], powers);
}

static const char *lowest_orders(const Model *model, const Wave *top) {
    int powers[MAX_ORDERS] = {0};
    add_powers(top, powers);
    Text text = {0};
    put(&text, "the lowest orders with a diagram are");
    for (int i = 0; i < model->orders.count; i++)
        putf(&text, " %s=%d", model->orders.items[i].name, powers[i]);
    return text_string(&text);
}

static const char *last_advice(const Process *process) {
    static const char loops[] = "processes that need a loop are not supported";
    bool has_scalar = false;
    for (int i = 0; i < process->leg_count; i++)
        has_scalar |= process->legs[i]->spin == SPIN_SCALAR;
    for (int i = 0; has_scalar && i < process->leg_count; i++)
        if (process->legs[i]->mass_dropped)
            return formatted("a massless fermion has no Yukawa coupling: try --massive %s",
                             process->legs[i]->stem);
    return loops;
}

void fail_without_diagrams(const Model *model, const Process *process) {
    Case at = {model, process};
    Process unlimited = without_limits(*process), unforbidden = *process;
    unforbidden.forbidden.count = 0;
    const Wave *top = process->limited ? find_diagrams(model, &unlimited).top : NULL;
    if (top) refuse(at, "the orders given are too low", lowest_orders(model, top));
    if (process->forbidden.count && find_diagrams(model, &unforbidden).top)
        refuse(at, "each would hold a forbidden particle", "forbid fewer particles after the /");
    unlimited.forbidden.count = 0;
    if (process->limited && process->forbidden.count) top = find_diagrams(model, &unlimited).top;
    if (top)
        refuse(at, "the orders given and the forbidden particles each rule them out",
               formatted("with no particle forbidden, %s", lowest_orders(model, top)));
    refuse(at, "no tree of the model's vertices joins these particles", last_advice(process));
}

/* Four of these do have a vertex. */
static bool is_octet_vector(const Particle *particle) {
    return particle->spin == SPIN_VECTOR && particle->colour == REP_OCTET;
}

/* Whether it joins a vector to two other bosons. */
static bool is_gauge_vertex(const Vertex *vertex) {
    return vertex->form == FORM_VSS || vertex->form == FORM_VVV;
}

/* A coloured boson between two such vertices, one of them with a gluon, needs a vertex of four. */
static bool lacks_contact(const Vertex *outer, const Wave *wave) {
    if (!wave || wave->particle->colour == REP_SINGLET || is_octet_vector(wave->particle))
        return false;
    for (int i = 0; i < wave->branches.count; i++) {
        const Vertex *inner = wave->branches.items[i].vertex;
        if (is_gauge_vertex(inner) &&
            (inner->colour != TENSOR_DELTA || outer->colour != TENSOR_DELTA))
            return true;
    }
    return false;
}

void note_missing_contact(const Expansion *expansion) {
    for (int i = 0; i < expansion->waves.count; i++) {
        const Wave *wave = expansion->waves.items[i];
        for (int j = 0; j < wave->branches.count; j++) {
            const Branch *branch = &wave->branches.items[j];
            for (int slot = 0; is_gauge_vertex(branch->vertex) && slot < MAX_VERTEX_SLOTS; slot++) {
                if (!lacks_contact(branch->vertex, branch->slots[slot])) continue;
                note("the result is not gauge invariant: it needs a vertex of two %s with a gluon "
                     "and another vector, whose colour a model cannot express",
                     branch->slots[slot]->particle->stem);
                return;
            }
        }
    }
}
