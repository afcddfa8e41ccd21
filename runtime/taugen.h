/* libtaugen: what a Monte Carlo program needs around a kernel that taugen emitted. It keeps no
   state of its own, so any number of threads may call it. Errors are printed on standard error. */
#ifndef TAUGEN_H
#define TAUGEN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Turns a cross section in GeV^-2 into pb: (hbar c)^2, from the Particle Data Group. */
#define TAUGEN_PB 3.893793721e8

/* Les Houches parameter cards (SLHA). An entry is named like "MASS 6" or "DECAY 23". `name` is
   the parameter that messages speak of. Only the entries that are asked for are judged. */

typedef struct taugen_card taugen_card;

/* Of a run banner or an event file, it reads the <slha> section. NULL after an error. */
taugen_card *taugen_card_open(const char *path);
/* Reads an entry. If the card lacks it, keeps *value for a note. Non-zero after an error. */
int taugen_card_input(taugen_card *card, const char *entry, const char *name, double *value);
/* The same with TAUGEN_CARD_ flags, or 0. */
int taugen_card_input_as(taugen_card *card, const char *entry, const char *name, double *value,
                         int flags);
enum {
    TAUGEN_CARD_SPARE = 1, /* nothing depends on it: a fault is a note, and a gap is none */
    TAUGEN_CARD_SIGNED = 2 /* a mass that may be negative */
};
/* Compares an entry, if the card has it, with `value` to six digits. A difference is a note if
   `name` is that of a derived parameter, and an error if it is "", for a fixed value. */
int taugen_card_expect(taugen_card *card, const char *entry, const char *name, double value);
/* Reports an entry as the cause of a parameter that is out of range, or not finite. */
void taugen_card_blame(taugen_card *card, const char *entry, const char *name);
/* Unless there was an error, prints one note that names all the inputs which the card lacked. */
void taugen_card_close(taugen_card *card);

/* Fills `numbers` with the `count` random numbers of point number `point`, uniform and strictly
   between 0 and 1. They depend on nothing but the seed and the point, so points can be shared out
   among threads in any way. */
void taugen_random(uint64_t seed, uint64_t point, int count, double *numbers);

/* Phase space. Legs are numbered from 1, incoming legs first, and a point is E px py pz for each.
 */

typedef struct taugen_space taugen_space;

/* For 1 or 2 incoming and at least 2 outgoing legs, at most 32 in all, with a mass for each. The
   sampling is flat: if all masses are zero, every point has the same weight. NULL after an error.
 */
taugen_space *taugen_space_new(int incoming, int legs, const double *masses);
/* Makes the invariant mass of `count` outgoing legs follow a Breit-Wigner peak. Two resonances
   share no leg, or one holds the other. Non-zero after an error. Not while other threads sample. */
int taugen_space_resonance(taugen_space *space, int count, const int *legs, double mass,
                           double width);
/* How many numbers make a point: 3n - 4 for n outgoing legs. */
int taugen_space_dimension(const taugen_space *space);
/* Maps numbers between 0 and 1 to the momenta of all legs in their rest frame, leg 1 along +z.
   `energy` is the collision energy; a decay ignores it. Returns the weight, whose mean is the
   volume of (2 pi)^4 delta^4(P - sum p) prod d^3p / ((2 pi)^3 2E). At or below threshold the
   weight and all momenta are zero. */
double taugen_space_point(const taugen_space *space, double energy, const double *numbers,
                          double *momenta);
/* The mean of weight |M|^2, divided by this, is the cross section in GeV^-2 or the width in GeV. */
double taugen_space_flux(const taugen_space *space, double energy);
void taugen_space_free(taugen_space *space);

/* Les Houches event files, plain or gzipped, read one event at a time. These need -lz. */

#define TAUGEN_MOST_LEGS 32

/* The incoming legs, then the outgoing ones, each in the file's order. Intermediate resonances
   are not legs. */
typedef struct {
    int64_t number, line; /* in the file, both from 1 */
    int process;          /* IDPRUP */
    int incoming, legs;
    int weight_count;                    /* of its named weights */
    double weight, scale, alpha, alphas; /* XWGTUP, SCALUP, AQEDUP and AQCDUP */
    double p[4 * TAUGEN_MOST_LEGS];      /* E px py pz of each leg, as kernels take them */
    double masses[TAUGEN_MOST_LEGS];
    double helicities[TAUGEN_MOST_LEGS]; /* SPINUP: 9 if it is not known */
    int pdg[TAUGEN_MOST_LEGS];
    int colours[TAUGEN_MOST_LEGS][2];
    int resonance_count;
    uint32_t resonances[TAUGEN_MOST_LEGS]; /* the legs that each decays to: bit 0 is the first */
} taugen_event;

/* One reader serves one thread at a time. After an error, only closing it is of use. */
typedef struct taugen_events taugen_events;

/* The path "-" is standard input. NULL after an error. */
taugen_events *taugen_events_open(const char *path);
/* 1 with the next event, 0 at the end of the file, or -1 after an error. */
int taugen_events_next(taugen_events *events, taugen_event *event);
/* The named weights of the last event read, from 0. NULL and NaN if it has no such weight. */
const char *taugen_events_weight_name(const taugen_events *events, int index);
double taugen_events_weight(const taugen_events *events, int index);
/* Gives the legs these masses and makes momentum conserved, if that is not so to double precision
   already. The total momentum and the resonances' masses stay. It mends rounding, and the masses
   of light quarks, leptons and gluons; anything more is an error, and returns non-zero. */
int taugen_events_on_shell(taugen_events *events, taugen_event *event, const double *masses);
/* Boosts to the rest frame of the incoming legs, to which MadGraph's helicities refer. */
void taugen_event_to_rest_frame(taugen_event *event);

/* Before the first event: asks for a copy of the file, gzipped if the path ends in .gz, that
   differs only in the weights that are set. These three return non-zero after an error. */
int taugen_events_copy(taugen_events *events, const char *path);
/* Before the first event: declares a new named weight, which must then be set for each event. */
int taugen_events_add_weight(taugen_events *events, const char *name, const char *about);
/* Sets a named weight of the last event read or, if `name` is NULL or "", its XWGTUP. */
int taugen_events_set_weight(taugen_events *events, const char *name, double weight);

/* Notes what taugen_events_on_shell had to do. The copy appears now, if the file was read to its
   end with no error. Non-zero if there was any error, or if the copy is not complete. */
int taugen_events_close(taugen_events *events);

#ifdef __cplusplus
}
#endif

#endif
