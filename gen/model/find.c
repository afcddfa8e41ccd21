#include "model/find.h"

#include "input/source.h"
#include "model/standard.h"
#include "ufo/ufo.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

/* Each ends in a slash, but "", which is the working folder. */
static Words folders(const ModelOptions *options) {
    Words found = {0};
    bool is_absolute = *options->name == '/';
    PUSH(found, options->folder && *options->folder && !is_absolute
                    ? formatted("%s/", options->folder)
                    : "");
    for (const char *at = is_absolute ? NULL : getenv("TAUGEN_MODELS"); at && *at;) {
        int length = (int)strcspn(at, ":");
        if (length) PUSH(found, formatted("%.*s/", length, at));
        at += length + (at[length] == ':');
    }
    if (*found.items[0]) PUSH(found, "");
    return found;
}

static const char *path_in(Words places, const char *name) {
    static const char *const endings[] = {"", ".tau", ".tar.gz", ".tgz", ".tar"};
    for (int i = 0; i < places.count; i++)
        for (int j = 0; j < COUNT_OF(endings); j++) {
            const char *path = formatted("%s%s%s", places.items[i], name, endings[j]);
            if (is_file(path) || is_ufo(path)) return path;
        }
    return NULL;
}

static _Noreturn void fail_unknown(const char *name, Words places) {
    Text advice = {0};
    put(&advice, "the built-in models are sm and loop_sm; others are looked for in");
    for (int i = 0; i < places.count; i++)
        putf(&advice, "%s %s", i ? "," : "", *places.items[i] ? places.items[i] : "./");
    if (!getenv("TAUGEN_MODELS")) put(&advice, ", and TAUGEN_MODELS can list more folders");
    struct stat status;
    fail_at((Place){0}, text_string(&advice), "cannot read the model %s: %s", name,
            stat(name, &status) == 0 ? "it is a folder with no particles.py"
                                     : "No such file or directory");
}

/* Sets the restriction, if the path is that of only the start of the name. */
static const char *locate(const ModelOptions *options, const char **restriction) {
    const char *name = options->name;
    if (!name || (!options->folder && is_file(name))) return name;
    if (is_standard(name) && !unknown_restriction(name)) return NULL;
    Words places = folders(options);
    for (size_t end = strlen(name); end > 0; end--) {
        if (name[end] && name[end] != '-') continue;
        const char *path = path_in(places, copy_string(name, end));
        if (path && name[end]) *restriction = name + end + 1;
        if (path) return path;
    }
    return NULL;
}

const char *model_path(const ModelOptions *options) {
    const char *restriction = NULL;
    return locate(options, &restriction);
}

Origin find_model(const ModelOptions *options) {
    if (options->model) return (Origin){.source = options->model};
    const char *restriction = NULL, *path = locate(options, &restriction);
    if (path && is_ufo(path))
        return (Origin){.source = ufo_model(path, restriction, options->own_names)};
    if (path) return (Origin){read_source(path), NULL, restriction};
    if (options->name && !is_standard(options->name)) fail_unknown(options->name, folders(options));
    return (Origin){.standard = options->name ? options->name : "sm"};
}
