/* --card: inputs from a Les Houches parameter card. The rules are those of runtime/card_rules.c. */
#ifndef TAUGEN_INPUT_CARD_H
#define TAUGEN_INPUT_CARD_H

#include "base/text.h"
#include "describe/description.h"

typedef struct taugen_card Card;

/* What a card's entry is to a parameter. All zeros: the process depends on it. */
typedef struct {
    bool skipped; /* the entry is not looked at */
    bool spare;   /* nothing depends on it, so a faulty or missing entry is no error */
    bool is_signed;
} CardUse;

/* By parameter, from the legs, propagators and couplings. */
CardUse *card_uses(const Description *description);
/* The inputs that have an entry, in the order in which they must be read. */
IntList card_inputs(const Description *description, const CardUse *uses);
/* The flags of taugen_card_input_as. */
int card_flags(CardUse use);
/* Whether it is a `let` that names no parameter. A card must not contradict it. */
bool is_fixed(const Param *param);

/* The file may be gzipped. A card stays open until the next is opened, or until it is applied. */
Card *open_card(const char *path);
bool card_has(Card *card, const char *entry);
bool card_differs(Card *card, const char *entry, double value);
/* Takes the entry's value if it is there and sound, and says nothing. */
void card_peek(Card *card, const char *entry, double *value);
/* The value of an input that is needed before the card is applied. Fails if the entry is faulty. */
double card_value(Card *card, const char *entry, const char *name, double otherwise);

/* Replaces the values of the inputs, checks the other entries and closes the card. Fails after
   naming every entry that cannot be honoured. */
void apply_card_with(Card *card, Description *description, const CardUse *uses);
void apply_card(Description *description, const char *path);

#endif
