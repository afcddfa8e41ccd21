#include "emit/channel_tables.h"

#include "emit/lines.h"
#include "helicity/parameters.h"

/* templates/LANGUAGE/library/channels.in hashes a channel's codes in the same way. */
enum { CODE_BITS = 1023, HASH_SHIFT = 7, BUCKETS_PER_CHANNEL = 3, ENTRIES_PER_STATEMENT = 600 };

int first_number(const Emitter *emitter) {
    return emitter->options->language == LANGUAGE_FORTRAN;
}

/* Fortran's constant arrays are short, so there it is a variable with data statements. */
void add_long_table(Emitter *emitter, const Table *table) {
    Filler *filler = &emitter->filler;
    if (emitter->options->language == LANGUAGE_C) {
        /* Not every entry point reads every table. */
        if (!table->is_public) put(variable(filler, "tables"), "__attribute__((unused))\n");
        add_table(filler, table);
        return;
    }
    int columns = table->rank > 1 ? table->shape[1] : 1, rows = table->shape[0],
        first = table->is_public;
    int rows_at_once = columns < ENTRIES_PER_STATEMENT ? ENTRIES_PER_STATEMENT / columns : 1;
    set(filler, "table", table->name);
    set(filler, "type", table->is_real ? "double precision" : "integer");
    set(filler, "access", table->is_public ? ", public, protected" : "");
    set(filler, "columns", table->rank > 1 ? formatted("%d:%d, ", first, first + columns - 1) : "");
    set(filler, "rows", formatted("%d:%d", first, first + rows - 1));
    put(variable(filler, "tables"), fill(filler, "library/table", "declare"));
    for (int row = 0; row < rows; row += rows_at_once) {
        int count = rows - row < rows_at_once ? rows - row : rows_at_once;
        set(filler, "rows", formatted("%d:%d", first + row, first + row + count - 1));
        set(filler, "entries",
            joined(table->entries.items + (size_t)row * (size_t)columns, count * columns));
        put(variable(filler, "tables"), fill(filler, "library/table", "data"));
    }
    put(variable(filler, "tables"), "\n");
}

void add_list(Emitter *emitter, const char *ending, bool is_public, int columns, IntList numbers) {
    if (!numbers.count) PUSH(numbers, 0);
    Table table =
        public_table(emitter, ending, columns ? numbers.count / columns : numbers.count, columns);
    table.is_public = is_public;
    for (int i = 0; i < numbers.count; i++) PUSH(table.entries, formatted("%d", numbers.items[i]));
    add_long_table(emitter, &table);
}

static int hash_of(const CatalogueChannel *channel, int incoming) {
    int sum = 0;
    for (int leg = 0; leg < channel->leg_count; leg++) {
        int rest = (channel->pdg[leg] & CODE_BITS) + (leg < incoming ? 101 : 53);
        sum += rest * rest * rest >> HASH_SHIFT;
    }
    return sum;
}

/* Each bucket is a chain of channels in rising order. Its links count from 1, and 0 ends it. */
static void add_buckets(Emitter *emitter) {
    const Catalogue *catalogue = emitter->catalogue;
    int count = catalogue->channels.count, buckets = BUCKETS_PER_CHANNEL * count + 1;
    IntList firsts = {NEW_ARRAY(int, buckets), buckets, buckets},
            nexts = {NEW_ARRAY(int, count), count, count};
    IntList hashes = {NEW_ARRAY(int, count), count, count};
    for (int i = count - 1; i >= 0; i--) {
        hashes.items[i] = hash_of(&catalogue->channels.items[i], catalogue->incoming_count);
        int *first = &firsts.items[hashes.items[i] % buckets];
        nexts.items[i] = *first;
        *first = i + 1;
    }
    set_number(&emitter->filler, "bucket_count", buckets);
    add_list(emitter, "first", false, 0, firsts);
    add_list(emitter, "next", false, 0, nexts);
    add_list(emitter, "hashes", false, 0, hashes);
}

static void add_channels(Emitter *emitter, int width) {
    const Catalogue *catalogue = emitter->catalogue;
    IntList legs = {0}, processes = {0}, kernels = {0}, variants = {0}, codes = {0}, orders = {0},
            blocks = {0};
    for (int i = 0; i < catalogue->channels.count; i++) {
        const CatalogueChannel *channel = &catalogue->channels.items[i];
        PUSH(legs, channel->leg_count);
        PUSH(processes, channel->process);
        PUSH(kernels, catalogue->variants.items[channel->variant].kernel + first_number(emitter));
        PUSH(variants, channel->variant);
        for (int leg = 0; leg < width; leg++) {
            PUSH(codes, channel->pdg[leg]);
            PUSH(orders, channel->order[leg] + first_number(emitter));
            PUSH(blocks, channel->blocks[leg]);
        }
    }
    add_list(emitter, "channel_legs", true, 0, legs);
    add_list(emitter, "channel_pdg", true, width, codes);
    add_list(emitter, "channel_process", true, 0, processes);
    add_list(emitter, "channel_kernel", true, 0, kernels);
    add_list(emitter, "variants", false, 0, variants);
    add_list(emitter, "orders", false, width, orders);
    add_list(emitter, "blocks", false, width, blocks);
}

static void add_kernel_tables(Emitter *emitter, int width) {
    const Catalogue *catalogue = emitter->catalogue;
    IntList masses = {0}, kernels = {0}, starts = {0}, couplings = {0};
    for (int i = 0; i < catalogue->kernels.count * width; i++)
        PUSH(masses, catalogue->kernels.items[i / width].masses[i % width]);
    for (int i = 0; i < catalogue->variants.count; i++) {
        const Variant *variant = &catalogue->variants.items[i];
        PUSH(kernels, variant->kernel);
        PUSH(starts, couplings.count);
        for (int j = 0; j < variant->values.count; j++) PUSH(couplings, variant->values.items[j]);
    }
    PUSH(couplings, 0); /* so that every start lies inside */
    add_list(emitter, "kernel_masses", false, width, masses);
    add_list(emitter, "variant_kernel", false, 0, kernels);
    add_list(emitter, "variant_start", false, 0, starts);
    add_list(emitter, "variant_couplings", false, 0, couplings);
}

static void add_shared_values(Emitter *emitter) {
    const Catalogue *catalogue = emitter->catalogue;
    Request request = {0};
    Build build = {catalogue->parameters, &request, .program = program_new(0)};
    define_parameters(&build);
    for (int i = 0; i < catalogue->values.count; i++) {
        Complex value = expr_code(&build, catalogue->values.items[i].expr);
        PUSH(build.program->results, catalogue->values.items[i].imaginary ? value.im : value.re);
    }
    Filler *filler = &emitter->filler;
    add_setup_only(filler, build.program, "shared");
    set_number(filler, "constants", catalogue->values.count);
    put(variable(filler, "members"), fill(filler, "kernel", "member"));
    put(variable(filler, "setups"), fill(filler, "kernel", "call setup"));
    put(variable(filler, "finite_checks"), fill(filler, "entries", "finite check"));
}

int most_legs(const Catalogue *catalogue) {
    int width = 0;
    for (int i = 0; i < catalogue->channels.count; i++)
        if (catalogue->channels.items[i].leg_count > width)
            width = catalogue->channels.items[i].leg_count;
    return width;
}

void add_channel_tables(Emitter *emitter) {
    const Catalogue *catalogue = emitter->catalogue;
    Filler *filler = &emitter->filler;
    int width = most_legs(catalogue);
    set_number(filler, "max_legs", width);
    set_number(filler, "incoming", catalogue->incoming_count);
    set_number(filler, "channel_count", catalogue->channels.count);
    set_number(filler, "kernel_count", catalogue->kernels.count);
    set_number(filler, "variant_count", catalogue->variants.count);
    add_shared_values(emitter);
    add_channels(emitter, width);
    add_buckets(emitter);
    add_kernel_tables(emitter, width);
    add_entries(emitter, "channels");
}
