/* The SLHA reader. Opening a card only sorts its lines into blocks. A line is judged when an entry
   of its block is asked for, so a card may hold anything in blocks that a process does not use. */
#include "taugen.h"

#include "decode.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_BYTES = 64 << 20, MOST_INDICES = 8, MOST_DIGITS = 18, MOST_SHOWN = 80 };

/* Passes a value printed to six digits, but not 80.42 for a W mass of 80.419. */
#define AGREEMENT 1e-5

typedef struct {
    const char *start;
    int length;
} Word;

/* The first line of a block, or one of its entries. `DECAY 6 1.5` is an entry of block DECAY. */
typedef struct Line {
    struct Line *next;
    long number;
    Word block;
    const char *entry; /* indices and value, within `text`; NULL on a block's first line */
    char text[];
} Line;

struct taugen_card {
    Line *lines;
    char path[];
};

typedef struct {
    Word block;
    long long indices[MOST_INDICES];
    int index_count;
} Key;

typedef struct {
    const Line *line; /* NULL if the card lacks the entry */
    Word word;
    double value;
} Found;

/* Returns 1, for callers to pass on. The lock keeps other threads' messages apart. */
__attribute__((format(printf, 3, 4))) static int complain(const char *path, long line,
                                                          const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    flockfile(stderr);
    if (line)
        fprintf(stderr, "%s:%ld: error: ", path, line);
    else
        fprintf(stderr, "%s: error: ", path);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    funlockfile(stderr);
    va_end(arguments);
    return 1;
}

static Word next_word(const char **text) {
    const char *start = *text + strspn(*text, " \t");
    *text = start + strcspn(start, " \t");
    return (Word){start, (int)(*text - start)};
}

static bool same_word(Word a, Word b) {
    return a.length == b.length && strncasecmp(a.start, b.start, (size_t)a.length) == 0;
}

static bool is_word(Word word, const char *text) {
    return same_word(word, next_word(&text));
}

static int shown(Word word) {
    return word.length < MOST_SHOWN ? word.length : MOST_SHOWN;
}

static bool read_index(Word word, long long *index) {
    char *end = NULL;
    if (!word.length || word.length > MOST_DIGITS) return false;
    *index = strtoll(word.start, &end, 10);
    return end == word.start + word.length;
}

static bool starts_number(Word word) {
    return word.length && strchr("+-.0123456789", *word.start);
}

/* Where the lines being read belong. */
typedef struct {
    taugen_card *card;
    Line **end;
    enum { OUTSIDE, IN_BLOCK, IN_DECAY, IN_OTHER } section;
    Word block;
} Sorter;

static Line *keep_line(Sorter *sorter, const char *text, long number) {
    size_t size = strlen(text) + 1;
    Line *line = calloc(1, sizeof *line + size);
    if (!line) return NULL;
    memcpy(line->text, text, size);
    line->number = number;
    *sorter->end = line;
    sorter->end = &line->next;
    return line;
}

static int sort_entry(Sorter *sorter, const char *text, long number) {
    Line *line = keep_line(sorter, text, number);
    if (!line) return complain(sorter->card->path, number, "out of memory");
    const char *rest = line->text;
    Word first = next_word(&rest);
    if (is_word(first, "DECAY")) {
        sorter->section = IN_DECAY;
        line->block = first;
        line->entry = rest;
    } else if (is_word(first, "BLOCK")) {
        sorter->section = IN_BLOCK;
        sorter->block = next_word(&rest);
        if (!sorter->block.length)
            return complain(sorter->card->path, number, "this block has no name");
    } else {
        line->block = sorter->block;
        line->entry = first.start;
    }
    return 0;
}

static int sort_line(Sorter *sorter, char *text, long number) {
    const char *path = sorter->card->path, *rest = text;
    text[strcspn(text, "#!")] = '\0';
    Word first = next_word(&rest);
    if (!first.length) return 0;
    /* Tags, as around the card in the header of an event file, and cross-section tables. */
    if (*first.start == '<' || is_word(first, "XSECTION") || is_word(first, "DECAY1L")) {
        sorter->section = IN_OTHER;
        return 0;
    }
    if (is_word(first, "BLOCK") || is_word(first, "DECAY") || sorter->section == IN_BLOCK)
        return sort_entry(sorter, text, number);
    if (sorter->section == IN_DECAY && !starts_number(first))
        return complain(path, number, "expected BLOCK, DECAY or a branching ratio, not '%.*s'",
                        shown(first), first.start);
    if (sorter->section == OUTSIDE && starts_number(first) && starts_number(next_word(&rest)))
        return complain(path, number, "these numbers stand before any BLOCK line");
    return 0; /* a title, or a branching ratio */
}

static int read_lines(taugen_card *card, FILE *file) {
    Sorter sorter = {.card = card, .end = &card->lines};
    taugen_lines lines = taugen_lines_start(file, MOST_BYTES);
    size_t size = 0;
    int status = 0;
    while (!status && taugen_lines_next(&lines)) {
        size += lines.length + 1;
        status = size > MOST_BYTES ? complain(card->path, 0, "the card is larger than 64 MiB")
                                   : sort_line(&sorter, lines.line, lines.number);
    }
    if (lines.problem)
        status = complain(card->path, lines.number, "cannot read the card: %s", lines.problem);
    if (!status && !card->lines)
        status = complain(card->path, 0, "this is not a parameter card: no BLOCK or DECAY line");
    taugen_lines_finish(&lines);
    return status;
}

taugen_card *taugen_card_open(const char *path) {
    size_t size = strlen(path) + 1;
    taugen_card *card = calloc(1, sizeof *card + size);
    FILE *file = card ? fopen(path, "rb") : NULL;
    if (!file) {
        char reason[128] = "";
        strerror_r(errno, reason, sizeof reason);
        complain(path, 0, "cannot read the card: %s", reason);
        free(card);
        return NULL;
    }
    memcpy(card->path, path, size);
    int status = read_lines(card, file);
    fclose(file);
    if (!status) return card;
    taugen_card_close(card);
    return NULL;
}

void taugen_card_close(taugen_card *card) {
    while (card && card->lines) {
        Line *line = card->lines;
        card->lines = line->next;
        free(line);
    }
    free(card);
}

static bool read_key(const char *entry, Key *key) {
    *key = (Key){.block = next_word(&entry)};
    for (Word word = next_word(&entry); word.length; word = next_word(&entry))
        if (key->index_count == MOST_INDICES ||
            !read_index(word, &key->indices[key->index_count++]))
            return false;
    return key->block.length > 0;
}

/* In these blocks the index is a PDG code, and a particle shares its antiparticle's entry. */
static bool is_mass_or_width(const Key *key) {
    return is_word(key->block, "MASS") || is_word(key->block, "DECAY");
}

/* Whether the line's indices are the key's: 1 or 0, or -1 if it has none. */
static int match_indices(const Key *key, const char **text) {
    for (int i = 0; i < key->index_count; i++) {
        long long index = 0, wanted = key->indices[i];
        if (!read_index(next_word(text), &index)) return -1;
        if (index != wanted && !(is_mass_or_width(key) && index == -wanted)) return 0;
    }
    return 1;
}

static const char *problem_with_value(const Key *key, const char *text, Found *found) {
    Word word = found->word = next_word(&text);
    if (!word.length) return "has no value";
    if (is_word(word, "Auto") || strncasecmp(word.start, "Auto@", 5) == 0)
        return "is Auto, but taugen does not compute widths: write the number";
    if (memchr(word.start, ',', (size_t)word.length))
        return "has a comma in its value: write a decimal point, and nothing between thousands";
    if (!taugen_decode_number(word.start, (size_t)word.length, &found->value))
        return "is not a finite number";
    if (next_word(&text).length) return "has more after its value: start a comment with #";
    if (is_mass_or_width(key) && found->value < 0) return "is negative";
    return NULL;
}

static int find(const taugen_card *card, const char *entry, Found *found) {
    Key key;
    *found = (Found){0};
    if (!read_key(entry, &key))
        return complain(card->path, 0, "'%s' does not name an entry, as 'MASS 6' does", entry);
    for (const Line *line = card->lines; line; line = line->next) {
        if (!line->entry || !same_word(line->block, key.block)) continue;
        const char *rest = line->entry;
        int match = match_indices(&key, &rest);
        if (match < 0)
            return complain(card->path, line->number,
                            "expected an entry like '%s VALUE', with whole numbers for indices "
                            "and blanks between\n    %.*s",
                            entry, MOST_SHOWN, line->text);
        if (!match) continue;
        Found here = {.line = line};
        const char *problem = problem_with_value(&key, rest, &here);
        if (problem)
            return complain(card->path, line->number, "%s %s\n    %.*s", entry, problem, MOST_SHOWN,
                            line->text);
        if (found->line && found->value != here.value)
            return complain(card->path, line->number,
                            "%s is given twice: %.*s here, and %.*s on line %ld", entry,
                            shown(here.word), here.word.start, shown(found->word),
                            found->word.start, found->line->number);
        *found = here;
    }
    return 0;
}

int taugen_card_input(taugen_card *card, const char *entry, const char *name, double *value) {
    Found found;
    if (find(card, entry, &found)) return 1;
    if (found.line)
        *value = found.value;
    else
        fprintf(stderr, "%s: note: the card has no %s, so %s stays %.15g\n", card->path, entry,
                name, *value);
    return 0;
}

int taugen_card_expect(taugen_card *card, const char *entry, const char *name, double value) {
    Found found;
    if (find(card, entry, &found)) return 1;
    if (!found.line) return 0;
    if (isfinite(value) && fabs(found.value - value) <= AGREEMENT * fabs(value)) return 0;
    if (!*name)
        return complain(card->path, found.line->number,
                        "%s is %.*s, but this process was generated with it fixed at %.9g", entry,
                        shown(found.word), found.word.start, value);
    return complain(card->path, found.line->number,
                    "%s is %.*s, but %s is not an input: the inputs make it %.9g. Write that "
                    "value, or remove the entry",
                    entry, shown(found.word), found.word.start, name, value);
}
