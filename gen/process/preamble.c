#include "process/preamble.h"

#include <ctype.h>
#include <string.h>

const char *fresh_name(Preamble *preamble, const char *wanted) {
    const char *name = wanted;
    Slot *tries = map_slot(&preamble->taken, wanted, strlen(wanted));
    while (find_symbol(preamble->model->scope, name) || (name == wanted && tries->number > 0) ||
           (name != wanted && map_find(&preamble->taken, name, strlen(name)))) {
        tries->number += tries->number == 0;
        name = formatted("%s_%d", wanted, (int)++tries->number);
    }
    map_slot(&preamble->taken, name, strlen(name))->number = 1;
    return name;
}

/* e+ becomes ep, w- wm and t~ tb. Where a particle is several legs, each gets its number. */
static const char *leg_name(Preamble *preamble, int leg) {
    const Process *process = preamble->process;
    Text text = {0};
    const Particle *particle = process->legs[leg];
    put(&text, particle->stem);
    for (const char *mark = particle->name + text.length; *mark; mark++)
        put(&text, *mark == '~' ? "b" : (*mark == '+' ? "p" : "m"));
    int alike = 0;
    for (int i = 0; i < process->leg_count; i++) alike += process->legs[i] == particle;
    if (alike > 1) putf(&text, "%d", leg + 1);
    preamble->has_twins |= alike > 1;
    return text_string(&text);
}

Preamble *new_preamble(const Model *model, const Process *process) {
    Preamble *preamble = NEW(Preamble);
    *preamble = (Preamble){.model = model, .process = process};
    preamble->propagators = NEW_ARRAY(const char *, model->particles.count);
    Words reserved = keywords(DIALECT_DESCRIPTION, false);
    for (int i = 0; i < reserved.count; i++) fresh_name(preamble, reserved.items[i]);
    for (int i = 0; i < process->leg_count; i++)
        preamble->legs[i] = fresh_name(preamble, leg_name(preamble, i));
    return preamble;
}

const char *coupling_name(Preamble *preamble, const Vertex *vertex) {
    Slot *slot = map_slot(&preamble->couplings, (const void *)&vertex, sizeof(const Vertex *));
    if (slot->constant) return slot->constant;
    Text text = {0};
    for (int i = 0; i < vertex->slot_count; i++) {
        const Particle *particle = vertex->slots[i];
        size_t start = text.length;
        put(&text, particle->stem);
        if (particle->spin != SPIN_FERMION)
            text.bytes[start] = (char)toupper((unsigned char)text.bytes[start]);
    }
    slot->constant = fresh_name(preamble, text_string(&text));
    return slot->constant;
}

const char *propagator_name(Preamble *preamble, const Particle *particle) {
    if (particle->second) particle = particle->anti;
    const char **name = &preamble->propagators[particle->index];
    if (!*name)
        *name = fresh_name(preamble, formatted("%s_%s", particle->spin == SPIN_FERMION ? "S" : "D",
                                               particle->stem));
    return *name;
}

static Columns leg_table(const Preamble *preamble) {
    const Process *process = preamble->process;
    Columns table = {0};
    for (int i = 0; i < process->leg_count; i++) {
        Cells row = leg_cells(process->legs[i]);
        row.cells[0] =
            formatted("%s %s", i < process->incoming_count ? "in " : "out", preamble->legs[i]);
        PUSH(table, row);
    }
    return table;
}

static Columns propagator_table(const Preamble *preamble) {
    Columns table = {0};
    for (int i = 0; i < preamble->model->particles.count; i++) {
        if (!preamble->propagators[i]) continue;
        Cells row = propagator_cells(preamble->model->particles.items[i]);
        row.cells[0] = formatted("propagator %s", preamble->propagators[i]);
        PUSH(table, row);
    }
    return table;
}

static Columns coupling_table(const Preamble *preamble) {
    Columns table = {0};
    for (int i = 0; i < preamble->model->vertices.count; i++) {
        const Vertex *vertex = preamble->model->vertices.items[i];
        const Slot *slot =
            map_find(&preamble->couplings, (const void *)&vertex, sizeof(const Vertex *));
        if (!slot) continue;
        Cells row = {{formatted("coupling %s", (const char *)slot->constant),
                      formatted("= %s", coupling_text(vertex, vertex_values(vertex).items))}};
        PUSH(table, row);
    }
    return table;
}

void put_preamble(Text *text, const Preamble *preamble, const Reach *reach) {
    Text statements = {0};
    put_columns(&statements, coupling_table(preamble));
    put_columns(&statements, propagator_table(preamble));
    put_columns(&statements, leg_table(preamble));
    put_parameters(text, preamble->model, reach, text_string(&statements));
    put(text, text_string(&statements));
}
