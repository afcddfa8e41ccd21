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

Preamble *new_preamble(const Model *model, const Process *process, const Manner *manner) {
    Preamble *preamble = NEW(Preamble);
    *preamble = (Preamble){.model = model, .process = process, .manner = manner};
    Words reserved = keywords(DIALECT_DESCRIPTION, false);
    for (int i = 0; i < reserved.count; i++) fresh_name(preamble, reserved.items[i]);
    for (int i = 0; i < manner->own_names.count; i++)
        fresh_name(preamble, manner->own_names.items[i]);
    for (int i = 0; i < process->leg_count; i++)
        preamble->legs[i] = fresh_name(preamble, leg_name(preamble, i));
    return preamble;
}

/* In the order of the model, and otherwise in that of first use. */
static void declare(Declarations *declarations, Declaration declaration) {
    int at = declarations->count;
    PUSH(*declarations, declaration);
    for (; at > 0 && declarations->items[at - 1].rank > declaration.rank; at--)
        declarations->items[at] = declarations->items[at - 1];
    declarations->items[at] = declaration;
}

static const char *vertex_name(const Vertex *vertex) {
    Text text = {0};
    for (int i = 0; i < vertex->slot_count; i++) {
        const Particle *particle = vertex->slots[i];
        size_t start = text.length;
        put(&text, particle->stem);
        if (particle->spin != SPIN_FERMION)
            text.bytes[start] = (char)toupper((unsigned char)text.bytes[start]);
    }
    return text_string(&text);
}

const char *coupling_name(Preamble *preamble, const Branch *branch) {
    const Vertex *vertex = branch->vertex;
    Text key = {0};
    putf(&key, "vertex %d", vertex->index);
    for (int i = 0; branch->values && branch->values[i]; i++) putf(&key, ",%s", branch->values[i]);
    Slot *slot = map_slot(&preamble->declared, key.bytes, key.length);
    if (slot->constant) return slot->constant;
    const char *name = fresh_name(preamble, vertex_name(vertex));
    const char *definition =
        coupling_definition(vertex, branch->values ? branch->values : vertex_values(vertex).items);
    declare(&preamble->couplings,
            (Declaration){vertex->index, {{formatted("coupling %s", name), definition}}});
    return slot->constant = name;
}

static const char *helicity_clause(unsigned helicities) {
    Text text = {0};
    for (int h = -2; h <= 2; h++)
        if (helicities & HELICITY_BIT(h)) putf(&text, "%s%d", text.length ? ", " : " helicity ", h);
    return text_string(&text);
}

static void append_cell(Cells *row, const char *more) {
    int last = MAX_CELLS - 1;
    while (!row->cells[last]) last--;
    row->cells[last] = formatted("%s%s", row->cells[last], more);
}

const char *propagator_name(Preamble *preamble, const Offshoot *offshoot) {
    const Particle *particle =
        offshoot->particle->second ? offshoot->particle->anti : offshoot->particle;
    const char *ending = "", *clause = "";
    if (offshoot->decays) {
        ending = offshoot->helicities ? "_polarised" : "_decaying";
        clause = offshoot->helicities ? helicity_clause(offshoot->helicities) : " [decaying]";
    } else if (offshoot->windowed && preamble->manner->window > 0 && particle->width) {
        ending = "_off_peak";
        clause = formatted(" [window %s]", number_text(preamble->manner->window));
    }
    const char *key = formatted("particle %d%s", particle->index, clause);
    Slot *slot = map_slot(&preamble->declared, key, strlen(key));
    if (slot->constant) return slot->constant;
    const char *name =
        fresh_name(preamble, formatted("%s_%s%s", particle->spin == SPIN_FERMION ? "S" : "D",
                                       particle->stem, ending));
    Cells row = propagator_cells(particle);
    row.cells[0] = formatted("propagator %s", name);
    append_cell(&row, propagator_marks(particle));
    append_cell(&row, clause);
    declare(&preamble->propagators, (Declaration){particle->index, row});
    return slot->constant = name;
}

static Columns leg_table(const Preamble *preamble) {
    const Process *process = preamble->process;
    Columns table = {0};
    for (int i = 0; i < process->leg_count; i++) {
        Cells row = leg_cells(process->legs[i]);
        row.cells[0] =
            formatted("%s %s", i < process->incoming_count ? "in " : "out", preamble->legs[i]);
        append_cell(&row, helicity_clause(process->helicities[i]));
        PUSH(table, row);
    }
    return table;
}

static Columns table_of(Declarations declarations) {
    Columns table = {0};
    for (int i = 0; i < declarations.count; i++) PUSH(table, declarations.items[i].cells);
    return table;
}

void put_preamble(Text *text, Preamble *preamble) {
    const Manner *manner = preamble->manner;
    Text statements = {0};
    if (manner->own_inputs) put(&statements, manner->own_inputs);
    put_columns(&statements, table_of(preamble->couplings));
    put_columns(&statements, table_of(preamble->propagators));
    put_columns(&statements, leg_table(preamble));
    put_parameters(text, preamble->model, manner->reach,
                   manner->all_lets ? NULL : text_string(&statements));
    put(text, text_string(&statements));
}
