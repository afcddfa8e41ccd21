/* Lines of emitted source: wrapping, comments and safe names. */
#ifndef TAUGEN_EMIT_LINES_H
#define TAUGEN_EMIT_LINES_H

#include "base/map.h"
#include "emit/target.h"

/* With the indentation that comes later, lines are still within Fortran's 132 columns. The second
   is for those outside any loop but that over the lanes. */
enum { LINE_WIDTH = 100, SHALLOW_LINE_WIDTH = 120 };

/* Breaks the line at spaces where it is too long. */
void put_wrapped(Text *text, int indent, const char *line, const char *continuation);
/* Breaks a sum or a list after every few names, so that a longer name moves no other line; and
   besides where it passes the width. */
void put_by_count(Text *text, const char *line, const char *continuation, int width);
/* Whatever the words are, they cannot end the comment. */
void put_comment(Text *text, const Target *target, int indent, const char *words);
/* The items, with commas between them. */
const char *joined(const char *const *items, int count);
/* A string literal's content, as both languages read it: other characters become question marks. */
const char *printable(const char *words);

/* An identifier like `wanted` that is not yet in `taken`, whatever the letter case. With `numbered`
   it ends in an underscore and a count, as no keyword and none of our fixed names does. */
const char *identifier_for(Map *taken, const char *wanted, bool numbered);

#endif
