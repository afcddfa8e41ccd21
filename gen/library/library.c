#include "library/library.h"

#include "describe/describe.h"
#include "process/chains.h"

static void ask_for_terms(ProcessLine *line) {
    if (!line->selection.limits.count)
        fail_at(line->place, "name the orders to tell apart, as in NP=1 or QED=99",
                "--with terms needs a process that names an order");
    line->selection.by_terms = true;
}

Library *open_library(Commands commands, const LibraryOptions *options) {
    Library *library = NEW(Library);
    *library = (Library){commands, *options, .book = rulebook_of(commands.model)};
    Enumeration enumeration = {library->book, options->beams != NULL, commands.six_quarks, 0};
    for (int i = 0; i < commands.lines.count; i++) {
        ProcessLine *line = commands.lines.items[i];
        if (options->by_terms) ask_for_terms(line);
        Processes found = channels_of(&enumeration, line);
        if (library->channels.count + found.count > MAX_CHANNELS)
            fail_too_many_channels(line->place);
        for (int j = 0; j < found.count; j++)
            PUSH(library->channels,
                 (Channel){found.items[j], library->channels.count, line->number});
    }
    if (!library->channels.items) fail("there is no process to generate");
    library->step_count = enumeration.step_count;
    progress_done();
    return library;
}

Library *narrowed(const Library *library, const Channel *channel) {
    Library *one = NEW(Library);
    *one = (Library){library->commands, library->options, library->book,
                     .step_count = library->step_count};
    PUSH(one->channels, (Channel){channel->process, 0, channel->number});
    return one;
}

typedef struct {
    const Rulebook *book;
    Reach *reach;
    bool *visited; /* by step */
    bool has_dormant;
    Map dormant_counters; /* by the ordinary ones */
} Surveyor;

static void mark_particle(bool *marks, const Particle *particle) {
    marks[particle->index] = marks[particle->anti->index] = true;
}

static void mark_vertices(bool *marks, const Offshoot *offshoot) {
    for (int i = 0; i < offshoot->branches.count; i++)
        marks[offshoot->branches.items[i].vertex->index] = true;
}

static void survey_step(Surveyor *surveyor, const Process *step) {
    Reach *reach = surveyor->reach;
    ArenaMark mark = arena_mark();
    Expansion expansion = find_diagrams(surveyor->book, step);
    for (int i = 0; i < expansion.offshoots.count; i++) {
        const Offshoot *offshoot = expansion.offshoots.items[i];
        bool is_top = leg_count(offshoot->legs) == step->leg_count - 1;
        mark_particle(reach->particles, offshoot->particle);
        if (is_top ? step->is_decay : offshoot->branches.count > 0)
            mark_particle(reach->lines, offshoot->particle);
        mark_vertices(reach->used, offshoot);
        mark_vertices(reach->vertices, offshoot);
    }
    arena_release(mark);
}

static void survey_dormant(Surveyor *surveyor, Process step) {
    const Model *model = surveyor->book->model;
    Slot *slot =
        map_slot(&surveyor->dormant_counters, (const void *)&step.counter, sizeof(const Counter *));
    if (!slot->constant) {
        Selection *selection = duplicate(step.selection, 1, sizeof *selection);
        selection->with_dormant = true;
        slot->constant = counter_of(model, selection);
    }
    step.counter = slot->constant;
    ArenaMark mark = arena_mark();
    Expansion expansion = find_diagrams(surveyor->book, &step);
    for (int i = 0; i < expansion.offshoots.count; i++)
        mark_vertices(surveyor->reach->vertices, expansion.offshoots.items[i]);
    for (int i = 0; expansion.too_large && i < model->vertices.count; i++)
        surveyor->reach->vertices[i] = true;
    arena_release(mark);
}

static void survey(Surveyor *surveyor, const Process *step) {
    for (int leg = 0; leg < step->leg_count; leg++)
        if (step->decays[leg]) survey(surveyor, step->decays[leg]);
    if (surveyor->visited[step->id]) return;
    surveyor->visited[step->id] = true;
    survey_step(surveyor, step);
    if (surveyor->has_dormant) survey_dormant(surveyor, *step);
}

const Reach *reach_of(Library *library) {
    if (library->reach) return library->reach;
    const Model *model = library->commands.model;
    Reach reach = new_reach(model);
    library->reach = duplicate(&reach, 1, sizeof reach);
    Surveyor surveyor = {library->book, library->reach,
                         .visited = NEW_ARRAY(bool, library->step_count)};
    for (int i = 0; i < model->vertices.count; i++)
        surveyor.has_dormant |= model->vertices.items[i]->dormant;
    for (int i = 0; i < library->channels.count; i++) {
        survey(&surveyor, library->channels.items[i].process);
        progress("looking at channel %d of %d", i + 1, library->channels.count);
    }
    check_reach(model, library->reach);
    return library->reach;
}

Manner manner_of(Library *library) {
    return (Manner){.reach = reach_of(library), .window = library->options.window};
}

const Source *channel_source(Library *library, const Channel *channel, const int *positions) {
    Manner manner = manner_of(library);
    Diagrams diagrams = diagrams_of(library->book, channel->process, positions, (StepVisitor){0});
    return write_description(library->commands.model, &diagrams, &manner);
}

void polarise(Description *description, const LibraryOptions *options) {
    for (int i = 0; i < options->helicities.count; i++)
        restrict_helicity(description, options->helicities.items[i]);
    if (options->beams) polarise_beams(description, options->beams);
    parameter_values(description);
}

Description *describe_source(const Library *library, const Source *source) {
    Description *description = describe(source);
    polarise(description, &library->options);
    return description;
}

const Source *expand_process(const char *line, const ModelOptions *options) {
    Library *library = open_library(commands_of_line(line, options), &(LibraryOptions){0});
    return channel_source(library, library->channels.items, NULL);
}
