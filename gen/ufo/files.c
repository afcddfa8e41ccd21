#include "ufo/files.h"

#include "input/source.h"
#include "ufo/bounds.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char RESTRICT[] = "restrict_", CARD[] = ".dat";

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool has_ending(const char *text, const char *end) {
    size_t length = strlen(text), tail = strlen(end);
    return length >= tail && strcmp(text + length - tail, end) == 0;
}

static const char *file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool is_archive_name(const char *path) {
    return has_ending(path, ".tar.gz") || has_ending(path, ".tgz") || has_ending(path, ".tar");
}

bool is_plain_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* Decay tables and counterterms are often most of a model, and hold nothing for tree level. */
static bool may_be_read(const char *path) {
    const char *name = file_name(path);
    if (has_ending(name, CARD)) return starts_with(name, RESTRICT) || starts_with(name, "param_");
    return has_ending(name, ".py") && !starts_with(name, "CT_") && strcmp(name, "decays.py") != 0;
}

/* The folder, with its slash, of the particles.py that lies nearest to the top. */
static const char *model_folder(const char *archive, ArchiveFiles files) {
    const char *folder = NULL, *rival = NULL;
    int least = INT_MAX;
    for (int i = 0; i < files.count; i++) {
        const char *path = files.items[i].name, *name = file_name(path);
        if (strcmp(name, "particles.py") != 0) continue;
        const char *found = copy_string(path, (size_t)(name - path));
        int depth = 0;
        for (const char *at = found; *at; at++) depth += *at == '/';
        if (depth == least && strcmp(found, folder) != 0) rival = found;
        if (depth >= least) continue;
        least = depth;
        folder = found;
        rival = NULL;
    }
    if (!folder) fail("%s holds no UFO model: there is no particles.py in it", archive);
    if (rival)
        fail_at((Place){0}, "unpack it, and name one of its folders",
                "%s holds more than one model: %s and %s", archive, folder, rival);
    return folder;
}

UfoFiles *open_ufo(const char *path) {
    UfoFiles *files = NEW(UfoFiles);
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/') length--;
    files->path = copy_string(path, length);
    files->in_memory = is_plain_file(path);
    if (!files->in_memory) return files;
    ArchiveFiles all = read_archive(path, may_be_read);
    const char *folder = model_folder(path, all);
    if (*folder) files->path = formatted("%s/%.*s", path, (int)strlen(folder) - 1, folder);
    for (int i = 0; i < all.count; i++) {
        ArchiveFile file = all.items[i];
        if (!starts_with(file.name, folder)) continue;
        file.name += strlen(folder);
        if (!strchr(file.name, '/')) PUSH(files->held, file);
    }
    return files;
}

const Source *ufo_file(UfoFiles *files, const char *name) {
    const char *path = formatted("%s/%s", files->path, name);
    const Source *source = NULL;
    if (!may_be_read(name)) return NULL;
    if (files->in_memory) {
        const ArchiveFile *file = find_in_archive(files->held, name);
        if (file) source = decode_source(path, file->bytes, file->length);
    } else if (is_plain_file(path)) {
        source = read_source(path);
    }
    if (source && (files->bytes_read += source->length) > MAX_UFO_BYTES)
        fail("the files of %s are larger than %d MiB", files->path, MAX_UFO_BYTES >> 20);
    return source;
}

static void add_restriction(Words *names, const char *file) {
    if (!starts_with(file, RESTRICT) || !has_ending(file, CARD)) return;
    file += strlen(RESTRICT);
    PUSH(*names, copy_string(file, strlen(file) - strlen(CARD)));
}

static int by_spelling(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

Words restriction_names(const UfoFiles *files) {
    Words names = {0};
    for (int i = 0; i < files->held.count; i++) add_restriction(&names, files->held.items[i].name);
    DIR *folder = files->in_memory ? NULL : opendir(files->path);
    for (const struct dirent *entry; folder && (entry = readdir(folder));)
        add_restriction(&names, entry->d_name);
    if (folder) closedir(folder);
    if (names.count) qsort(names.items, (size_t)names.count, sizeof *names.items, by_spelling);
    return names;
}
