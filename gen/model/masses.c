#include "model/masses.h"

#include "base/text.h"
#include "describe/legs.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

const char *name_stem(const char *name) {
    size_t length = strlen(name);
    while (length > 1 && strchr("+-~", name[length - 1])) length--;
    char *stem = copy_string(name, length);
    for (size_t i = 0; i < length; i++)
        if (!(i ? isalnum : isalpha)((unsigned char)stem[i])) stem[i] = '_';
    return stem;
}

static bool names_particle(const Statement *particle, const char *word, bool exactly) {
    for (int i = 0; i < particle->name->items.count; i++) {
        const char *name = particle->name->items.items[i]->name;
        if (exactly ? strcmp(word, name) == 0
                    : strcasecmp(word, name) == 0 || strcasecmp(word, name_stem(name)) == 0)
            return true;
    }
    return false;
}

static const Statement *listed_particle(Statements particles, const char *word,
                                        const char *option) {
    for (int exactly = 1; exactly >= 0; exactly--)
        for (int i = 0; i < particles.count; i++)
            if (names_particle(particles.items[i], word, exactly)) return particles.items[i];
    Words names = {0};
    for (int i = 0; i < particles.count; i++)
        if (declared_spin(particles.items[i]) == SPIN_FERMION)
            PUSH(names, name_stem(particles.items[i]->name->items.items[0]->name));
    fail_at((Place){0}, suggestion(word, names, "list fermions with commas, as in b,ta"),
            "%s: unknown particle '%s'", option, word);
}

static Statements listed_fermions(Statements particles, const char *list, const char *option) {
    static const char separators[] = ", \t\n";
    Statements listed = {0};
    if (!list) return listed;
    for (list += strspn(list, separators); *list; list += strspn(list, separators)) {
        const char *word = copy_string(list, strcspn(list, separators));
        const Statement *particle = listed_particle(particles, word, option);
        if (declared_spin(particle) != SPIN_FERMION)
            fail("%s: '%s' is not a fermion", option, word);
        PUSH(listed, particle);
        list += strlen(word);
    }
    if (!listed.count) fail("%s names no particle", option);
    return listed;
}

static bool is_listed(Statements list, const Statement *particle) {
    for (int i = 0; i < list.count; i++)
        if (list.items[i] == particle) return true;
    return false;
}

static const ClauseKind dropped_clauses[] = {CLAUSE_MASS, CLAUSE_WIDTH, CLAUSE_YUKAWA};

static void drop_parameters(Map *dropped, const Statement *particle) {
    for (int i = 0; i < COUNT_OF(dropped_clauses); i++) {
        const Node *value = clause_value(particle, dropped_clauses[i]);
        if (!value) continue;
        if (value->kind != NODE_NAME)
            fail_at(value->place, "give this value a name with 'param' or 'let'",
                    "only a parameter can be set to zero to make a particle massless");
        map_slot(dropped, value->name, strlen(value->name))->constant = particle;
    }
}

bool is_dropped(const Map *dropped, const Node *node) {
    return node && node->name && map_find(dropped, node->name, strlen(node->name));
}

static int definitions_of(Statements statements, const char *name) {
    int count = 0;
    for (int i = 0; i < statements.count; i++)
        count +=
            is_parameter(statements.items[i]) && strcmp(statements.items[i]->name->name, name) == 0;
    return count;
}

/* A name that is defined twice gets that message later, which is more to the point. */
static void check_kept(Statements statements, const Map *dropped, const Statement *particle) {
    for (int i = 0; i < COUNT_OF(dropped_clauses); i++) {
        const Node *value = clause_value(particle, dropped_clauses[i]);
        if (!is_dropped(dropped, value) || definitions_of(statements, value->name) > 1) continue;
        const Slot *slot = map_find(dropped, value->name, strlen(value->name));
        const char *owner = ((const Statement *)slot->constant)->name->items.items[0]->name;
        fail_at(value->place,
                formatted("give it a parameter of its own, or use --massive %s", owner),
                "this particle would lose '%s' too, because %s is massless", value->name, owner);
    }
}

static bool is_restricted(Statements particles, Words lists, const Statement *particle) {
    for (int i = 0; i < lists.count; i++)
        if (is_listed(listed_fermions(particles, lists.items[i], ""), particle)) return true;
    return false;
}

Map dropped_parameters(Statements statements, const Standard *base, const ModelOptions *options) {
    Statements particles = {0}, kept = {0};
    for (int i = 0; i < statements.count; i++)
        if (statements.items[i]->kind == STATEMENT_PARTICLE) PUSH(particles, statements.items[i]);
    Statements massive = listed_fermions(particles, options->massive, "--massive");
    Statements massless = listed_fermions(particles, options->massless, "--massless");
    Map dropped = {0};
    for (int i = 0; i < particles.count; i++) {
        const Statement *particle = particles.items[i];
        const char *name = particle->name->items.items[0]->name;
        bool gains = is_listed(massive, particle), loses = is_listed(massless, particle);
        if (gains && loses) fail("%s is named by both --massive and --massless", name);
        if (gains && !clause_value(particle, CLAUSE_MASS))
            fail("--massive: the model has no mass for %s", name);
        bool by_default = clause_value(particle, CLAUSE_MASSLESS)
                              ? !is_restricted(particles, base->massive, particle)
                              : is_restricted(particles, base->massless, particle);
        if (loses || (!gains && by_default))
            drop_parameters(&dropped, particle);
        else
            PUSH(kept, particle);
    }
    for (int i = 0; i < kept.count; i++) check_kept(statements, &dropped, kept.items[i]);
    return dropped;
}
