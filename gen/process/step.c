#include "process/step.h"

const Particle *inflow(const Process *process, int leg) {
    return leg < process->incoming_count ? process->legs[leg] : process->legs[leg]->anti;
}

static void add_legs(Process *flat, const Process *step, int *blocks, int *block_count) {
    int block = (*block_count)++;
    for (int i = step->is_decay; i < step->leg_count; i++) {
        if (step->decays[i]) {
            add_legs(flat, step->decays[i], blocks, block_count);
            continue;
        }
        if (blocks) blocks[flat->leg_count] = block;
        flat->helicities[flat->leg_count] = step->helicities[i];
        flat->legs[flat->leg_count++] = step->legs[i];
    }
}

Process flattened(const Process *process, int *blocks) {
    Process flat = {.incoming_count = process->incoming_count, .selection = process->selection};
    int block_count = 0;
    add_legs(&flat, process, blocks, &block_count);
    return flat;
}

int flat_leg_count(const Process *process) {
    int count = 0;
    for (int i = process->is_decay; i < process->leg_count; i++)
        count += process->decays[i] ? flat_leg_count(process->decays[i]) : 1;
    return count;
}

static int count_alike(const Process *among, const Process *process, int leg, int stop);

/* Whether two decays have the same products, in any order. */
static bool same_decay(const Process *a, const Process *b) {
    if (!a || !b) return a == b;
    for (int i = 1; i < a->leg_count; i++)
        if (count_alike(a, a, i, a->leg_count) != count_alike(b, a, i, b->leg_count)) return false;
    return a->leg_count == b->leg_count;
}

/* The outgoing legs of `among`, before `stop`, that cannot be told from this one. */
static int count_alike(const Process *among, const Process *process, int leg, int stop) {
    int count = 0;
    for (int i = among->incoming_count; i < stop; i++)
        count += among->legs[i] == process->legs[leg] &&
                 among->helicities[i] == process->helicities[leg] &&
                 same_decay(among->decays[i], process->decays[leg]);
    return count;
}

double symmetry_factor(const Process *process) {
    double factor = 1;
    for (int i = process->incoming_count; i < process->leg_count; i++) {
        factor *= count_alike(process, process, i, i + 1);
        if (process->decays[i]) factor *= symmetry_factor(process->decays[i]);
    }
    return factor;
}

const char *order_name(const Model *model, int order) {
    return order == WEIGHTED ? "WEIGHTED" : model->orders.items[order].name;
}

static void put_helicities(Text *text, unsigned helicities) {
    static const char *const words[] = {"-2", "L", "0", "R", "+2"};
    if (!helicities) return;
    put(text, "{");
    if (helicities == (HELICITY_BIT(-1) | HELICITY_BIT(1)))
        put(text, "T");
    else
        for (int h = -2, count = 0; h <= 2; h++)
            if (helicities & HELICITY_BIT(h)) putf(text, "%s%s", count++ ? "," : "", words[h + 2]);
    put(text, "}");
}

static void put_particles(Text *text, const char *sign, Particles particles) {
    if (particles.count) putf(text, " %s", sign);
    for (int i = 0; i < particles.count; i++) putf(text, " %s", particles.items[i]->name);
}

static void put_legs(Text *text, const Process *process, Alternatives required) {
    for (int i = 0; i < process->leg_count; i++) {
        for (int j = 0; i == process->incoming_count && j < required.count; j++)
            put_particles(text, j ? "|" : ">", required.items[j]);
        putf(text, "%s%s%s", i ? " " : "", i == process->incoming_count ? "> " : "",
             process->legs[i]->name);
        put_helicities(text, process->helicities[i]);
    }
}

const char *legs_line(const Process *process) {
    Text text = {0};
    put_legs(&text, process, (Alternatives){0});
    return text_string(&text);
}

const char *process_text(const Model *model, const Process *process) {
    static const char *const relations[] = {"=", "==", ">"};
    const Selection *selection = process->selection;
    Text text = {0};
    put_legs(&text, process, selection->required);
    put_particles(&text, "$", selection->windowed);
    put_particles(&text, "$$", selection->forbidden_s);
    put_particles(&text, "/", selection->forbidden);
    for (int i = 0; i < selection->limits.count; i++) {
        OrderLimit limit = selection->limits.items[i];
        putf(&text, " %s%s%s%d", order_name(model, limit.order), limit.squared ? "^2" : "",
             limit.squared && limit.relation == AT_MOST ? "<=" : relations[limit.relation],
             limit.value);
    }
    for (int i = 0; i < process->leg_count; i++)
        if (process->decays[i])
            putf(&text, process->decays[i]->decaying ? ", (%s)" : ", %s",
                 process_text(model, process->decays[i]));
    return text_string(&text);
}
