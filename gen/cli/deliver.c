#include "cli/deliver.h"

#include "base/text.h"
#include "output/output.h"

#include <complex.h>
#include <string.h>
#include <unistd.h>

static bool is_unstable(const Description *description, const Leg *leg,
                        const long double complex *values) {
    for (int i = 0; leg->mass && i < description->propagators.count; i++) {
        const Propagator *line = description->propagators.items[i];
        if (line->spin == leg->spin && line->mass && line->width &&
            expr_value(line->mass, values) == expr_value(leg->mass, values) &&
            expr_value(line->width, values) != 0)
            return true;
    }
    return false;
}

static void note_unstable_legs(const Description *description) {
    const long double complex *values = parameter_values(description);
    Text names = {0};
    int count = 0;
    for (int i = 0; i < description->leg_count; i++)
        if (is_unstable(description, &description->legs[i], values))
            putf(&names, "%s%s", count++ ? ", " : "", description->legs[i].name);
    if (count)
        note("a particle with a width is also an external leg (%s), which breaks gauge invariance; "
             "a width of 0 restores it",
             text_string(&names));
}

static const char *path_in(const char *folder, const char *name) {
    if (!folder) return name;
    return formatted("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

bool deliver(const Description *description, const Options *options) {
    EmitOptions wanted = options->emit;
    wanted.given_vectors = given_vectors(options, description);
    note_unstable_legs(description);
    EmittedFiles emitted = emit(description, &options->request, &wanted);
    progress_done();
    const char *folder = options->words.given[OPTION_FOLDER];
    OutputFile *files = NEW_ARRAY(OutputFile, emitted.count);
    for (int i = 0; i < emitted.count; i++)
        files[i] = (OutputFile){path_in(folder, emitted.items[i].name), emitted.items[i].text};
    if (options->words.given[OPTION_DIFF]) return compare_files(files, emitted.count);
    if (folder) make_folder(folder);
    write_files(files, emitted.count);
    /* Someone at a terminal who chose no name needs to learn it. */
    if (!options->words.given[OPTION_NAME] && isatty(STDERR_FILENO))
        for (int i = 0; i < emitted.count; i++) note("the code is in %s", files[i].path);
    return true;
}
