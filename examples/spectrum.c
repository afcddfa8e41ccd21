/* The cross section of e+ e- -> t t~ g and the gluon's energy spectrum, on OpenMP threads and,
   if built with -DWITH_MPI, across ranks.

       spectrum FILE.svg [POINTS [SEED]]

   The points are cut into a fixed number of slices, whose sums are added in a fixed order. So the
   result is the same, bit for bit, whichever thread or rank worked on which slice. */
#include "plot.h"
#include "taugen.h"
#include "ttg.h"

#include <errno.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef WITH_MPI
#include <mpi.h>
#endif

enum { SLICES = 1000, BATCH = 128, BINS = 24, LEGS = 5, DIMENSION = 5, GLUON = 4 };
static const double energy = 500, softest = 10, bin_width = 5; /* GeV */

typedef struct {
    ttg_params par;
    taugen_space *space;
    uint64_t points, seed;
} Job;

/* Of the weights, in each bin. The last one takes all harder gluons, and is not drawn. */
typedef struct {
    double total[BINS + 1], squares[BINS + 1];
} Sums;

static void add_batch(const Job *job, uint64_t first, size_t count, Sums *sums) {
    double p[BATCH][LEGS][4], weight[BATCH], me2[BATCH];
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        double numbers[DIMENSION];
        taugen_random(job->seed, first + i, DIMENSION, numbers);
        weight[kept] = taugen_space_point(job->space, energy, numbers, (double *)p[kept]);
        if (p[kept][GLUON][0] > softest) kept++;
    }
    if (!kept) return;
    ttg_me2_batch(&job->par, kept, (const double *)p, me2);
    for (size_t i = 0; i < kept; i++) {
        int bin = (int)fmin((p[i][GLUON][0] - softest) / bin_width, BINS);
        double value = weight[i] * me2[i];
        sums->total[bin] += value;
        sums->squares[bin] += value * value;
    }
}

static Sums sum_slice(const Job *job, int slice) {
    Sums sums = {0};
    uint64_t end = job->points * (slice + 1) / SLICES;
    for (uint64_t first = job->points * slice / SLICES; first < end; first += BATCH)
        add_batch(job, first, end - first < BATCH ? end - first : BATCH, &sums);
    return sums;
}

/* Where to show progress, or NULL. Under mpirun, standard error is a pipe even on a terminal. */
static FILE *open_terminal(int ranks) {
    if (isatty(STDERR_FILENO)) return stderr;
    return ranks > 1 ? fopen("/dev/tty", "w") : NULL;
}

/* Fills this rank's share of the slices. */
static void sum_slices(const Job *job, int rank, int ranks, Sums *slices) {
    FILE *terminal = rank == 0 ? open_terminal(ranks) : NULL;
    int done = 0, share = (SLICES - rank + ranks - 1) / ranks;
#pragma omp parallel for schedule(dynamic)
    for (int slice = rank; slice < SLICES; slice += ranks) {
        slices[slice] = sum_slice(job, slice);
#pragma omp critical
        if (terminal && ++done * 100 % share < 100) {
            fprintf(terminal, "\r%3d%%", 100 * done / share);
            fflush(terminal);
        }
    }
    if (terminal) fputs("\r    \r", terminal);
    if (terminal && terminal != stderr) fclose(terminal);
}

static int report(const Job *job, const Sums *slices, const char *path) {
    double points = (double)job->points, heights[BINS + 1], errors[BINS + 1];
    double to_pb = TAUGEN_PB / taugen_space_flux(job->space, energy) / points;
    double all = 0, all_squares = 0;
    for (int bin = 0; bin <= BINS; bin++) {
        double total = 0, squares = 0;
        for (int slice = 0; slice < SLICES; slice++) {
            total += slices[slice].total[bin];
            squares += slices[slice].squares[bin];
        }
        heights[bin] = to_pb * total / bin_width;
        errors[bin] = to_pb * sqrt(squares - total * total / points) / bin_width;
        all += total;
        all_squares += squares;
    }
    printf("e+ e- -> t t~ g at %g GeV, gluon energy above %g GeV\nsigma = %.17g +- %.2g pb\n",
           energy, softest, to_pb * all, to_pb * sqrt(all_squares - all * all / points));
    Histogram histogram = {
        .title = "e⁺e⁻ → t t̄ g at 500 GeV",
        .x_label = "gluon energy E (GeV)",
        .y_label = "dσ/dE (pb/GeV)",
        .start = softest,
        .bin_width = bin_width,
        .bins = BINS,
        .heights = heights,
        .errors = errors,
    };
    return plot(&histogram, path) || fflush(stdout) != 0;
}

static bool read_number(const char *word, uint64_t *number) {
    errno = 0;
    *number = strtoull(word, NULL, 10);
    return *word && !word[strspn(word, "0123456789")] && !errno;
}

static int run(int count, char **arguments, int rank, int ranks) {
    static Sums slices[SLICES];
    Job job = {.points = 4000000, .seed = 1};
    if (count < 2 || count > 4 || *arguments[1] == '-' ||
        (count > 2 && !read_number(arguments[2], &job.points)) ||
        (count > 3 && !read_number(arguments[3], &job.seed)) || job.points < SLICES ||
        job.points > UINT64_MAX / SLICES) {
        if (rank == 0) fputs("usage: spectrum FILE.svg [POINTS [SEED]]; POINTS >= 1000\n", stderr);
        return 1;
    }
    double mt = 0;
    ttg_init(&job.par);
    if (ttg_get(&job.par, "mt", &mt)) return 1;
    job.space = taugen_space_new(2, LEGS, (double[]){0, 0, mt, mt, 0});
    if (!job.space) return 1;
    sum_slices(&job, rank, ranks, slices);
#ifdef WITH_MPI
    /* All ranks but one hold zeros for a slice, so this sum is exact. */
    MPI_Reduce(rank ? (void *)slices : MPI_IN_PLACE, rank ? NULL : slices,
               SLICES * (sizeof(Sums) / sizeof(double)), MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
#endif
    int status = rank == 0 ? report(&job, slices, arguments[1]) : 0;
    taugen_space_free(job.space);
    return status;
}

int main(int count, char **arguments) {
    int rank = 0, ranks = 1;
#ifdef WITH_MPI
    int provided = 0;
    MPI_Init_thread(&count, &arguments, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
#endif
    int status = run(count, arguments, rank, ranks);
#ifdef WITH_MPI
    MPI_Finalize();
#endif
    return status;
}
