#include "input/source.h"

#include "base/arena.h"
#include "base/bounds.h"
#include "base/text.h"
#include "decode.h"

#include <errno.h>
#include <string.h>

/* Closes the file. */
static const Source *read_all(const char *name, FILE *file) {
    if (!file) fail("cannot read %s: %s", name, strerror(errno));
    Text text = {0};
    taugen_lines lines = taugen_lines_start_gzip(file, MAX_FILE_BYTES);
    while (text.length <= MAX_FILE_BYTES && taugen_lines_next(&lines)) {
        put_bytes(&text, lines.line, lines.length);
        put(&text, "\n");
    }
    size_t size = text.length + lines.length;
    taugen_lines_finish(&lines);
    fclose(file);
    if (size > MAX_FILE_BYTES) fail("%s is larger than %d MiB", name, MAX_FILE_BYTES >> 20);
    if (lines.problem && !size) fail("cannot read %s: %s", name, lines.problem);
    if (lines.problem) fail("cannot read %s, line %ld: %s", name, lines.number, lines.problem);
    Source *source = NEW(Source);
    *source = (Source){name, text_string(&text), text.length};
    return source;
}

const Source *read_source(const char *path) {
    return read_all(path, fopen(path, "rb"));
}

const Source *decode_source(const char *name, const void *bytes, size_t length) {
    /* Not every C library opens an empty buffer. */
    if (!length) return duplicate(&(Source){name, "", 0}, 1, sizeof(Source));
    return read_all(name, fmemopen(duplicate(bytes, length, 1), length, "rb"));
}
