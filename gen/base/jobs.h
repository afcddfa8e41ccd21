/* Runs independent jobs on all cores, each in a process of its own. */
#ifndef TAUGEN_BASE_JOBS_H
#define TAUGEN_BASE_JOBS_H

enum { MAX_WORKERS = 256 };

typedef const char *Job(void *context, int number);

typedef struct {
    Job *job;
    void *context;
    int count;
    int workers;      /* at once; 0 for as many as this process may use cores */
    const char *what; /* "kernel", for the progress line */
} Jobs;

/* Each job's text, by its number. They start in that order. If one fails, the run ends with it. */
const char **run_jobs(const Jobs *jobs);

#endif
