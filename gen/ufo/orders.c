#include "ufo/orders.h"

#include "base/columns.h"
#include "syntax/tree.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { UNLIMITED = 99 };

typedef struct {
    int place, power;
} Power;

static int place_of(UfoOrders *orders, const Datum *datum) {
    const char *name = need_kind(datum, DATUM_STRING)->text;
    Slot *slot = map_slot(&orders->places, name, strlen(name));
    if (slot->number) return (int)slot->number - 1;
    bool sound = *name;
    for (const char *at = name; *at; at++) sound &= isalnum((unsigned char)*at) || *at == '_';
    if (!sound)
        fail_at(datum->origin->place, NULL, "an order's name holds only letters, digits and _");
    PUSH(orders->all, (UfoOrder){name_text(name), NULL});
    slot->number = orders->all.count;
    return orders->all.count - 1;
}

UfoOrders declared_orders(UfoObjects objects) {
    UfoOrders orders = {0};
    for (int i = 0; i < objects.count; i++) {
        int place = place_of(&orders, need_field(objects.items[i], "name"));
        orders.all.items[place].source = objects.items[i];
    }
    return orders;
}

static int by_place(const void *a, const void *b) {
    return ((const Power *)a)->place - ((const Power *)b)->place;
}

const char *powers_of_orders(UfoOrders *orders, const UfoObject *coupling) {
    const Datum *given = need_kind(need_field(coupling, "order"), DATUM_DICT);
    int count = given->count / 2;
    Power *powers = NEW_ARRAY(Power, count);
    for (int i = 0; i < count; i++) {
        powers[i].place = place_of(orders, &given->items[2 * i]);
        powers[i].power = need_integer(&given->items[2 * i + 1]);
    }
    qsort(powers, (size_t)count, sizeof *powers, by_place);
    Text text = {0};
    for (int i = 0; i < count; i++) {
        const char *name = orders->all.items[powers[i].place].name;
        if (powers[i].power) putf(&text, "%s%s^%d", text.length ? " " : "", name, powers[i].power);
    }
    if (text.length) return text.bytes;
    if (!orders->all.count)
        place_of(orders, &(Datum){DATUM_STRING, 0, given->origin, .text = "QED"});
    return formatted("%s^0", orders->all.items[0].name);
}

/* Without coupling_orders.py every weight is 1, but QED's is 2 beside QCD alone. */
static int weight_of(const UfoOrders *orders, const UfoOrder *order) {
    if (order->source) return need_integer(need_field(order->source, "hierarchy"));
    bool is_standard = orders->all.count == 2 && map_find(&orders->places, "QCD", 3);
    return is_standard && strcmp(order->name, "QED") == 0 ? 2 : 1;
}

void put_ufo_orders(Text *text, const UfoOrders *orders) {
    Columns table = {0};
    for (int i = 0; i < orders->all.count; i++) {
        const UfoOrder *order = &orders->all.items[i];
        const Datum *limit = order->source ? find_field(order->source, "expansion_order") : NULL;
        int cap = limit ? need_integer(limit) : 0;
        PUSH(table, (Cells){{formatted("order %s", order->name),
                             formatted("weight %d", weight_of(orders, order)),
                             cap > 0 && cap < UNLIMITED ? formatted("[max %d]", cap) : NULL}});
    }
    put_columns(text, table);
}

bool has_electroweak_loops(UfoObjects objects) {
    for (int i = 0; i < objects.count; i++) {
        const Datum *loops = find_field(objects.items[i], "perturbative_expansion");
        if (loops && need_integer(loops) > 0 &&
            strcmp(text_field(objects.items[i], "name"), "QCD") != 0)
            return true;
    }
    return false;
}
