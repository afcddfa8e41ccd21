#include "helicity/beams.h"

#include "base/text.h"
#include "scalar/prelude.h"

/* One form of the transformation. */
typedef struct {
    Complex spinor_map[2][2];
    Cartesian vector_map[4];
    Real plus, minus; /* of the first beam, and of the second */
    Cartesian momenta[MAX_LEGS];
} Passage;

/* A massless momentum is its larger component times the square of this spinor, of length near 1.
   `inverse` is that of the component. */
static void beam_spinor(Program *program, Cartesian momentum, Real inverse, Complex spinor[2]) {
    Complex slope = c_scale(program, inverse, (Complex){momentum.at[1], momentum.at[2]});
    Complex forward = c_real(step(program, momentum.at[3]));
    Complex backward = c_real(other_step(program, momentum.at[3]));
    spinor[0] = c_mul_add(program, forward, backward, c_conj(slope));
    spinor[1] = c_mul_add(program, backward, forward, slope);
}

/* The rows for x and y: perp is row 1 of the spinor map, times p.sigma, times row 0 conjugated. */
static void map_transverse(Program *program, Passage *passage) {
    Complex products[2][2], rows[4];
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            products[i][j] =
                c_mul(program, passage->spinor_map[1][i], c_conj(passage->spinor_map[0][j]));
    rows[0] = c_add(program, products[0][0], products[1][1]);
    rows[1] = c_add(program, products[1][0], products[0][1]);
    rows[2] = c_times_i(c_sub(program, products[1][0], products[0][1]));
    rows[3] = c_sub(program, products[0][0], products[1][1]);
    for (int j = 0; j < 4; j++) {
        passage->vector_map[1].at[j] = rows[j].re;
        passage->vector_map[2].at[j] = rows[j].im;
    }
}

static Passage any_beams(Program *program, const Cartesian *given) {
    Passage passage = {.plus = larger_component(program, given[0])};
    Complex first[2], second[2];
    Real second_size = larger_component(program, given[1]);
    Real inverse_both = divide(program, ONE, mul(program, passage.plus, second_size));
    Real inverse_plus = mul(program, inverse_both, second_size);
    Real inverse_minus = mul(program, inverse_both, passage.plus);
    beam_spinor(program, given[0], inverse_plus, first);
    beam_spinor(program, given[1], inverse_minus, second);
    Complex bracket = c_mul(program, first[0], second[1]);
    bracket = c_mul_add(program, bracket, c_neg(first[1]), second[0]);
    Complex inverse = c_inverse(program, bracket);
    passage.spinor_map[0][0] = c_mul(program, inverse, second[1]);
    passage.spinor_map[0][1] = c_neg(c_mul(program, inverse, second[0]));
    passage.spinor_map[1][0] = c_neg(first[1]);
    passage.spinor_map[1][1] = first[0];
    map_transverse(program, &passage);

    Real norm = c_norm(program, bracket);
    inverse_minus = mul(program, inverse_minus, divide(program, ONE, norm));
    passage.minus = mul(program, second_size, norm);
    /* E and z come from the products with the two beams. */
    for (int j = 0; j < 4; j++) {
        Real with_second = mul(program, inverse_minus, given[1].at[j]);
        Real with_first = mul(program, inverse_plus, given[0].at[j]);
        Real sum = add(program, with_second, with_first);
        Real difference = sub(program, with_second, with_first);
        passage.vector_map[0].at[j] = j ? neg(sum) : sum;
        passage.vector_map[3].at[j] = j ? neg(difference) : difference;
    }
    return passage;
}

static Real direction_of(Program *program, Cartesian beam) {
    return call(program, OP_COPYSIGN, ONE, beam.at[3]);
}

/* What any_beams() comes to on the axis: nothing, or half a turn about y. */
static Passage beams_on_axis(Program *program, const Cartesian *given) {
    Real sign = direction_of(program, given[0]);
    Passage passage = {.vector_map = {{{ONE}}, {{ZERO, sign}}, {{[2] = ONE}}, {{[3] = sign}}}};
    passage.plus = larger_component(program, given[0]);
    passage.minus = larger_component(program, given[1]);
    passage.spinor_map[0][0] = passage.spinor_map[1][1] = c_real(step(program, given[0].at[3]));
    passage.spinor_map[0][1] = c_real(other_step(program, given[0].at[3]));
    passage.spinor_map[1][0] = c_neg(passage.spinor_map[0][1]);
    return passage;
}

static Real deviation(Program *program, const Cartesian *given) {
    open_section(program, "way", "which way the first beam points");
    Real sum = named(program, direction_of(program, given[0]), "direction");
    open_section(program, "guard", "zero if the beams meet head on along z");
    sum = call(program, OP_ABS, add(program, sum, direction_of(program, given[1])), ZERO);
    for (int leg = 0; leg < 2; leg++)
        for (int i = 1; i <= 2; i++)
            sum = add(program, sum, call(program, OP_ABS, given[leg].at[i], ZERO));
    return named(program, sum, "deviation");
}

static void map_momenta(Program *program, const Cartesian *given, int count, Passage *passage) {
    for (int leg = 2; leg < count; leg++)
        passage->momenta[leg] = mapped_vector(program, passage->vector_map, given[leg]);
}

static Cartesian either_vector(Program *program, Cartesian usual, Cartesian general) {
    for (int i = 0; i < 4; i++) usual.at[i] = from_prelude(program, usual.at[i], general.at[i]);
    return usual;
}

static void take_maps(Program *program, const Passage *usual, const Passage *general,
                      Frame *frame) {
    for (int i = 0; i < 4; i++) {
        frame->vector_map[i] = either_vector(program, usual->vector_map[i], general->vector_map[i]);
        for (int j = 0; j < 4; j++)
            named(program, frame->vector_map[i].at[j], formatted("lorentz_%d%d", i, j));
        Complex cheap = usual->spinor_map[i / 2][i % 2], full = general->spinor_map[i / 2][i % 2];
        Complex *entry = &frame->spinor_map[i / 2][i % 2];
        entry->re = from_prelude(program, cheap.re, full.re);
        entry->im = from_prelude(program, cheap.im, full.im);
    }
}

void enter_beams_frame(Build *build, Cartesian *momenta) {
    const Description *description = build->description;
    Program *program = build->program;
    Prelude *prelude = prelude_of(program);
    Cartesian given[MAX_LEGS] = {{{ZERO}}};
    for (int leg = 0; leg < description->leg_count; leg++)
        given[leg] = given_momentum(prelude->program, description, leg);
    prelude->guard = deviation(prelude->program, given);
    open_section(prelude->program, "axis", "the frame, for beams on the z axis");
    Passage usual = beams_on_axis(prelude->program, given);
    map_momenta(prelude->program, given, description->leg_count, &usual);
    open_section(prelude->program, "frame",
                 "the Lorentz transformation that puts other beams there");
    Passage general = any_beams(prelude->program, given);
    map_momenta(prelude->program, given, description->leg_count, &general);

    open_section(program, "beams", "the beams");
    Frame *frame = build->frame;
    frame->legs[0].plus = from_prelude(program, usual.plus, general.plus);
    frame->legs[0].inverse_plus = divide(program, ONE, frame->legs[0].plus);
    frame->legs[1].minus = from_prelude(program, usual.minus, general.minus);
    for (int leg = 2; leg < description->leg_count; leg++) {
        momenta[leg] = either_vector(program, usual.momenta[leg], general.momenta[leg]);
        named_momentum(program, momenta[leg], formatted("%s_frame", description->legs[leg].name));
    }
    take_maps(program, &usual, &general, frame);
}
