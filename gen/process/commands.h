/* What a user asks for: a model and process lines, from -p or from a command file. */
#ifndef TAUGEN_PROCESS_COMMANDS_H
#define TAUGEN_PROCESS_COMMANDS_H

#include "process/line.h"

typedef struct {
    const Model *model;
    Vocabulary vocabulary;
    LIST(ProcessLine *) lines; /* each with its number */
    Particles six_quarks;      /* of `set ignore_six_quark_processes` */
    const char *title;
    bool from_file;
} Commands;

Commands commands_of_line(const char *line, const ModelOptions *options);
/* What the options say goes before what the file says. */
Commands commands_of_file(const Source *source, const ModelOptions *options);

#endif
