/* What card.c, which finds a card's entries, offers to card_rules.c and to the generator. It is not
   part of the installed interface. */
#ifndef TAUGEN_CARD_ENTRIES_H
#define TAUGEN_CARD_ENTRIES_H

#include "decode.h"
#include "taugen.h"

struct taugen_card {
    struct taugen_card_line *lines;
    char *lacking;     /* the inputs that kept their values, for one note at the end */
    int lacking_count; /* may be more than `lacking` names */
    bool failed, has_mixing;
    char path[];
};

typedef struct {
    long line;  /* 0 if the card lacks the entry */
    char *text; /* of that line; the card owns it */
    int length; /* of the value as it is written */
    const char *word;
    double value;
    bool *claimed;     /* whether it has been read as an input of its own */
    char problem[400]; /* why the entry cannot be used, or "" */
} taugen_entry;

/* As taugen_card_open, from lines that the caller finishes. `path` is for messages. */
taugen_card *taugen_card_read(const char *path, taugen_lines *lines);
void taugen_card_free(taugen_card *card);
taugen_entry taugen_card_find(const taugen_card *card, const char *entry);
/* The number of the first line of a block that has an entry, or 0. */
long taugen_card_block(const taugen_card *card, const char *block);
/* Prints "PATH:LINE: KIND: ...". */
__attribute__((format(printf, 4, 5))) void
taugen_card_say(const char *path, long line, const char *kind, const char *format, ...);

/* The value that taugen_card_input would give, if any, without a message. */
bool taugen_card_peek(taugen_card *card, const char *entry, double *value);
/* Whether the card has the entry, with a value that is not this one to six digits. */
bool taugen_card_differs(const taugen_card *card, const char *entry, double value);
/* The first block in which the card mixes the quarks, or NULL. */
const char *taugen_card_mixing(const taugen_card *card);
/* The block of quark mixing that an entry belongs to, or NULL. IMVCKM counts as VCKM. */
const char *taugen_mixing_block(const char *entry);

#endif
