#define _GNU_SOURCE      /* NOLINT: for sched_getaffinity, where there is one */
#define _DARWIN_C_SOURCE /* NOLINT: for the number of processors */

#include "base/jobs.h"

#include "base/text.h"

#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16 };

typedef struct {
    pid_t process;
    int number;
    Text text;
} Worker;

typedef struct {
    Worker workers[MAX_WORKERS];
    struct pollfd pipes[MAX_WORKERS];
    int running;
} Crew;

static int core_count(void) {
#ifdef CPU_COUNT
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (int)count : 1;
}

static void dismiss(Crew *crew) {
    for (; crew->running; crew->running--) {
        kill(crew->workers[crew->running - 1].process, SIGKILL);
        waitpid(crew->workers[crew->running - 1].process, NULL, 0);
    }
}

static _Noreturn void fail_to(Crew *crew, const char *action) {
    const char *reason = strerror(errno);
    dismiss(crew);
    fail("cannot %s a worker process: %s", action, reason);
}

static _Noreturn void work(const Jobs *jobs, int number, int descriptor) {
    hide_progress();
    const char *text = jobs->job(jobs->context, number);
    FILE *pipe = fdopen(descriptor, "w");
    _exit(!pipe || fputs(text, pipe) == EOF || fclose(pipe) != 0);
}

static void hire(Crew *crew, const Jobs *jobs, int number) {
    int ends[2];
    if (pipe(ends) != 0) fail_to(crew, "start");
    fflush(NULL);
    pid_t process = fork();
    if (process < 0) fail_to(crew, "start");
    if (process == 0) {
        close(ends[0]);
        for (int i = 0; i < crew->running; i++) close(crew->pipes[i].fd);
        work(jobs, number, ends[1]);
    }
    close(ends[1]);
    crew->workers[crew->running] = (Worker){.process = process, .number = number};
    crew->pipes[crew->running++] = (struct pollfd){.fd = ends[0], .events = POLLIN};
}

/* A worker that exits with 1 has said why. */
static Worker retire(Crew *crew, int index) {
    Worker worker = crew->workers[index];
    int status = 0;
    close(crew->pipes[index].fd);
    crew->workers[index] = crew->workers[--crew->running];
    crew->pipes[index] = crew->pipes[crew->running];
    if (waitpid(worker.process, &status, 0) < 0) fail_to(crew, "wait for");
    if (WIFEXITED(status) && WEXITSTATUS(status) == 0) return worker;
    dismiss(crew);
    if (WIFSIGNALED(status))
        fail_at((Place){0},
                WTERMSIG(status) == SIGKILL ? "memory may have run out; try --jobs 1" : NULL,
                "a worker process was ended by signal %d", WTERMSIG(status));
    give_up();
}

/* Returns false at the end of the worker's text. */
static bool listen_to(Crew *crew, int index) {
    char bytes[READ_BYTES];
    ssize_t length = read(crew->pipes[index].fd, bytes, sizeof bytes);
    if (length < 0 && errno != EINTR) fail_to(crew, "read from");
    if (length > 0) put_bytes(&crew->workers[index].text, bytes, (size_t)length);
    return length != 0;
}

const char **run_jobs(const Jobs *jobs) {
    const char **texts = NEW_ARRAY(const char *, jobs->count);
    Crew *crew = NEW(Crew);
    int workers = jobs->workers ? jobs->workers : core_count();
    signal(SIGCHLD, SIG_DFL); /* a caller that ignores it would lose us the exit statuses */
    for (int started = 0, done = 0; done < jobs->count;) {
        while (started < jobs->count && crew->running < workers && crew->running < MAX_WORKERS)
            hire(crew, jobs, started++);
        progress("writing %s %d of %d", jobs->what, done + 1, jobs->count);
        int ready = poll(crew->pipes, (nfds_t)crew->running, 200);
        if (ready < 0 && errno != EINTR) fail_to(crew, "wait for");
        for (int i = crew->running - 1; ready > 0 && i >= 0; i--) {
            if (!crew->pipes[i].revents || listen_to(crew, i)) continue;
            Worker worker = retire(crew, i);
            texts[worker.number] = text_string(&worker.text);
            done++;
        }
    }
    progress_done();
    return texts;
}
