#include "cli/eval.h"

#include "base/text.h"
#include "cli/eval_events.h"
#include "cli/evaluator.h"
#include "taugen.h"

#include <errno.h>
#include <math.h>
#include <string.h>

static void end_line(const Evaluator *evaluator, const double *shown) {
    for (int i = 0; shown && i < 4 * evaluator->leg_count; i++)
        printf(i % 4 ? " %.17g" : "  %.17g", shown[i]);
    putchar('\n');
}

static void print_point(const Evaluator *evaluator, long number, const double *point,
                        bool shows_momenta) {
    const double *results = run_evaluator(evaluator, number, point);
    if (evaluator->by_helicity) {
        if (shows_momenta) {
            printf("# point %ld:", number);
            end_line(evaluator, point);
        }
        print_helicities(evaluator, number, results, NULL);
    } else {
        printf("%.16e", results[0]);
        end_line(evaluator, shows_momenta ? point : NULL);
    }
    count_printed(evaluator, number);
}

static Evaluator point_evaluator(const Description *description, const Options *options) {
    return start_evaluator(description, plan(description, &options->request), options->request.goal,
                           "point");
}

static void refuse_from_events(const Options *options) {
    if (options->words.given[OPTION_FROM_EVENTS])
        fail("--from-events needs a Les Houches event file");
}

/* Like the phase space below, the file is tried first, since planning can take long. */
static void evaluate_points(const Description *description, const Options *options,
                            Points *points) {
    refuse_from_events(options);
    next_point(points);
    Evaluator evaluator = point_evaluator(description, options);
    do print_point(&evaluator, points->count, points->point, false);
    while (next_point(points));
}

static Points open_points(const char *path, const Kinematics *kinematics) {
    bool piped = strcmp(path, "-") == 0;
    FILE *file = piped ? stdin : fopen(path, "rb");
    if (!file) fail("cannot read %s: %s", path, strerror(errno));
    return start_points(piped ? "standard input" : path, file, kinematics);
}

static void close_points(Points *points) {
    finish_points(points);
    if (points->lines.file != stdin) fclose(points->lines.file);
}

static void evaluate_file(const Description *description, const Options *options,
                          const Kinematics *kinematics) {
    Points points = open_points(options->points, kinematics);
    if (holds_events(&points))
        evaluate_events(description, NULL, options, &points);
    else
        evaluate_points(description, options, &points);
    close_points(&points);
}

bool evaluate_library(Library *library, const Options *options) {
    if (!options->points) return false;
    Points points = open_points(options->points, NULL);
    bool found = holds_events(&points);
    if (found) evaluate_events(NULL, library, options, &points);
    if (points.lines.problem) fail("cannot read %s: %s", points.name, points.lines.problem);
    close_points(&points);
    return found;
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
    refuse_from_events(options);
    double energy = total_energy(kinematics, options->sampling.energy);
    Evaluator evaluator = point_evaluator(description, options);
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
        print_point(&evaluator, i + 1, point, true);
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
