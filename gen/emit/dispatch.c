#include "emit/dispatch.h"

#include "emit/channel_tables.h"

/* The constants of each variant are kept in NAME_params, unless forming them at each call costs
   next to nothing beside the kernel, or there would be more of them than fit on a small stack. */
enum { NEGLIGIBLE = 100, MOST_KEPT = 24000 };

static void add_places(Emitter *emitter, Units units, int offered) {
    const Catalogue *catalogue = emitter->catalogue;
    IntList places = {0};
    int kept = 0, most = 1;
    for (int i = 0; i < catalogue->variants.count; i++) {
        KernelSize size =
            units.items[catalogue->variants.items[i].kernel].offer.kernels.items[offered].size;
        bool keeps = size.setup_operations * NEGLIGIBLE > size.operations &&
                     kept + size.constants <= MOST_KEPT;
        PUSH(places, keeps ? kept : -1);
        kept += keeps ? size.constants : 0;
        if (!keeps && size.constants > most) most = size.constants;
    }
    Filler *filler = &emitter->filler;
    add_list(emitter, formatted("%s_places", text_string(variable(filler, "tag"))), false, 0,
             places);
    set_number(filler, "constants", kept ? kept : 1);
    set_number(filler, "most_constants", most);
    put(variable(filler, "members"), fill(filler, "kernel", "member"));
    put(variable(filler, "finite_checks"), fill(filler, "entries", "finite check"));
}

static void add_result_counts(Emitter *emitter, Units units, int offered) {
    const char *tag = units.items->offer.kernels.items[offered].tag;
    IntList counts = {0};
    int most = 0;
    for (int i = 0; i < units.count; i++) {
        PUSH(counts, (int)units.items[i].offer.kernels.items[offered].size.results);
        if (counts.items[i] > most) most = counts.items[i];
    }
    add_list(emitter, formatted("%s_results", tag), false, 0, counts);
    set_number(&emitter->filler, formatted("%s_most", tag), most);
}

/* The fragment for each kernel, as the variable `cases`, and then the routine that holds them. */
static void add_routine(Emitter *emitter, Units units, const char *routine) {
    Filler *filler = &emitter->filler;
    Text cases = {0};
    for (int i = 0; i < units.count; i++) {
        set(filler, "unit", units.items[i].name);
        set_number(filler, "number", i);
        put(&cases, fill(filler, "library/dispatch", formatted("%s case", routine)));
        put(variable(filler, "uses"),
            fill(filler, "library/dispatch", formatted("%s use", routine)));
    }
    set(filler, "kernel_cases", text_string(&cases));
    put(variable(filler, "dispatch"), fill(filler, "library/dispatch", routine));
}

static void add_offered_kernel(Emitter *emitter, Units units, int offered) {
    OfferedKernel first = units.items->offer.kernels.items[offered];
    Filler *filler = &emitter->filler;
    set(filler, "tag", first.tag);
    add_places(emitter, units, offered);
    add_result_counts(emitter, units, offered);
    add_routine(emitter, units, "prepare");
    add_routine(emitter, units, "point");
    if (first.has_batch) add_routine(emitter, units, "points");
    put(variable(filler, "setups"), fill(filler, "library/dispatch", "keep"));
}

static void add_offered_table(Emitter *emitter, Units units, int offered) {
    OfferedTable first = units.items->offer.tables.items[offered];
    Table all = {formatted("%s_%s_all", emitter->name, first.ending), .is_real = first.is_real,
                 .rank = 1};
    IntList starts = {0}, rows = {0};
    for (int i = 0; i < units.count; i++) {
        OfferedTable table = units.items[i].offer.tables.items[offered];
        PUSH(starts, all.entries.count);
        PUSH(rows, table.rows);
        for (int j = 0; j < table.entries.count; j++) PUSH(all.entries, table.entries.items[j]);
    }
    PUSH(all.entries, first.is_real ? emitter->filler.target->number(0) : "0");
    all.shape[0] = all.entries.count;
    add_long_table(emitter, &all);
    add_list(emitter, formatted("%s_start", first.ending), false, 0, starts);
    add_list(emitter, formatted("%s_rows", first.ending), false, 0, rows);
}

void add_dispatch(Emitter *emitter, Units units) {
    const Offer *offer = &units.items->offer;
    for (int i = 0; i < offer->kernels.count; i++) add_offered_kernel(emitter, units, i);
    for (int i = 0; i < offer->tables.count; i++) add_offered_table(emitter, units, i);
    for (int i = 0; i < offer->templates.count; i++)
        add_entries(emitter, offer->templates.items[i]);
}
