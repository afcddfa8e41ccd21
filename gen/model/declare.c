#include "model/declare.h"

#include "describe/reps.h"
#include "describe/term.h"
#include "describe/widths.h"
#include "model/inputs.h"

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

const char *coupling_definition(const Vertex *vertex, const char *const *values) {
    return formatted("= %s", coupling_text(vertex, values));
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

static void mark_words(const Model *model, const char *text, bool *marks) {
    while (*text) {
        size_t length = 0;
        while (isalnum((unsigned char)text[length]) || text[length] == '_') length++;
        const Slot *slot = length ? map_find(&model->parameter_names, text, length) : NULL;
        if (slot) marks[slot->number] = true;
        text += length ? length : 1;
    }
}

static Columns parameter_table(const Model *model, const Needs *needs, const bool *shown,
                               bool derived) {
    Columns table = {0};
    for (int i = 0; i < model->parameters.count; i++) {
        const Param *param = model->scope->description->params.items[i];
        const Node *formula = model->parameters.items[i].formula;
        if (!shown[i] || derived != (formula != NULL)) continue;
        Cells row = {{formatted("%s %s", derived ? "let" : "param", param->name),
                      formatted("= %s", derived ? node_text(formula) : number_text(param->value)),
                      needs->carded[i] ? formatted("card %s", param->card) : NULL}};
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

static void put_zero_entries(Text *text, Words zeros) {
    size_t count = (size_t)zeros.count;
    if (!count) return;
    const char **entries = duplicate((const void *)zeros.items, count, sizeof *entries);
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

static const char *widths_statement(const Model *model, const Needs *needs) {
    if (!model->widths) return "";
    Text text = {0};
    putf(&text, "\nwidths = %s", widths_text(model->widths));
    for (int i = 0; i < needs->unstable.count; i++) {
        const Particle *particle = needs->unstable.items[i];
        const char *mass = node_text(particle->mass);
        putf(&text, "%s(%s, %s)", i && i % 6 == 0 ? "\n    " : " ", mass,
             node_text(particle->width));
    }
    put(&text, "\n");
    return text_string(&text);
}

void put_parameters(Text *text, const Model *model, const Reach *reach, const char *statements) {
    check_reach(model, reach);
    Needs needs = needs_of(model, reach);
    const char *widths = widths_statement(model, &needs);
    bool *shown = NEW_ARRAY(bool, model->parameters.count + 1);
    for (int i = 0; i < model->parameters.count; i++)
        shown[i] = needs.carded[i] ||
                   (needs.kept[i] && (!statements || !model->parameters.items[i].formula));
    mark_words(model, statements ? statements : "", shown);
    mark_words(model, widths + (*widths ? strcspn(widths, "(") : 0), shown);
    mark_sources(model, shown);
    put_columns(text, parameter_table(model, &needs, shown, false));
    put_zero_entries(text, needs.zeros);
    put_columns(text, parameter_table(model, &needs, shown, true));
    put(text, widths);
}
