/* The planner's free decisions. Wherever it could go more than one way it asks here, and the
   search changes one answer at a time and counts the operations that result. */
#ifndef TAUGEN_SEARCH_CHOICES_H
#define TAUGEN_SEARCH_CHOICES_H

#include <stdbool.h>
#include <stdint.h>

/* In the order in which the search tries them: from the widest effect to the narrowest. */
typedef enum {
    CHOICE_STRATEGY,
    CHOICE_FRAME,
    CHOICE_LEG_WEIGHT,
    CHOICE_KIND_PULL,
    CHOICE_LOOPED,
    CHOICE_GAUGE,
    CHOICE_CIRCULAR,
    CHOICE_FIERZ,
    CHOICE_ABSORB_CLASS,
    CHOICE_PUSH_CLASS,
    CHOICE_PARTS_CLASS,
    CHOICE_CUT_CLASS,
    CHOICE_CUT_PULL,
    CHOICE_ABSORB,
    CHOICE_PUSH,
    CHOICE_PARTS,
    CHOICE_DIRECTION,
    CHOICE_KINDS,
} ChoiceKind;

/* Where a search starts, unless narrower choices say otherwise. An eager plan multiplies each
   node's factors in at once, and a lazy one as late as it can. What a lazy plan gains is the
   sharing between opposite spins, so it does not loop over them. The last matters only to a plan
   with loops: it writes out the spins, and the helicities of gluons whose gauge is free. */
typedef enum {
    STRATEGY_EAGER,
    STRATEGY_LAZY,
    STRATEGY_EAGER_SPINS_WRITTEN,
    STRATEGY_COUNT
} Strategy;

typedef struct Choices Choices;

/* Its size is fixed, so that it outlives the arena's releases between trials. */
Choices *choices_new(void);
/* The answer, below `options`. `key` tells apart the questions of one kind, in 56 bits. */
int decide(Choices *choices, ChoiceKind kind, uint64_t key, int options, int usual);

Strategy strategy_of(Choices *choices);
void fix_all(Choices *choices, ChoiceKind kind, int answer);

typedef struct {
    long cost; /* of the plan */
    long work; /* done to find that out */
} Trial;

/* Plans once with the current answers. */
typedef Trial (*Attempt)(void *context);

/* Both leave the best answers found within `budget` units of work, and return their cost. */
long search(Choices *choices, int strategies, Attempt attempt, void *context, long budget);
/* Starts from the current answers, and changes those of one kind only. */
long refine(Choices *choices, ChoiceKind kind, Attempt attempt, void *context, long budget);

#endif
