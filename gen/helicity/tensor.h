/* Scalars, half spinors and vectors of symbolic numbers, and their products.

   A vector is held by its light-cone components, in which a-slash is two 2 x 2 blocks:
       on a left-handed column  ( PLUS  BAR   )     on a right-handed one  ( MINUS  -BAR )
                                ( PERP  MINUS )                            ( -PERP  PLUS )
   Any other 2 x 2 matrix is held like the first of these.

   In a process without fermions, PERP and BAR hold v1 and v2 themselves. The real and imaginary
   parts of an amplitude then never mix. That is worth three digits where longitudinal vectors
   cancel in the real part, and the widths leave a large imaginary one. */
#ifndef TAUGEN_HELICITY_TENSOR_H
#define TAUGEN_HELICITY_TENSOR_H

#include "helicity/build.h"
#include "net/net.h"

/* v0 + v3, v0 - v3, v1 + i v2, v1 - i v2 */
enum { PLUS, MINUS, PERP, BAR };

/* Equal tensors are one object, and zero is NULL. */
typedef struct {
    Complex at[4];
} Tensor;

/* The first four come in pairs: add the half of the column that the matrix acts on. */
typedef enum {
    PRODUCT_COLUMN = 0,  /* matrix, column */
    PRODUCT_ROW = 2,     /* matrix, row */
    PRODUCT_CURRENT = 4, /* row, column: half of row gamma^mu column */
    PRODUCT_MATRIX = 6,  /* matrix, then any matrix */
    PRODUCT_DOT = 8,     /* two vectors: twice their product */
    PRODUCT_PLAIN,       /* component by component, summed */
    PRODUCT_NONE,
} Product;

/* `times` the product of a and b, where `times` is 1 or -1; or any number `times` a. */
typedef struct {
    const Tensor *a, *b;
    Complex times;
    int32_t product;
    int32_t scale_b; /* b has fewer polarisations than a, so a factor is cheaper there */
} Summand;

const Tensor *make_tensor(Build *build, Tensor value);
Tensor real_vector(const Build *build, Real plus, Real minus, Complex perp);
const Tensor *basis_vector(Build *build, BasisVector basis);
/* v1 + i v2 of a real vector. */
Complex perp_of(const Build *build, const Tensor *vector);
const Tensor *matrix(Build *build, Complex a, Complex b, Complex c, Complex d); /* by rows */
Complex matrix_entry(const Tensor *tensor, int row, int column);
const Tensor *inverse_matrix(Build *build, const Tensor *tensor);
Complex scalar_of(const Tensor *scalar);
Summand product_of(int product, const Tensor *a, const Tensor *b);
Summand multiple_of(Complex times, const Tensor *a);
/* Twice a.b, in the cheapest way. */
Summand dot_of(Build *build, const Tensor *a, const Tensor *b);
/* Twice the vector whose product with any v is the determinant of v and these three. */
const Tensor *epsilon_of(Build *build, const Tensor *const vectors[3]);
const Tensor *add_up(Build *build, const Summand *summands, int count);
const Tensor *tensor_of(Build *build, Summand summand);

#endif
