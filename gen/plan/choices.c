#include "plan/choices.h"

#include "base/arena.h"
#include "base/report.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

enum { CAPACITY = 1 << 13, UNSET = -1 }; /* more questions than any budget could try */

typedef struct {
    uint64_t key; /* with the kind on top */
    int options, fixed;
    int answer, best_answer; /* in the last trial and in the best; UNSET if not asked there */
} Question;

struct Choices {
    Question questions[CAPACITY];
    int count;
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
        choices->questions[choices->count++] = (Question){key, options, UNSET, UNSET, UNSET};
        choices->table[at] = (uint16_t)choices->count;
    }
    Question *question = &choices->questions[choices->table[at] - 1];
    question->answer = question->fixed == UNSET ? usual : question->fixed;
    return question->answer;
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
    if (trial.cost >= search->best) return false;
    search->best = trial.cost;
    search->last_work = trial.work;
    for (int i = 0; i < choices->count; i++)
        choices->questions[i].best_answer = choices->questions[i].answer;
    progress("planning: %ld instructions so far", search->best);
    return true;
}

static bool try_question(Search *search, Question *question) {
    bool improved = false;
    int first = question->best_answer;
    for (int option = 0; option < question->options; option++) {
        if (first == UNSET || option == first || search->budget < search->last_work) continue;
        int before = question->fixed;
        question->fixed = option;
        if (improves(search))
            improved = true;
        else
            question->fixed = before;
    }
    return improved;
}

long search(Choices *choices, Attempt attempt, void *context, long budget) {
    Search state = {choices, attempt, context, LONG_MAX, budget, 0};
    improves(&state);
    for (bool improved = state.best < LONG_MAX; improved;) {
        improved = false;
        for (uint64_t kind = 0; kind < CHOICE_KINDS; kind++)
            for (int i = 0; i < choices->count; i++)
                if (choices->questions[i].key >> 56 == kind)
                    improved |= try_question(&state, &choices->questions[i]);
    }
    if (getenv("SHOW")) for (int i = 0; i < choices->count; i++) if (choices->questions[i].fixed != UNSET) fprintf(stderr, "[%d %llx=%d] ", (int)(choices->questions[i].key >> 56), (unsigned long long)choices->questions[i].key & 0xffffffffffffff, choices->questions[i].fixed);
    return state.best;
}
