#include "emit/body.h"

#include "emit/lines.h"

#include <stdlib.h>
#include <string.h>

/* AVX-512 reaches this far with a displacement of one byte. The shorter instructions are worth
   about 3% in a large kernel. */
enum { WINDOW_LENGTH = 128 };

const char *space_name(Space space) {
    static const char *const names[] = {"k", "x", "y", "t", "w", "v", "u"};
    return names[space];
}

const char *index_name(int index) {
    return formatted("h%d", index + 1);
}

const char *vector_type(const Schedule *schedule) {
    return schedule->lanes == 2 ? "duo" : schedule->lanes == 4 ? "quad" : "lanes";
}

static Operation operation_of(const Printer *printer, Real value) {
    return printer->schedule->program->operations.items[index_of(value)];
}

/* The opcode of a value that is printed in place; OP_CONSTANT for any name or number. */
static Opcode printed_code(const Printer *printer, Real value) {
    return printer->names[index_of(value)] ? OP_CONSTANT
                                           : (Opcode)operation_of(printer, value).code;
}

static void put_sum(const Printer *printer, Text *text, Real value, bool leading);

static const char *expression(const Printer *printer, Real value) {
    Text text = {0};
    put_sum(printer, &text, value, true);
    return text_string(&text);
}

/* The value without its sign. Brackets keep the order of every operation, and so its rounding. */
static void put_factor(const Printer *printer, Text *text, Real value, bool leading) {
    const Target *target = printer->target;
    Operation operation = operation_of(printer, value);
    Opcode code = printed_code(printer, value);
    value &= ~1;
    if (code == OP_CONSTANT) {
        const char *name = printer->names[index_of(value)];
        put(text, name ? name : target->number(constant_value(printer->schedule->program, value)));
    } else if (code == OP_ADD || (!leading && code <= OP_DIVIDE)) {
        putf(text, "(%s)", expression(printer, value));
    } else if (code <= OP_DIVIDE) {
        Opcode second = printed_code(printer, operation.b);
        bool swap = code == OP_MULTIPLY && (second == OP_MULTIPLY || second == OP_DIVIDE);
        put_factor(printer, text, swap ? operation.b : operation.a, true);
        put(text, code == OP_MULTIPLY ? " * " : " / ");
        put_factor(printer, text, swap ? operation.a : operation.b, false);
    } else {
        const char *const *functions = printer->wide ? target->wide_functions : target->functions;
        putf(text, functions[code], expression(printer, operation.a),
             expression(printer, operation.b));
    }
}

static void put_term(const Printer *printer, Text *text, Real value, bool leading) {
    put(text, is_negated(value) ? (leading ? "-" : " - ") : (leading ? "" : " + "));
    put_factor(printer, text, value, true);
}

static void put_sum(const Printer *printer, Text *text, Real value, bool leading) {
    if (printed_code(printer, value) != OP_ADD) {
        put_term(printer, text, value, leading);
        return;
    }
    Operation operation = operation_of(printer, value);
    Real a = is_negated(value) ? neg(operation.a) : operation.a;
    Real b = is_negated(value) ? neg(operation.b) : operation.b;
    bool swap = printed_code(printer, a) != OP_ADD &&
                (printed_code(printer, b) == OP_ADD || (is_negated(a) && !is_negated(b)));
    put_sum(printer, text, swap ? b : a, leading);
    put_term(printer, text, swap ? a : b, false);
}

/* The number of the window that the access goes through, counting from 1. */
static int window_of(const Program *program, Body *body, Access access, const char *lane) {
    Text start = {0};
    put(&start, lane);
    for (int i = 0; i < program->indices.count; i++)
        if (access.indices >> i & 1)
            putf(&start, "%s%ld * %s", start.length ? " + " : "",
                 access.stride * combinations(program, access.indices & ~1U << i), index_name(i));
    if (access.base) putf(&start, "%s%d", start.length ? " + " : "", access.base);
    for (int i = 0; i < body->windows.count; i++)
        if (body->windows.items[i].space == access.space &&
            strcmp(body->windows.items[i].start, text_string(&start)) == 0)
            return i + 1;
    PUSH(body->windows, (Window){access.space, text_string(&start)});
    return body->windows.count;
}

const char *window_name(const Body *body, int number) {
    Window window = body->windows.items[number - 1];
    return *window.start ? formatted("%s%d", space_name(window.space), number)
                         : space_name(window.space);
}

static const char *element(Printer *printer, Body *body, Access access) {
    const Schedule *schedule = printer->schedule;
    const Target *target = printer->target;
    int shift = access.space == SPACE_WIDE ? access.offset / WINDOW_LENGTH * WINDOW_LENGTH : 0;
    if (schedule->one_routine) shift = -access.base;
    access.base += shift;
    access.offset -= shift;
    Operation operation = operation_of(printer, access.value);
    bool by_lane = access.space == SPACE_CONSTANT && operation.indices & schedule->lane_indices;
    const char *lane = by_lane ? target->first_lane : "";
    int window = window_of(schedule->program, body, access, schedule->one_routine ? "" : lane);
    const char *array = window_name(body, window), *index = formatted("%d", access.offset);
    if (schedule->one_routine && (access.indices || *lane)) {
        array = space_name(access.space);
        index = *lane ? formatted("%s + %s", lane, index) : formatted("i%d+%s", window, index);
    }
    if (access.space != SPACE_CONSTANT || operation.code != OP_FLAG || !printer->wide)
        return formatted(printer->wide && is_wide(schedule, access.space) ? target->wide_element
                                                                          : target->element,
                         array, index);
    if (by_lane) return formatted(target->lanes_from, vector_type(schedule), array, index);
    return formatted(schedule->style.batch ? target->spread : "%s",
                     formatted(target->element, array, index));
}

static void put_assignment(const Printer *printer, Text *text, const char *left,
                           const char *right) {
    const Schedule *schedule = printer->schedule;
    bool in_loops = schedule->one_routine && !schedule->straight;
    put_by_count(text, formatted("%s = %s%s", left, right, printer->target->statement_end),
                 printer->target->continuation, in_loops ? LINE_WIDTH : SHALLOW_LINE_WIDTH);
}

/* A body while it is being printed. */
typedef struct {
    Printer *printer;
    Body body;
    Text text;
    const char *comment; /* of the section */
    Map waiting;         /* by operation, the loads of inputs that no statement has needed yet */
    Words places;        /* in memory, of the part's holds that have started */
} Page;

static void put_store(Page *page, Access store) {
    Printer *printer = page->printer;
    const char *place = element(printer, &page->body, store);
    const char *value = expression(printer, store.value);
    if (store.space == SPACE_TOTAL)
        value = formatted(is_negated(store.value) ? "%s + (%s)" : "%s + %s", place, value);
    else if (printer->wide && stage_of(printer->schedule->program, store.value) != STAGE_POINT)
        value = formatted(printer->target->spread, value);
    put_assignment(printer, &page->text, place, value);
}

Printer new_printer(const Target *target, const Schedule *schedule, const char *module) {
    return (Printer){target, schedule, name_values(schedule, module),
                     .names = NEW_ARRAY(const char *, schedule->program->operations.count)};
}

static void enter_section(Page *page, const char *comment) {
    if (page->comment && strcmp(page->comment, comment) == 0) return;
    page->comment = comment;
    PUSH(page->body.temporaries, (Words){0});
    while (*comment) {
        size_t length = strcspn(comment, "\n");
        put_comment(&page->text, page->printer->target, 0, copy_string(comment, length));
        comment += length + (comment[length] == '\n');
    }
}

static void define(Page *page, int index, const char *stem, bool wide, const char *value) {
    Printer *printer = page->printer;
    const char *name = value_name(&printer->values, index, stem);
    const char *type =
        formatted(printer->target->temporary, wide ? vector_type(printer->schedule) : "double");
    put_assignment(printer, &page->text, formatted("%s%s", type, name), value);
    printer->names[index] = name;
    PUSH(page->body.temporaries.items[page->body.temporaries.count - 1], name);
}

static void put_load(Page *page, Access load) {
    const Schedule *schedule = page->printer->schedule;
    Operation operation = operation_of(page->printer, load.value);
    bool wide = operation.stage == STAGE_POINT &&
                (schedule->style.batch || operation.indices & schedule->lane_indices);
    define(page, index_of(load.value), "input", wide && page->printer->wide,
           element(page->printer, &page->body, load));
}

/* Names the inputs that the value's expression is the first to read. */
static void load_inputs(Page *page, Real value) {
    int index = index_of(value);
    Slot *slot = map_find(&page->waiting, &index, sizeof index);
    Operation operation = operation_of(page->printer, value);
    if (slot && slot->constant) {
        put_load(page, *(const Access *)slot->constant);
        slot->constant = NULL;
    } else if (!page->printer->names[index] && has_operands(operation)) {
        load_inputs(page, operation.a);
        load_inputs(page, operation.b);
    }
}

/* The constants come first, so that no other section shows their places, which shift easily. */
static void put_loads(Page *page, const Part *part) {
    Printer *printer = page->printer;
    bool setup = part == &printer->schedule->setup;
    for (int i = 0; i < part->loads.count; i++) {
        const Access *load = &part->loads.items[i];
        int index = index_of(load->value);
        if (setup || load->space == SPACE_CONSTANT) {
            enter_section(page, setup ? "the parameters" : "the constants");
            put_load(page, *load);
        } else if (load->space == SPACE_INPUT || load->space == SPACE_PRELUDE) {
            map_slot(&page->waiting, &index, sizeof index)->constant = load;
        } else {
            printer->names[index] = element(printer, &page->body, *load);
        }
    }
}

static void start_hold(Page *page, int index) {
    Printer *printer = page->printer;
    const char *type = formatted(printer->target->temporary, vector_type(printer->schedule));
    const char *name = formatted("r%d", page->places.count + 1);
    PUSH(page->places, printer->names[index]);
    put_assignment(printer, &page->text, formatted("%s%s", type, name),
                   formatted(printer->target->held, printer->names[index]));
    printer->names[index] = name;
}

/* Ends the holds that the statement at this place comes after, and starts its own. */
static void renew_holds(Page *page, const Part *part, int place) {
    const Hold *holds = part->holds.items;
    for (int i = 0; i < page->places.count; i++)
        if (holds[i].last == place - 1)
            page->printer->names[holds[i].operation] = page->places.items[i];
    for (int i = page->places.count; i < part->holds.count && holds[i].first == place; i++)
        start_hold(page, holds[i].operation);
}

Body print_body(Printer *printer, const Part *part) {
    const Schedule *schedule = printer->schedule;
    Page page = {.printer = printer};
    put_loads(&page, part);
    int stored = 0;
    for (int i = 0; i < part->statements.count; i++) {
        int index = part->statements.items[i];
        const Section *section = schedule->program->sections.items;
        if (part != &schedule->setup) section += schedule->sections[index];
        enter_section(&page, section->comment);
        printer->names[index] = NULL;
        load_inputs(&page, 2 * index);
        renew_holds(&page, part, i);
        define(&page, index, section->stem, printer->wide, expression(printer, 2 * index));
        if (stored < part->stores.count && index_of(part->stores.items[stored].value) == index)
            put_store(&page, part->stores.items[stored++]);
    }
    for (; stored < part->stores.count; stored++) {
        if (!page.comment) enter_section(&page, "the results");
        load_inputs(&page, part->stores.items[stored].value);
        put_store(&page, part->stores.items[stored]);
    }
    page.body.statements = text_string(&page.text);
    return page.body;
}
