/* --card: a description's inputs from a Les Houches parameter card. */
#ifndef TAUGEN_INPUT_CARD_H
#define TAUGEN_INPUT_CARD_H

#include "describe/description.h"

/* Replaces the values of the inputs. Fails after naming every entry that cannot be honoured. */
void apply_card(Description *description, const char *path);

#endif
