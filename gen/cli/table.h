/* The commands and options. Both the parser and --help read these tables. */
#ifndef TAUGEN_CLI_TABLE_H
#define TAUGEN_CLI_TABLE_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    COMMAND_EMIT,
    COMMAND_EVAL,
    COMMAND_LIST,
    COMMAND_PLAN,
    COMMAND_EXPAND,
    COMMAND_CHECK,
    COMMAND_DRAW,
    COMMAND_MODEL,
    COMMAND_TOTAL,
} Command;

typedef enum {
    OPTION_LANG,
    OPTION_NAME,
    OPTION_FOLDER,
    OPTION_WITH,
    OPTION_VECTORS,
    OPTION_DIFF,
    OPTION_JOBS,
    OPTION_HELICITIES,
    OPTION_FROM_EVENTS,
    OPTION_ENERGY,
    OPTION_COUNT,
    OPTION_SEED,
    OPTION_LIMITS,
    OPTION_DETAIL,
    OPTION_DUMP,
    OPTION_FILE,
    OPTION_PROCESS, /* the source options start here */
    OPTION_CHANNEL,
    OPTION_BWCUTOFF,
    OPTION_MODEL,
    OPTION_MASSIVE,
    OPTION_MASSLESS,
    OPTION_CARD,
    OPTION_SET,
    OPTION_FREEZE,
    OPTION_WIDTHS,
    OPTION_HELICITY,
    OPTION_BEAMS,
    OPTION_K0, /* the plan options start here */
    OPTION_K1,
    OPTION_STRAIGHT,
    OPTION_LOOPS,
    OPTION_LITERAL,
    OPTION_SPINS,
    OPTION_POLARISATIONS,
    OPTION_QUICK,
    OPTION_EFFORT,
    OPTION_TOTAL,
} Option;

typedef struct {
    const char *name, *operands, *summary, *details;
} CommandRow;

typedef struct {
    const char *name;
    const char *value; /* what --help calls its value; NULL if it takes none */
    uint64_t commands; /* a bit for each command that takes it */
    const char *summary;
    enum { ONCE, REPEATS } use;
} OptionRow;

extern const CommandRow command_table[COMMAND_TOTAL];
extern const OptionRow option_table[OPTION_TOTAL];

bool option_applies(Option option, Command command);
const char *general_help(void);
const char *command_help(Command command);

#endif
