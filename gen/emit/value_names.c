#include "emit/value_names.h"

#include "emit/lines.h"

#include <string.h>
#include <strings.h>

enum { MOST_SOURCES = 3, MOST_FACTORS = 4 };

/* What a constant is made of. */
typedef struct {
    const char *formula; /* if it is just a product or a quotient of a few named values */
    int factors;
    const char *sources[MOST_SOURCES]; /* the first named values in it */
} Recipe;

/* Keywords of C, common macros in lower case, and what a kernel's own text uses. */
static const char RESERVED[] =
    " abs acos alignas alignof asin asinh asm atan auto bool break case char complex const"
    " constexpr continue copysign cos default do double duo else enum errno exp extern fabs false"
    " far first float for goto i386 iany if imaginary inline int int64_t lane lane_bits lanes"
    " linux log long math_errhandling memcpy memory memset mips near nullptr pixel pow ptrdiff_t"
    " quad register restrict return selected_int_kind short sign signed sin sinh size_t sizeof"
    " small sparc sqrt static static_assert struct sum sun switch tan thread_local transfer true"
    " typedef typeof typeof_unqual union unix unsigned unused vector void volatile while ";

static bool is_reserved(const ValueNames *names, const char *name) {
    size_t length = strlen(names->module);
    if (strncasecmp(name, names->module, length) == 0 && name[length] == '_') return true;
    /* Arrays, their windows, held loads and the loops' variables; and a_ and b_, of the macros. */
    if (strchr("hiklrtuvwxy", *name) && !name[1 + strspn(name + 1, "0123456789")]) return true;
    return name[strlen(name) - 1] == '_' || strstr(RESERVED, formatted(" %s ", name));
}

const char *value_name(ValueNames *names, int operation, const char *stem) {
    if (names->given[operation]) return names->given[operation];
    const char *wanted = names->wanted[operation];
    if (!wanted) return names->given[operation] = identifier_for(&names->taken, stem, true);
    const char *name = identifier_for(&names->taken, wanted, false);
    if (is_reserved(names, name))
        name = identifier_for(&names->taken, formatted("par_%s", name), false);
    return names->given[operation] = name;
}

static void add_sources(Recipe *recipe, const Recipe *part) {
    for (int i = 0; i < MOST_SOURCES && part->sources[i]; i++) {
        int at = 0;
        while (at < MOST_SOURCES && recipe->sources[at] && recipe->sources[at] != part->sources[i])
            at++;
        if (at < MOST_SOURCES) recipe->sources[at] = part->sources[i];
    }
}

static Recipe recipe_of(Operation operation, const Recipe *recipes) {
    const Recipe *a = &recipes[index_of(operation.a)], *b = &recipes[index_of(operation.b)];
    Recipe recipe = {.factors = a->factors + b->factors};
    add_sources(&recipe, a);
    add_sources(&recipe, b);
    if (recipe.factors > MOST_FACTORS || !b->formula) return recipe;
    if (operation.code == OP_MULTIPLY && a->formula)
        recipe.formula = formatted("%s_%s", a->formula, a == b ? "sq" : b->formula);
    if (operation.code == OP_DIVIDE && (a->formula || operation.a == ONE))
        recipe.formula = formatted("%s_over_%s", a->formula ? a->formula : "one", b->formula);
    return recipe;
}

/* Any but a plain product ends in a count, so that it is not taken for one. */
static void name_constant(ValueNames *names, int operation, const Recipe *recipe) {
    Text stem = {0};
    for (int i = 0; i < MOST_SOURCES && recipe->sources[i]; i++)
        putf(&stem, i ? "_%s" : "%s", recipe->sources[i]);
    if (!names->wanted[operation]) names->wanted[operation] = recipe->formula;
    value_name(names, operation, stem.length ? text_string(&stem) : "c");
}

static void name_constants(ValueNames *names, const Schedule *schedule) {
    const Program *program = schedule->program;
    Recipe *recipes = NEW_ARRAY(Recipe, program->operations.count);
    for (int i = 0; i < program->operations.count; i++) {
        Operation operation = program->operations.items[i];
        if (!schedule->census.uses[i] || operation.stage != STAGE_SETUP) continue;
        if (names->wanted[i]) {
            value_name(names, i, NULL);
            recipes[i] = (Recipe){names->wanted[i], 1, {names->wanted[i]}};
        } else if (has_operands(operation)) {
            recipes[i] = recipe_of(operation, recipes);
        }
    }
    for (int i = 0; i < schedule->setup.statements.count; i++) {
        int operation = schedule->setup.statements.items[i];
        name_constant(names, operation, &recipes[operation]);
    }
}

ValueNames name_values(const Schedule *schedule, const char *module) {
    const Program *program = schedule->program;
    ValueNames names = {module, NEW_ARRAY(const char *, program->operations.count),
                        .given = NEW_ARRAY(const char *, program->operations.count)};
    identifier_for(&names.taken, module, false);
    for (int i = program->names.count - 1; i >= 0; i--) {
        ValueName name = program->names.items[i];
        names.wanted[index_of(name.value)] =
            formatted(is_negated(name.value) ? "minus_%s" : "%s", name.name);
    }
    for (int i = 0; i < program->operations.count; i++) {
        Operation flag = program->operations.items[i];
        if (flag.code != OP_FLAG || !schedule->census.uses[i]) continue;
        const char *leg = program->indices.items[flag.a].name;
        names.wanted[i] = flag.b == SIGN_FLAG ? formatted("%s_sign", leg)
                                              : formatted("%s_is_state%d", leg, flag.b + 1);
    }
    name_constants(&names, schedule);
    return names;
}
