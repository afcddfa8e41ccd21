/* The standard order of the factors of formulae, and of the parameters. */
#ifndef TAUGEN_DESCRIBE_FORMULA_ORDER_H
#define TAUGEN_DESCRIBE_FORMULA_ORDER_H

#include "describe/description.h"
#include "describe/sort_key.h"

typedef struct FormulaOrder FormulaOrder;

/* Puts the formulae of the description's parameters in order. */
FormulaOrder *new_formula_order(Description *description);
/* The same value with its products sorted and their signs in front. A sum only has the two sides of
   each + exchanged, which costs no digit. Equal results are one object, and NULL stays NULL. */
const Expr *ordered_formula(FormulaOrder *order, const Expr *expr);
SortKey formula_key(FormulaOrder *order, const Expr *expr);

/* Notes the parameters of a formula that is in order, or NULL, as the next to be used. */
void note_use(FormulaOrder *order, const Expr *expr);
/* Numbers the parameters anew, which ends the use of `order`: inputs by their card entries, then
   the other inputs, then the rest by how deeply they are derived. First use breaks ties. */
void order_parameters(FormulaOrder *order);

#endif
