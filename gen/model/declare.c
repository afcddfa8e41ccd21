#include "model/declare.h"

#include "describe/reps.h"
#include "describe/term.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char *strength_text(Strength strength) {
    const char *value = node_text(strength.node);
    if (!strength.conjugated && !strength.negated) return value;
    return formatted("%s%s(%s)", strength.negated ? "-" : "", strength.conjugated ? "conj" : "",
                     value);
}

static bool has_one_value(const Vertex *vertex) {
    return vertex->form > FORM_FFS || vertex->right.node == vertex->left.node;
}

Words vertex_values(const Vertex *vertex) {
    Words values = {0};
    if (vertex->right.node) PUSH(values, strength_text(vertex->right));
    if (vertex->left.node && !has_one_value(vertex)) PUSH(values, strength_text(vertex->left));
    return values;
}

const char *coupling_text(const Vertex *vertex, const char *const *values) {
    static const char *const tensors[] = {"", " colour T", " colour f"};
    Text text = {0};
    if (vertex->form != FORM_FFV)
        putf(&text, "%s ", vertex->form == FORM_FFS ? "scalar" : form_letters(vertex->form));
    if (has_one_value(vertex)) {
        put(&text, *values);
    } else {
        if (vertex->right.node) putf(&text, "right %s", *values++);
        if (vertex->right.node && vertex->left.node) put(&text, ", ");
        if (vertex->left.node) putf(&text, "left %s", *values);
    }
    put(&text, tensors[vertex->colour]);
    return text_string(&text);
}

static const char *labelled(const char *label, const Node *node) {
    return node ? formatted("%s %s", label, node_text(node)) : NULL;
}

static const char *spin_word(Spin spin) {
    static const char *const words[] = {"scalar", "fermion", "vector"};
    return words[spin];
}

Cells propagator_cells(const Particle *particle) {
    return (Cells){{NULL, formatted("= %s", spin_word(particle->spin)),
                    labelled("mass", particle->mass), labelled("width", particle->width)}};
}

Cells leg_cells(const Particle *particle) {
    bool is_antifermion = particle->spin == SPIN_FERMION && particle->second;
    Rep colour = is_antifermion ? particle->anti->colour : particle->colour;
    return (Cells){{NULL, is_antifermion ? "antifermion" : spin_word(particle->spin),
                    labelled("mass", particle->mass),
                    colour == REP_SINGLET ? NULL : formatted("colour %s", rep_name(colour)),
                    formatted("pdg %d", particle->pdg)}};
}

static void mark_names(Map *used, const char *text) {
    while (*text) {
        size_t length = 0;
        while (isalnum((unsigned char)text[length]) || text[length] == '_') length++;
        if (length) map_slot(used, text, length);
        text += length ? length : 1;
    }
}

static Columns parameter_table(const Model *model, Map *used, bool derived) {
    const Description *description = model->scope->description;
    for (int i = description->params.count - 1; derived && i >= 0; i--) {
        const Param *param = description->params.items[i];
        if (param->card) map_slot(used, param->name, strlen(param->name));
        if (param->formula && map_find(used, param->name, strlen(param->name)))
            mark_names(used, node_text(model->lets.items[i]));
    }
    Columns table = {0};
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (derived != (param->formula != NULL)) continue;
        if (derived && !map_find(used, param->name, strlen(param->name))) continue;
        const char *value = derived ? node_text(model->lets.items[i]) : number_text(param->value);
        Cells row = {{formatted("%s %s", derived ? "let" : "param", param->name),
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

void put_parameters(Text *text, const Model *model, const Reach *reach, const char *statements) {
    (void)reach;
    Map used = {0};
    mark_names(&used, statements);
    Columns lets = parameter_table(model, &used, true);
    put_columns(text, parameter_table(model, &used, false));
    put_zero_entries(text, model->scope->description);
    put_columns(text, lets);
}
