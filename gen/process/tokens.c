#include "process/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_ALTERNATIVES = 1000 };

static const char BLANKS[] = " \t\n\r\f\v", SYMBOLS[] = "<>=!/,$[](){}@|^";

static int token_length(const char *text, int most) {
    if (most > 1 && ((strchr("<>=!", text[0]) && text[1] == '=') || strncmp(text, "$$", 2) == 0))
        return 2;
    if (strchr(SYMBOLS, text[0])) return 1;
    int length = 0;
    while (length < most && !strchr(BLANKS, text[length]) && !strchr(SYMBOLS, text[length]))
        length++;
    return length;
}

Tokens split_tokens(Place place, const char *plain) {
    Tokens tokens = {0};
    int end = place.offset, stop = place.offset + place.length;
    for (int at = place.offset; at < stop; at++) {
        if (strchr(BLANKS, plain[at])) continue;
        end = at + token_length(plain + at, stop - at);
        PUSH(tokens.places, (Place){place.source, at, end - at});
        at = end - 1;
    }
    PUSH(tokens.places, (Place){place.source, end, 0});
    return tokens;
}

Place place_ahead(const Tokens *tokens, int ahead) {
    int last = tokens->places.count - 1;
    return tokens->places.items[tokens->at + ahead < last ? tokens->at + ahead : last];
}

const char *peek(const Tokens *tokens, int ahead) {
    Place place = place_ahead(tokens, ahead);
    return copy_string(place.source->text + place.offset, (size_t)place.length);
}

bool accept(Tokens *tokens, const char *token) {
    bool found = strcmp(peek(tokens, 0), token) == 0;
    tokens->at += found;
    return found;
}

bool is_word(const char *token) {
    return *token && !strchr(SYMBOLS, *token);
}

static bool is_code(const char *word) {
    word += *word == '-';
    return *word && !word[strspn(word, "0123456789")];
}

/* A name in another letter case is taken if only one particle matches it. */
static const Particle *particle_named(const Model *model, const char *word) {
    if (is_code(word)) return particle_with_code(model, strtol(word, NULL, 10));
    const Particle *exact = find_particle(model, word), *near = NULL;
    int matches = 0;
    for (int i = 0; !exact && i < model->particles.count; i++) {
        if (strcasecmp(model->particles.items[i]->name, word) != 0) continue;
        near = model->particles.items[i];
        matches++;
    }
    return matches == 1 ? near : exact;
}

bool is_known(const Vocabulary *vocabulary, const char *word) {
    return particle_named(vocabulary->model, word) || find_label(vocabulary, word);
}

static const char *unknown_advice(const Model *model, const char *word) {
    if (strcmp(word, "generate") == 0) return "give the process without 'generate'";
    if (strcmp(word, "-") == 0 || strcmp(word, "\xE2\x86\x92") == 0) return "write the arrow as >";
    if (is_code(word)) return "no particle of the model has this PDG code";
    if (strcasecmp(word, "p~") == 0) return "p holds quarks and antiquarks, so it serves for both";
    const char *rest = word + strcspn(word, "+-~");
    if (*rest && isalpha((unsigned char)rest[1])) return "put blanks between the particles";
    return particle_advice(model, word);
}

/* WHIZARD and CalcHEP write an antiparticle with a capital. */
static void note_capital(Place place, const char *word, const Particle *particle) {
    static const Particle *noted;
    if (!isupper((unsigned char)*word) || !islower((unsigned char)*particle->name) ||
        particle->anti == particle || strpbrk(word, "+-~") || particle == noted)
        return;
    note("'%s' is read as %s, as letter case does not matter; the antiparticle is %s",
         place_text(place), particle->name, particle->anti->name);
    noted = particle;
}

Alternatives members_of(const Vocabulary *vocabulary, Place place, const char *word) {
    const Label *label = find_label(vocabulary, word);
    if (label && !find_particle(vocabulary->model, word)) return label->members;
    const Particle *particle = particle_named(vocabulary->model, word);
    if (!particle)
        fail_at(place, unknown_advice(vocabulary->model, word), "unknown particle '%s'",
                place_text(place));
    note_capital(place, word, particle);
    Particles one = {0};
    PUSH(one, particle);
    Alternatives members = {0};
    PUSH(members, one);
    return members;
}

Particles read_members(const Vocabulary *vocabulary, Tokens *tokens) {
    Place place = place_ahead(tokens, 0);
    Alternatives members = members_of(vocabulary, place, peek(tokens, 0));
    if (members.count > 1)
        fail_at(place, "define a label without | for this place",
                "a label with | can only be a required s-channel");
    tokens->at++;
    return members.items[0];
}

static Alternatives multiplied(Place place, Alternatives first, Alternatives second) {
    if ((long)first.count * second.count > MAX_ALTERNATIVES)
        fail_at(place, NULL, "too many alternatives: the limit is %d", MAX_ALTERNATIVES);
    Alternatives product = {0};
    for (int i = 0; i < first.count * second.count; i++) {
        Particles both = {0};
        Particles parts[] = {first.items[i / second.count], second.items[i % second.count]};
        for (int part = 0; part < 2; part++)
            for (int j = 0; j < parts[part].count; j++)
                add_particle_once(&both, parts[part].items[j]);
        PUSH(product, both);
    }
    return product;
}

Alternatives read_alternatives(const Vocabulary *vocabulary, Tokens *tokens) {
    Alternatives all = {0};
    do {
        if (!is_word(peek(tokens, 0)))
            fail_at(place_ahead(tokens, 0), "list particles, with | between alternatives",
                    "a particle is missing here");
        Alternatives run = {0};
        PUSH(run, (Particles){0});
        for (; is_word(peek(tokens, 0)); tokens->at++) {
            Place place = place_ahead(tokens, 0);
            run = multiplied(place, run, members_of(vocabulary, place, peek(tokens, 0)));
        }
        for (int i = 0; i < run.count; i++) PUSH(all, run.items[i]);
        if (all.count > MAX_ALTERNATIVES)
            fail_at(place_ahead(tokens, 0), NULL, "too many alternatives: the limit is %d",
                    MAX_ALTERNATIVES);
    } while (accept(tokens, "|"));
    return all;
}
