/* Each text goes to a temporary file beside its target. Only when all are safely on disk are they
   renamed into place, with signals held back. */
#include "output/output.h"

#include "base/arena.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, LONGEST_LINK = 4096 };

typedef struct {
    OutputFile file;
    const char *target; /* the path, with symbolic links followed */
    char *temporary;
    volatile sig_atomic_t exists; /* the temporary file, for the signal handler */
} Pending;

static const int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGXCPU};
static Pending *volatile pending;
static volatile sig_atomic_t pending_count;

static void remove_temporaries(void) {
    for (int i = 0; i < pending_count; i++)
        if (pending[i].exists) unlink(pending[i].temporary);
    pending_count = 0;
}

static void end_by_signal(int number) {
    remove_temporaries();
    signal(number, SIG_DFL);
    raise(number);
}

static void watch_signals(void) {
    struct sigaction action = {.sa_handler = end_by_signal}, before;
    sigfillset(&action.sa_mask);
    for (int i = 0; i < COUNT_OF(fatal_signals); i++)
        if (sigaction(fatal_signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(fatal_signals[i], &action, NULL);
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size is then a failed write like any other */
}

static sigset_t hold_signals(void) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    return before;
}

static _Noreturn void cannot_write(const char *path) {
    const char *reason = strerror(errno);
    remove_temporaries();
    fail("cannot write %s: %s", path, reason);
}

static bool write_all(int descriptor, const char *text) {
    for (size_t left = strlen(text); left;) {
        ssize_t written = write(descriptor, text, left);
        if (written < 0) return false;
        text += written;
        left -= (size_t)written;
    }
    return true;
}

void make_folder(const char *path) {
    for (size_t end = 1; end <= strlen(path); end++) {
        if (path[end] && path[end] != '/') continue;
        const char *part = copy_string(path, end);
        if (mkdir(part, 0777) == 0) continue;
        const char *reason =
            errno == EEXIST ? "a file of that name is in the way" : strerror(errno);
        struct stat status;
        if (stat(part, &status) != 0 || !S_ISDIR(status.st_mode))
            fail("cannot make the folder %s: %s", part, reason);
    }
}

bool is_unchanged(OutputFile file) {
    struct stat status;
    size_t left = strlen(file.text);
    if (stat(file.path, &status) != 0 || !S_ISREG(status.st_mode) || (size_t)status.st_size != left)
        return false;
    FILE *stream = fopen(file.path, "rb");
    if (!stream) return false;
    char block[BUFSIZ];
    for (const char *at = file.text; left;) {
        size_t size = fread(block, 1, left < sizeof block ? left : sizeof block, stream);
        if (!size || memcmp(block, at, size) != 0) break;
        at += size;
        left -= size;
    }
    fclose(stream);
    return !left;
}

static const char *beside(const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    return formatted("%.*s%s", slash ? (int)(slash + 1 - path) : 0, path, name);
}

static const char *follow_links(const char *path) {
    char link[LONGEST_LINK];
    for (int depth = 0; depth < MOST_LINKS; depth++) {
        ssize_t length = readlink(path, link, sizeof link);
        if (length <= 0) break;
        const char *next = copy_string(link, (size_t)length);
        path = *next == '/' ? next : beside(path, next);
    }
    return path;
}

/* The old file's permissions, or those of a new one. Renaming would ignore write protection. */
static mode_t mode_for(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0) {
        if (access(path, W_OK) != 0) cannot_write(path);
        return status.st_mode & 0777;
    }
    if (errno != ENOENT) cannot_write(path);
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static void write_temporary(Pending *item) {
    mode_t mode = mode_for(item->file.path);
    sigset_t before = hold_signals();
    int descriptor = mkstemp(item->temporary);
    item->exists = descriptor >= 0;
    sigprocmask(SIG_SETMASK, &before, NULL);
    if (descriptor < 0) cannot_write(item->file.path);
    fchmod(descriptor, mode); /* some file systems have no permissions */
    if (!write_all(descriptor, item->file.text) || (fsync(descriptor) != 0 && errno != EINVAL) ||
        close(descriptor) != 0)
        cannot_write(item->file.path);
}

/* A device or a pipe cannot be replaced, so it is written as it is. A folder fails here. */
static bool write_special(OutputFile file) {
    struct stat status;
    if (stat(file.path, &status) != 0 || S_ISREG(status.st_mode)) return false;
    int descriptor = open(file.path, O_WRONLY);
    if (descriptor < 0 || !write_all(descriptor, file.text) || close(descriptor) != 0)
        cannot_write(file.path);
    return true;
}

void write_files(const OutputFile *files, int count) {
    Pending *items = NEW_ARRAY(Pending, count);
    int changed = 0;
    for (int i = 0; i < count; i++) {
        if (is_unchanged(files[i]) || write_special(files[i])) continue;
        const char *target = follow_links(files[i].path);
        const char *pattern = beside(target, ".taugen-XXXXXX");
        items[changed++] = (Pending){files[i], target, copy_string(pattern, strlen(pattern)), 0};
    }
    pending = items;
    pending_count = changed;
    watch_signals();
    for (int i = 0; i < changed; i++) write_temporary(&items[i]);
    sigset_t before = hold_signals();
    for (int i = 0; i < changed; i++) {
        if (rename(items[i].temporary, items[i].target) != 0) cannot_write(items[i].file.path);
        items[i].exists = false;
    }
    pending_count = 0;
    sigprocmask(SIG_SETMASK, &before, NULL);
}

/* Replacing the file behind /dev/stdout would lose what the shell has sent there already. */
static bool is_standard_output(const char *path) {
    struct stat named, output;
    if (!path || strcmp(path, "-") == 0) return true;
    return stat(path, &named) == 0 && fstat(STDOUT_FILENO, &output) == 0 &&
           named.st_dev == output.st_dev && named.st_ino == output.st_ino;
}

void write_result(const char *path, const char *text) {
    progress_done();
    if (!is_standard_output(path)) {
        write_files(&(OutputFile){path, text}, 1);
    } else {
        fputs(text, stdout);
        check_standard_output();
    }
}

void check_standard_output(void) {
    if (ferror(stdout)) cannot_write("to standard output");
}

void close_standard_output(void) {
    fflush(stdout);
    check_standard_output();
    /* A standard output that was closed from the start is no fault if nothing was printed. */
    if (fclose(stdout) != 0 && errno != EBADF) cannot_write("to standard output");
}
