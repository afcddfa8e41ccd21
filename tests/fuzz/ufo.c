#include "harness.h"

#include "syntax/parse.h"
#include "ufo/ufo.h"

#include <stdlib.h>
#include <string.h>

/* A line "=== NAME" starts each file of the model. */
static UfoFiles *files_in(const char *bytes) {
    UfoFiles *files = NEW(UfoFiles);
    *files = (UfoFiles){.path = "fuzz", .in_memory = true};
    for (const char *at = strstr(bytes, "=== "); at;) {
        size_t length = strcspn(at + 4, "\n");
        const char *name = copy_string(at + 4, length), *text = at + 4 + length;
        at = strstr(text, "=== ");
        PUSH(files->held, (ArchiveFile){name, text, at ? (size_t)(at - text) : strlen(text)});
    }
    return files;
}

/* Whatever was translated must at least be in our language. */
static void parse_own(const Source *source) {
    static jmp_buf mistaken;
    if (setjmp(mistaken)) abort();
    catch_failures(&mistaken);
    parse(source, DIALECT_MODEL);
}

void fuzz(char *bytes, size_t size) {
    UfoFiles *files = *bytes == '=' ? files_in(bytes) : open_ufo(path_holding(bytes, size));
    parse_own(translate_ufo(files, NULL, false));
}
