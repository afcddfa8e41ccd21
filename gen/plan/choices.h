/* The planner's free decisions. Wherever it could go more than one way it asks here, and the
   search changes one answer at a time and counts the operations that result. */
#ifndef TAUGEN_PLAN_CHOICES_H
#define TAUGEN_PLAN_CHOICES_H

#include <stdbool.h>
#include <stdint.h>

/* In the order in which the search tries them: from the widest effect to the narrowest. */
typedef enum {
    CHOICE_STRATEGY,
    CHOICE_LOOPED,
    CHOICE_FRAME,
    CHOICE_MIRROR,
    CHOICE_LEG_WEIGHT,
    CHOICE_KIND_PULL,
    CHOICE_CIRCULAR,
    CHOICE_ABSORB_CLASS,
    CHOICE_PUSH_CLASS,
    CHOICE_PARTS_CLASS,
    CHOICE_CUT_PULL,
    CHOICE_ABSORB,
    CHOICE_PUSH,
    CHOICE_PARTS,
    CHOICE_DIRECTION,
    CHOICE_KINDS,
} ChoiceKind;

/* Which nodes have their factors multiplied in at once, unless a narrower choice says otherwise. */
typedef enum { STRATEGY_EAGER, STRATEGY_LAZY, STRATEGY_LAZY_SPINORS, STRATEGY_COUNT } Strategy;

typedef struct Choices Choices;

/* Its size is fixed, so that it outlives the arena's releases between trials. */
Choices *choices_new(void);
/* The answer, below `options`. `key` tells apart the questions of one kind, in 56 bits. */
int decide(Choices *choices, ChoiceKind kind, uint64_t key, int options, int usual);

typedef struct {
    long cost; /* of the plan */
    long work; /* done to find that out */
} Trial;

/* Plans once with the current answers. */
typedef Trial (*Attempt)(void *context);

/* Both leave the best answers found within `budget` units of work, and return their cost. */
long search(Choices *choices, Attempt attempt, void *context, long budget);
/* Starts from the current answers, and changes only kinds up to `last`. */
long refine(Choices *choices, ChoiceKind last, Attempt attempt, void *context, long budget);

#endif
