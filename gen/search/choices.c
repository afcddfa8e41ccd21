#include "search/choices.h"

#include "base/arena.h"
#include "base/report.h"

#include <limits.h>

enum { CAPACITY = 1 << 13, UNSET = -1 }; /* more questions than any budget could try */

typedef struct {
    uint64_t key;             /* with the kind on top */
    int options, fixed, kept; /* kept: as fixed by the best strategy so far */
    int answer, best_answer;  /* in the last trial and in the best; UNSET if not asked there */
    long tried, kept_tried;   /* the cost of the plan in which no other answer was better */
} Question;

struct Choices {
    Question questions[CAPACITY];
    int count, trials;
    uint16_t table[2 * CAPACITY]; /* index of a question, plus one */
};

Choices *choices_new(void) {
    return NEW(Choices);
}

int decide(Choices *choices, ChoiceKind kind, uint64_t key, int options, int usual) {
    key |= (uint64_t)kind << 56;
    uint32_t at = (uint32_t)(key * 0x9E3779B97F4A7C15U >> 40) % (2 * CAPACITY);
    while (choices->table[at] && choices->questions[choices->table[at] - 1].key != key)
        at = (at + 1) % (2 * CAPACITY);
    if (!choices->table[at]) {
        /* The narrow questions of a large plan must leave room for the wide ones. */
        if (choices->count >= (kind < CHOICE_CUT_PULL ? CAPACITY : CAPACITY / 2)) return usual;
        choices->questions[choices->count++] =
            (Question){key, options, UNSET, UNSET, UNSET, UNSET, 0, 0};
        choices->table[at] = (uint16_t)choices->count;
    }
    Question *question = &choices->questions[choices->table[at] - 1];
    question->answer = question->fixed == UNSET ? usual : question->fixed;
    return question->answer;
}

Strategy strategy_of(Choices *choices) {
    return (Strategy)decide(choices, CHOICE_STRATEGY, 0, STRATEGY_COUNT, STRATEGY_EAGER);
}

void fix_all(Choices *choices, ChoiceKind kind, int answer) {
    for (int i = 0; i < choices->count; i++)
        if (choices->questions[i].key >> 56 == kind) choices->questions[i].fixed = answer;
}

typedef struct {
    Choices *choices;
    Attempt attempt;
    void *context;
    long best, budget, last_work;
} Search;

static bool improves(Search *search) {
    Choices *choices = search->choices;
    for (int i = 0; i < choices->count; i++) choices->questions[i].answer = UNSET;
    Trial trial = search->attempt(search->context);
    search->budget -= trial.work;
    progress("planning: trial %d", ++choices->trials);
    if (trial.cost >= search->best) return false;
    search->best = trial.cost;
    search->last_work = trial.work;
    for (int i = 0; i < choices->count; i++)
        choices->questions[i].best_answer = choices->questions[i].answer;
    return true;
}

static bool try_question(Search *search, Question *question) {
    bool improved = false;
    int first = question->best_answer;
    if (first == UNSET || question->tried == search->best) return false;
    for (int option = 0; option < question->options; option++) {
        if (option == first) continue;
        if (search->budget < search->last_work) return improved;
        int before = question->fixed;
        question->fixed = option;
        if (improves(search))
            improved = true;
        else
            question->fixed = before;
    }
    question->tried = search->best;
    return improved;
}

/* Tries every question from the kind `first` to `last`, again and again while any change helps. */
static void climb(Search *search, uint64_t first, uint64_t last) {
    Choices *choices = search->choices;
    for (bool improved = search->best < LONG_MAX; improved;) {
        improved = false;
        for (uint64_t kind = first; kind <= last; kind++)
            for (int i = 0; i < choices->count; i++)
                if (choices->questions[i].key >> 56 == kind)
                    improved |= try_question(search, &choices->questions[i]);
    }
}

static Search start_search(Choices *choices, Attempt attempt, void *context, long budget) {
    Search search = {choices, attempt, context, LONG_MAX, budget, 0};
    for (int i = 0; i < choices->count; i++) choices->questions[i].tried = 0;
    improves(&search);
    return search;
}

long refine(Choices *choices, ChoiceKind kind, Attempt attempt, void *context, long budget) {
    Search search = start_search(choices, attempt, context, budget);
    climb(&search, kind, kind);
    return search.best;
}

/* Goes back to the kept answers for the kinds before `end`, and to the usual ones for the rest. */
static void restore(Choices *choices, ChoiceKind end) {
    for (int i = 0; i < choices->count; i++) {
        Question *question = &choices->questions[i];
        question->fixed = question->key >> 56 < end ? question->kept : UNSET;
    }
}

static void keep(Choices *choices) {
    for (int i = 0; i < choices->count; i++) {
        Question *question = &choices->questions[i];
        question->kept = question->fixed;
        question->kept_tried = question->tried;
    }
}

/* From the best joining so far, or from the usual one if that suits the strategy better. */
static Search start_strategy(Choices *choices, int strategy, Attempt attempt, void *context,
                             long budget) {
    restore(choices, CHOICE_LOOPED);
    fix_all(choices, CHOICE_STRATEGY, strategy);
    Search search = start_search(choices, attempt, context, budget);
    if (strategy != STRATEGY_LAZY) return search;
    restore(choices, CHOICE_STRATEGY);
    fix_all(choices, CHOICE_STRATEGY, strategy);
    if (improves(&search)) return search;
    restore(choices, CHOICE_LOOPED);
    fix_all(choices, CHOICE_STRATEGY, strategy);
    return search;
}

/* No single change leads from one strategy's best plan to another's, so each gets a climb of its
   own over the wide questions. The winner gets the rest of the budget. */
long search(Choices *choices, int strategies, Attempt attempt, void *context, long budget) {
    long best = LONG_MAX, share = 2 * budget / 3 / strategies;
    strategy_of(choices);
    for (int strategy = 0; strategy < strategies; strategy++) {
        Search search = start_strategy(choices, strategy, attempt, context, share);
        climb(&search, CHOICE_STRATEGY + 1, CHOICE_CUT_CLASS - 1);
        budget -= share - search.budget;
        if (search.best >= best && strategy) continue;
        best = search.best;
        keep(choices);
    }
    restore(choices, CHOICE_KINDS);
    Search search = start_search(choices, attempt, context, budget);
    for (int i = 0; i < choices->count; i++)
        choices->questions[i].tried = choices->questions[i].kept_tried;
    climb(&search, CHOICE_STRATEGY + 1, CHOICE_KINDS - 1);
    return search.best;
}
