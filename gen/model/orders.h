/* A model's coupling orders, and the powers that a vertex has of them. */
#ifndef TAUGEN_MODEL_ORDERS_H
#define TAUGEN_MODEL_ORDERS_H

#include "model/model.h"

void add_order(Model *model, const Statement *statement);
/* From a vertex's `order` clause: MAX_ORDERS powers. Equal lists are one object. */
const int *check_powers(Model *model, const Node *list, int slot_count);

#endif
