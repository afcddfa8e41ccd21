/* The ways in which an option can name a leg. */
#include "base/text.h"
#include "describe/describe.h"
#include "describe/legs.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    int pdg;
    const char *name, *anti;
} usual[] = {{1, "d", "d~"},     {2, "u", "u~"},    {3, "s", "s~"},     {4, "c", "c~"},
             {5, "b", "b~"},     {6, "t", "t~"},    {11, "e-", "e+"},   {12, "ve", "ve~"},
             {13, "mu-", "mu+"}, {14, "vm", "vm~"}, {15, "ta-", "ta+"}, {16, "vt", "vt~"},
             {21, "g", "g"},     {22, "a", "a"},    {23, "z", "z"},     {24, "w+", "w-"},
             {25, "h", "h"}};

static bool has_usual_name(const Leg *leg, const char *name) {
    for (int i = 0; i < COUNT_OF(usual); i++)
        if (usual[i].pdg == abs(leg->pdg))
            return strcmp(name, leg->pdg > 0 ? usual[i].name : usual[i].anti) == 0;
    return false;
}

static const char *past_prefix(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : text;
}

/* A process calls e+ ep, w- wm and t~ tb. It adds the leg's number if the particle is several legs,
   and _2 or the like if the name is taken. */
static bool is_named_after(const Leg *leg, int number, const char *particle) {
    static const char marks[] = "+-~", letters[] = "pmb";
    const char *rest = leg->name;
    for (const char *c = particle; *c; c++) {
        const char *mark = strchr(marks, *c);
        if (*rest++ != (mark ? letters[mark - marks] : *c)) return false;
    }
    rest = past_prefix(rest, formatted("%d", number));
    if (*rest == '_' && isdigit((unsigned char)rest[1])) rest += 1 + strspn(rest + 1, "0123456789");
    return *particle && !*rest;
}

int leg_named(const Description *description, const char *name, const char *context) {
    LegSet fitting = 0;
    for (int i = 0; i < description->leg_count; i++) {
        const Leg *leg = &description->legs[i];
        if (strcmp(leg->name, name) == 0 || strcmp(formatted("%d", i + 1), name) == 0) return i;
        if (has_usual_name(leg, name) || is_named_after(leg, i + 1, name))
            fitting |= (LegSet)1 << i;
    }
    if (leg_count(fitting) == 1) return first_leg(fitting);
    const char *advice =
        formatted("give a number from 1 to %d, or one of the %s", description->leg_count,
                  legs_text(description, fitting ? fitting : all_legs(description)));
    if (fitting) fail_at((Place){0}, advice, "%s: '%s' is more than one leg", context, name);
    fail_at((Place){0}, advice, "%s: there is no leg '%s'", context, name);
}
