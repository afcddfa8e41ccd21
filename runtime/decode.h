/* Text files as people save them. The generator shares this with the card reader; it is not part
   of the installed interface. */
#ifndef TAUGEN_DECODE_H
#define TAUGEN_DECODE_H

#include <stdbool.h>
#include <stdio.h>

/* Reads a file line by line as UTF-8, whatever its encoding and line ends, with pasted dashes and
   blanks made plain. */
typedef struct taugen_lines taugen_lines;
struct taugen_lines {
    char *line; /* without its end; the reader owns it */
    size_t length;
    long number;         /* of that line, from 1 */
    const char *problem; /* why reading stopped early, or NULL */

    FILE *file;
    size_t capacity, longest;
    size_t unit_bytes; /* 1, 2 or 4: UTF-8 or Latin-1, UTF-16, UTF-32 */
    bool big_endian, after_return;
    unsigned char ahead[4096]; /* read but not decoded, from `at` to `end` */
    size_t at, end;

    /* Where bytes come from. `read` gives none at the end of the file or at a problem. */
    size_t (*read)(taugen_lines *lines, unsigned char *bytes, size_t most);
    void (*release)(taugen_lines *lines);
    struct taugen_inflater *inflater; /* NULL unless the file is gzipped */
};

/* A line of more than `longest` bytes is a problem. The file stays the caller's to close. */
taugen_lines taugen_lines_start(FILE *file, size_t longest);
/* The same for a file that may be gzipped. It is in gzip.c, which only its callers need -lz for. */
taugen_lines taugen_lines_start_gzip(FILE *file, size_t longest);
/* False at the end of the file or at a problem. */
bool taugen_lines_next(taugen_lines *lines);
/* The next line as it stands, with its end. UTF-16 and UTF-32 are decoded all the same. */
bool taugen_lines_next_verbatim(taugen_lines *lines);
void taugen_lines_finish(taugen_lines *lines);

/* The parts of taugen_lines_start that gzip.c shares. */
size_t taugen_read_plain(taugen_lines *lines, unsigned char *bytes, size_t most);
void taugen_lines_find_encoding(taugen_lines *lines);

/* Reads all of `word` as a finite decimal number, with E, D or Q before any exponent, in any
   locale. */
bool taugen_decode_number(const char *word, size_t length, double *value);

#endif
