#include "emit/selftest.h"

#include "emit/channel_tables.h"
#include "emit/lines.h"

#include <complex.h>
#include <math.h>

static void add_line(Emitter *emitter, const char *label, bool exists, double value) {
    put_comment(variable(&emitter->filler, "fixed_points"), emitter->filler.target, 0,
                fixed_point_line(label, exists, value));
}

/* A row for each point: its value, and then its momenta. */
static void add_selftest(Emitter *emitter, const FixedPoint *points, int count, int legs) {
    Table table = {formatted("%s_tests", emitter->name), .is_real = true, .rank = 2,
                   .shape = {count, 1 + 4 * legs}};
    if (!count)
        fail_at((Place){0}, "a decay may be closed, or a propagator on its pole",
                "--with selftest has no point to test at");
    for (int i = 0; i < count; i++)
        for (int j = -1; j < 4 * legs; j++)
            PUSH(table.entries,
                 emitter->filler.target->number(j < 0 ? points[i].value : points[i].momenta[j]));
    add_long_table(emitter, &table);
    set_number(&emitter->filler, "test_count", count);
    add_entries(emitter, "selftest");
}

/* The point has the value of the kernel's first variant, and `sum` adds up the sizes of all. */
static void offer_fixed_point(Emitter *emitter, const Plan *me2, int kernel) {
    const Catalogue *catalogue = emitter->catalogue;
    const long double _Complex *values = parameter_values(catalogue->parameters);
    IntList couplings = catalogue->kernels.items[kernel].couplings;
    for (int i = catalogue->variants.count - 1; i >= 0; i--) {
        const Variant *variant = &catalogue->variants.items[i];
        if (variant->kernel != kernel) continue;
        for (int j = 0; j < couplings.count; j++) {
            SharedValue shared = catalogue->values.items[variant->values.items[j]];
            long double _Complex value = expr_value(shared.expr, values);
            emitter->description->params.items[couplings.items[j]]->value =
                (double)(shared.imaginary ? cimagl(value) : creall(value));
        }
        emitter->offer.point = fixed_point(emitter->description, me2);
        emitter->offer.sum += fabs(emitter->offer.point.value);
    }
}

void record_fixed_point(Emitter *emitter, const Plan *me2, int kernel) {
    if (emitter->role == ROLE_KERNEL) {
        offer_fixed_point(emitter, me2, kernel);
        return;
    }
    FixedPoint point = fixed_point(emitter->description, me2);
    add_line(emitter, NULL, point.exists, point.value);
    if (emitter->options->extras & WITH_SELFTEST)
        add_selftest(emitter, &point, point.exists, emitter->description->leg_count);
}

static int first_channel(const Catalogue *catalogue, int kernel) {
    int channel = 0;
    while (catalogue->variants.items[catalogue->channels.items[channel].variant].kernel != kernel)
        channel++;
    return channel;
}

void add_kernels_fixed_points(Emitter *emitter, Units kernels) {
    const Catalogue *catalogue = emitter->catalogue;
    LIST(FixedPoint) points = {0};
    IntList channels = {0};
    for (int i = 0; i < kernels.count; i++) {
        const Offer *offer = &kernels.items[i].offer;
        add_line(emitter, catalogue->kernels.items[i].label, offer->point.exists, offer->sum);
        if (!offer->point.exists) continue;
        PUSH(points, offer->point);
        PUSH(channels, first_channel(catalogue, i) + first_number(emitter));
    }
    if (!(emitter->options->extras & WITH_SELFTEST)) return;
    add_list(emitter, "test_channels", false, 0, channels);
    add_selftest(emitter, points.items, points.count, most_legs(catalogue));
}
