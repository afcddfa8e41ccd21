#include "model/reach.h"

#include "card_entries.h"
#include "model/inputs.h"
#include "model/remarks.h"
#include "model/vertex.h"

#include <stdlib.h>
#include <string.h>

enum { PDG_BOTTOM = 5, PDG_TOP = 6, PDG_W = 24 };

Reach new_reach(const Model *model) {
    int particles = model->particles.count + 1, vertices = model->vertices.count + 1;
    Reach reach = {0};
    reach.particles = NEW_ARRAY(bool, particles);
    reach.lines = NEW_ARRAY(bool, particles);
    reach.vertices = NEW_ARRAY(bool, vertices);
    reach.used = NEW_ARRAY(bool, vertices);
    return reach;
}

static bool either_way(const bool *marks, const Particle *particle) {
    return marks[particle->index] || marks[particle->anti->index];
}

static bool has_width_inside(const Reach *reach, const Particle *particle) {
    return particle->mass && either_way(reach->lines, particle);
}

/* A built-in vertex of fermions that are in no diagram can wake only after one that changes their
   flavour has. */
static bool can_wake(const Reach *reach, const Vertex *vertex) {
    if (!vertex->dormant || !reach->vertices[vertex->index]) return false;
    if (!is_built_in(vertex->place) || vertex->slots[0]->spin != SPIN_FERMION) return true;
    return either_way(reach->particles, vertex->slots[0]) ||
           either_way(reach->particles, vertex->slots[1]);
}

/* Of what dormant vertices name, only the fixed values could make a difference. */
static void mark_dormant(const Model *model, const Reach *reach, bool *needed) {
    bool *named = new_marks(model);
    for (int i = 0; i < model->vertices.count; i++)
        if (can_wake(reach, model->vertices.items[i]))
            mark_statement(model, model->vertices.items[i]->statement, named);
    mark_sources(model, named);
    for (int i = 0; i < model->parameters.count; i++) {
        const Param *param = model->scope->description->params.items[i];
        needed[i] |= named[i] && param->card && model->parameters.items[i].is_zero;
    }
}

/* A mass may only rename the parameter that couplings use. */
static bool is_mass_needed(const Model *model, const Node *mass, const bool *needed) {
    while (mass && mass->kind == NODE_NAME) {
        int index = find_parameter(model, mass->name);
        if (index < 0 || needed[index]) return index >= 0;
        mass = model->parameters.items[index].formula;
    }
    return false;
}

static void mark_unstable(const Model *model, Needs *needs) {
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = model->particles.items[i];
        if (particle->second || !is_mass_needed(model, particle->mass, needs->needed)) continue;
        mark_node(model, particle->mass, needs->needed);
        mark_node(model, clause_value(particle->statement, CLAUSE_WIDTH), needs->needed);
        if (particle->width) PUSH(needs->unstable, particle);
    }
}

static void mark_needed(const Model *model, const Reach *reach, Needs *needs) {
    for (int i = 0; i < model->vertices.count; i++)
        if (reach->used[i])
            mark_statement(model, model->vertices.items[i]->statement, needs->needed);
    mark_sources(model, needs->needed);
    if (model->widths & WIDTHS_COMPLEX) mark_unstable(model, needs);
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = model->particles.items[i];
        if (either_way(reach->particles, particle))
            mark_node(model, clause_value(particle->statement, CLAUSE_MASS), needs->needed);
        if (either_way(reach->lines, particle)) {
            mark_node(model, clause_value(particle->statement, CLAUSE_NUMERATOR), needs->needed);
            mark_node(model, clause_value(particle->statement, CLAUSE_DENOMINATOR), needs->needed);
        }
        if (has_width_inside(reach, particle))
            mark_node(model, clause_value(particle->statement, CLAUSE_WIDTH), needs->needed);
    }
    mark_sources(model, needs->needed);
    mark_dormant(model, reach, needs->needed);
}

/* Wolfenstein's truncated matrix leaves V_tb at 1, and the Cabibbo angle the third generation. */
static bool mixing_changes(const Vertex *vertex, const char *entry) {
    int quarks = 0, heavy = 0, bosons = 0;
    for (int i = 0; i < vertex->slot_count; i++) {
        int code = abs(vertex->slots[i]->pdg);
        quarks += code <= PDG_TOP;
        heavy += code == PDG_BOTTOM || code == PDG_TOP;
        bosons += code == PDG_W;
    }
    if (quarks != 2 || bosons != 1) return false;
    if (strcmp(entry, "CKMBLOCK 1") == 0) return heavy == 0;
    return heavy < 2 || strcmp(taugen_mixing_block(entry), "VCKMIN") == 0;
}

static const Particle *owner_of(const Model *model, const char *entry, const char *block) {
    size_t length = strlen(block);
    long code = strncmp(entry, block, length) == 0 ? strtol(entry + length, NULL, 10) : 0;
    for (int i = 0; code && i < model->particles.count; i++)
        if (abs(model->particles.items[i]->pdg) == code) return model->particles.items[i];
    return NULL;
}

/* A model may have left out the vertices that mixing would give to these. */
static bool has_both_quark_kinds(const Model *model, const Reach *reach) {
    bool kinds[2] = {0};
    for (int i = 0; i < model->particles.count; i++) {
        int code = abs(model->particles.items[i]->pdg);
        if (code <= PDG_TOP) kinds[code % 2] |= reach->particles[i];
    }
    return kinds[0] && kinds[1];
}

/* An entry that no parameter stands for. If its meaning is not known, it may matter. */
static bool zero_matters(const Model *model, const Reach *reach, const char *entry) {
    const Particle *particle = owner_of(model, entry, "MASS ");
    if (!particle) particle = owner_of(model, entry, "YUKAWA ");
    if (particle) return either_way(reach->particles, particle);
    particle = owner_of(model, entry, "DECAY ");
    if (particle) return has_width_inside(reach, particle);
    if (!taugen_mixing_block(entry)) return true;
    for (int i = 0; i < model->vertices.count; i++)
        if (reach->vertices[i] && mixing_changes(model->vertices.items[i], entry)) return true;
    return !model->standard && has_both_quark_kinds(model, reach);
}

/* A `zero` statement cannot list an entry that has no index. */
static bool is_zero_entry(const Param *param) {
    return param->card && strchr(param->card, ' ') && param->formula &&
           expr_is_zero(param->formula);
}

/* Callers may vary the strong coupling in any process. An input in SMINPUTS where SLHA has a mass
   keeps that entry from being taken for one. */
static bool is_always_kept(const Model *model, const Param *param) {
    static const char *const entries[] = {"SMINPUTS 3", "SMINPUTS 4",  "SMINPUTS 6",
                                          "SMINPUTS 7", "SMINPUTS 11", "SMINPUTS 13"};
    if (!model->lean) return !param->formula || (param->card && !is_fixed(param));
    for (int i = 0; !param->formula && param->card && i < COUNT_OF(entries); i++)
        if (strcmp(param->card, entries[i]) == 0) return true;
    return !param->formula && strcmp(param->name, "alphas") == 0;
}

Needs needs_of(const Model *model, const Reach *reach) {
    const Description *description = model->scope->description;
    Needs needs = {0};
    needs.needed = new_marks(model);
    needs.kept = new_marks(model);
    needs.carded = new_marks(model);
    mark_needed(model, reach, &needs);
    for (int i = 0; i < model->parameters.count; i++) {
        const Param *param = description->params.items[i];
        needs.needed[i] |= reach->is_whole && !param->formula;
        needs.kept[i] = needs.needed[i] || is_always_kept(model, param);
        needs.carded[i] = needs.kept[i] && param->card && !is_zero_entry(param);
        if (needs.needed[i] && is_zero_entry(param)) PUSH(needs.zeros, param->card);
    }
    for (int i = 0; i < description->zero_entries.count; i++)
        if (!reach->is_whole && zero_matters(model, reach, description->zero_entries.items[i]))
            PUSH(needs.zeros, description->zero_entries.items[i]);
    return needs;
}

/* The card meets the rules that the description will state, but for what options have settled. */
static void judge_card(const Model *model, const Needs *needs) {
    Description rules = *model->scope->description;
    CardUse *uses = NEW_ARRAY(CardUse, model->parameters.count + 1);
    bool *is_signed = new_marks(model);
    for (int i = 0; i < model->particles.count; i++) {
        const Statement *statement = model->particles.items[i]->statement;
        if (clause_value(statement, CLAUSE_SIGNED))
            mark_node(model, clause_value(statement, CLAUSE_MASS), is_signed);
    }
    mark_sources(model, is_signed);
    Map given = {0};
    for (int i = 0; i < model->parameters.count; i++) {
        const Parameter *parameter = &model->parameters.items[i];
        Param *param = rules.params.items[i];
        uses[i] = (CardUse){parameter->given || !needs->kept[i] || is_zero_entry(param),
                            !needs->needed[i], is_signed[i]};
        if (!parameter->formula && needs->kept[i]) param->value = parameter->start;
        if (parameter->given && param->card) map_slot(&given, param->card, strlen(param->card));
    }
    memset(&rules.zero_entries, 0, sizeof rules.zero_entries);
    for (int i = 0; i < needs->zeros.count; i++)
        if (!map_find(&given, needs->zeros.items[i], strlen(needs->zeros.items[i])))
            PUSH(rules.zero_entries, needs->zeros.items[i]);
    apply_card_with(model->verdict->card, &rules, uses);
}

void check_reach(const Model *model, const Reach *reach) {
    if (model->verdict->done) return;
    model->verdict->done = true;
    Needs needs = needs_of(model, reach);
    for (int i = 0; i < model->particles.count; i++)
        if (reach->particles[i]) require_particle(model->particles.items[i]);
    for (int i = 0; i < model->vertices.count; i++)
        if (reach->used[i]) require_vertex(model->vertices.items[i]);
    if (model->verdict->card) note_unread_masses(model, reach->particles, reach->lines);
    if (model->verdict->card) judge_card(model, &needs);
    note_lone_masses(model, needs.needed);
    note_gauge_signs(model, reach->used);
}
