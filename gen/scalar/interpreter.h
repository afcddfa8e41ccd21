/* Runs a scalar program without a compiler. */
#ifndef TAUGEN_SCALAR_INTERPRETER_H
#define TAUGEN_SCALAR_INTERPRETER_H

struct Program;

typedef struct Machine Machine;

/* `parameters` has the value of each input parameter, by index. */
Machine *machine_for(const struct Program *program, const double *parameters);
/* The results at one point, valid until the next run. It allocates nothing. */
const double *machine_run(Machine *machine, const double *point);

#endif
