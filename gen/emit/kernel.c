#include "emit/kernel.h"

#include "emit/lines.h"
#include "emit/routines.h"

void add_table(Filler *filler, const Table *table) {
    filler->target->table(variable(filler, "tables"), variable(filler, "header"), table);
    put(variable(filler, "tables"), "\n");
}

static void start_kernel(Filler *filler, const char *tag) {
    set(filler, "tag", tag);
    set(filler, "alignment", fill(filler, "kernel", "alignment"));
    set(filler, "kernels_head", fill(filler, "kernel", "head"));
}

void add_setup_only(Filler *filler, const Program *program, const char *tag) {
    Schedule plan = schedule(program, (Style){.whole = true});
    plan.setup.stores = plan.loops.items->parts.items->stores;
    start_kernel(filler, tag);
    put(variable(filler, "kernels"), setup_routine(filler, &plan));
}

static void add_setup(Filler *filler, Schedule *plan, const char *tag) {
    const Census *census = &plan->census;
    if (!plan->setup.stores.count)
        PUSH(plan->setup.stores, (Access){ZERO, SPACE_RESULT, .offset = 0});
    set_number(filler, "constants", plan->setup.stores.count);
    put_comment(variable(filler, "counts"), filler->target, 0,
                formatted("%s: %ld additions, %ld multiplications, %ld divisions, %ld square roots",
                          tag, census->additions, census->multiplications, census->divisions,
                          census->roots));
    put(variable(filler, "kernels"), setup_routine(filler, plan));
    put(variable(filler, "members"), fill(filler, "kernel", "member"));
    put(variable(filler, "setups"), fill(filler, "kernel", "call setup"));
    put(variable(filler, "finite_checks"), fill(filler, "entries", "finite check"));
}

/* One of a kernel's two forms, into the variable of that name. Its `entrance` turns away the other
   form's processors, in a language that has no preprocessor to do so. */
static void set_form(Filler *filler, const Schedule *plan, const char *which) {
    set(filler, "entrance", fill(filler, "kernel", formatted("%s entrance", which)));
    const char *form = first_line(fill(filler, "kernel", formatted("%s form", which)));
    set(filler, which, kernel_routines(filler, plan, form));
    set(filler, "entrance", "");
}

static long setup_operations(const Program *program, const Census *census) {
    long count = 0;
    for (int i = 0; i < program->operations.count; i++)
        count += census->uses[i] && program->operations.items[i].stage == STAGE_SETUP;
    return count;
}

KernelSize add_kernel(Filler *filler, const Program *program, const char *tag, Style style,
                      bool with_setup) {
    Schedule usual = schedule(program, style);
    bool twofold = has_few_lanes_form(&usual);
    Schedule plan = twofold ? schedule_on_few_lanes(&usual) : usual;
    start_kernel(filler, tag);
    set_number(filler, "inputs", program->input_count);
    set_number(filler, "results", result_count(program));
    if (with_setup) add_setup(filler, &plan, tag);
    if (twofold) {
        set_form(filler, &usual, "many");
        set_form(filler, &plan, "few");
    }
    put(variable(filler, "kernels"),
        twofold ? fill(filler, "kernel", "both forms")
                : kernel_routines(filler, &plan, style.batch ? "lanes" : "one"));
    return (KernelSize){plan.setup.stores.count, result_count(program), plan.census.operations,
                        setup_operations(program, &plan.census)};
}
