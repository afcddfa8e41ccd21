#include "emit/entries.h"

#include "emit/lines.h"
#include "plan/outputs.h"

#include <string.h>

Plan add_me2(Emitter *emitter) {
    Plan result = add_kernel_pair(emitter, (Request){.goal = GOAL_ME2}, "me2");
    add_entries(emitter, "me2");
    return result;
}

void add_given_vectors(Emitter *emitter) {
    LegSet legs = emitter->options->given_vectors;
    if (!legs) return;
    add_point_kernel(emitter, (Request){.given_vectors = legs}, "vectors");
    set_number(&emitter->filler, "vector_count", leg_count(legs));
    add_entries(emitter, "vectors");
}

void add_helicities(Emitter *emitter, const Plan *result, const char *ending) {
    int legs = emitter->description->leg_count;
    Table table = public_table(emitter, ending, result->helicities.count, legs);
    for (int i = 0; i < result->helicities.count * legs; i++)
        PUSH(table.entries, formatted("%d", result->helicities.items[i / legs].of[i % legs]));
    publish_table(emitter, &table);
}

void add_alphas(Emitter *emitter) {
    const Param *alphas = strong_coupling(emitter->description);
    if (!alphas) fail("--with alphas needs a `param` named alphas, or one with `card SMINPUTS 3`");
    add_kernel_pair(emitter, (Request){.varying = alphas}, "alphas");
    add_entries(emitter, "alphas");
}

void add_legs(Emitter *emitter) {
    const Description *description = emitter->description;
    Filler *filler = &emitter->filler;
    set_number(filler, "incoming", description->incoming_count);
    set(filler, "average", filler->target->number(description->average));
    set(filler, "symmetry", filler->target->number(description->symmetry));
    add_entries(emitter, "legs");
    if (emitter->role == ROLE_KERNEL) {
        Table divisors = public_table(emitter, "divisors", 2, 0);
        divisors.is_real = true;
        PUSH(divisors.entries, filler->target->number(description->average));
        PUSH(divisors.entries, filler->target->number(description->symmetry));
        publish_table(emitter, &divisors);
        return;
    }
    Table codes = public_table(emitter, "pdg", description->leg_count, 0);
    for (int i = 0; i < description->leg_count; i++)
        PUSH(codes.entries, formatted("%d", description->legs[i].pdg));
    publish_table(emitter, &codes);
}

void add_amplitudes(Emitter *emitter) {
    Filler *filler = &emitter->filler;
    Plan result = add_point_kernel(emitter, (Request){.goal = GOAL_AMPLITUDES}, "amps");
    int count = result.colour_count;
    set_number(filler, "colour_count", count);
    for (int i = 0; i < count; i++)
        put_comment(
            variable(filler, "structures"), filler->target, 0,
            formatted("colour structure %d of %d: %s", i + 1, count, result.colour_names[i]));
    add_entries(emitter, "amplitudes");
    add_helicities(emitter, &result, "helicities");
    Table matrix = public_table(emitter, "colour_matrix", count, count);
    matrix.is_real = true;
    for (int i = 0; i < count * count; i++)
        PUSH(matrix.entries, filler->target->number(result.colour_matrix[i]));
    publish_table(emitter, &matrix);
}

void add_flows(Emitter *emitter) {
    Plan result = add_point_kernel(emitter, (Request){.goal = GOAL_FLOWS}, "flows");
    int legs = emitter->description->leg_count;
    set_number(&emitter->filler, "flow_count", result.flows.count);
    add_entries(emitter, "flows");
    Table tags = public_table(emitter, "flow_tags", result.flows.count, legs);
    tags.shape[tags.rank++] = 2;
    for (int i = 0; i < result.flows.count; i++)
        for (int j = 0; j < 2 * legs; j++)
            PUSH(tags.entries, formatted("%d", result.flows.items[i].of[j / 2][j % 2]));
    publish_table(emitter, &tags);
}

static void add_output(Emitter *emitter, int number) {
    Filler *filler = &emitter->filler;
    const Output *output = &emitter->description->outputs.items[number];
    const char *tag = formatted("output%d", number + 1);
    Plan result = add_point_kernel(emitter, (Request){.goal = GOAL_OUTPUT, .output = output}, tag);
    int size = output_size(output);
    set(filler, "about", "");
    put_comment(variable(filler, "about"), filler->target, 0,
                formatted("The %s %s, for each polarisation.",
                          output->diagram->sort == SORT_PIECE ? "tau matrix of" : "current",
                          output->name));
    set(filler, "shape", fill(filler, "entries", formatted("shape %d", size)));
    set(filler, "order", fill(filler, "entries", formatted("order %d", size)));
    add_entries(emitter, "output");
    add_helicities(emitter, &result, formatted("%s_labels", tag));
}

void add_outputs(Emitter *emitter) {
    for (int i = 0; i < emitter->description->outputs.count; i++) add_output(emitter, i);
}
