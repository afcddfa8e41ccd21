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

static bool is_conserved(const Model *model, const double *amounts) {
    for (int i = 0; i < model->vertices.count; i++) {
        const Vertex *vertex = model->vertices.items[i];
        double sum = 0;
        for (int slot = 0; slot < vertex->slot_count; slot++)
            sum += amounts[vertex->slots[slot]->index];
        if (is_active(vertex) && fabs(sum) > ROUNDING) return false;
    }
    return true;
}

/* `amounts` gives the quantity by particle. */
static void check_balance(Case at, const char *quantity, const double *amounts,
                          const char *advice) {
    if (!is_conserved(at.model, amounts)) return;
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
        triality += (colour == REP_TRIPLET || colour == REP_ANTISEXTET) -
                    (colour == REP_ANTITRIPLET || colour == REP_SEXTET);
    }
    if (coloured == 1 || triality % 3 != 0)
        refuse(at, "colour is not conserved",
               coloured == 1 ? "only one leg has colour" : "each quark line needs two ends");
}

static int fermion_number(const Particle *particle) {
    if (particle->spin != SPIN_FERMION || particle->anti == particle) return 0;
    return particle->second ? -1 : 1;
}

/* Labels the particles so that the fermions that one line can turn into have one label. */
static const int *fermion_families(const Model *model) {
    int *family = NEW_ARRAY(int, model->particles.count);
    for (int i = 0; i < model->particles.count; i++)
        family[i] = model->particles.items[i]->second ? i - 1 : i;
    for (int i = 0; i < model->vertices.count; i++) {
        const Vertex *vertex = model->vertices.items[i];
        if (vertex->chain_count != 1 || !is_active(vertex)) continue;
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

static void check_conservation(const Model *model, const Process *process) {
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

const char *orders_text(const Model *model, const Offshoot *top) {
    int *powers = NEW_ARRAY(int, model->orders.count);
    add_powers(model, top, powers);
    Text text = {0};
    for (int i = 0; i < model->orders.count; i++)
        if (powers[i] || model->orders.count <= FEW_ORDERS)
            putf(&text, "%s%s=%d", text.length ? " " : "", model->orders.items[i].name, powers[i]);
    return text_string(&text);
}

static const char *lowest_orders(const Model *model, const Offshoot *top) {
    return formatted("the lowest orders with a diagram are %s", orders_text(model, top));
}

static const char *last_advice(const Model *model, const Process *process) {
    static const char loops[] = "processes that need a loop are not supported";
    bool has_scalar = false;
    for (int i = 0; i < process->leg_count; i++)
        has_scalar |= process->legs[i]->spin == SPIN_SCALAR;
    for (int i = 0; has_scalar && i < process->leg_count; i++)
        if (process->legs[i]->mass_dropped)
            return formatted("a massless fermion has no Yukawa coupling: try --massive %s",
                             process->legs[i]->stem);
    for (int i = 0; i < model->orders.count; i++)
        if (model->orders.items[i].cap >= 0)
            return formatted("the model allows at most %s=%d; %s", model->orders.items[i].name,
                             model->orders.items[i].cap, loops);
    return loops;
}

static const Offshoot *any_top(const Rulebook *book, const Process *step, Selection selection) {
    Offshoots tops = find_selected(book, step, duplicate(&selection, 1, sizeof selection)).tops;
    return tops.count ? tops.items[0] : NULL;
}

static Selection without_limits(Selection selection) {
    selection.limits.count = 0;
    selection.lowest = true;
    return selection;
}

static bool has_upper_limits_only(const Selection *selection) {
    for (int i = 0; i < selection->limits.count; i++)
        if (selection->limits.items[i].relation != AT_MOST) return false;
    return true;
}

void fail_without_diagrams(const Rulebook *book, const Process *step) {
    const Model *model = book->model;
    const Selection *given = step->selection;
    Case at = {model, step};
    check_conservation(model, step);
    const Offshoot *top = given->limits.count ? any_top(book, step, without_limits(*given)) : NULL;
    if (top)
        refuse(at,
               has_upper_limits_only(given) ? "the orders given are too low"
                                            : "none has the orders given",
               lowest_orders(model, top));
    Selection eased = *given;
    eased.required.count = 0;
    if (given->required.count && any_top(book, step, eased))
        refuse(at, "none holds the required s-channels",
               "name each particle as it flows towards the final state");
    eased.forbidden_s.count = 0;
    if (given->forbidden_s.count && any_top(book, step, eased))
        refuse(at, "each would hold an excluded s-channel", "exclude fewer particles after the $$");
    eased.forbidden.count = 0;
    if (given->forbidden.count && any_top(book, step, eased))
        refuse(at, "each would hold a forbidden particle", "forbid fewer particles after the /");
    top = given->limits.count ? any_top(book, step, without_limits(eased)) : NULL;
    if (top)
        refuse(at, "the orders given and the forbidden particles each rule them out",
               formatted("with no particle forbidden, %s", lowest_orders(model, top)));
    refuse(at, "no tree of the model's vertices joins these particles", last_advice(model, step));
}
