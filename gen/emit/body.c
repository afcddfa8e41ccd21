#include "emit/body.h"

#include "emit/lines.h"

#include <stdlib.h>
#include <string.h>

const char *space_name(Space space) {
    static const char *const names[] = {"w", "x", "k", "y"};
    return names[space];
}

const char *column_name(int column) {
    return formatted("i%d", column + 1);
}

const Section *section_of(const Schedule *schedule, int operation) {
    const Program *program = schedule->program;
    return &program->sections.items[program->blocks.items[schedule->blocks[operation]].section];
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
        const char *const *functions = printer->lanes ? target->lanes_functions : target->functions;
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

static const char *element(Printer *printer, Access access) {
    const char *index = formatted("%d", access.offset);
    if (access.column != NO_COLUMN)
        index = !access.offset ? column_name(access.column)
                               : formatted("%s%+d", column_name(access.column), access.offset);
    printer->used[access.space] = true;
    bool lanes = printer->lanes && access.space != SPACE_CONSTANT;
    return formatted(lanes ? printer->target->lanes_element : printer->target->element,
                     space_name(access.space), index);
}

static void put_assignment(const Printer *printer, Text *text, const char *left, Real value) {
    const Target *target = printer->target;
    const char *right = expression(printer, value), *spread = target->lanes_functions[OP_KEEP];
    if (printer->lanes && spread && stage_of(printer->schedule->program, value) != STAGE_POINT)
        right = formatted(spread, right);
    put_wrapped(text, 0, formatted("%s = %s%s", left, right, target->statement_end),
                target->continuation);
}

/* The names that the planner gave, by operation. */
static Map given_names(const Program *program) {
    Map names = {0};
    for (int i = 0; i < program->names.count; i++) {
        ValueName name = program->names.items[i];
        int index = index_of(name.value);
        Slot *slot = map_slot(&names, &index, sizeof index);
        if (!slot->constant)
            slot->constant = formatted(is_negated(name.value) ? "minus_%s" : "%s", name.name);
    }
    return names;
}

Body print_body(Printer *printer, const Loop *loop, bool sections) {
    const Target *target = printer->target;
    const Program *program = printer->schedule->program;
    Body body = {0};
    Text text = {0};
    Map taken = {0}, given = loop->rows == 1 ? given_names(program) : (Map){0};
    identifier_for(&taken, printer->reserved, false);
    for (int i = 0; i < loop->loads.count; i++)
        printer->names[index_of(loop->loads.items[i].value)] =
            element(printer, loop->loads.items[i]);
    const char *comment = "";
    for (int i = 0; i < loop->statements.count; i++) {
        int index = loop->statements.items[i];
        const Section *section = section_of(printer->schedule, index);
        if (sections && strcmp(comment, section->comment) != 0) {
            comment = section->comment;
            put_comment(&text, target, 0, comment);
        }
        Slot *wanted = map_find(&given, &index, sizeof index);
        Operation operation = program->operations.items[index];
        const char *stem = operation.stage == STAGE_SETUP ? "c" : section->stem;
        const char *name = identifier_for(&taken, wanted ? wanted->constant : stem, !wanted);
        printer->names[index] = NULL;
        put_assignment(
            printer, &text,
            formatted("%s%s", printer->lanes ? target->lanes_temporary : target->temporary, name),
            operation.code == OP_KEEP ? operation.a : 2 * index);
        printer->names[index] = name;
        PUSH(body.temporaries, name);
    }
    for (int i = 0; i < loop->stores.count; i++)
        put_assignment(printer, &text, element(printer, loop->stores.items[i]),
                       loop->stores.items[i].value);
    body.statements = text_string(&text);
    return body;
}
