/* A MadGraph command file, cut into its commands. */
#ifndef TAUGEN_PROCESS_SCRIPT_H
#define TAUGEN_PROCESS_SCRIPT_H

#include "process/tokens.h"

typedef struct {
    Place place;
    Words words; /* as blanks part them; at least one */
    Tokens tokens;
} Instruction;
typedef LIST(Instruction) Script;

/* Whether its name ends in .mg5, or it has a `generate` or `add process` command. */
bool is_command_file(const Source *source);
/* Without comments and empty commands, and with continued lines joined. */
Script read_script(const Source *source);
/* Whether its word number `index` is this one, in any letter case. */
bool has_word_at(const Instruction *instruction, int index, const char *word);

#endif
