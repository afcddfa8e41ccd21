#include "library/remarks.h"

#include "process/obstacle.h"

/* Of a large library, this many channels are looked at, spread evenly. */
enum { SAMPLES = 64 };

static const Process *sample(const Library *library, int number) {
    int count = library->channels.count;
    if (number >= SAMPLES || number >= count) return NULL;
    return library->channels.items[count <= SAMPLES ? number : (long)number * count / SAMPLES]
        .process;
}

static bool has_window(const ProcessLine *line) {
    for (int i = 0; i < line->decays.count; i++)
        if (has_window(line->decays.items[i])) return true;
    return line->selection.windowed.count;
}

static bool is_gluon(const Particle *particle) {
    return particle->spin == SPIN_VECTOR && particle->colour == REP_OCTET && !particle->mass;
}

/* The vector of a vertex that joins it to this boson and its antiparticle, or NULL. */
static const Particle *gauge_boson(const Vertex *vertex, const Particle *boson) {
    for (int slot = 0; vertex->slot_count == 3 && slot < 3; slot++) {
        const Particle *one = vertex->slots[(slot + 1) % 3], *other = vertex->slots[(slot + 2) % 3];
        if (vertex->slots[slot]->spin == SPIN_VECTOR && one->anti == other &&
            (one == boson || other == boson))
            return vertex->slots[slot];
    }
    return NULL;
}

static bool has_contact(const Model *model, const Particle *boson, const Particle *a,
                        const Particle *b) {
    for (int i = 0; i < model->vertices.count; i++) {
        const Vertex *vertex = model->vertices.items[i];
        const Particle *wanted[] = {boson, boson->anti, a, b};
        int found = 0;
        for (int slot = 0; vertex->slot_count == 4 && slot < 4; slot++) {
            int at = 0;
            while (at < 4 && wanted[at] != vertex->slots[slot]) at++;
            if (at < 4) wanted[at] = NULL;
            found += at < 4;
        }
        if (found == 4) return true;
    }
    return false;
}

/* A coloured boson between two gauge vertices, one of them a gluon's, needs a vertex of four. */
static bool note_missing_contact(const Model *model, const Vertex *outer, const Offshoot *line) {
    const Particle *boson = line->particle, *first = gauge_boson(outer, boson);
    if (!first || boson->spin == SPIN_FERMION || boson->colour == REP_SINGLET || is_gluon(boson))
        return false;
    for (int i = 0; i < line->branches.count; i++) {
        const Particle *second = gauge_boson(line->branches.items[i].vertex, boson);
        if (!second || !(is_gluon(first) || is_gluon(second)) ||
            has_contact(model, boson, first, second))
            continue;
        if (boson->second) boson = boson->anti;
        note("the result is not gauge invariant: the model lacks the vertex %s %s %s %s",
             first->name, second->name, boson->name, boson->anti->name);
        return true;
    }
    return false;
}

static bool lacks_contact(const Model *model, const Expansion *expansion) {
    for (int i = 0; i < expansion->offshoots.count; i++)
        for (int j = 0; j < expansion->offshoots.items[i]->branches.count; j++) {
            const Branch *branch = &expansion->offshoots.items[i]->branches.items[j];
            for (int slot = 0; slot < branch->vertex->slot_count; slot++)
                if (branch->slots[slot] &&
                    note_missing_contact(model, branch->vertex, branch->slots[slot]))
                    return true;
        }
    return false;
}

static bool has_coloured_bosons(const Model *model, const Reach *reach) {
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = model->particles.items[i];
        if (reach->lines[i] && particle->spin != SPIN_FERMION && particle->colour != REP_SINGLET &&
            !is_gluon(particle))
            return true;
    }
    return false;
}

static void note_caps(const Model *model, const ProcessLine *line) {
    for (int i = 0; i < line->selection.limits.count; i++) {
        OrderLimit limit = line->selection.limits.items[i];
        int cap = limit.order == WEIGHTED ? -1 : model->orders.items[limit.order].cap;
        if (cap >= 0 && limit.value > cap * (limit.squared ? 2 : 1))
            note("the model allows at most %s=%d in a diagram", order_name(model, limit.order),
                 cap);
    }
}

void note_gaps(Library *library) {
    note_caps(library->commands.model, library->commands.lines.items[0]);
    bool windowed = false;
    for (int i = 0; i < library->commands.lines.count; i++)
        windowed |= has_window(library->commands.lines.items[i]);
    if (windowed && !library->options.window)
        note("a single $ changes nothing, as in MadGraph's standalone output; --bwcutoff 15 cuts "
             "out the peak, as its events do");
    if (!windowed && library->options.window) fail("--bwcutoff needs a process with a single $");
    const Model *model = library->commands.model;
    bool searching = has_coloured_bosons(model, reach_of(library));
    for (int i = 0; searching && sample(library, i); i++) {
        ArenaMark mark = arena_mark();
        Expansion expansion = find_diagrams(library->book, sample(library, i));
        searching = !lacks_contact(model, &expansion);
        arena_release(mark);
    }
}

/* The powers of a diagram of the highest weight, if that is above the step's. Otherwise NULL. */
static const int *highest_powers(const Rulebook *book, const Process *step) {
    Selection selection = *step->selection;
    selection.lowest = false;
    selection.by_terms = true;
    selection.unnamed = UNLIMITED;
    PUSH(selection.limits, (OrderLimit){WEIGHTED, false, ABOVE, step->selection->weight});
    Offshoots tops = find_selected(book, step, &selection).tops;
    if (!tops.count) return NULL;
    int *powers = NEW_ARRAY(int, book->model->orders.count);
    add_powers(book->model, tops.items[tops.count - 1], powers);
    return powers;
}

static bool note_step(const Rulebook *book, const Process *step) {
    const Model *model = book->model;
    const int *highest = step->selection->lowest ? highest_powers(book, step) : NULL;
    if (!highest) {
        for (int leg = 0; leg < step->leg_count; leg++)
            if (step->decays[leg] && note_step(book, step->decays[leg])) return true;
        return false;
    }
    const Offshoot *top = find_diagrams(book, step).tops.items[0];
    int *taken = NEW_ARRAY(int, model->orders.count), raised = 0;
    add_powers(model, top, taken);
    for (int i = 0; i < model->orders.count; i++)
        if ((highest[i] - taken[i]) * model->orders.items[i].weight >
            (highest[raised] - taken[raised]) * model->orders.items[raised].weight)
            raised = i;
    note("only the lowest orders of %s are taken, %s; add %s=%d for the other diagrams",
         legs_line(step), orders_text(model, top), model->orders.items[raised].name,
         highest[raised]);
    return true;
}

void note_default_orders(const Library *library) {
    bool searching = true;
    for (int i = 0; searching && sample(library, i); i++) {
        ArenaMark mark = arena_mark();
        searching = !note_step(library->book, sample(library, i));
        arena_release(mark);
    }
}
