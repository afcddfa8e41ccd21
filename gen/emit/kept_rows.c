#include "emit/kept_rows.h"

#include "emit/routines.h"

void keep_rows(Filler *filler, Plan *plan, KernelSize *size) {
    const Plan whole = *plan;
    Table rows = {first_line(fill(filler, "kept_rows", "table")), .rank = 1};
    set(filler, "routine", fill(filler, "kept_rows", "whole"));
    if (whole.program->summed) return;
    plan->helicities = (HelicityRows){0};
    for (int row = 0; row < whole.helicities.count; row++) {
        if (is_empty_row(&whole, row)) continue;
        PUSH(plan->helicities, whole.helicities.items[row]);
        PUSH(rows.entries, formatted("%d", row));
    }
    if (rows.entries.count == whole.helicities.count) return;
    rows.shape[0] = rows.entries.count;
    add_table(filler, &rows);
    long length = size->results / whole.helicities.count;
    size->results = length * rows.entries.count;
    set_number(filler, "all_rows", whole.helicities.count);
    set_number(filler, "rows", rows.entries.count);
    set_number(filler, "length", length);
    set_number(filler, "results", size->results);
    set(filler, "routine", fill(filler, "kept_rows", "kept"));
    bool large = (size_t)(length * whole.helicities.count) * sizeof(double) > STACK_BYTES;
    set(filler, "opening", fill(filler, "kept_rows", large ? "heap open" : "stack open"));
    set(filler, "closing", large ? fill(filler, "kept_rows", "heap close") : "");
    put(variable(filler, "procedures"), fill(filler, "kept_rows", "routine"));
}
