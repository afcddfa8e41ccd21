/* The axes from which polarisations are made, for legs and for decaying particles. Each Cartesian
   here is in the frame of the point, and each Tensor in that of the kernel. */
#ifndef TAUGEN_HELICITY_TRIADS_H
#define TAUGEN_HELICITY_TRIADS_H

#include "helicity/frame.h"

/* Two transverse vectors, right-handed about the direction of flight, and a longitudinal one. The
   true ones are these times the square root of the weight. */
typedef struct {
    Tensor first, second, longitudinal;
    Real weight;
} Triad;

/* The axis of a massive particle's helicity, as a lightlike vector: +z at rest. Sets *size to the
   length of the three-momentum. */
Cartesian spin_axis(Program *program, Cartesian momentum, Real *size);
/* The components of a real vector, before they are made a tensor. */
Tensor light_cone_form(Build *build, Cartesian vector);
void scale_vector(Program *program, Real factor, Tensor *tensor);
/* a + i b, or a - i b, times a real factor. */
Tensor circular(Program *program, Real factor, Tensor a, const Tensor *b, bool minus);

/* The theta and phi directions, both of length sin(theta) E. They have no time component. */
Triad transverse_to(Build *build, Cartesian direction);
/* The same for a beam, in the beams' frame. */
Triad beam_triad(Build *build, int leg);
/* Any two with no time component, for another massless leg in the beams' frame. */
Triad outgoing_triad(Build *build, int leg);
/* For a massless leg in the beams' frame, two that are orthogonal to k0. */
Triad free_triad(Build *build, int leg);
/* A massive leg's basis that goes with k0, as the paper's spinors do. Its weight is 1. */
Triad k0_triad(Build *build, int leg);
/* The theta, phi and longitudinal directions. Its weight is 1. */
Triad helicity_triad(Build *build, Cartesian momentum, const Tensor *in_frame, Real mass);
/* For the particle that decays into these legs. */
const Tensor *spin_vector(Build *build, LegSet legs, SpinVector which);

#endif
