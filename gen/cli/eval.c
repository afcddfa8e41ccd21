#include "cli/eval.h"

#include "base/text.h"
#include "eval/machine.h"
#include "input/points.h"
#include "output/output.h"
#include "taugen.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    Plan plan;
    Machine *machine;
    int leg_count;
    bool by_helicity, shows_momenta, shows_progress;
} Evaluator;

enum { PROGRESS_EVERY = 256 }; /* points; asking the clock is a system call */

static Evaluator start_evaluator(const Description *description, const Options *options) {
    Evaluator evaluator = {
        .plan = plan(description, &options->request),
        .leg_count = description->leg_count,
        .by_helicity = options->request.goal == GOAL_HELICITIES,
        .shows_momenta = !options->points,
        .shows_progress = !isatty(STDOUT_FILENO),
    };
    evaluator.machine = machine_new(description, &evaluator.plan);
    progress_done();
    return evaluator;
}

static void end_line(const Evaluator *evaluator, const double *point) {
    for (int i = 0; evaluator->shows_momenta && i < 4 * evaluator->leg_count; i++)
        printf(i % 4 ? " %.17g" : "  %.17g", point[i]);
    putchar('\n');
}

static void print_helicities(const Evaluator *evaluator, long number, const double *results) {
    for (int row = 0; row < evaluator->plan.helicities.count; row++) {
        printf("%ld", number);
        for (int leg = 0; leg < evaluator->leg_count; leg++)
            printf(" %2d", evaluator->plan.helicities.items[row].of[leg]);
        printf(" %.16e\n", results[row]);
    }
}

static void print_point(const Evaluator *evaluator, long number, const double *point) {
    const double *results = machine_run(evaluator->machine, point);
    int count = evaluator->by_helicity ? evaluator->plan.helicities.count : 1;
    for (int i = 0; i < count; i++)
        if (!isfinite(results[i]))
            fail_at((Place){0}, "a propagator with no width may be on its pole there",
                    "|M|^2 is not finite at point %ld", number);
    if (evaluator->by_helicity) {
        if (evaluator->shows_momenta) {
            printf("# point %ld:", number);
            end_line(evaluator, point);
        }
        print_helicities(evaluator, number, results);
    } else {
        printf("%.16e", results[0]);
        end_line(evaluator, point);
    }
    check_standard_output();
    if (evaluator->shows_progress && number % PROGRESS_EVERY == 0) progress("point %ld", number);
}

/* Like the phase space below, the file is tried first, since planning can take long. */
static void evaluate_file(const Description *description, const Options *options,
                          const Kinematics *kinematics) {
    bool piped = strcmp(options->points, "-") == 0;
    FILE *file = piped ? stdin : fopen(options->points, "rb");
    if (!file) fail("cannot read %s: %s", options->points, strerror(errno));
    Points points = start_points(piped ? "standard input" : options->points, file, kinematics);
    next_point(&points);
    Evaluator evaluator = start_evaluator(description, options);
    do print_point(&evaluator, points.count, points.point);
    while (next_point(&points));
    finish_points(&points);
    if (!piped) fclose(file);
}

static double total_energy(const Kinematics *kinematics, double given) {
    double in = 0, out = 0;
    for (int i = 0; i < kinematics->leg_count; i++)
        *(i < kinematics->incoming_count ? &in : &out) += kinematics->masses[i];
    if (kinematics->leg_count < kinematics->incoming_count + 2)
        fail("random points need two or more outgoing legs: give a POINTS file");
    if (kinematics->incoming_count == 1) {
        if (given && fabs(given - in) > 1e-6 * in)
            fail_at((Place){0}, "leave out --energy", "the energy of a decay is the mass, %.9g GeV",
                    in);
        if (in <= out)
            fail("%s, of mass %.9g GeV, is too light to decay into %.9g GeV", kinematics->names[0],
                 in, out);
        return in;
    }
    if (!given) fail("eval needs a POINTS file, or --energy GEV to make its own points");
    if (given <= fmax(in, out))
        fail("--energy %.9g is not above the threshold, %.9g GeV", given, fmax(in, out));
    return given;
}

static void evaluate_random(const Description *description, const Options *options,
                            const Kinematics *kinematics) {
    double energy = total_energy(kinematics, options->sampling.energy);
    Evaluator evaluator = start_evaluator(description, options);
    taugen_space *space =
        taugen_space_new(kinematics->incoming_count, kinematics->leg_count, kinematics->masses);
    if (!space) give_up();
    long count = options->sampling.count ? options->sampling.count : 1;
    for (long i = 0; i < count; i++) {
        double numbers[3 * MAX_LEGS], point[4 * MAX_LEGS];
        taugen_random(options->sampling.seed, (uint64_t)i, taugen_space_dimension(space), numbers);
        taugen_space_point(space, energy, numbers, point);
        if (find_flaw(kinematics, point).text)
            fail("an energy of %.9g GeV is out of the range of double precision", energy);
        print_point(&evaluator, i + 1, point);
    }
    taugen_space_free(space);
}

void evaluate(const Description *description, const Options *options) {
    Kinematics kinematics = kinematics_of(description);
    if (options->points)
        evaluate_file(description, options, &kinematics);
    else
        evaluate_random(description, options, &kinematics);
    progress_done();
}
