#include "plan/results.h"

#include "colour/flows.h"
#include "colour/labels.h"
#include "colour/names.h"
#include "colour/overlaps.h"
#include "plan/correlations.h"

void list_helicities(Build *build, const Written *written, const Labels *rows, int count,
                     LegSet legs, Plan *plan) {
    const Program *program = build->program;
    for (long turn = 0; turn < combinations(program, all_indices(program)); turn++)
        for (int row = 0; row < count; row++) {
            Helicities helicities = {{0}};
            for (LegSet rest = legs; rest; rest &= rest - 1) {
                int leg = first_leg(rest), label = label_of(rows[row], leg);
                const Waves *waves = &written->waves[leg];
                if (waves->index >= 0) {
                    long later = combinations(program, all_indices(program) & ~1U << waves->index);
                    label = waves->labels[turn / later % program->indices.items[waves->index].size];
                }
                helicities.of[leg] = (signed char)label;
            }
            PUSH(plan->helicities, helicities);
        }
}

/* Adds the squares of the real or the imaginary parts to the sums by colour weight, which is in
   units of the first. Several short sums also run faster than a long one. */
static void add_squares(Program *program, const ColourSum *colour, const Row *row, bool imaginary,
                        Groups *sums) {
    const Real *values = mixed_parts(program, colour, row->amplitudes, imaginary);
    for (int i = 0; i < colour->squares.count; i++) {
        const Square *square = &colour->squares.items[i];
        Real value = combination(program, &square->sum, values);
        Real other = square->other.count ? combination(program, &square->other, values) : value;
        Real *sum =
            group_sum(sums, constant(program, square->weight / colour->squares.items->weight));
        *sum = mul_add(program, *sum, value, other);
    }
}

static void write_sum(Build *build, const Written *written, const ColourSum *colour, Rows rows,
                      bool each) {
    Program *program = build->program;
    double unit = colour->squares.count ? colour->squares.items->weight : 0;
    Real overall = overall_weight(build, written, unit);
    Groups groups = {0};
    Groups *by_colour = NEW_ARRAY(Groups, rows.count); /* for each of those, or for each row */
    for (int i = 0; i < rows.count; i++) {
        Real weight = row_weight(build, &rows.items[i]);
        int group = each ? i : 0;
        if (!each) group_sum(&groups, weight);
        while (!each && groups.items[group].weight != weight) group++;
        add_squares(program, colour, &rows.items[i], false, &by_colour[group]);
        add_squares(program, colour, &rows.items[i], true, &by_colour[group]);
        if (!each) continue;
        weight = mul(program, weight, overall);
        Real share = mul(program, groups_total(program, &by_colour[i]), weight);
        PUSH(program->results, share);
    }
    for (int i = 0; i < groups.count; i++)
        groups.items[i].sum = groups_total(program, &by_colour[i]);
    program->summed = !each;
    if (!each) PUSH(program->results, mul(program, groups_total(program, &groups), overall));
}

static void write_amplitudes(Build *build, const Written *written, Rows rows, int colour_count) {
    Program *program = build->program;
    Real weight = legs_weight(build, written, all_legs(build->description));
    Scale root = factor_of(build, c_real(call(program, OP_SQRT, weight, ZERO)));
    for (int i = 0; i < rows.count; i++) {
        Complex factor = factor_value(build, factor_times(build, root, rows.items[i].factor));
        for (int colour = 0; colour < colour_count; colour++) {
            Complex value = c_mul(program, factor, rows.items[i].amplitudes[colour]);
            PUSH(program->results, value.re);
            PUSH(program->results, value.im);
        }
    }
}

static void describe_colours(Build *build, const Basis *basis, Plan *plan) {
    Colours *colours = &build->colours;
    const Description *description = build->description;
    plan->colour_matrix = weighted_matrix(
        colours, basis, description, basis_overlaps(colours, basis), label_weights(description));
    plan->colour_names = NEW_ARRAY(const char *, basis->count);
    for (int i = 0; i < basis->count; i++)
        plan->colour_names[i] = colour_name(colours, basis->elements[i], description);
}

static void write_flows(Build *build, const Written *written, const Basis *basis, Rows rows,
                        Plan *plan) {
    LeadingFlows flows = leading_flows(&build->colours, basis, build->description);
    for (int i = 0; i < flows.count; i++) {
        write_sum(build, written, &flows.items[i].sum, rows, false);
        PUSH(plan->flows, flows.items[i].tags);
    }
}

static void write_square(Build *build, const Written *written, const Basis *basis, Rows rows,
                         const double *weights) {
    ColourSum colour = planned_squares(build, basis, weights);
    if (!colour.squares.count && build->description->colour_matrix)
        fail("the colour matrix is zero, and so would |M|^2 be");
    write_sum(build, written, &colour, rows, build->request->goal == GOAL_HELICITIES);
}

void write_results(Build *build, const Written *written, const Node *root, Plan *plan) {
    const Description *description = build->description;
    const Basis *basis = written->bases[root->id];
    Goal goal = build->request->goal;
    open_section(build->program, "sum", "the sum over polarisations and colours");
    plan->colour_count = basis->count;
    if (goal == GOAL_CORRELATIONS || goal == GOAL_DIPOLES) {
        write_correlations(build, written, root);
        return;
    }
    Rows rows = gather_rows(build, &written->states[root->id], basis->count, 0);
    Labels *labels = NEW_ARRAY(Labels, rows.count);
    for (int i = 0; i < rows.count; i++) labels[i] = rows.items[i].labels;
    if (!build->trial)
        list_helicities(build, written, labels, rows.count, all_legs(description), plan);
    if (goal == GOAL_AMPLITUDES) {
        if (!build->trial) describe_colours(build, basis, plan);
        write_amplitudes(build, written, rows, basis->count);
    } else if (goal == GOAL_FLOWS) {
        write_flows(build, written, basis, rows, plan);
    } else if (goal == GOAL_TERMS && description->squares.count) {
        for (int i = 0; i < description->squares.count; i++)
            write_square(build, written, basis, rows, description->squares.items[i].matrix);
    } else {
        write_square(build, written, basis, rows, label_weights(description));
    }
}
