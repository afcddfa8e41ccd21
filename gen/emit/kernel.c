#include "emit/kernel.h"

#include "emit/body.h"
#include "emit/lines.h"

#include <string.h>

enum {
    PART_STATEMENTS = 600,   /* compilers slow down on much longer routines */
    STACK_BYTES = 256 << 10, /* a larger workspace comes from the heap */
    LANE_BYTES = 64,
    COUNTERS_PER_LINE = 12,
};

typedef struct {
    Filler *filler;
    Printer printer;
    const char *tag;
    bool has_rows, has_passes; /* in the part being printed */
    int columns;
} Kernel;

void add_table(Filler *filler, const Table *table) {
    filler->target->table(variable(filler, "tables"), variable(filler, "header"), table);
    put(variable(filler, "tables"), "\n");
}

static const char *table_name(const Kernel *kernel, const char *kind, int loop) {
    return formatted("%s_%s_%s%d", kernel->printer.reserved, kernel->tag, kind, loop + 1);
}

static void add_numbers(const Kernel *kernel, const char *name, const int *numbers, int count) {
    Table table = {name, .rank = 1, .shape = {count}};
    for (int i = 0; i < count; i++) PUSH(table.entries, formatted("%d", numbers[i]));
    add_table(kernel->filler, &table);
}

static void add_loop_tables(const Kernel *kernel) {
    const Schedule *schedule = kernel->printer.schedule;
    for (int i = 0; i < schedule->loops.count; i++) {
        const Loop *loop = &schedule->loops.items[i];
        if (loop->width)
            add_numbers(kernel, table_name(kernel, "rows", i), loop->table,
                        loop->rows * loop->width);
        if (loop->pass_starts)
            add_numbers(kernel, table_name(kernel, "starts", i), loop->pass_starts,
                        schedule->passes + 1);
    }
}

/* A fragment of kernel.in, in its form for lanes if the kernel has them. */
static const char *fragment(const Kernel *kernel, const char *name) {
    const char *text =
        kernel->printer.lanes ? fill(kernel->filler, "kernel", formatted("%s lanes", name)) : "";
    return *text ? text : fill(kernel->filler, "kernel", name);
}

static void set_body(Kernel *kernel, const Loop *loop, bool sections) {
    Body body = print_body(&kernel->printer, loop, sections);
    set(kernel->filler, "temporaries", kernel->filler->target->declarations(body.temporaries));
    set(kernel->filler, "statements", body.statements);
}

static const char *row_indices(Kernel *kernel, const Loop *loop, int number) {
    Filler *filler = kernel->filler;
    Text text = {0};
    for (int i = 0; i < loop->columns.count; i++) {
        Column column = loop->columns.items[i];
        const char *value = formatted("%d * row", column.stride ? column.stride : loop->width);
        if (!column.stride)
            value = formatted(filler->target->element, table_name(kernel, "rows", number),
                              column.place ? formatted("%s + %d", value, column.place) : value);
        set(filler, "index", column_name(i));
        set(filler, "value", value);
        put(&text, fragment(kernel, "index"));
    }
    kernel->has_rows = true;
    kernel->has_passes |= loop->pass_starts != NULL;
    if (loop->columns.count > kernel->columns) kernel->columns = loop->columns.count;
    return text_string(&text);
}

static void put_loop(Kernel *kernel, Text *text, int number) {
    Filler *filler = kernel->filler;
    const Schedule *schedule = kernel->printer.schedule;
    const Loop *loop = &schedule->loops.items[number];
    const char *comment = section_of(schedule, loop->statements.items[0])->comment;
    put_comment(text, filler->target, 0,
                loop->rows > 1 ? formatted("%s, and its like", comment) : comment);
    set_body(kernel, loop, false);
    set(filler, "body", fragment(kernel, "body"));
    if (loop->rows == 1 && !loop->pass_starts) {
        put(text, fragment(kernel, "once"));
        return;
    }
    set(filler, "indices", row_indices(kernel, loop, number));
    set(filler, "starts", table_name(kernel, "starts", number));
    set_number(filler, "rows", loop->rows);
    put(text, fragment(kernel, loop->pass_starts ? "loop in pass" : "loop"));
}

/* Prints the loops from `first` on that make one part. Returns where the next part starts. */
static int set_part_loops(Kernel *kernel, int first) {
    const Schedule *schedule = kernel->printer.schedule;
    Text text = {0};
    int next = first;
    for (int size = 0; next < schedule->loops.count && size < PART_STATEMENTS;) {
        Text group = {0};
        bool in_passes = schedule->loops.items[next].pass_starts;
        do {
            size += schedule->loops.items[next].statements.count + 4;
            put_loop(kernel, &group, next++);
        } while (in_passes && next < schedule->loops.count &&
                 schedule->loops.items[next].pass_starts);
        set(kernel->filler, "loops", text_string(&group));
        put(&text, in_passes ? fragment(kernel, "passes") : text_string(&group));
    }
    set(kernel->filler, "loops", text_string(&text));
    return next;
}

/* Sets the arguments of a part to the arrays that it uses. */
static void set_arguments(Kernel *kernel) {
    Strings names = {0}, parameters = {0};
    Text declarations = {0};
    for (int space = 0; space < SPACE_COUNT; space++) {
        if (!kernel->printer.used[space]) continue;
        const char *declaration =
            fragment(kernel, formatted("argument %s", space_name((Space)space)));
        PUSH(names, space_name((Space)space));
        PUSH(parameters, formatted("%.*s", (int)strcspn(declaration, "\n"), declaration));
        put(&declarations, declaration);
    }
    set(kernel->filler, "arguments", joined(names.items, names.count));
    set(kernel->filler, "typed_arguments", joined(parameters.items, parameters.count));
    set(kernel->filler, "argument_lines", text_string(&declarations));
}

static void set_counters(Kernel *kernel) {
    Strings names = {0};
    Text lines = {0};
    if (kernel->has_passes) PUSH(names, "pass");
    if (kernel->has_rows) PUSH(names, "row");
    for (int i = 0; i < kernel->columns; i++) PUSH(names, column_name(i));
    for (int i = 0; i < names.count; i += COUNTERS_PER_LINE) {
        int left = names.count - i;
        set(kernel->filler, "counters",
            joined(names.items + i, left < COUNTERS_PER_LINE ? left : COUNTERS_PER_LINE));
        put(&lines, fragment(kernel, "counters"));
    }
    set(kernel->filler, "counter_lines", text_string(&lines));
    kernel->has_passes = kernel->has_rows = false;
    kernel->columns = 0;
}

/* An argument that the kernel has no use for must not make the compiler warn. */
static void set_unused(Kernel *kernel, const bool *used, bool setup) {
    Text text = {0};
    if (!used[SPACE_INPUT]) put(&text, fragment(kernel, "unused x"));
    if (!used[SPACE_CONSTANT] && !setup) put(&text, fragment(kernel, "unused k"));
    set(kernel->filler, "unused", text_string(&text));
}

static void add_looped(Kernel *kernel) {
    Filler *filler = kernel->filler;
    const Schedule *schedule = kernel->printer.schedule;
    Text calls = {0};
    bool used[SPACE_COUNT] = {false};
    set_number(filler, "passes", schedule->passes);
    set_number(filler, "workspace", schedule->workspace);
    for (int first = 0, part = 1; first < schedule->loops.count; part++) {
        memset(kernel->printer.used, 0, sizeof kernel->printer.used);
        first = set_part_loops(kernel, first);
        set_arguments(kernel);
        set_counters(kernel);
        set_number(filler, "part", part);
        put(variable(filler, "kernels"), fragment(kernel, "part"));
        put(&calls, fragment(kernel, "call"));
        for (int space = 0; space < SPACE_COUNT; space++)
            used[space] |= kernel->printer.used[space];
    }
    set(filler, "calls", text_string(&calls));
    set_unused(kernel, used, false);
    long bytes =
        (long)schedule->workspace * (kernel->printer.lanes ? LANE_BYTES : (long)sizeof(double));
    put(variable(filler, "kernels"),
        fragment(kernel, bytes > STACK_BYTES ? "on heap" : "on stack"));
}

static void add_straight(Kernel *kernel, const Loop *loop, bool setup) {
    memset(kernel->printer.used, 0, sizeof kernel->printer.used);
    set_body(kernel, loop, !setup);
    set_unused(kernel, kernel->printer.used, setup);
    put(variable(kernel->filler, "kernels"), fragment(kernel, setup ? "setup" : "straight"));
}

static void add_counts(Filler *filler, const Schedule *schedule, const char *tag) {
    const Census *census = &schedule->census;
    if (!census->operations) return;
    put_comment(
        variable(filler, "counts"), filler->target, 0,
        formatted("%s: %ld additions, %ld multiplications, %ld divisions, %ld square roots%s", tag,
                  census->additions, census->multiplications, census->divisions, census->roots,
                  schedule->program->looped ? formatted(", in %d loops", schedule->loops.count)
                                            : ""));
}

static Kernel start_kernel(Filler *filler, const Schedule *plan, const char *tag) {
    set(filler, "tag", tag);
    Printer printer = {filler->target, plan, .reserved = text_string(variable(filler, "name")),
                       .names = NEW_ARRAY(const char *, plan->program->operations.count)};
    return (Kernel){filler, printer, tag, .columns = 0};
}

void add_setup_only(Filler *filler, Program *program, const char *tag) {
    Schedule plan = schedule(program);
    Kernel kernel = start_kernel(filler, &plan, tag);
    plan.setup.stores = plan.loops.items->stores;
    add_straight(&kernel, &plan.setup, true);
}

void add_kernel(Filler *filler, Program *program, const char *tag, bool with_lanes) {
    Schedule plan = schedule(program);
    Kernel kernel = start_kernel(filler, &plan, tag);
    int constants = plan.setup.stores.count;
    set_number(filler, "inputs", program->input_count);
    set_number(filler, "results", program->results.count);
    set_number(filler, "constants", constants ? constants : 1);
    add_counts(filler, &plan, tag);
    add_loop_tables(&kernel);
    if (!constants) PUSH(plan.setup.stores, (Access){ZERO, SPACE_RESULT, NO_COLUMN, 0});
    add_straight(&kernel, &plan.setup, true);
    put(variable(filler, "members"), fragment(&kernel, "member"));
    put(variable(filler, "setups"), fragment(&kernel, "call setup"));
    put(variable(filler, "finite_checks"), fill(filler, "entries", "finite check"));
    for (int lanes = 0; lanes <= with_lanes; lanes++) {
        kernel.printer.lanes = lanes;
        set(filler, "form", lanes ? "lanes" : "one");
        if (program->looped)
            add_looped(&kernel);
        else
            add_straight(&kernel, plan.loops.items, false);
    }
}
