#include "model/orders.h"

#include "describe/formula.h"

#include <string.h>
#include <strings.h>

int find_order(const Model *model, const char *name) {
    const Slot *slot = map_find(&model->order_names, name, strlen(name));
    if (slot) return (int)slot->number;
    for (int i = 0; i < model->orders.count; i++)
        if (strcasecmp(model->orders.items[i].name, name) == 0) return i;
    return -1;
}

const char *order_advice(const Model *model) {
    if (!model->orders.count) return "declare it first, as in 'order QED weight 2'";
    Text text = {0};
    put(&text, "the model's orders are");
    for (int i = 0; i < model->orders.count; i++)
        putf(&text, "%s %s", i ? "," : "", model->orders.items[i].name);
    return text_string(&text);
}

void add_order(Model *model, const Statement *statement) {
    const Node *name = statement->name, *most = clause_value(statement, CLAUSE_MAX);
    if (map_find(&model->order_names, name->name, strlen(name->name)))
        reject(model->scope, name->place, order_advice(model), "the order %s is declared twice",
               name->name);
    if (model->orders.count == MAX_ORDERS)
        reject(model->scope, name->place, "let several vertices share one order",
               "too many orders: the limit is %d", MAX_ORDERS);
    int weight = check_integer(model->scope, statement->value, "a weight", 0, MAX_WEIGHT);
    int cap = most ? check_integer(model->scope, most, "a maximum", 0, MAX_POWER) : -1;
    map_slot(&model->order_names, name->name, strlen(name->name))->number = model->orders.count;
    PUSH(model->orders, (Order){name->name, weight, cap});
}

/* Bare names share the powers that a vertex of so many particles has in a gauge theory. Beside an
   explicit power, each is one. */
static int bare_power(Model *model, const Node *list, int slot_count) {
    for (int i = 0; i < list->items.count; i++)
        if (list->items.items[i]->kind != NODE_NAME) return 1;
    if ((slot_count - 2) % list->items.count)
        reject(model->scope, list->place,
               "n particles count as n - 2 powers; or write the powers, as in 'QED^2 NP^1'",
               "%s orders for this vertex",
               list->items.count > slot_count - 2 ? "too many"
                                                  : "the powers do not share out among the");
    return (slot_count - 2) / list->items.count;
}

const int *check_powers(Model *model, const Node *list, int slot_count) {
    int powers[MAX_ORDERS] = {0}, bare = bare_power(model, list, slot_count);
    for (int i = 0; i < list->items.count; i++) {
        const Node *item = list->items.items[i];
        const Node *name = item->kind == NODE_NAME ? item : item->items.items[0];
        int order = find_order(model, name->name);
        if (order < 0)
            reject(model->scope, name->place, order_advice(model), "unknown order '%s'",
                   name->name);
        powers[order] += item == name ? bare
                                      : check_integer(model->scope, item->items.items[1], "a power",
                                                      -MAX_POWER, MAX_POWER);
    }
    int length = model->orders.count;
    while (length > 1 && !powers[length - 1]) length--;
    Slot *slot = map_slot(&model->power_lists, powers, (size_t)length * sizeof *powers);
    if (!slot->constant) slot->constant = duplicate(powers, MAX_ORDERS, sizeof *powers);
    return slot->constant;
}
