#include "library/catalogue.h"

#include "describe/describe.h"
#include "emit/name.h"
#include "library/groups.h"
#include "library/lookup.h"

#include <assert.h>
#include <string.h>

enum { MAX_KERNELS = 5000 };

typedef struct {
    Library *library;
    Sharing sharing;
    Catalogue *catalogue;
    const char *prefix;    /* of the names that are made here */
    const Expr **formulae; /* of Shapes.values, in the library's parameters; NULL for zero */
    int *first_values;     /* for each, its real part in Catalogue.values; the imaginary follows */
    int *masses;           /* by particle, likewise */
    Map labels;
} Cataloguer;

/* The values of one kernel's branches, in the order of the steps and their walks. */
typedef struct {
    const Shapes *shapes;
    const char **texts; /* the formula, or the name of the input that stands for it */
    int next;
} Substitution;

static const char *free_prefix(const Model *model) {
    const Description *description = model->scope->description;
    const char *prefix = "shared_";
    for (int i = 0; i < description->params.count; i++)
        if (strncmp(description->params.items[i]->name, prefix, strlen(prefix)) == 0) {
            prefix = formatted("%s_", prefix);
            i = -1;
        }
    return prefix;
}

static int add_value(Cataloguer *cataloguer, const Expr *expr) {
    Catalogue *catalogue = cataloguer->catalogue;
    int first = catalogue->values.count;
    PUSH(catalogue->values, (SharedValue){expr, false});
    PUSH(catalogue->values, (SharedValue){expr, true});
    return first;
}

/* The first channel, with a coupling for every value and a propagator for every massive particle:
   so it depends on all that any channel does. */
static const Source *front_source(const Cataloguer *cataloguer, const Model *model,
                                  const Reach *reach) {
    Library *library = cataloguer->library;
    Manner manner = manner_of(library);
    manner.all_lets = true;
    Diagrams diagrams =
        diagrams_of(library->book, library->channels.items->process, NULL, (StepVisitor){0});
    const Source *first = write_description(model, &diagrams, &manner);
    Text text = {0};
    put(&text, first->text);
    Words values = cataloguer->sharing.shapes->values;
    for (int i = 0; i < values.count; i++)
        putf(&text, "coupling %s%d = sss %s\n", cataloguer->prefix, i, values.items[i]);
    Columns propagators = {0};
    for (int i = 0; i < model->particles.count; i++) {
        const Particle *particle = model->particles.items[i];
        if (!reach->particles[i] || !particle->mass) continue;
        Cells row = propagator_cells(particle);
        row.cells[0] = formatted("propagator %sline%d", cataloguer->prefix, i);
        /* What only a line needs is not declared for a particle that is only a leg. */
        if (!reach->lines[i] && !reach->lines[particle->anti->index])
            row.cells[3] = row.cells[4] = NULL;
        PUSH(propagators, row);
    }
    put_columns(&text, propagators);
    return duplicate(&(Source){first->name, text.bytes, text.length}, 1, sizeof(Source));
}

static const Expr *coupling_value(const Coupling *coupling) {
    return coupling->terms.count ? coupling->terms.items[0].value : NULL;
}

static const Expr *front_mass(const Cataloguer *cataloguer, int particle) {
    const char *name = formatted("%sline%d", cataloguer->prefix, particle);
    const Propagator *const *line = cataloguer->catalogue->parameters->propagators.items;
    while (strcmp((*line)->name, name) != 0) line++;
    return (*line)->mass;
}

static void describe_front(Cataloguer *cataloguer) {
    const Model *model = cataloguer->library->commands.model;
    const Reach *reach = reach_of(cataloguer->library);
    const Description *front =
        describe_source(cataloguer->library, front_source(cataloguer, model, reach));
    cataloguer->catalogue->parameters = front;
    int count = cataloguer->sharing.shapes->values.count;
    cataloguer->formulae = NEW_ARRAY(const Expr *, count);
    cataloguer->first_values = NEW_ARRAY(int, count);
    for (int i = 0; i < count; i++) {
        cataloguer->formulae[i] =
            coupling_value(front->couplings.items[front->couplings.count - count + i]);
        cataloguer->first_values[i] = -1;
    }
    int zero = add_value(cataloguer, NULL);
    cataloguer->masses = NEW_ARRAY(int, model->particles.count);
    for (int i = model->particles.count - 1; i >= 0; i--) {
        bool declared = reach->particles[i] && model->particles.items[i]->mass;
        cataloguer->masses[i] = declared ? add_value(cataloguer, front_mass(cataloguer, i)) : zero;
    }
}

static int shared_value(Cataloguer *cataloguer, int value) {
    if (cataloguer->first_values[value] < 0)
        cataloguer->first_values[value] = add_value(cataloguer, cataloguer->formulae[value]);
    return cataloguer->first_values[value];
}

/* A row for each of the kernel's flavourings, with a value for each place in its diagrams. */
typedef struct {
    IntList flavourings;
    LIST(int *) rows;
    int width;
} Grid;

static Grid grid_of(const Sharing *sharing, int kernel) {
    Grid grid = {0};
    for (int i = 0; i < sharing->flavourings.count; i++) {
        const Flavouring *flavouring = &sharing->flavourings.items[i];
        if (flavouring->kernel != kernel) continue;
        IntList row = {0};
        for (int step = 0; step < flavouring->fillings.count; step++)
            for (int j = 0; j < flavouring->fillings.items[step]->count; j++)
                PUSH(row, flavouring->fillings.items[step]->values[j]);
        PUSH(grid.flavourings, i);
        PUSH(grid.rows, row.items);
        grid.width = row.count;
    }
    return grid;
}

/* The inputs that a kernel gains. */
typedef struct {
    Words names, real_names;
    Text statements;
} Inputs;

static void add_input(Inputs *inputs, const char *name) {
    PUSH(inputs->names, name);
    PUSH(inputs->real_names, name);
    putf(&inputs->statements, "param %s = 1\n", name);
}

/* A column that differs between the flavourings becomes an input, or two if it may be complex. */
static const char *column_text(Cataloguer *cataloguer, const Grid *grid, const int *column,
                               Inputs *inputs) {
    bool differs = false, is_complex = false;
    for (int i = 0; i < grid->rows.count; i++) {
        differs |= column[i] != column[0];
        is_complex |=
            cataloguer->formulae[column[i]] && cataloguer->formulae[column[i]]->is_complex;
    }
    if (!differs) return cataloguer->sharing.shapes->values.items[column[0]];
    const char *name = formatted("%s%d", cataloguer->prefix, inputs->real_names.count + 1);
    add_input(inputs, is_complex ? formatted("%s_re", name) : name);
    if (is_complex) {
        add_input(inputs, formatted("%s_im", name));
        PUSH(inputs->names, name);
        putf(&inputs->statements, "let %s = %s_re + i * %s_im\n", name, name, name);
    }
    for (int i = 0; i < grid->rows.count; i++) {
        IntList *values = &cataloguer->catalogue->variants.items[grid->flavourings.items[i]].values;
        int first = shared_value(cataloguer, column[i]);
        for (int part = 0; part <= is_complex; part++) PUSH(*values, first + part);
    }
    return name;
}

static const char **place_texts(Cataloguer *cataloguer, const Grid *grid, Inputs *inputs) {
    const char **texts = NEW_ARRAY(const char *, grid->width);
    int *column = NEW_ARRAY(int, grid->rows.count);
    Map columns = {0};
    for (int place = 0; place < grid->width; place++) {
        for (int i = 0; i < grid->rows.count; i++) column[i] = grid->rows.items[i][place];
        Slot *slot = map_slot(&columns, column, (size_t)grid->rows.count * sizeof *column);
        if (!slot->constant) slot->constant = column_text(cataloguer, grid, column, inputs);
        texts[place] = slot->constant;
    }
    return texts;
}

static void substitute(void *context, const Process *step, Expansion *expansion) {
    (void)step;
    Substitution *substitution = context;
    Branches branches = walk(substitution->shapes, expansion);
    for (int i = 0; i < branches.count; i++) {
        int count = value_count(substitution->shapes, branches.items[i]->vertex);
        const char **values = NEW_ARRAY(const char *, count + 1);
        for (int j = 0; j < count; j++) values[j] = substitution->texts[substitution->next++];
        branches.items[i]->values = values;
    }
}

static const char *label_of(Cataloguer *cataloguer, const Process *flat) {
    const char *label = formatted("%d-%s", flat->leg_count, name_after_process(legs_line(flat)));
    int earlier = (int)map_slot(&cataloguer->labels, label, strlen(label))->number++;
    return earlier ? formatted("%s-%d", label, earlier + 1) : label;
}

static int index_of_input(const Description *description, const char *name) {
    int index = 0;
    while (strcmp(description->params.items[index]->name, name) != 0) index++;
    return index;
}

static SharedKernel describe_kernel(Cataloguer *cataloguer, int number) {
    Library *library = cataloguer->library;
    Sharing *sharing = &cataloguer->sharing;
    Grid grid = grid_of(sharing, number);
    Inputs inputs = {0};
    put(&inputs.statements, "\n");
    Substitution substitution = {sharing->shapes, place_texts(cataloguer, &grid, &inputs), 0};
    const Process *channel = library->channels.items[sharing->first_channels.items[number]].process;
    Diagrams diagrams = diagrams_of(library->book, in_kernel_order(sharing->shapes, channel), NULL,
                                    (StepVisitor){substitute, &substitution});
    assert(substitution.next == grid.width);
    Manner manner = manner_of(library);
    manner.own_names = inputs.names;
    manner.own_inputs = text_string(&inputs.statements);
    SharedKernel kernel = {.label = label_of(cataloguer, &diagrams.flat)};
    kernel.description =
        describe_source(library, write_description(library->commands.model, &diagrams, &manner));
    for (int i = 0; i < inputs.real_names.count; i++)
        PUSH(kernel.couplings, index_of_input(kernel.description, inputs.real_names.items[i]));
    for (int leg = 0; leg < diagrams.flat.leg_count; leg++)
        kernel.masses[leg] = cataloguer->masses[diagrams.flat.legs[leg]->index];
    return kernel;
}

static CatalogueChannel entry_of(const Cataloguer *cataloguer, const Channel *channel) {
    const Placement *placement = &cataloguer->sharing.placements[channel->index];
    CatalogueChannel entry = {.process = channel->number, .variant = placement->flavouring};
    Process flat = channel_legs(cataloguer->library, channel, entry.blocks);
    entry.leg_count = flat.leg_count;
    for (int leg = 0; leg < flat.leg_count; leg++) {
        entry.pdg[leg] = flat.legs[leg]->pdg;
        entry.order[leg] = placement->order[leg];
    }
    return entry;
}

const Catalogue *catalogue_of(Library *library, bool with_groups) {
    reach_of(library);
    Catalogue *catalogue = NEW(Catalogue);
    catalogue->title = library->commands.title;
    catalogue->incoming_count = library->channels.items->process->incoming_count;
    Cataloguer cataloguer = {library, share_kernels(library), catalogue,
                             .prefix = free_prefix(library->commands.model)};
    const Sharing *sharing = &cataloguer.sharing;
    if (sharing->first_channels.count > MAX_KERNELS)
        fail_at((Place){0}, "split the processes into several libraries",
                "too many kernels: the limit is %d", MAX_KERNELS);
    describe_front(&cataloguer);
    for (int i = 0; i < sharing->flavourings.count; i++)
        PUSH(catalogue->variants, (Variant){.kernel = sharing->flavourings.items[i].kernel});
    for (int i = 0; i < sharing->first_channels.count; i++) {
        progress("describing kernel %d of %d", i + 1, sharing->first_channels.count);
        SharedKernel kernel = describe_kernel(&cataloguer, i);
        PUSH(catalogue->kernels, kernel);
    }
    for (int i = 0; i < library->channels.count; i++)
        PUSH(catalogue->channels, entry_of(&cataloguer, &library->channels.items[i]));
    if (with_groups) add_groups(catalogue, library, sharing);
    return catalogue;
}
