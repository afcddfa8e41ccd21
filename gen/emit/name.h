/* The NAME of emitted files and routines. */
#ifndef TAUGEN_EMIT_NAME_H
#define TAUGEN_EMIT_NAME_H

/* Fails unless it is a letter, then at most 39 letters, digits and underscores. */
void check_name(const char *name);
/* "run 2/ee-ttg.tau" gives ee_ttg. */
const char *name_after_file(const char *path);
/* "e+ e- > t t~ g QCD=1 / z" gives epem_ttxg_qcd1_no_z. */
const char *name_after_process(const char *process);

#endif
