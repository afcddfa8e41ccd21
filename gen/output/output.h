/* Results on their way out. Every failure to write ends the run with a message. */
#ifndef TAUGEN_OUTPUT_OUTPUT_H
#define TAUGEN_OUTPUT_OUTPUT_H

#include <stdbool.h>

typedef struct {
    const char *path, *text;
} OutputFile;

/* Makes a folder and those above it. */
void make_folder(const char *path);
/* Replaces all the files or, after a failure or an interrupt, none. A file that already holds its
   text is not touched. */
void write_files(const OutputFile *files, int count);
/* Whether the file is there with exactly that text. */
bool is_unchanged(OutputFile file);
/* Prints a unified diff from each file on disk to its text. True if there is no difference. */
bool compare_files(const OutputFile *files, int count);

/* To the file, or to standard output if `path` is NULL or "-". */
void write_result(const char *path, const char *text);
/* Fails if anything printed so far was lost. */
void check_standard_output(void);
void close_standard_output(void);

#endif
