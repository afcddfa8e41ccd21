/* The tags of an event file, one after the other. Generators write something close to XML, with
   stray < and & in it, so nothing is demanded of the text between tags. Not installed. */
#ifndef TAUGEN_MARKUP_H
#define TAUGEN_MARKUP_H

#include "decode.h"

/* A stretch of taugen_markup.text. */
typedef struct {
    size_t start, end;
} taugen_span;

typedef struct {
    taugen_span whole, name; /* the name of a closing tag starts with its / */
} taugen_tag;

typedef struct {
    taugen_lines lines;
    char *text; /* whole lines, byte for byte, and a NUL */
    size_t length, capacity;
    size_t at;            /* where the search for tags goes on */
    const char *line_end; /* of the first line */
    const char *problem;  /* why reading stopped early, or NULL */
} taugen_markup;

/* Takes over the lines. The line that they hold, if any, is the first. */
void taugen_markup_start(taugen_markup *markup, const taugen_lines *lines);
/* Passes over comments and CDATA. False at the end of the file or at a problem. */
bool taugen_markup_next(taugen_markup *markup, taugen_tag *tag);
/* Drops the text before `offset`, so that all spans lose their meaning. */
void taugen_markup_forget(taugen_markup *markup, size_t offset);
void taugen_markup_finish(taugen_markup *markup);

bool taugen_tag_is(const taugen_markup *markup, taugen_tag tag, const char *name);
/* The value of an attribute. It is empty if the tag has none of that name. */
taugen_span taugen_tag_value(const taugen_markup *markup, taugen_tag tag, const char *name);
/* Takes the first word, or the first line, off `rest`. The word is empty if there is none. */
taugen_span taugen_markup_word(const taugen_markup *markup, taugen_span *rest);
taugen_span taugen_markup_line(const taugen_markup *markup, taugen_span *rest);
long taugen_markup_line_number(const taugen_markup *markup, size_t offset);

#endif
