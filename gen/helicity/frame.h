/* The frame that a kernel works in. There k0 is (1, 0, 0, -1), so p.k0 is the component PLUS.

   It is the frame of the given momenta, turned to suit the user's k0 and k1; or else the beams'
   frame. That one is a Lorentz transformation, found at each point, which puts two massless beams
   on the z axis. Their spinors become (1, 0) and (0, 1), and most of their products vanish. */
#ifndef TAUGEN_HELICITY_FRAME_H
#define TAUGEN_HELICITY_FRAME_H

#include "helicity/axes.h"
#include "helicity/tensor.h"
#include "scalar/functions.h"

typedef struct {
    Real at[4]; /* E, x, y, z */
} Cartesian;

/* A momentum on its mass shell. */
typedef struct {
    Real plus, minus, inverse_plus;
    Complex perp, slope; /* slope is perp / plus */
} LightCone;

typedef struct Frame {
    Axes axes;
    bool of_beams;
    Complex spinor_map[2][2]; /* takes a right-handed spinor into the beams' frame */
    Cartesian vector_map[4];  /* by rows */
    Cartesian given[MAX_LEGS];
    LightCone legs[MAX_LEGS];
    Real masses[MAX_LEGS];
    Map flows, excesses, denominators;
} Frame;

bool beams_frame_allowed(const Description *description, const Request *request);
void start_frame(Build *build);
/* From the point's frame into the kernel's. */
Cartesian frame_vector(Build *build, Cartesian vector);
/* The same, but only into the beams' frame: a turn is applied to the spin's axis instead. */
void frame_spinor(Build *build, Half half, Complex spinor[2]);
Cartesian given_momentum(Program *program, const Description *description, int leg);
Cartesian named_momentum(Program *program, Cartesian momentum, const char *leg);
Cartesian mapped_vector(Program *program, const Cartesian *rows, Cartesian vector);
/* E + |pz|. */
Real larger_component(Program *program, Cartesian momentum);
/* Of the three-vector. */
Real length_of(Program *program, Cartesian vector);
/* Moves a vector off the z axis, by far less than rounding would. */
Cartesian off_axis(Program *program, Cartesian vector);
/* Free of cancellation, and finite in every direction. */
LightCone light_cone(Program *program, Cartesian momentum, Real mass);

#endif
