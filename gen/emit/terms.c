#include "emit/terms.h"

#include "emit/channel_tables.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_IDENTIFIER = 63 };

static int place_of(Words names, const char *name) {
    int at = 0;
    while (at < names.count && strcmp(names.items[at], name) != 0) at++;
    return at;
}

/* Numbers in names count by their values, so that NP2 comes before NP10. */
static int by_orders(const void *left, const void *right) {
    const char *a = *(const char *const *)left, *b = *(const char *const *)right;
    while (*a && *b) {
        size_t first = strspn(a, "0123456789"), second = strspn(b, "0123456789");
        if (first && second && first != second) return first < second ? -1 : 1;
        if (*a != *b) break;
        a++;
        b++;
    }
    return *a - *b;
}

static void add_names_of(Words *names, const Description *description) {
    if (!description->squares.count || !description->squares.items->name)
        fail_at((Place){0}, "write them as in 'square NP1 = 2 * dot(A, B)'",
                "--with terms needs a description whose terms of |M|^2 have names");
    for (int i = 0; i < description->squares.count; i++) {
        const char *name = description->squares.items[i].name;
        if (place_of(*names, name) == names->count) PUSH(*names, name);
    }
}

Words term_names(const Emitter *emitter) {
    Words names = {0};
    if (!emitter->catalogue) add_names_of(&names, emitter->description);
    for (int i = 0; emitter->catalogue && i < emitter->catalogue->kernels.count; i++)
        add_names_of(&names, emitter->catalogue->kernels.items[i].description);
    if (emitter->catalogue && names.count > 1)
        qsort((void *)names.items, (size_t)names.count, sizeof *names.items, by_orders);
    return names;
}

void add_terms(Emitter *emitter) {
    Words names = term_names(emitter);
    add_kernel_pair(emitter, (Request){.goal = GOAL_TERMS}, "terms");
    if (emitter->role == ROLE_ALONE) add_entries(emitter, "terms");
    if (emitter->role != ROLE_KERNEL) return;
    const Description *description = emitter->description;
    Table places = public_table(emitter, "term_places", description->squares.count, 0);
    for (int i = 0; i < description->squares.count; i++)
        PUSH(places.entries, formatted("%d", place_of(names, description->squares.items[i].name)));
    publish_table(emitter, &places);
}

void add_term_names(Emitter *emitter) {
    Filler *filler = &emitter->filler;
    Words names = term_names(emitter);
    set_number(filler, "term_count", names.count);
    put(variable(filler, "header"), fill(filler, "term_names", "count"));
    for (int i = 0; i < names.count; i++) {
        const char *constant = formatted("%s_term_%s", emitter->name, names.items[i]);
        bool clashes = strcasecmp(names.items[i], "count") == 0 ||
                       strncasecmp(names.items[i], "places", strlen("places")) == 0;
        for (int j = 0; j < i; j++) clashes |= strcasecmp(names.items[i], names.items[j]) == 0;
        if (clashes || strlen(constant) > LONGEST_IDENTIFIER)
            fail_at((Place){0}, "choose a shorter --name, or another name for the term",
                    "%s cannot be the name of a constant", constant);
        set(filler, "constant", constant);
        set_number(filler, "index", i + first_number(emitter));
        put(variable(filler, "header"), fill(filler, "term_names", "name"));
    }
    if (emitter->role == ROLE_FRONT) add_entries(emitter, "terms");
}
