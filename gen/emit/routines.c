#include "emit/routines.h"

#include "emit/body.h"
#include "emit/lines.h"
#include "scalar/prelude.h"

#include <string.h>

typedef struct {
    Filler *filler;
    Printer printer;
    Text text; /* of the routines so far */
    int part_count;
    unsigned spaces; /* that any part touches */
} Kernel;

static const char *fragment(const Kernel *kernel, const char *name) {
    return fill(kernel->filler, "kernel", name);
}

/* The fragment "KIND", or "KIND wide" for an array with lanes, about the array of this space. */
static const char *about_array(const Kernel *kernel, const char *kind, Space space) {
    const Schedule *schedule = kernel->printer.schedule;
    set(kernel->filler, "array", space_name(space));
    set_number(kernel->filler, "size", schedule->sizes[space]);
    return fragment(kernel, formatted(is_wide(schedule, space) ? "%s wide" : "%s", kind));
}

static void set_arguments(const Kernel *kernel, const Body *body) {
    Filler *filler = kernel->filler;
    Words names = {0}, actual = {0}, typed = {0};
    Text lines = {0};
    for (int i = 0; i < body->windows.count; i++) {
        Window window = body->windows.items[i];
        PUSH(names, window_name(body, i + 1));
        set(filler, "window", names.items[i]);
        set(filler, "start", *window.start ? window.start : "0");
        const char *passing = window.space == SPACE_WIDE
                                  ? fragment(kernel, "pass aligned")
                                  : about_array(kernel, "pass", window.space);
        PUSH(actual, first_line(passing));
        const char *kind = window.space <= SPACE_INPUT ? "argument read" : "argument written";
        const char *declaration = about_array(kernel, kind, window.space);
        PUSH(typed, first_line(declaration));
        put(&lines, declaration);
    }
    set(filler, "arguments", joined(names.items, names.count));
    set(filler, "actual_arguments", joined(actual.items, actual.count));
    set(filler, "typed_arguments", joined(typed.items, typed.count));
    set(filler, "argument_lines", text_string(&lines));
}

/* Sets `declarations` and `code`, which together make the part's statements a scope. */
static Body set_body(Kernel *kernel, const Part *part, bool wide) {
    Filler *filler = kernel->filler;
    kernel->printer.wide = wide;
    Body body = print_body(&kernel->printer, part);
    Text declarations = {0}, starts = {0};
    for (int i = 0; i < body.windows.count; i++) {
        kernel->spaces |= 1U << body.windows.items[i].space;
        if (!kernel->printer.schedule->one_routine || !*body.windows.items[i].start) continue;
        set_number(filler, "number", i + 1);
        set(filler, "start", body.windows.items[i].start);
        put(&declarations, fragment(kernel, "declare start"));
        put(&starts, fragment(kernel, "start"));
    }
    set(filler, "temporaries", "");
    for (int i = 0; i < body.temporaries.count; i++)
        put(variable(filler, "temporaries"),
            filler->target->declarations(body.temporaries.items[i]));
    set(filler, "statements", body.statements);
    set(filler, "starts", text_string(&starts));
    put(&declarations, fragment(kernel, wide ? "declarations wide" : "declarations"));
    set(filler, "declarations", text_string(&declarations));
    set(filler, "code", fragment(kernel, wide ? "code wide" : "code"));
    return body;
}

/* The part itself, or the call to a routine that this adds. */
static const char *part_text(Kernel *kernel, const Part *part, bool wide) {
    Body body = set_body(kernel, part, wide);
    if (kernel->printer.schedule->one_routine) return fragment(kernel, "block");
    set_number(kernel->filler, "part", ++kernel->part_count);
    set_arguments(kernel, &body);
    put(&kernel->text, fragment(kernel, "part"));
    return fragment(kernel, "call");
}

static const char *looped(const Kernel *kernel, int index, const char *inner) {
    set(kernel->filler, "index", index_name(index));
    set_number(kernel->filler, "last",
               kernel->printer.schedule->program->indices.items[index].size - 1);
    set(kernel->filler, "inner", inner);
    return fragment(kernel, "loop");
}

static const char *loop_text(Kernel *kernel, const Loop *loop) {
    const Schedule *schedule = kernel->printer.schedule;
    Text parts = {0};
    for (int i = 0; i < loop->parts.count; i++)
        put(&parts, part_text(kernel, &loop->parts.items[i], loop->wide));
    const char *code = text_string(&parts);
    for (int i = schedule->nesting.count - 1; i > loop->depth; i--)
        if (loop->indices >> schedule->nesting.items[i] & 1)
            code = looped(kernel, schedule->nesting.items[i], code);
    return code;
}

/* The loops from `first` on, which lie inside `depth` shared indices. */
static const char *nest_text(Kernel *kernel, int first, int depth) {
    const Schedule *schedule = kernel->printer.schedule;
    Text text = {0};
    for (; first < schedule->loops.count && schedule->loops.items[first].depth == depth; first++)
        put(&text, loop_text(kernel, &schedule->loops.items[first]));
    if (first < schedule->loops.count)
        put(&text,
            looped(kernel, schedule->nesting.items[depth], nest_text(kernel, first, depth + 1)));
    return text_string(&text);
}

/* An argument that a routine has no use for must not make the compiler warn. */
static const char *unused_text(const Kernel *kernel, unsigned unused) {
    Text text = {0};
    for (int space = 0; space <= SPACE_INPUT; space++)
        if (unused >> space & 1) put(&text, about_array(kernel, "unused", (Space)space));
    return text_string(&text);
}

static void add_array(const Kernel *kernel, Space space) {
    const Schedule *schedule = kernel->printer.schedule;
    if (!schedule->sizes[space]) return;
    size_t lanes = is_wide(schedule, space) ? (size_t)schedule->lanes : 1;
    const char *kind =
        (size_t)schedule->sizes[space] * lanes * sizeof(double) > STACK_BYTES ? "heap" : "stack";
    if (space == SPACE_TOTAL || space == SPACE_PRELUDE || schedule->one_routine) kind = "local";
    put(variable(kernel->filler, "declarations"),
        about_array(kernel, formatted("%s declare", kind), space));
    put(variable(kernel->filler, "opening"),
        about_array(kernel, formatted("%s open", kind), space));
    put(variable(kernel->filler, "closing"),
        about_array(kernel, formatted("%s close", kind), space));
}

static void introduce_indices(const Kernel *kernel) {
    const Schedule *schedule = kernel->printer.schedule;
    Filler *filler = kernel->filler;
    for (int i = 0; i < schedule->program->indices.count; i++) {
        bool on_lanes = schedule->lane_indices >> i & 1;
        set(filler, "index", index_name(i));
        if (!on_lanes) put(variable(filler, "declarations"), fragment(kernel, "declare index"));
        put_comment(variable(filler, "opening"), filler->target, 0,
                    formatted("%s over the polarisations of %s",
                              on_lanes ? "the lanes run" : formatted("%s runs", index_name(i)),
                              schedule->program->indices.items[i].name));
    }
}

static const char *on_all_lanes(const Kernel *kernel, const char *inner) {
    const Schedule *schedule = kernel->printer.schedule;
    if (!schedule->lane_indices) return inner;
    set_number(kernel->filler, "filled", combinations(schedule->program, schedule->lane_indices));
    set(kernel->filler, "inner", inner);
    return fragment(kernel, "all lanes");
}

/* One body: what is the same on all lanes, if any index is on them, and then the rest. */
static void set_straight(Kernel *kernel) {
    const Schedule *schedule = kernel->printer.schedule;
    Text declarations = {0}, code = {0};
    for (int i = 0; i < schedule->loops.count; i++) {
        const Loop *loop = &schedule->loops.items[i];
        set_body(kernel, loop->parts.items, loop->wide);
        put(&declarations, text_string(variable(kernel->filler, "declarations")));
        const char *own = text_string(variable(kernel->filler, "code"));
        put(&code, loop->wide ? on_all_lanes(kernel, own) : own);
    }
    set(kernel->filler, "declarations", text_string(&declarations));
    set(kernel->filler, "code", text_string(&code));
}

static void set_looped(Kernel *kernel) {
    const Loop *first = kernel->printer.schedule->loops.items;
    bool once = !first->wide && !first->depth && !first->indices;
    const char *start = once ? loop_text(kernel, first) : "";
    const char *rest = on_all_lanes(kernel, nest_text(kernel, once, 0));
    set(kernel->filler, "code", formatted("%s%s", start, rest));
    set(kernel->filler, "declarations", "");
}

/* As set_body, for a part of the prelude, which stores its results in their own array. */
static void set_prelude(Kernel *kernel, PreludePart which) {
    const Printer *printer = &kernel->printer;
    const Schedule *outer = printer->schedule;
    Schedule plan = schedule(prelude_part(outer->program, outer->census.uses, which),
                             (Style){outer->style.batch, .whole = true});
    plan.straight = false; /* it stands in a block */
    Part *part = plan.loops.items->parts.items;
    for (int i = 0; i < part->stores.count; i++) part->stores.items[i].space = SPACE_PRELUDE;
    if (which == PRELUDE_GUARD) part->stores.items->offset = outer->sizes[SPACE_PRELUDE] - 1;
    Kernel inner = {kernel->filler,
                    .printer = new_printer(printer->target, &plan, printer->values.module)};
    set_body(&inner, part, plan.style.batch);
    kernel->spaces |= inner.spaces;
}

/* The usual form has its own arm, since before the test it would crowd the registers. */
static const char *prelude_text(Kernel *kernel) {
    Filler *filler = kernel->filler;
    int size = kernel->printer.schedule->sizes[SPACE_PRELUDE];
    if (!size) return "";
    set_prelude(kernel, PRELUDE_GUARD);
    const char *guard = fragment(kernel, "block");
    set_prelude(kernel, PRELUDE_USUAL);
    set(filler, "usual", fragment(kernel, "arm"));
    set_prelude(kernel, PRELUDE_GENERAL);
    set(filler, "general", fragment(kernel, "arm"));
    set_number(filler, "guard", size - 1);
    return formatted("%s%s", guard, about_array(kernel, "guarded", SPACE_PRELUDE));
}

static const char *whole_text(Kernel *kernel) {
    Filler *filler = kernel->filler;
    const Schedule *schedule = kernel->printer.schedule;
    set(filler, "opening", prelude_text(kernel));
    set(filler, "closing", "");
    (schedule->straight ? set_straight : set_looped)(kernel);
    introduce_indices(kernel);
    for (int space = SPACE_TOTAL; space < SPACE_COUNT; space++) add_array(kernel, (Space)space);
    if (schedule->sizes[SPACE_TOTAL]) {
        put(variable(filler, "opening"), about_array(kernel, "clear", SPACE_TOTAL));
        put(variable(filler, "closing"), schedule->lane_indices
                                             ? fragment(kernel, "add lanes")
                                             : about_array(kernel, "copy", SPACE_TOTAL));
    }
    put(variable(filler, "opening"), unused_text(kernel, ~kernel->spaces));
    Body whole = {0};
    for (int space = 0; space <= SPACE_RESULT; space++)
        PUSH(whole.windows, (Window){(Space)space, ""});
    set_arguments(kernel, &whole);
    put(&kernel->text, fragment(kernel, "kernel"));
    return text_string(&kernel->text);
}

static Kernel new_kernel(Filler *filler, const Schedule *schedule) {
    const char *width = formatted("%d", schedule->lanes), *lanes = fill(filler, "kernel", "lanes");
    set(filler, "vector", vector_type(schedule));
    set(filler, "width", schedule->style.batch ? lanes : width);
    set(filler, "simdlen", schedule->lanes == MOST_LANES ? lanes : width);
    const char *module = text_string(variable(filler, "name"));
    return (Kernel){filler, .printer = new_printer(filler->target, schedule, module)};
}

const char *kernel_routines(Filler *filler, const Schedule *schedule, const char *form) {
    Kernel kernel = new_kernel(filler, schedule);
    set(filler, "form", form);
    return whole_text(&kernel);
}

const char *setup_routine(Filler *filler, const Schedule *schedule) {
    Kernel kernel = new_kernel(filler, schedule);
    set_body(&kernel, &schedule->setup, false);
    set(filler, "array", space_name(SPACE_INPUT));
    set(filler, "opening", kernel.spaces >> SPACE_INPUT & 1 ? "" : fragment(&kernel, "unused"));
    return fragment(&kernel, "setup");
}
