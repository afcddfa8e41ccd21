/* What a card's entries mean for a program's inputs: which entry stands in for a missing one, and
   what is an error or a note. The command and all emitted readers share these rules. */
#include "card_entries.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_NAMED = 30, NAMED_BYTES = 200, ENTRY_BYTES = 40, MOST_SHOWN = 80 };

/* Passes a value printed to six digits, but not 80.42 for a W mass of 80.419. */
#define AGREEMENT 1e-5
/* MadGraph's cards write a zero that may change as 0.000001e-99. */
#define NOTHING 1e-90

/* SLHA has these masses in SMINPUTS. A running mass is not the one in a propagator. */
typedef struct {
    const char *mass, *entry;
    bool running;
} Twin;

static const Twin twins[] = {
    {"MASS 23", "SMINPUTS 4", false},
    {"MASS 6", "SMINPUTS 6", false},
    {"MASS 15", "SMINPUTS 7", false},
    {"MASS 11", "SMINPUTS 11", false},
    {"MASS 13", "SMINPUTS 13", false},
    {"MASS 5", "SMINPUTS 5", true},
    {"MASS 1", "SMINPUTS 21", true},
    {"MASS 2", "SMINPUTS 22", true},
    {"MASS 3", "SMINPUTS 23", true},
    {"MASS 4", "SMINPUTS 24", true},
    {NULL, NULL, false},
};

static const char *const mixing_blocks[] = {"WOLFENSTEIN", "VCKM", "VCKMIN", "CKMBLOCK", NULL};

static bool in_block(const char *entry, const char *block) {
    size_t length = strlen(block);
    return strncasecmp(entry, block, length) == 0 && entry[length] == ' ';
}

static bool agrees(double listed, double value) {
    return isfinite(value) && fabs(listed - value) <= AGREEMENT * fabs(value) + NOTHING;
}

bool taugen_card_differs(const taugen_card *card, const char *entry, double value) {
    taugen_entry found = taugen_card_find(card, entry);
    return found.line && (*found.problem || !agrees(found.value, value));
}

static bool matrix_mixes(const taugen_card *card) {
    char entry[ENTRY_BYTES];
    for (int i = 0; i < 9; i++) {
        snprintf(entry, sizeof entry, "IMVCKM %d %d", i / 3 + 1, i % 3 + 1);
        if (taugen_card_differs(card, entry, 0) ||
            taugen_card_differs(card, entry + strlen("IM"), i % 4 == 0))
            return true;
    }
    return false;
}

/* CKMBLOCK has the Cabibbo angle first, and then what each model chooses. */
static bool mixes(const taugen_card *card, const char *block) {
    if (strcmp(block, "VCKM") == 0) return matrix_mixes(card);
    char entry[ENTRY_BYTES];
    for (int i = 1; i <= (strcmp(block, "CKMBLOCK") == 0 ? 2 : 1); i++) {
        snprintf(entry, sizeof entry, "%s %d", block, i);
        if (taugen_card_differs(card, entry, 0)) return true;
    }
    return false;
}

const char *taugen_card_mixing(const taugen_card *card) {
    for (const char *const *block = mixing_blocks; *block; block++)
        if (mixes(card, *block)) return *block;
    return NULL;
}

const char *taugen_mixing_block(const char *entry) {
    for (const char *const *block = mixing_blocks; *block; block++)
        if (in_block(entry, *block)) return *block;
    return in_block(entry, "IMVCKM") ? "VCKM" : NULL;
}

static int refuse(taugen_card *card, const taugen_entry *found) {
    taugen_card_say(card->path, found->line, "error", "%s", found->problem);
    card->failed = true;
    return 1;
}

/* A model may have its own meaning for such an entry. Its reader then asks for that first. */
static const Twin *twin_in(const taugen_card *card, const char *entry, taugen_entry *found) {
    const Twin *twin = twins;
    while (twin->mass && strcasecmp(twin->mass, entry) != 0) twin++;
    if (!twin->mass) return NULL;
    *found = taugen_card_find(card, twin->entry);
    return found->line && !*found->claimed ? twin : NULL;
}

/* The entry, or what stands in for it. A card for a massless fermion leaves out its Yukawa mass. */
static taugen_entry look_up(taugen_card *card, const char **entry) {
    taugen_entry found = taugen_card_find(card, *entry), other;
    if (found.line) *found.claimed = true;
    if (found.line || *found.problem) return found;
    const Twin *twin = twin_in(card, *entry, &other);
    if (twin && !twin->running) {
        *entry = twin->entry;
        return other;
    }
    if (!in_block(*entry, "YUKAWA")) return found;
    char mass[ENTRY_BYTES];
    snprintf(mass, sizeof mass, "MASS%s", *entry + strlen("YUKAWA"));
    other = taugen_card_find(card, mass);
    return other.line && !*other.problem && other.value == 0 ? other : found;
}

static taugen_entry find_input(taugen_card *card, const char *entry, int flags) {
    bool is_size =
        in_block(entry, "DECAY") || (in_block(entry, "MASS") && !(flags & TAUGEN_CARD_SIGNED));
    taugen_entry found = look_up(card, &entry);
    if (is_size && !*found.problem && found.value < 0)
        snprintf(found.problem, sizeof found.problem, "%s is negative\n    %.*s", entry, MOST_SHOWN,
                 found.text);
    return found;
}

bool taugen_card_peek(taugen_card *card, const char *entry, double *value) {
    taugen_entry found = find_input(card, entry, TAUGEN_CARD_SIGNED);
    if (!found.line || *found.problem) return false;
    *value = found.value;
    return true;
}

static int add_lacking(taugen_card *card, const char *entry, const char *name, double value) {
    if (!card->lacking) card->lacking = calloc(MOST_NAMED, NAMED_BYTES);
    if (!card->lacking) return refuse(card, &(taugen_entry){.problem = "out of memory"});
    if (card->lacking_count++ < MOST_NAMED)
        snprintf(card->lacking + strlen(card->lacking), NAMED_BYTES, "%s%.60s = %.15g (%.60s)",
                 card->lacking_count > 1 ? ", " : "", name, value, entry);
    return 0;
}

/* Names the mass in SMINPUTS if it is not the one that is used. */
static void note_twin(const taugen_card *card, const char *entry, double value) {
    taugen_entry found;
    const Twin *twin = twin_in(card, entry, &found);
    if (!twin || *found.problem || agrees(found.value, value)) return;
    if (twin->running && taugen_card_find(card, entry).line) return;
    taugen_card_say(card->path, found.line, "note", "%s is %s%.*s, but the process has %s = %.9g",
                    twin->entry, twin->running ? "the running mass " : "", found.length, found.word,
                    entry, value);
}

static int refuse_mixing(taugen_card *card, const char *block, const char *own) {
    if (card->has_mixing && card->failed) return 0;
    long line = taugen_card_block(card, block);
    taugen_card_say(card->path, line, card->has_mixing ? "note" : "error",
                    "block %s mixes the quarks, but this process was generated %s%s%s", block,
                    own ? "for block " : "without that", own ? own : "",
                    card->has_mixing ? "" : ": generate it with --card");
    card->failed |= !card->has_mixing;
    return !card->has_mixing;
}

/* The first input of quark mixing that is read speaks for all. */
static int check_mixing(taugen_card *card, const char *entry) {
    const char *own = taugen_mixing_block(entry);
    if (!own || card->has_mixing) return 0;
    const char *other = taugen_card_mixing(card);
    int status = other && !mixes(card, own) ? refuse_mixing(card, other, own) : 0;
    card->has_mixing = true;
    return status;
}

int taugen_card_input_as(taugen_card *card, const char *entry, const char *name, double *value,
                         int flags) {
    taugen_entry found = find_input(card, entry, flags);
    if (found.line && !*found.problem) *value = found.value;
    if (flags & TAUGEN_CARD_SPARE) {
        if (*found.problem)
            taugen_card_say(card->path, found.line, "note", "the process does not need %s: %.*s",
                            name, (int)strcspn(found.problem, ":\n"), found.problem);
        return 0;
    }
    if (*found.problem) return refuse(card, &found);
    if (check_mixing(card, entry)) return 1;
    note_twin(card, entry, *value);
    return found.line ? 0 : add_lacking(card, entry, name, *value);
}

int taugen_card_input(taugen_card *card, const char *entry, const char *name, double *value) {
    return taugen_card_input_as(card, entry, name, value, 0);
}

/* SLHA gives the mixing in VCKMIN, VCKM or both, so a zero for the first covers the second. */
static int expect_no_mixing(taugen_card *card, const char *block) {
    if (strcmp(block, "VCKMIN") == 0 && !mixes(card, block)) block = "VCKM";
    return mixes(card, block) ? refuse_mixing(card, block, NULL) : 0;
}

int taugen_card_expect(taugen_card *card, const char *entry, const char *name, double value) {
    const char *block = taugen_mixing_block(entry);
    if (block && !*name && value == 0 && strcmp(strchr(entry, ' '), " 1") == 0)
        return expect_no_mixing(card, block);
    taugen_entry found = taugen_card_find(card, entry);
    if (*found.problem && !*name) return refuse(card, &found);
    if (!found.line) note_twin(card, entry, value);
    if (!found.line || *found.problem || agrees(found.value, value)) return 0;
    if (*name) {
        taugen_card_say(card->path, found.line, "note",
                        "%s is %.*s, but %s is not an input: the inputs make it %.9g", entry,
                        found.length, found.word, name, value);
        return 0;
    }
    snprintf(found.problem, sizeof found.problem,
             "%s is %.*s, but this process was generated with it fixed at %.9g", entry,
             found.length, found.word, value);
    return refuse(card, &found);
}

void taugen_card_blame(taugen_card *card, const char *entry, const char *name) {
    taugen_entry found = look_up(card, &entry);
    snprintf(found.problem, sizeof found.problem,
             "%s is %.*s, which %s cannot be with the other inputs: is this a card for another "
             "model?",
             entry, found.length, found.word ? found.word : "", name);
    refuse(card, &found);
}

void taugen_card_close(taugen_card *card) {
    if (card && card->lacking && !card->failed) {
        char more[ENTRY_BYTES] = "";
        if (card->lacking_count > MOST_NAMED)
            snprintf(more, sizeof more, ", and %d more", card->lacking_count - MOST_NAMED);
        taugen_card_say(card->path, 0, "note", "not in the card, so unchanged: %s%s", card->lacking,
                        more);
    }
    taugen_card_free(card);
}
