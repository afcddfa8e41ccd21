/* Whether a point can be one of a process: on shell, and conserving momentum. */
#ifndef TAUGEN_INPUT_KINEMATICS_H
#define TAUGEN_INPUT_KINEMATICS_H

#include "describe/description.h"

typedef struct {
    int leg_count, incoming_count;
    double masses[MAX_LEGS];
    const char *names[MAX_LEGS];
} Kinematics;

typedef struct {
    const char *text; /* NULL if the point is sound; else it continues "point 3 ..." */
    const char *hint; /* or NULL */
    int leg;          /* the one to show */
} Flaw;

/* With the parameters as they are now. */
Kinematics kinematics_of(const Description *description);
/* A point is E px py pz for each leg. For a sound one, nothing is allocated. */
Flaw find_flaw(const Kinematics *kinematics, const double *point);
/* Whether E px py pz has this mass, to seven digits. */
bool is_mass_of(double mass, const double *p);

#endif
