#include "process/preamble.h"

#include "describe/reps.h"
#include "describe/term.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CELLS = 5, WIDEST_ALIGNED = 30 };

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

typedef struct {
    const char *cells[MAX_CELLS]; /* NULL for an empty one */
} Row;

typedef LIST(Row) Table;

static int cell_length(const char *cell) {
    return cell ? (int)strlen(cell) : 0;
}

/* Breaks a statement that is too long before an operator. */
static void put_wrapped(Text *text, const char *line) {
    int room = LINE_WIDTH;
    while ((int)strlen(line) > room) {
        int cut = room;
        while (cut > 0 && !(line[cut] == ' ' && line[cut + 1] && strchr("+-*/", line[cut + 1]) &&
                            line[cut + 2] == ' '))
            cut--;
        if (cut == 0) break;
        putf(text, "%.*s\n    ", cut, line);
        line += cut + 1;
        room = LINE_WIDTH - 4;
    }
    putf(text, "%s\n", line);
}

/* Aligns the columns, but for cells so wide that they would push the others far out. */
static void put_table(Text *text, Table table) {
    int widths[MAX_CELLS] = {0};
    for (int i = 0; i < table.count; i++)
        for (int j = 0; j < MAX_CELLS; j++) {
            int length = cell_length(table.items[i].cells[j]);
            if (length > widths[j] && length <= WIDEST_ALIGNED) widths[j] = length;
        }
    if (table.count) put(text, "\n");
    for (int i = 0; i < table.count; i++) {
        Text line = {0};
        int column = 0;
        for (int j = 0; j < MAX_CELLS; j++) {
            const char *cell = table.items[i].cells[j];
            int gap = column - (int)line.length;
            if (cell) putf(&line, "%*s%s", gap > 0 ? gap : j > 0, "", cell);
            if (widths[j]) column += widths[j] + 1;
        }
        put_wrapped(text, text_string(&line));
    }
}

/* Tables are made from the last to the first, so that each marks the parameters that it uses. */
typedef struct {
    const Preamble *preamble;
    Map used;
} Needs;

static void mark_names(Needs *needs, const Node *node) {
    if (node->name) map_slot(&needs->used, node->name, strlen(node->name));
    for (int i = 0; i < node->items.count; i++) mark_names(needs, node->items.items[i]);
}

static const char *labelled(Needs *needs, const char *label, const Node *node) {
    if (!node) return NULL;
    mark_names(needs, node);
    return formatted("%s %s", label, node_text(node));
}

static const char *spin_word(Spin spin) {
    static const char *const words[] = {"scalar", "fermion", "vector"};
    return words[spin];
}

static Table leg_table(Needs *needs) {
    const Process *process = needs->preamble->process;
    Table table = {0};
    for (int i = 0; i < process->leg_count; i++) {
        const Particle *particle = process->legs[i];
        bool is_antifermion = particle->spin == SPIN_FERMION && particle->second;
        Rep colour = is_antifermion ? particle->anti->colour : particle->colour;
        Row row = {{formatted("%s %s", i < process->incoming_count ? "in " : "out",
                              needs->preamble->legs[i]),
                    is_antifermion ? "antifermion" : spin_word(particle->spin),
                    labelled(needs, "mass", particle->mass),
                    colour == REP_SINGLET ? NULL : formatted("colour %s", rep_name(colour)),
                    formatted("pdg %d", particle->pdg)}};
        PUSH(table, row);
    }
    return table;
}

static Table propagator_table(Needs *needs) {
    const Model *model = needs->preamble->model;
    Table table = {0};
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = model->particles.items[i];
        const char *name = needs->preamble->propagators[i];
        if (!name) continue;
        Row row = {{formatted("propagator %s", name), formatted("= %s", spin_word(particle->spin)),
                    labelled(needs, "mass", particle->mass),
                    labelled(needs, "width", particle->width)}};
        PUSH(table, row);
    }
    return table;
}

static const char *strength_text(Needs *needs, Strength strength) {
    mark_names(needs, strength.node);
    const char *value = node_text(strength.node);
    if (!strength.conjugated && !strength.negated) return value;
    return formatted("%s%s(%s)", strength.negated ? "-" : "", strength.conjugated ? "conj" : "",
                     value);
}

static const char *coupling_text(Needs *needs, const Vertex *vertex) {
    static const char *const tensors[] = {"", " colour T", " colour f"};
    Text text = {0};
    put(&text, "=");
    if (vertex->form != FORM_FFV)
        putf(&text, " %s", vertex->form == FORM_FFS ? "scalar" : form_letters(vertex->form));
    if (vertex->form > FORM_FFS || vertex->right.node == vertex->left.node) {
        putf(&text, " %s", strength_text(needs, vertex->right));
    } else {
        if (vertex->right.node) putf(&text, " right %s", strength_text(needs, vertex->right));
        if (vertex->right.node && vertex->left.node) put(&text, ",");
        if (vertex->left.node) putf(&text, " left %s", strength_text(needs, vertex->left));
    }
    put(&text, tensors[vertex->colour]);
    return text_string(&text);
}

static Table coupling_table(Needs *needs) {
    const Model *model = needs->preamble->model;
    Table table = {0};
    for (int i = 0; i < model->vertices.count; i++) {
        const Vertex *vertex = model->vertices.items[i];
        const Slot *slot =
            map_find(&needs->preamble->couplings, (const void *)&vertex, sizeof(const Vertex *));
        if (!slot) continue;
        Row row = {
            {formatted("coupling %s", (const char *)slot->constant), coupling_text(needs, vertex)}};
        PUSH(table, row);
    }
    return table;
}

static Table parameter_table(Needs *needs, bool derived) {
    const Model *model = needs->preamble->model;
    const Description *description = model->scope->description;
    for (int i = description->params.count - 1; derived && i >= 0; i--) {
        const Param *param = description->params.items[i];
        if (param->card) map_slot(&needs->used, param->name, strlen(param->name));
        if (param->formula && map_find(&needs->used, param->name, strlen(param->name)))
            mark_names(needs, model->lets.items[i]);
    }
    Table table = {0};
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (derived != (param->formula != NULL)) continue;
        if (derived && !map_find(&needs->used, param->name, strlen(param->name))) continue;
        const char *value = derived ? node_text(model->lets.items[i]) : number_text(param->value);
        Row row = {{formatted("%s %s", derived ? "let" : "param", param->name),
                    formatted("= %s", value),
                    param->card ? formatted("card %s", param->card) : NULL}};
        PUSH(table, row);
    }
    return table;
}

static int compare_entries(const void *left, const void *right) {
    const char *a = *(const char *const *)left, *b = *(const char *const *)right;
    size_t block = strcspn(a, " ") + 1;
    int order = strncmp(a, b, block);
    if (order == 0) order = (int)strlen(a) - (int)strlen(b);
    return order != 0 ? order : strcmp(a, b);
}

static void put_zero_entries(Text *text, const Description *description) {
    size_t count = (size_t)description->zero_entries.count;
    if (!count) return;
    const char **entries =
        duplicate((const void *)description->zero_entries.items, count, sizeof *entries);
    qsort((void *)entries, count, sizeof *entries, compare_entries);
    put(text, "\n# A card that has these entries must give them as zero.");
    for (size_t i = 0; i < count; i++) {
        size_t block = strcspn(entries[i], " ");
        if (i > 0 && strncmp(entries[i], entries[i - 1], block + 1) == 0)
            put(text, entries[i] + block);
        else
            putf(text, "\nzero %s", entries[i]);
    }
    put(text, "\n");
}

void put_preamble(Text *text, const Preamble *preamble) {
    Needs needs = {.preamble = preamble};
    Table legs = leg_table(&needs), propagators = propagator_table(&needs);
    Table couplings = coupling_table(&needs), lets = parameter_table(&needs, true);
    put_table(text, parameter_table(&needs, false));
    put_zero_entries(text, preamble->model->scope->description);
    put_table(text, lets);
    put_table(text, couplings);
    put_table(text, propagators);
    put_table(text, legs);
}
