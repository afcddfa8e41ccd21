#include "ufo/translator.h"

#include "describe/formula.h"
#include "ufo/bounds.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_PROBLEM = 200, BYTES_PER_STEP = 4 };

const char *take_name(Translator *translator, const char *wanted) {
    char *stem = copy_string(wanted, strlen(wanted));
    for (char *at = stem; *at; at++)
        if (!isalnum((unsigned char)*at)) *at = '_';
    const char *name = *stem && !isdigit((unsigned char)*stem) ? stem : formatted("x%s", stem);
    Slot *uses = map_slot(&translator->taken, name, strlen(name));
    if (!uses->number++ && can_define(name)) return name;
    for (;; uses->number++) {
        const char *numbered = formatted("%s_%d", name, (int)uses->number);
        if (!map_slot(&translator->taken, numbered, strlen(numbered))->number++) return numbered;
    }
}

bool is_unphysical(const Translator *translator, const UfoObject *particle) {
    if (need_integer(need_field(particle, "spin")) < 0) return true;
    return !translator->feynman_gauge && (is_true(find_field(particle, "goldstone")) ||
                                          is_true(find_field(particle, "goldstoneboson")) ||
                                          is_true(find_field(particle, "GoldstoneBoson")));
}

const char *unsupported_text(const char *problem) {
    char *plain = copy_string(problem, strlen(problem));
    for (char *at = plain; *at; at++) {
        if (*at == '"') *at = '\'';
        if (!isprint((unsigned char)*at)) *at = '?';
    }
    return formatted("[unsupported \"%s\"]", plain);
}

Value attempt_value(Translator *translator, const Py *origin, Attempt *step, void *context,
                    const Value *result) {
    jmp_buf here;
    ArenaMark mark = arena_mark();
    translator->way_out = &here;
    translator->origin = origin;
    translator->depth = 0;
    if (setjmp(here)) {
        translator->way_out = NULL;
        return (Value){.problem = keep_only(mark, translator->problem)};
    }
    step(translator, context);
    translator->way_out = NULL;
    Value value = *result;
    value.text = keep_only(mark, value.text);
    return value;
}

void cannot(Translator *translator, const char *format, ...) {
    char message[LONGEST_PROBLEM];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    translator->problem = located(translator->origin, message);
    longjmp(*translator->way_out, 1);
}

void pass_on(Translator *translator, const char *problem) {
    if (!problem) return;
    translator->problem = problem;
    longjmp(*translator->way_out, 1);
}

const char *keep_only(ArenaMark mark, const char *text) {
    char *outside = strdup(text);
    if (!outside) fail("out of memory");
    arena_release(mark);
    text = copy_string(outside, strlen(outside));
    free(outside);
    return text;
}

const Py *string_tree(Translator *translator, const char *text) {
    spend(translator, 20 + strlen(text) / BYTES_PER_STEP);
    PyParse parse = parse_python_expression(text);
    if (!parse.tree)
        cannot(translator, "%s, at character %d of the string", parse.problem,
               parse.place.offset + 1);
    return parse.tree;
}

void spend(Translator *translator, size_t steps) {
    if ((translator->steps += steps) <= MAX_UFO_STEPS) return;
    fail_at(translator->origin ? translator->origin->place : (Place){0}, NULL,
            "the model is too large: multiplying it out takes more than %d steps", MAX_UFO_STEPS);
}

void enter_definition(Translator *translator) {
    enum { MOST_DEFINITIONS = 20 };
    if (++translator->depth > MOST_DEFINITIONS)
        cannot(translator, "definitions use each other more than %d deep", MOST_DEFINITIONS);
}

void leave_definition(Translator *translator) {
    translator->depth--;
}
