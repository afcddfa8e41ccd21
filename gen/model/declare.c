#include "model/declare.h"

#include "describe/couplings.h"
#include "describe/reps.h"
#include "describe/term.h"
#include "describe/widths.h"
#include "model/inputs.h"
#include "model/vertex.h"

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
    if (vertex->general) {
        CouplingTerms terms = coupling_of(vertex)->terms;
        for (int i = 0; i < terms.count; i++) PUSH(values, expr_text(terms.items[i].value));
        return values;
    }
    if (vertex->right.node) PUSH(values, strength_text(vertex->right));
    if (vertex->left.node && !has_one_value(vertex)) PUSH(values, strength_text(vertex->left));
    return values;
}

static const char *coupling_text(const Vertex *vertex, const char *const *values) {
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
    if (vertex->general) return general_coupling_text(coupling_of(vertex), values);
    return formatted("= %s", coupling_text(vertex, values));
}

static const char *labelled(const char *label, const Node *node) {
    return node ? formatted("%s %s", label, node_text(node)) : NULL;
}

static const char *spin_word(Spin spin) {
    static const char *const words[] = {"scalar", "fermion", "vector", "tensor"};
    return words[spin];
}

static const char *mass_cell(const Particle *particle) {
    const char *cell = labelled("mass", particle->mass);
    if (!cell || !clause_value(particle->statement, CLAUSE_SIGNED)) return cell;
    return formatted("%s [signed]", cell);
}

/* The code tells which legs are the same particle, in the scheme that asks. */
static bool needs_code(const Particle *particle) {
    return particle->width && (particle->model->widths & WIDTHS_NO_LEGS);
}

static const char *majorana_mark(const Particle *particle) {
    return particle->spin == SPIN_FERMION && particle->anti == particle ? " [majorana]" : "";
}

const char *propagator_marks(const Particle *particle) {
    enum { LAST_STANDARD = 25 }; /* these are known by their names */
    bool is_new = abs(particle->pdg) > LAST_STANDARD && !needs_code(particle);
    return formatted("%s%s", is_new ? formatted(" pdg %d", particle->pdg) : "",
                     majorana_mark(particle));
}

Cells propagator_cells(const Particle *particle) {
    require_particle(particle);
    Text more = {0};
    if (needs_code(particle))
        putf(&more, "pdg %d%s", particle->pdg, *particle->own_rules ? " " : "");
    put(&more, particle->own_rules + strspn(particle->own_rules, " "));
    return (Cells){{NULL, formatted("= %s", spin_word(particle->spin)), mass_cell(particle),
                    labelled("width", particle->width), more.length ? more.bytes : NULL}};
}

/* An antifermion is declared with the colour of its fermion, where that is a triplet or sextet. */
static const char *colour_cell(const Particle *particle, bool is_antifermion) {
    Rep colour = particle->colour;
    if (colour == REP_SINGLET) return NULL;
    if (is_antifermion && (colour == REP_TRIPLET || colour == REP_SEXTET))
        return formatted("colour %s [own_colour]", rep_name(colour));
    return formatted("colour %s", rep_name(is_antifermion ? conjugate_rep(colour) : colour));
}

Cells leg_cells(const Particle *particle) {
    require_particle(particle);
    bool is_antifermion = particle->spin == SPIN_FERMION && particle->second;
    return (Cells){{NULL, is_antifermion ? "antifermion" : spin_word(particle->spin),
                    mass_cell(particle), colour_cell(particle, is_antifermion),
                    formatted("pdg %d%s", particle->pdg, majorana_mark(particle))}};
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

static const char *card_clause(const char *entry) {
    size_t block = strcspn(entry, " ");
    return formatted("card %s%s", name_text(copy_string(entry, block)), entry + block);
}

static Columns parameter_table(const Model *model, const Needs *needs, const bool *shown,
                               bool derived) {
    Columns table = {0};
    for (int i = 0; i < model->parameters.count; i++) {
        const Param *param = model->scope->description->params.items[i];
        const Node *formula = model->parameters.items[i].formula;
        if (!shown[i] || derived != (formula != NULL)) continue;
        Cells row = {{formatted("%s %s", derived ? "let" : "param", name_text(param->name)),
                      formatted("= %s", derived ? node_text(formula) : number_text(param->value)),
                      needs->carded[i] ? card_clause(param->card) : NULL}};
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

/* What follows the block's name in a `zero` statement. */
static const char *zero_indices(const char *indices) {
    if (!strchr(indices + 1, ' ')) return indices;
    Text text = {0};
    put(&text, " (");
    for (const char *c = indices + 1; *c; c++) put(&text, *c == ' ' ? ", " : copy_string(c, 1));
    put(&text, ")");
    return text_string(&text);
}

static void put_zero_entries(Text *text, Words zeros) {
    size_t count = (size_t)zeros.count, line = 0;
    if (!count) return;
    const char **entries = duplicate((const void *)zeros.items, count, sizeof *entries);
    qsort((void *)entries, count, sizeof *entries, compare_entries);
    put(text, "\n# A card that has these entries must give them as zero.");
    for (size_t i = 0; i < count; i++) {
        size_t block = strcspn(entries[i], " ");
        const char *indices = zero_indices(entries[i] + block);
        if (i == 0 || strncmp(entries[i], entries[i - 1], block + 1) != 0 ||
            text->length - line + strlen(indices) > STATEMENT_WIDTH) {
            line = text->length + 1;
            putf(text, "\nzero %s", name_text(copy_string(entries[i], block)));
        }
        put(text, indices);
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
    bool *shown = new_marks(model);
    for (int i = 0; i < model->parameters.count; i++)
        shown[i] = needs.carded[i] ||
                   (needs.kept[i] && (!statements || !model->parameters.items[i].formula));
    mark_words(model, statements ? statements : "", shown);
    mark_words(model, widths + (*widths ? strcspn(widths, "(") : 0), shown);
    /* A summed index or a tensor, such as mu or epsilon, may be spelt like a parameter. */
    for (int i = 0; i < model->parameters.count; i++) shown[i] &= needs.kept[i];
    mark_sources(model, shown);
    put_columns(text, parameter_table(model, &needs, shown, false));
    put_zero_entries(text, needs.zeros);
    put_columns(text, parameter_table(model, &needs, shown, true));
    put(text, widths);
}
