/* The short forms in which a model's vertex can be printed. A description has none of this: there
   every coupling is a sum of terms. */
#ifndef TAUGEN_MODEL_FORMS_H
#define TAUGEN_MODEL_FORMS_H

#include "structure/slots.h"

/* The Lorentz structure of a vertex. The letters give its slots in order. With all momenta p
   flowing into the vertex, and polarisations or currents a, b, c, d, it is the coupling times: */
typedef enum {
    FORM_FFV,     /* a-slash (right P_R + left P_L) */
    FORM_FFS,     /* right P_R + left P_L */
    FORM_VVV,     /* a.b (pa - pb).c + b.c (pb - pc).a + c.a (pc - pa).b */
    FORM_VVS,     /* a.b */
    FORM_VSS,     /* a.(pb - pc) */
    FORM_SSS,     /* 1 */
    FORM_VVVV,    /* 2 a.b c.d - a.c b.d - a.d b.c; but see TENSOR_F */
    FORM_VVSS,    /* a.b */
    FORM_SSSS,    /* 1 */
    FORM_GENERAL, /* none of those */
} Form;

typedef enum {
    TENSOR_DELTA, /* no coloured slot, or two whose indices are joined */
    TENSOR_T,     /* T^a_ij, with Tr T^a T^b = 1/2, on three slots: octet, triplet, antitriplet */
    TENSOR_F,     /* on three octets, -i f^abc. On FORM_VVVV the whole structure is
                       - f^abe f^cde (a.c b.d - a.d b.c) - f^ace f^bde (a.b c.d - a.d b.c)
                       - f^ade f^bce (a.b c.d - a.c b.d) */
} ColourTensor;

/* The slots of a form as letters, such as "vvs". */
const char *form_letters(Form form);
/* Whether the tensor makes a singlet of all these slots, of which none is a sextet. */
bool tensor_fits(ColourTensor tensor, const Rep *slots, int count);

#endif
