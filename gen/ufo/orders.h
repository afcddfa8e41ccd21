/* A UFO model's coupling orders. */
#ifndef TAUGEN_UFO_ORDERS_H
#define TAUGEN_UFO_ORDERS_H

#include "base/map.h"
#include "base/text.h"
#include "ufo/objects.h"

typedef struct {
    const char *name;
    const UfoObject *source; /* NULL if only couplings name it */
} UfoOrder;

typedef struct {
    LIST(UfoOrder) all;
    Map places; /* from 1, by name */
} UfoOrders;

UfoOrders declared_orders(UfoObjects objects);
/* A coupling's orders, as "QCD^1 QED^2". Equal orders give equal texts. */
const char *powers_of_orders(UfoOrders *orders, const UfoObject *coupling);
/* The statements, once every coupling has been seen. */
void put_ufo_orders(Text *text, const UfoOrders *orders);
/* Whether the model is meant for loops in anything but QCD. */
bool has_electroweak_loops(UfoObjects objects);

#endif
