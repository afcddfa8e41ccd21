#include "plan/outputs.h"

#include "helicity/frame.h"
#include "helicity/tau.h"
#include "net/lower.h"
#include "plan/results.h"

#include <stdlib.h>

typedef struct {
    Labels labels;
    Complex at[16];
} Entries;

typedef struct {
    LIST(Entries) rows;
    Map positions;
} Table;

int output_size(const Output *output) {
    Sort sort = output->diagram->sort;
    return sort == SORT_PIECE || sort == SORT_TENSOR ? 16 : sort == SORT_VECTOR ? 4 : 1;
}

static Complex *entries_for(Table *table, Labels labels) {
    Slot *slot = map_slot(&table->positions, &labels, sizeof labels);
    if (!slot->number) {
        PUSH(table->rows, (Entries){.labels = labels});
        slot->number = table->rows.count;
    }
    return table->rows.items[slot->number - 1].at;
}

/* The contravariant components in the frame of the point. */
static void put_vector(Build *build, const Complex *vector, Complex *entries) {
    Program *program = build->program;
    Complex twice[4];
    twice[0] = c_add(program, vector[PLUS], vector[MINUS]);
    twice[1] = c_add(program, vector[PERP], vector[BAR]);
    twice[2] = c_times_i(c_sub(program, vector[BAR], vector[PERP]));
    twice[3] = c_sub(program, vector[PLUS], vector[MINUS]);
    entries[0] = c_scale(program, constant(program, 0.5), twice[0]);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            Real entry = constant(program, build->frame->axes.rows[j][i] / 2);
            entries[i + 1] = c_mul_add(program, entries[i + 1], c_real(entry), twice[j + 1]);
        }
}

/* Adds one row of a tensor: its basis vector in the first index, times the row in the second. */
static void put_row(Build *build, int row, const Complex *vector, Complex *entries) {
    Complex first[4] = {C_ZERO}, second[4] = {C_ZERO};
    put_vector(build, basis_vector(build, (BasisVector)row)->at, first);
    put_vector(build, vector, second);
    for (int i = 0; i < 16; i++)
        entries[i] = c_mul_add(build->program, entries[i], first[i / 4], second[i % 4]);
}

/* The state is chi R for one column of R. With L it gives half a column of tau. */
static void put_column(Build *build, const Output *output, Half probe, Half half, Labels labels,
                       const Tensor *column, Table *table) {
    LegSet before = all_legs(build->description) ^ output->after ^ output->diagram->legs;
    const Tensor *left = tau_left(build, half, end_momentum(build, before, true));
    const Tensor *block = tensor_of(build, product_of(PRODUCT_COLUMN, left, column));
    int leg = first_leg(output->after), label = label_of(labels, leg);
    Complex *entries = entries_for(table, labels ^ label_bits(leg, label));
    for (int i = 0; block && i < 2; i++)
        entries[4 * tau_index((Half)(1 - half), i) + tau_index(probe, label)] = block->at[i];
}

static int by_labels(const void *a, const void *b) {
    return ((const Entries *)a)->labels < ((const Entries *)b)->labels ? -1 : 1;
}

void write_output(Build *build, const Output *output, Plan *plan) {
    Net net = {.description = build->description};
    const Node *roots[OUTPUT_NODES] = {0};
    lower_output(&net, output, roots);
    Written written;
    write_net(build, &net, roots, COUNT_OF(roots), &written);

    open_section(build->program, "entry", output->name);
    int size = output_size(output);
    Real weight = legs_weight(build, &written, output->diagram->legs);
    Scale root = factor_of(build, c_real(call(build->program, OP_SQRT, weight, ZERO)));
    Sort sort = output->diagram->sort;
    if (sort == SORT_PIECE) root.number *= build->frame->axes.energy;
    Table table = {0};
    for (int i = 0; i < COUNT_OF(roots); i++)
        for (int j = 0; roots[i] && j < written.states[roots[i]->id].count; j++) {
            const State *state = &written.states[roots[i]->id].items[j];
            Complex factor = factor_value(build, factor_times(build, root, state->whole.factor));
            const Tensor *value = tensor_of(build, multiple_of(factor, state->whole.tensor));
            if (sort == SORT_PIECE)
                put_column(build, output, (Half)(i / 2), (Half)(i % 2), state->labels, value,
                           &table);
            else if (sort == SORT_TENSOR)
                put_row(build, i, value->at, entries_for(&table, state->labels));
            else if (sort == SORT_VECTOR)
                put_vector(build, value->at, entries_for(&table, state->labels));
            else
                *entries_for(&table, state->labels) = value->at[0];
        }
    if (!table.rows.count) fail("the output %s is zero for every polarisation", output->name);
    qsort(table.rows.items, (size_t)table.rows.count, sizeof(Entries), by_labels);
    for (int i = 0; i < table.rows.count; i++) {
        list_helicities(build, &written, &table.rows.items[i].labels, 1, output->diagram->legs,
                        plan);
        for (int j = 0; j < size; j++) {
            PUSH(build->program->results, table.rows.items[i].at[j].re);
            PUSH(build->program->results, table.rows.items[i].at[j].im);
        }
    }
}
