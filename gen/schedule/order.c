/* A greedy list scheduler. It keeps a model of the registers, the values touched last, and of the
   statements that can run it takes the one that loads least and frees most. */
#include "schedule/order.h"

#include "base/map.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { REGISTERS = 28, READERS_TRIED = 24 };

typedef struct {
    IntList readers; /* statements */
    int first_waiting; /* among them: all before it have run */
    int unread;
    bool in_register;
} Value;

typedef struct {
    Statements statements;
    LIST(Value) values; /* the statements' own first */
    IntList *operands;  /* by statement: values */
    int *waiting;       /* by statement: operands still to be computed; -1 once it has run */
    int registers[REGISTERS], register_count; /* the last touched first */
    int km, kh, kk, kn;
} Ordering;

static void link_values(Ordering *ordering) {
    Map numbers = {0};
    for (int i = 0; i < ordering->statements.count; i++) {
        map_slot(&numbers, &ordering->statements.items[i].operation, sizeof(int))->number = i + 1;
        PUSH(ordering->values, (Value){0});
    }
    for (int i = 0; i < ordering->statements.count; i++) {
        const IntList *operands = &ordering->statements.items[i].operands;
        for (int j = 0; j < operands->count; j++) {
            Slot *slot = map_slot(&numbers, &operands->items[j], sizeof(int));
            if (!slot->number) {
                PUSH(ordering->values, (Value){0});
                slot->number = ordering->values.count;
            }
            int value = (int)slot->number - 1;
            PUSH(ordering->operands[i], value);
            PUSH(ordering->values.items[value].readers, i);
            ordering->values.items[value].unread++;
            ordering->waiting[i] += value < ordering->statements.count;
        }
    }
}

static int merit(const Ordering *ordering, int statement) {
    int score = 0;
    for (int i = 0; i < ordering->operands[statement].count; i++) {
        int number = ordering->operands[statement].items[i];
        const Value *value = &ordering->values.items[number];
        score += value->in_register ? ordering->kh + (value->unread == 1) * ordering->kk : -ordering->km;
    }
    return score + (ordering->values.items[statement].unread ? 0 : ordering->kn);
}

static int best_ready(Ordering *ordering, int first) {
    int best = first, best_merit = merit(ordering, first);
    for (int i = 0; i < ordering->register_count; i++) {
        Value *value = &ordering->values.items[ordering->registers[i]];
        while (ordering->waiting[value->readers.items[value->first_waiting]] < 0) value->first_waiting++;
        int end = value->first_waiting + READERS_TRIED;
        for (int j = value->first_waiting; j < value->readers.count && j < end; j++) {
            int reader = value->readers.items[j];
            if (ordering->waiting[reader]) continue;
            int score = merit(ordering, reader);
            if (score < best_merit || (score == best_merit && reader >= best)) continue;
            best = reader;
            best_merit = score;
        }
    }
    return best;
}

/* Moves a value to the front of the registers, or out of them if nothing will read it again. */
static void touch(Ordering *ordering, int number) {
    Value *value = &ordering->values.items[number];
    int *registers = ordering->registers, at = 0;
    while (at < ordering->register_count && registers[at] != number) at++;
    if (at == REGISTERS && value->unread) at--;
    if (at < ordering->register_count) {
        ordering->values.items[registers[at]].in_register = false;
        ordering->register_count--;
        memmove(registers + at, registers + at + 1, (size_t)(ordering->register_count - at) * sizeof(int));
    }
    if (!value->unread) return;
    memmove(registers + 1, registers, (size_t)ordering->register_count++ * sizeof(int));
    registers[0] = number;
    value->in_register = true;
}

static void run(Ordering *ordering, int statement) {
    ordering->waiting[statement] = -1;
    for (int i = 0; i < ordering->operands[statement].count; i++) {
        ordering->values.items[ordering->operands[statement].items[i]].unread--;
        touch(ordering, ordering->operands[statement].items[i]);
    }
    touch(ordering, statement);
    const IntList *readers = &ordering->values.items[statement].readers;
    for (int i = 0; i < readers->count; i++) ordering->waiting[readers->items[i]]--;
}

#include <stdio.h>
Statements order_statements(Statements statements) {
    Ordering ordering = {statements, .operands = NEW_ARRAY(IntList, statements.count),
                         .waiting = NEW_ARRAY(int, statements.count)};
    if (!getenv("ORDER")) return statements;
    sscanf(getenv("ORDER"), "%d,%d,%d,%d", &ordering.km, &ordering.kh, &ordering.kk, &ordering.kn);
    link_values(&ordering);
    Statements ordered = {0};
    for (int first = 0; ordered.count < statements.count;) {
        while (ordering.waiting[first] < 0) first++;
        int next = best_ready(&ordering, first);
        run(&ordering, next);
        PUSH(ordered, statements.items[next]);
    }
    return ordered;
}
