#include "plan/results.h"

#include "colour/flows.h"
#include "colour/names.h"
#include "colour/squares.h"
#include "helicity/parameters.h"

/* The amplitudes of one helicity combination, over the colour basis. */
typedef struct {
    Labels labels;
    Scale factor;
    Complex *amplitudes;
} Row;

typedef LIST(Row) Rows;

/* A sum in which the terms with one weight are added up before they are multiplied by it. */
typedef struct {
    Real weight, sum;
} Group;

typedef LIST(Group) Groups;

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

Real legs_weight(Build *build, const Written *written, LegSet legs) {
    Real weight = ONE;
    for (; legs; legs &= legs - 1)
        weight = mul(build->program, weight, written->waves[first_leg(legs)].weight);
    return weight;
}

static Rows gather_rows(Build *build, const States *states, int colour_count) {
    Rows rows = {0};
    for (int first = 0, end = 0; first < states->count; first = end) {
        const State *run = states->items;
        Row row = {run[first].labels, run[first].whole.factor, NEW_ARRAY(Complex, colour_count)};
        for (; end < states->count && run[end].labels == row.labels; end++)
            row.factor = common_factor(build, row.factor, run[end].whole.factor);
        for (int i = first; i < end; i++) {
            Complex rest = factor_value(build, factor_over(build, run[i].whole.factor, row.factor));
            const Tensor *value = tensor_of(build, multiple_of(rest, run[i].whole.tensor));
            row.amplitudes[run[i].colour] = value ? value->at[0] : C_ZERO;
        }
        PUSH(rows, row);
    }
    return rows;
}

static Real *group_sum(Groups *groups, Real weight) {
    for (int i = 0; i < groups->count; i++)
        if (groups->items[i].weight == weight) return &groups->items[i].sum;
    PUSH(*groups, (Group){weight, ZERO});
    return &groups->items[groups->count - 1].sum;
}

static Real groups_total(Program *program, const Groups *groups) {
    Real total = ZERO;
    for (int i = 0; i < groups->count; i++)
        total = mul_add(program, total, groups->items[i].weight, groups->items[i].sum);
    return total;
}

/* The square of the row's factor, times the share of its helicities in polarised beams. */
static Real row_weight(Build *build, const Row *row) {
    Program *program = build->program;
    Complex fixed, varying;
    split_factor(build, row->factor, &fixed, &varying);
    Real weight = c_norm(program, fixed);
    for (int leg = 0; leg < build->description->leg_count; leg++) {
        Real degree = real_code(build, build->description->legs[leg].degree);
        Real share = add(program, ONE, times(program, label_of(row->labels, leg), degree));
        weight = mul(program, weight, share);
    }
    return mul(program, weight, c_norm(program, varying));
}

static Real combination(Program *program, const Coordinates *sum, const Real *values) {
    Real total = ZERO;
    for (int i = 0; i < sum->count; i++)
        total = add(program, total,
                    times(program, sum->items[i].weight, values[sum->items[i].element]));
    return total;
}

/* Adds the squares of the real or the imaginary parts to `sum`, in units of the first weight. */
static Real add_squares(Program *program, const ColourSum *colour, const Row *row, bool imaginary,
                        Real sum) {
    Real *values = NEW_ARRAY(Real, colour->size);
    for (int i = 0; i < colour->size; i++)
        values[i] = imaginary ? row->amplitudes[i].im : row->amplitudes[i].re;
    for (int i = 0; i < colour->butterflies.count; i++) {
        Real *x = &values[colour->butterflies.items[i].first];
        Real *y = &values[colour->butterflies.items[i].second];
        Real both = add(program, *x, *y);
        *y = sub(program, *x, *y);
        *x = both;
    }
    Groups groups = {0};
    *group_sum(&groups, ONE) = sum;
    for (int i = 0; i < colour->squares.count; i++) {
        const Square *square = &colour->squares.items[i];
        Real value = combination(program, &square->sum, values);
        Real *group =
            group_sum(&groups, constant(program, square->weight / colour->squares.items->weight));
        *group = mul_add(program, *group, value, value);
    }
    return groups_total(program, &groups);
}

static Real add_row(Program *program, const ColourSum *colour, const Row *row, Real sum) {
    return add_squares(program, colour, row, true, add_squares(program, colour, row, false, sum));
}

/* The legs' weights over the average and the symmetry factor. A leg whose polarisation the caller
   gives is not averaged over. */
static Real overall_weight(Build *build, const Written *written, double number) {
    const Description *description = build->description;
    number /= description->average * description->symmetry;
    for (int i = 0; i < description->incoming_count; i++) {
        const Leg *leg = &description->legs[i];
        if (build->request->given_vectors >> i & 1)
            number *= leg_count(leg->helicities ? leg->helicities : leg_helicities(leg));
    }
    if (build->mirrored) number *= 2;
    return times(build->program, number, legs_weight(build, written, all_legs(description)));
}

static void write_sum(Build *build, const Written *written, const ColourSum *colour, Rows rows,
                      bool each) {
    Program *program = build->program;
    Real overall = overall_weight(build, written, colour->squares.items->weight);
    Groups groups = {0};
    for (int i = 0; i < rows.count; i++) {
        Real weight = row_weight(build, &rows.items[i]);
        if (each) {
            weight = mul(program, weight, overall);
            Real share = mul(program, add_row(program, colour, &rows.items[i], ZERO), weight);
            PUSH(program->results, share);
        } else {
            Real *sum = group_sum(&groups, weight);
            *sum = add_row(program, colour, &rows.items[i], *sum);
        }
    }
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

static void write_flows(Build *build, const Written *written, const Basis *basis, Rows rows,
                        Plan *plan) {
    LeadingFlows flows = leading_flows(&build->colours, basis, build->description);
    for (int i = 0; i < flows.count; i++) {
        ColourSum colour = {.size = basis->count};
        PUSH(colour.squares, flows.items[i].square);
        write_sum(build, written, &colour, rows, false);
        PUSH(plan->flows, flows.items[i].tags);
    }
}

static ColourSum plain_squares(int size) {
    ColourSum sum = {.size = size};
    for (int i = 0; i < size; i++) {
        Square square = {.weight = 1};
        PUSH(square.sum, (Coordinate){i, 1});
        PUSH(sum.squares, square);
    }
    return sum;
}

void write_results(Build *build, const Written *written, const Node *root, Plan *plan) {
    bool trial = build->trial;
    const Description *description = build->description;
    const Basis *basis = written->bases[root->id];
    Goal goal = build->request->goal;
    open_section(build->program, "sum", "the sum over polarisations and colours");
    Rows rows = gather_rows(build, &written->states[root->id], basis->count);
    Labels *labels = NEW_ARRAY(Labels, rows.count);
    for (int i = 0; i < rows.count; i++) labels[i] = rows.items[i].labels;
    if (!trial) list_helicities(build, written, labels, rows.count, all_legs(description), plan);
    ColourSum colour = trial && basis->count > 8
                           ? plain_squares(basis->count)
                           : colour_squares(&build->colours, basis, description);
    if (!colour.squares.count) fail("the colour matrix is zero, and so would |M|^2 be");
    plan->colour_count = basis->count;
    plan->colour_matrix = colour.matrix;
    plan->colour_names = NEW_ARRAY(const char *, basis->count);
    for (int i = 0; !trial && goal == GOAL_AMPLITUDES && i < basis->count; i++)
        plan->colour_names[i] = colour_name(&build->colours, basis->elements[i], description);
    if (goal == GOAL_AMPLITUDES)
        write_amplitudes(build, written, rows, basis->count);
    else if (goal == GOAL_FLOWS)
        write_flows(build, written, basis, rows, plan);
    else
        write_sum(build, written, &colour, rows, goal == GOAL_HELICITIES);
}
