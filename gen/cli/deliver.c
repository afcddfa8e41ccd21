#include "cli/deliver.h"

#include "base/text.h"
#include "describe/cautions.h"
#include "emit/fixed_point.h"
#include "emit/library.h"
#include "emit/lines.h"
#include "library/catalogue.h"
#include "library/lookup.h"
#include "output/output.h"

#include <complex.h>
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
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

static bool note_unstable_legs(const Description *description) {
    const long double complex *values = parameter_values(description);
    Text names = {0};
    int count = 0;
    for (int i = 0; i < description->leg_count; i++)
        if (is_unstable(description, &description->legs[i], values))
            putf(&names, "%s%s", count++ ? ", " : "", description->legs[i].name);
    if (count)
        note("a particle with a width is also an external leg (%s), which breaks gauge invariance; "
             "--widths no-legs restores it",
             text_string(&names));
    return count > 0;
}

static const char *path_in(const char *folder, const char *name) {
    if (!folder) return name;
    return formatted("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

/* The comment at the start of a file, or "" if there is none. */
static const char *header_of(const char *path) {
    Text text = {0};
    char line[2 * LINE_WIDTH];
    FILE *file = fopen(path, "r");
    while (file && fgets(line, sizeof line, file) && *line != '\n' && text.length < MAX_FILE_BYTES)
        put(&text, line);
    if (file) fclose(file);
    return text_string(&text);
}

/* Whether the file is there, and its first line says that taugen wrote it. */
static bool is_ours(const char *path) {
    const char *header = header_of(path), *signature = strstr(header, SIGNATURE);
    return signature && (size_t)(signature - header) < strcspn(header, "\n");
}

static bool is_among(EmittedFiles files, const char *name) {
    for (int i = 0; i < files.count; i++)
        if (strcmp(files.items[i].name, name) == 0) return true;
    return false;
}

static const char *source_ending(const EmitOptions *options) {
    return options->language == LANGUAGE_C ? ".c" : ".f90";
}

/* The kernels that an earlier run left under this name, in this language. */
static Words stale_kernels(const char *folder, const EmitOptions *options, EmittedFiles files) {
    const char *start = formatted("%s-", options->name), *ending = source_ending(options);
    struct dirent **entries = NULL;
    int count = scandir(folder ? folder : ".", &entries, NULL, alphasort);
    Words stale = {0};
    for (int i = 0; i < count; i++) {
        const char *name = formatted("%s", entries[i]->d_name), *dot = strrchr(name, '.');
        free(entries[i]);
        if (strncmp(name, start, strlen(start)) == 0 &&
            isdigit((unsigned char)name[strlen(start)]) && dot && strcmp(dot, ending) == 0 &&
            !is_among(files, name) && is_ours(path_in(folder, name)))
            PUSH(stale, path_in(folder, name));
    }
    free((void *)entries);
    return stale;
}

/* Names such as Makefile and coupl.inc are not after NAME, so such a file may be the user's own. */
static EmittedFiles without_foreign(EmittedFiles files, const char *folder, const char *name) {
    EmittedFiles kept = {0};
    for (int i = 0; i < files.count; i++) {
        const char *own = files.items[i].name, *path = path_in(folder, own);
        bool after_name = strncmp(own, name, strlen(name)) == 0 && own[strlen(name)] &&
                          strchr(".-_", own[strlen(name)]) && !strstr(own, ".inc");
        if (after_name || access(path, F_OK) != 0 || is_ours(path))
            PUSH(kept, files.items[i]);
        else if (strcmp(own, "Makefile") == 0)
            note("%s is left as it is; build with make -f %s.mk", path, name);
        else
            note("%s is left as it is, since taugen did not write it; remove it to get ours", path);
    }
    return kept;
}

static bool show_differences(const OutputFile *files, int count, const char *main_path) {
    bool same = compare_files(files, count);
    fflush(stdout);
    for (int i = 0; i < count; i++)
        if (strcmp(files[i].path, main_path) == 0)
            note("%s", compare_fixed_points(header_of(main_path), files[i].text));
    return same;
}

static bool hand_over(EmittedFiles emitted, const EmitOptions *wanted, const Options *options) {
    progress_done();
    const char *folder = options->words.given[OPTION_FOLDER],
               *rules = formatted("%s.mk", wanted->name);
    if (is_among(emitted, rules))
        PUSH(emitted,
             (EmittedFile){"Makefile", formatted("# %s%s\ninclude %s\n", SIGNATURE, rules, rules)});
    emitted = without_foreign(emitted, folder, wanted->name);
    Words stale = stale_kernels(folder, wanted, emitted);
    OutputFile *files = NEW_ARRAY(OutputFile, emitted.count + stale.count);
    for (int i = 0; i < emitted.count; i++)
        files[i] = (OutputFile){path_in(folder, emitted.items[i].name), emitted.items[i].text};
    for (int i = 0; i < stale.count; i++)
        files[emitted.count + i] = (OutputFile){stale.items[i], ""};
    if (options->words.given[OPTION_DIFF])
        return show_differences(
            files, emitted.count + stale.count,
            path_in(folder, formatted("%s%s", wanted->name, source_ending(wanted))));
    if (folder) make_folder(folder);
    write_files(files, emitted.count);
    for (int i = 0; i < stale.count; i++)
        if (remove(stale.items[i]) != 0)
            fail("cannot remove %s: %s", stale.items[i], strerror(errno));
    /* Someone at a terminal who chose no name needs to learn it. */
    for (int i = 0;
         !options->words.given[OPTION_NAME] && isatty(STDERR_FILENO) && i < emitted.count; i++)
        if (!strchr(emitted.items[i].name, '-')) note("the code is in %s", files[i].path);
    return true;
}

bool deliver(const Description *description, const Options *options) {
    EmitOptions wanted = options->emit;
    if (wanted.extras & WITH_ALL)
        fail("--with all needs a library: a command file, or a process with several channels");
    wanted.given_vectors = given_vectors(options, description);
    note_unstable_legs(description);
    return hand_over(emit(description, &options->request, &wanted), &wanted, options);
}

bool deliver_library(Library *library, const Options *options) {
    static const char alone[] = "take one channel with --channel";
    const char *const *given = options->words.given;
    if (given[OPTION_VECTORS]) fail_at((Place){0}, alone, "--vectors does not apply to a library");
    if (given[OPTION_HELICITY])
        fail_at((Place){0}, formatted("write braces in the process, as in e-{L}, or %s", alone),
                "--helicity does not apply to a library");
    EmitOptions wanted = options->emit;
    if (strlen(wanted.name) > LONGEST_LIBRARY_NAME && given[OPTION_NAME])
        fail("--name '%s' is longer than the %d characters of a library's", wanted.name,
             LONGEST_LIBRARY_NAME);
    wanted.name = formatted("%.*s", LONGEST_LIBRARY_NAME, wanted.name);
    note_twin_channels(library);
    const Catalogue *catalogue = catalogue_of(library, wanted.extras & WITH_ALL);
    Map shown = {0};
    bool noted = false;
    for (int i = 0; i < catalogue->kernels.count; i++) {
        show_cautions(catalogue->kernels.items[i].description, &shown);
        noted = noted || note_unstable_legs(catalogue->kernels.items[i].description);
    }
    return hand_over(emit_library(catalogue, &options->request, &wanted, options->jobs), &wanted,
                     options);
}
