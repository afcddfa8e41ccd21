/* --with python: a module that calls the emitted code through ctypes, the routines that give it one
   interface for both languages, and the rules that build them into a shared library. */
#ifndef TAUGEN_EMIT_PYTHON_H
#define TAUGEN_EMIT_PYTHON_H

#include "emit/emitter.h"

/* It comes after every other entry point. */
void add_python(Emitter *emitter);

#endif
