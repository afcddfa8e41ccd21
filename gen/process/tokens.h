/* The words and signs of a process line or a command, and the particles that they name. */
#ifndef TAUGEN_PROCESS_TOKENS_H
#define TAUGEN_PROCESS_TOKENS_H

#include "process/labels.h"

typedef struct {
    LIST(Place) places; /* the last is empty */
    int at;
} Tokens;

/* `plain` is the text of the place's source with comments and the like blanked out. */
Tokens split_tokens(Place place, const char *plain);
/* The token so many ahead, or "" past the end. */
const char *peek(const Tokens *tokens, int ahead);
Place place_ahead(const Tokens *tokens, int ahead);
/* Moves past the next token if it is this one. */
bool accept(Tokens *tokens, const char *token);
bool is_word(const char *token);

/* What a name, a label or a PDG code stands for. */
Alternatives members_of(const Vocabulary *vocabulary, Place place, const char *word);
bool is_known(const Vocabulary *vocabulary, const char *word);
/* The same for the next token, which must not be a label with alternatives. */
Particles read_members(const Vocabulary *vocabulary, Tokens *tokens);
/* Words, with | between alternatives. A word that has alternatives itself is multiplied out. */
Alternatives read_alternatives(const Vocabulary *vocabulary, Tokens *tokens);

#endif
