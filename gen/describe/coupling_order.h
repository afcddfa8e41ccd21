/* The standard order of a coupling's terms, and of the arguments in which it is symmetric. */
#ifndef TAUGEN_DESCRIBE_COUPLING_ORDER_H
#define TAUGEN_DESCRIBE_COUPLING_ORDER_H

#include "base/map.h"
#include "describe/formula_order.h"

typedef struct {
    FormulaOrder *formulae;
    Map keys, symmetries;
} CouplingOrder;

/* Sorts its terms, when it is first asked for. The coupling may be NULL. */
SortKey coupling_key(CouplingOrder *order, const Coupling *coupling);
/* Moves the bosons of a vertex or an insertion as far as that leaves its coupling the same: the
   open slot to the front, and the others by their first legs. */
void order_arguments(CouplingOrder *order, Diagram *diagram);

#endif
