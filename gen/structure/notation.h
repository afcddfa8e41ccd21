/* Structures as text of the language, with their slots as numbers from 1. */
#ifndef TAUGEN_STRUCTURE_NOTATION_H
#define TAUGEN_STRUCTURE_NOTATION_H

#include "structure/colour_product.h"
#include "structure/lorentz.h"

/* A sum, with no brackets around it. */
const char *lorentz_text(const LorentzProduct *products, int count);
/* A product, which is "" if it has no atom. It must hold no ATOM_ANY_T. */
const char *colours_text(const ColourProduct *product);
/* The product is this times what its text means, as an ATOM_F is -i f. */
double _Complex colours_phase(const ColourProduct *product);
/* Such as "2", "-i" or "(1 + 0.5 * i)". */
const char *complex_text(double _Complex number);

#endif
