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

#ifdef __cplusplus
}
#endif

#endif
