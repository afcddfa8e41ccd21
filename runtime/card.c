/* The SLHA reader. Opening a card only sorts its lines into blocks. A line is judged when an entry
   of its block is asked for, so a card may hold anything in blocks that a process does not use. */
#include "card_entries.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_BYTES = 64 << 20, MOST_INDICES = 8, MOST_DIGITS = 18, MOST_SHOWN = 80 };

typedef struct {
    const char *start;
    int length;
} Word;

/* `DECAY 6 1.5` is an entry of block DECAY. */
typedef struct taugen_card_line {
    struct taugen_card_line *next;
    long number;
    Word block;
    const char *entry; /* indices and value, within `text`; NULL if the line is no entry */
    long long first;   /* the size of its first index, or -1 if that is no whole number */
    bool claimed;
    char text[];
} Line;

typedef struct {
    Word block;
    long long indices[MOST_INDICES];
    int index_count;
} Key;

/* The lock keeps other threads' messages apart. */
void taugen_card_say(const char *path, long line, const char *kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    flockfile(stderr);
    if (line)
        fprintf(stderr, "%s:%ld: %s: ", path, line, kind);
    else
        fprintf(stderr, "%s: %s: ", path, kind);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    funlockfile(stderr);
    va_end(arguments);
}

/* Is 1, for callers to pass on. */
#define COMPLAIN(path, line, ...) (taugen_card_say(path, line, "error", __VA_ARGS__), 1)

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

static void drop_lines(taugen_card *card) {
    while (card->lines) {
        Line *line = card->lines;
        card->lines = line->next;
        free(line);
    }
}

/* What follows the tag <NAME ...> if the line starts with it, or NULL. */
static char *after_tag(char *text, const char *name) {
    text += strspn(text, " \t");
    size_t length = strlen(name);
    if (*text != '<' || strncasecmp(text + 1, name, length) != 0) return NULL;
    return strchr("> \t", text[length + 1]) && strchr(text, '>') ? strchr(text, '>') + 1 : NULL;
}

/* Cuts the line at </slha>, if that is there. */
static bool ends_section(char *text) {
    for (char *at = strchr(text, '<'); at; at = strchr(at + 1, '<'))
        if (after_tag(at, "/slha")) {
            *at = '\0';
            return true;
        }
    return false;
}

static Line *new_line(const char *text, long number) {
    size_t length = strcspn(text, "#!");
    Line *line = calloc(1, sizeof *line + length + 1);
    if (!line) return NULL;
    memcpy(line->text, text, length);
    line->number = number;
    return line;
}

/* Keeps the lines of the <slha> section if there is one, and otherwise all before any event. */
static int keep_lines(taugen_card *card, taugen_lines *lines) {
    Line **end = &card->lines;
    size_t size = 0;
    bool inside = false, done = false;
    while (!done && taugen_lines_next(lines) && !after_tag(lines->line, "event")) {
        char *text = inside ? NULL : after_tag(lines->line, "slha");
        if (text) {
            drop_lines(card);
            end = &card->lines;
            inside = true;
        } else {
            text = lines->line;
        }
        done = inside && ends_section(text);
        size += lines->length + 1;
        if (size > MOST_BYTES) return COMPLAIN(card->path, 0, "the card is larger than 64 MiB");
        if (!text[strspn(text, " \t")]) continue;
        *end = new_line(text, lines->number);
        if (!*end) return COMPLAIN(card->path, lines->number, "out of memory");
        end = &(*end)->next;
    }
    if (!lines->problem) return 0;
    return COMPLAIN(card->path, lines->number, "cannot read the card: %s", lines->problem);
}

/* Where the lines being sorted belong. */
typedef struct {
    enum { OUTSIDE, IN_BLOCK, IN_DECAY, IN_OTHER } section;
    Word block;
    bool is_card; /* there has been a BLOCK or a DECAY line */
} Sorter;

static int sort_line(Sorter *sorter, const char *path, Line *line) {
    const char *rest = line->text;
    Word first = next_word(&rest);
    if (!first.length) return 0;
    /* Tags, as around the card in the header of an event file, and cross-section tables. */
    if (*first.start == '<' || is_word(first, "XSECTION") || is_word(first, "DECAY1L")) {
        sorter->section = IN_OTHER;
    } else if (is_word(first, "DECAY")) {
        *sorter = (Sorter){IN_DECAY, first, true};
        line->block = first;
        line->entry = rest;
    } else if (is_word(first, "BLOCK")) {
        *sorter = (Sorter){IN_BLOCK, next_word(&rest), true};
        if (!sorter->block.length) return COMPLAIN(path, line->number, "this block has no name");
    } else if (sorter->section == IN_BLOCK) {
        line->block = sorter->block;
        line->entry = first.start;
    } else if (sorter->section == IN_DECAY && !starts_number(first)) {
        return COMPLAIN(path, line->number,
                        "expected BLOCK, DECAY or a branching ratio, not '%.*s'", shown(first),
                        first.start);
    } else if (sorter->section == OUTSIDE && starts_number(first) &&
               starts_number(next_word(&rest))) {
        return COMPLAIN(path, line->number, "these numbers stand before any BLOCK line");
    }
    return 0; /* anything else is a title, or a branching ratio */
}

static int sort_lines(taugen_card *card) {
    Sorter sorter = {0};
    for (Line *line = card->lines; line; line = line->next) {
        if (sort_line(&sorter, card->path, line)) return 1;
        const char *rest = line->entry ? line->entry : "";
        line->first = read_index(next_word(&rest), &line->first) ? llabs(line->first) : -1;
    }
    if (sorter.is_card) return 0;
    if (sorter.section == IN_OTHER)
        return COMPLAIN(card->path, 0,
                        "this is not a parameter card, and has none in an <slha> tag");
    return COMPLAIN(card->path, 0, "this is not a parameter card: no BLOCK or DECAY line");
}

taugen_card *taugen_card_read(const char *path, taugen_lines *lines) {
    size_t size = strlen(path) + 1;
    taugen_card *card = calloc(1, sizeof *card + size);
    if (!card) {
        taugen_card_say(path, 0, "error", "out of memory");
        return NULL;
    }
    memcpy(card->path, path, size);
    if (!keep_lines(card, lines) && !sort_lines(card)) return card;
    taugen_card_free(card);
    return NULL;
}

taugen_card *taugen_card_open(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        char reason[128] = "";
        strerror_r(errno, reason, sizeof reason);
        taugen_card_say(path, 0, "error", "cannot read the card: %s", reason);
        return NULL;
    }
    taugen_lines lines = taugen_lines_start(file, MOST_BYTES);
    bool is_packed = lines.end >= 2 && memcmp(lines.ahead, "\x1f\x8b", 2) == 0;
    if (is_packed) taugen_card_say(path, 0, "error", "the card is gzipped: unpack it first");
    taugen_card *card = is_packed ? NULL : taugen_card_read(path, &lines);
    taugen_lines_finish(&lines);
    fclose(file);
    return card;
}

void taugen_card_free(taugen_card *card) {
    if (!card) return;
    drop_lines(card);
    free(card->lacking);
    free(card);
}

long taugen_card_block(const taugen_card *card, const char *block) {
    for (const Line *line = card->lines; line; line = line->next)
        if (line->entry && is_word(line->block, block)) return line->number;
    return 0;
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

static const char *problem_with_value(const char *text, taugen_entry *found) {
    Word word = next_word(&text);
    found->word = word.start;
    found->length = shown(word);
    if (!word.length) return "has no value";
    if (is_word(word, "Auto") || strncasecmp(word.start, "Auto@", 5) == 0)
        return "is Auto, but taugen does not compute widths: write the number";
    if (memchr(word.start, ',', (size_t)word.length))
        return "has a comma in its value: write a decimal point, and nothing between thousands";
    if (!taugen_decode_number(word.start, (size_t)word.length, &found->value))
        return "is not a finite number";
    if (next_word(&text).length) return "has more after its value: start a comment with #";
    return NULL;
}

__attribute__((format(printf, 2, 3))) static taugen_entry spoilt(taugen_entry found,
                                                                 const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(found.problem, sizeof found.problem, format, arguments);
    va_end(arguments);
    return found;
}

taugen_entry taugen_card_find(const taugen_card *card, const char *entry) {
    Key key;
    taugen_entry found = {0};
    if (!read_key(entry, &key))
        return spoilt(found, "'%s' does not name an entry, as 'MASS 6' does", entry);
    for (Line *line = card->lines; line; line = line->next) {
        if (key.index_count && line->first >= 0 && line->first != llabs(key.indices[0])) continue;
        if (!line->entry || !same_word(line->block, key.block)) continue;
        const char *rest = line->entry;
        int match = match_indices(&key, &rest);
        if (!match) continue;
        taugen_entry here = {.line = line->number, .text = line->text, .claimed = &line->claimed};
        if (match < 0)
            return spoilt(here,
                          "expected an entry like '%s VALUE', with whole numbers for indices and "
                          "blanks between\n    %.*s",
                          entry, MOST_SHOWN, line->text);
        const char *problem = problem_with_value(rest, &here);
        if (problem) return spoilt(here, "%s %s\n    %.*s", entry, problem, MOST_SHOWN, line->text);
        if (found.line && found.value != here.value)
            return spoilt(here, "%s is given twice: %.*s here, and %.*s on line %ld", entry,
                          here.length, here.word, found.length, found.word, found.line);
        found = here;
    }
    return found;
}
