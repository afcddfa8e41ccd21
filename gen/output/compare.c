/* emit --diff. The system's diff makes the hunks; it is started directly, with no shell. */
#include "output/output.h"

#include "base/arena.h"
#include "base/text.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* Starts diff with the pipe as its standard input. */
static pid_t start_diff(const char *path, const int ends[2]) {
    const char *old = access(path, F_OK) == 0 ? path : "/dev/null";
    const char *words[] = {"diff", "-a", "-u", "-L", old, "-L", path, "--", old, "-", NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (ends[0] != STDIN_FILENO) posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
    posix_spawn_file_actions_addclose(&actions, ends[1]);
    pid_t child = 0;
    int error = posix_spawnp(&child, words[0], &actions, NULL, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error) fail("%s differs, but diff cannot be run to show how: %s", path, strerror(error));
    return child;
}

static void show_difference(OutputFile file) {
    int ends[2], status = 0;
    if (pipe(ends) != 0) fail("cannot compare %s: %s", file.path, strerror(errno));
    pid_t child = start_diff(file.path, ends);
    close(ends[0]);
    /* If diff stops reading, its exit status tells. */
    void (*before)(int) = signal(SIGPIPE, SIG_IGN);
    FILE *stream = fdopen(ends[1], "w");
    if (!stream) fail("cannot compare %s: %s", file.path, strerror(errno));
    fputs(file.text, stream);
    fclose(stream);
    signal(SIGPIPE, before);
    if (waitpid(child, &status, 0) < 0 || !WIFEXITED(status) || WEXITSTATUS(status) != 1)
        fail("diff could not compare %s", file.path);
}

bool compare_files(const OutputFile *files, int count) {
    bool same = true;
    for (int i = 0; i < count; i++) {
        if (is_unchanged(files[i])) continue;
        show_difference(files[i]);
        same = false;
    }
    return same;
}
