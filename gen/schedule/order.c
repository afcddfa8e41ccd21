/* A list scheduler. It keeps track of the values that a processor's registers would hold, and goes
   on with the statement that moves the fewest in and out for its size. */
#include "schedule/order.h"

enum {
    REGISTERS = 16,
    MOST_SEEN = 256, /* of one value's readers, from the first that is due */
    MOST_TRIED = 64, /* of those */
    /* What a statement pays for an operand that is in no register, gains for one that is, and pays
       for each result that it adds to those waiting. */
    MISSED = 2,
    HIT = 1,
    WAITING = 2,
};

/* What is known of an operation while a section is being ordered. All zeros is nothing. */
typedef struct {
    bool own, due;   /* the section computes it; it has not done so yet */
    bool held;       /* it is in a register */
    int blockers;    /* how many of its operands are due */
    IntList readers; /* by their old places */
    int unread;      /* how many of those are due */
    int first;       /* none of them before this one is */
} Value;

typedef struct {
    Value *values;               /* by operation */
    const Statement *statements; /* in their old order */
    int held[REGISTERS + 1];     /* the longest unused first */
    int held_count;
} Ordering;

static void release(Ordering *ordering, int operation) {
    int kept = 0;
    for (int i = 0; i < ordering->held_count; i++)
        if (ordering->held[i] != operation) ordering->held[kept++] = ordering->held[i];
    ordering->held_count = kept;
    ordering->values[operation].held = false;
}

static void touch(Ordering *ordering, int operation) {
    Value *value = &ordering->values[operation];
    if (value->held) release(ordering, operation);
    if (!value->unread) return;
    while (
        !ordering->values[ordering->statements[value->readers.items[value->first]].operation].due)
        value->first++;
    value->held = true;
    ordering->held[ordering->held_count++] = operation;
    if (ordering->held_count > REGISTERS) release(ordering, ordering->held[0]);
}

static int price(const Ordering *ordering, const Statement *statement) {
    int total = ordering->values[statement->operation].unread ? WAITING : 0;
    for (int i = 0; i < statement->operands.count; i++) {
        const Value *value = &ordering->values[statement->operands.items[i]];
        total += value->held ? -HIT : MISSED;
        if (value->own && value->unread == 1) total -= WAITING;
    }
    return 64 * total / statement->size;
}

/* Among the first that is due and the readers of what is held. A tie goes to the old order. */
static int cheapest(const Ordering *ordering, int first) {
    int best = first, least = price(ordering, &ordering->statements[first]);
    for (int i = 0; i < ordering->held_count; i++) {
        const Value *held = &ordering->values[ordering->held[i]];
        const IntList *readers = &held->readers;
        int end =
            readers->count < held->first + MOST_SEEN ? readers->count : held->first + MOST_SEEN;
        for (int j = held->first, tried = 0; j < end && tried < MOST_TRIED; j++) {
            int place = readers->items[j];
            const Value *value = &ordering->values[ordering->statements[place].operation];
            if (!value->due || value->blockers) continue;
            tried++;
            int own = price(ordering, &ordering->statements[place]);
            if (own > least || (own == least && place > best)) continue;
            least = own;
            best = place;
        }
    }
    return best;
}

static void take(Ordering *ordering, const Statement *statement) {
    Value *own = &ordering->values[statement->operation];
    own->due = false;
    for (int i = 0; i < own->readers.count; i++)
        ordering->values[ordering->statements[own->readers.items[i]].operation].blockers--;
    for (int i = 0; i < statement->operands.count; i++) {
        ordering->values[statement->operands.items[i]].unread--;
        touch(ordering, statement->operands.items[i]);
    }
    touch(ordering, statement->operation);
}

static void note_statement(Value *values, const Statement *statement, int place) {
    Value *own = &values[statement->operation];
    own->own = own->due = true;
    for (int i = 0; i < statement->operands.count; i++) {
        Value *operand = &values[statement->operands.items[i]];
        PUSH(operand->readers, place);
        operand->unread++;
        own->blockers += operand->due;
    }
}

static void forget_statement(Value *values, const Statement *statement) {
    values[statement->operation] = (Value){0};
    for (int i = 0; i < statement->operands.count; i++)
        values[statement->operands.items[i]] = (Value){0};
}

static void order_section(Value *values, Statement *statements, int count) {
    ArenaMark mark = arena_mark();
    const Statement *old = duplicate(statements, (size_t)count, sizeof *statements);
    Ordering ordering = {values, old, .held_count = 0};
    for (int i = 0; i < count; i++) note_statement(values, &old[i], i);
    for (int done = 0, first = 0; done < count; done++) {
        while (!values[old[first].operation].due) first++;
        statements[done] = old[cheapest(&ordering, first)];
        take(&ordering, &statements[done]);
    }
    for (int i = 0; i < count; i++) forget_statement(values, &old[i]);
    arena_release(mark);
}

void order_for_registers(const Schedule *schedule, Statements *by_loop, int loop_count) {
    Value *values = NEW_ARRAY(Value, schedule->program->operations.count);
    for (const Statements *loop = by_loop; loop < by_loop + loop_count; loop++)
        for (int first = 0, end = 0; first < loop->count; first = end) {
            int section = schedule->sections[loop->items[first].operation];
            while (end < loop->count && schedule->sections[loop->items[end].operation] == section)
                end++;
            order_section(values, loop->items + first, end - first);
        }
}
