/* The words of the command line, sorted into a command, options and operands. */
#ifndef TAUGEN_CLI_ARGUMENTS_H
#define TAUGEN_CLI_ARGUMENTS_H

#include "base/text.h"
#include "cli/table.h"

typedef struct {
    const char *answer; /* to --help or --version; if it is set, nothing else is */
    Command command;
    const char *given[OPTION_TOTAL]; /* each option's value: "" if it takes none, NULL if absent */
    Words every[OPTION_TOTAL];       /* the values of an option that may be repeated */
    Words operands;
} Arguments;

Arguments sort_words(int count, char *const *arguments);

/* The index of `word` among `choices`. Otherwise it fails: "unknown `kind` 'word'". */
int choose(const char *kind, const char *word, const char *const *choices, int count);
/* The items of an option's comma-separated value. */
Words split_list(Option option, const char *list);

#endif
