/* The input's lines are the process, --massive and --massless. */
#include "harness.h"

#include "input/source.h"
#include "library/library.h"

#include <string.h>

/* Valid processes with many legs are slow by right, and reach no more of the parser. */
enum { MOST_WORDS = 9 };

static const char *next_line(const char **text) {
    size_t length = strcspn(*text, "\n");
    const char *line = length ? copy_string(*text, length) : NULL;
    *text += length + ((*text)[length] != '\0');
    return line;
}

void fuzz(char *bytes, size_t size) {
    const char *text = decode_source("-p", bytes, size)->text, *line = next_line(&text);
    if (!line) return;
    int words = 1;
    for (const char *at = line; *at; at++) words += *at == ' ' || *at == '\t';
    if (words > MOST_WORDS && words < 2 * MAX_LEGS) return;
    ModelOptions options = {0};
    options.massive = next_line(&text);
    options.massless = next_line(&text);
    describe_own(expand_process(line, &options));
}
