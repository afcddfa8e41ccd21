#include "ufo/particles.h"

#include "base/columns.h"
#include "syntax/tree.h"
#include "ufo/bounds.h"
#include "ufo/parameters.h"
#include "ufo/propagator.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LIGHTER_CHARGINO = 1000024, HEAVIER_CHARGINO = 1000037 };

typedef LIST(UfoParticle *) Particles;

/* The names that users of MadGraph type for the Standard Model and the MSSM. */
static const struct {
    int pdg;
    const char *name;
} usual_names[] = {
    {1, "d"},          {2, "u"},          {3, "s"},          {4, "c"},          {5, "b"},
    {6, "t"},          {11, "e-"},        {12, "ve"},        {13, "mu-"},       {14, "vm"},
    {15, "ta-"},       {16, "vt"},        {21, "g"},         {22, "a"},         {23, "z"},
    {24, "w+"},        {35, "h2"},        {36, "h3"},        {37, "h+"},        {1000001, "dl"},
    {1000002, "ul"},   {1000003, "sl"},   {1000004, "cl"},   {1000005, "b1"},   {1000006, "t1"},
    {2000001, "dr"},   {2000002, "ur"},   {2000003, "sr"},   {2000004, "cr"},   {2000005, "b2"},
    {2000006, "t2"},   {1000011, "el-"},  {1000013, "mul-"}, {1000015, "ta1-"}, {2000011, "er-"},
    {2000013, "mur-"}, {2000015, "ta2-"}, {1000012, "sve"},  {1000014, "svm"},  {1000016, "svt"},
    {1000021, "go"},   {1000022, "n1"},   {1000023, "n2"},   {1000025, "n3"},   {1000035, "n4"},
    {1000024, "x1+"},  {1000037, "x2+"},
};

/* Or NULL. */
static const char *usual_name(int pdg) {
    for (int i = 0; i < COUNT_OF(usual_names); i++) {
        const char *name = usual_names[i].name;
        if (usual_names[i].pdg == pdg) return name;
        if (usual_names[i].pdg != -pdg) continue;
        int stem = (int)strcspn(name, "+-");
        return formatted("%.*s%c", stem, name, !name[stem] ? '~' : name[stem] == '+' ? '-' : '+');
    }
    return NULL;
}

static const char *name_field(const UfoObject *object, const char *field) {
    const char *name = text_field(object, field);
    bool sound = *name;
    for (const char *at = name; *at; at++) sound &= isgraph((unsigned char)*at) && *at != '"';
    if (!sound)
        fail_at(need_field(object, field)->origin->place, NULL,
                "a particle's name is one word of ASCII characters, with no \"");
    return name;
}

static const char *problem_of(const UfoParticle *particle) {
    int spin = particle->spin, size = abs(particle->colour);
    const char *why = NULL;
    if (spin != 1 && spin != 2 && spin != 3 && spin != 5)
        why = spin % 2 ? formatted("spin %d", spin / 2) : formatted("spin %d/2", spin - 1);
    else if (size != 3 && size != 6 && particle->colour != 1 && particle->colour != 8)
        why = formatted("colour %d", particle->colour);
    else if (particle->anti == particle && (size == 3 || size == 6))
        why = formatted("colour %d, and is its own antiparticle", particle->colour);
    else if (particle->mass.problem || particle->width.problem)
        return particle->mass.problem ? particle->mass.problem : particle->width.problem;
    else if (spin == 5 && is_zero_value(particle->mass))
        why = "spin 2 and no mass";
    if (!why) return NULL;
    return located(particle->source->origin, formatted("%s has %s", particle->name, why));
}

static UfoParticle *new_pair(Translator *translator, const UfoObject *object) {
    UfoParticle *particle = NEW(UfoParticle);
    *particle = (UfoParticle){
        .source = object,
        .name = name_field(object, "name"),
        .pdg = need_integer(need_field(object, "pdg_code")),
        .spin = need_integer(need_field(object, "spin")),
        .colour = need_integer(need_field(object, "color")),
        .charge = need_kind(need_field(object, "charge"), DATUM_NUMBER)->number,
        .anti = particle,
    };
    if (!particle->pdg) fail_at(object->origin->place, NULL, "a particle's pdg_code cannot be 0");
    particle->mass = particle_parameter(translator, object, "mass");
    particle->width = particle_parameter(translator, object, "width");
    const char *anti_name = name_field(object, "antiname");
    bool is_own = strcmp(anti_name, particle->name) == 0;
    if (!is_own) particle->anti = NEW(UfoParticle);
    particle->problem = problem_of(particle);
    particle->is_first = is_own || particle->pdg > 0;
    if (is_own) return particle;
    UfoParticle *anti = particle->anti;
    *anti = *particle;
    anti->name = anti_name;
    anti->pdg = -particle->pdg;
    anti->charge = -particle->charge;
    if (particle->colour != 1 && particle->colour != 8) anti->colour = -particle->colour;
    anti->anti = particle;
    anti->is_first = !particle->is_first;
    return particle;
}

/* A file may define a particle twice, or its antiparticle without anti(). The last one counts. */
static UfoParticle *particle_of(Translator *translator, Map *codes, Particles *all,
                                const UfoObject *object) {
    UfoParticle *particle = new_pair(translator, object);
    int code = abs(particle->pdg);
    Slot *slot = map_slot(codes, &code, sizeof code);
    UfoParticle *known = slot->pointer;
    if (!known) {
        PUSH(*all, particle);
        if (particle->anti != particle) PUSH(*all, particle->anti);
        return slot->pointer = particle;
    }
    if (known->pdg != particle->pdg) known = known->anti;
    UfoParticle *anti = known->anti;
    if (strcmp(known->name, particle->name) != 0 || strcmp(anti->name, particle->anti->name) != 0)
        fail_at(object->origin->place, NULL, "%s has the pdg_code of %s", particle->name,
                known->name);
    *anti = *particle->anti;
    *known = *particle;
    anti->anti = known;
    known->anti = anti;
    return known;
}

/* The first particle whose name an earlier one has, or -1. */
static int repeated_name(const char *const *names, int count) {
    Map seen = {0};
    for (int i = 0; i < count; i++)
        if (map_slot(&seen, names[i], strlen(names[i]))->number++) return i;
    return -1;
}

static const char *lower_case(const char *name) {
    char *lower = copy_string(name, strlen(name));
    for (char *at = lower; *at; at++) *at = (char)tolower((unsigned char)*at);
    return lower;
}

/* A particle's name needs no quotes for the signs at its end. */
static const char *particle_text(const char *name) {
    size_t length = strlen(name), stem = length;
    while (stem && strchr("+-~", name[stem - 1])) stem--;
    return stem < length && is_identifier(copy_string(name, stem)) ? name : name_text(name);
}

/* Names are in lower case, and then the usual ones, each as far as that leaves them distinct. */
static void choose_names(Particles all, bool own_names) {
    const char **names = NEW_ARRAY(const char *, all.count);
    for (int step = 0; step < (own_names ? 2 : 3); step++) {
        for (int i = 0; i < all.count; i++) {
            const char *name = all.items[i]->name, *usual = usual_name(all.items[i]->pdg);
            names[i] = step == 1 ? lower_case(name) : step == 2 && usual ? usual : name;
        }
        int repeated = repeated_name(names, all.count);
        if (repeated >= 0 && step == 0)
            fail_at(all.items[repeated]->source->origin->place, NULL,
                    "there is already a particle '%s'", names[repeated]);
        for (int i = 0; repeated < 0 && i < all.count; i++) all.items[i]->name = names[i];
    }
    for (int i = 0; i < all.count; i++) all.items[i]->name = particle_text(all.items[i]->name);
}

/* A fermion is the one of its pair that flows into a vertex's column, whatever its code's sign. */
static void choose_arrows(const Translator *translator, UfoParticle *const *particles) {
    UfoObjects vertices = translator->contents.of[CLASS_VERTEX];
    for (int i = vertices.count - 1; i >= 0; i--) {
        const Datum *legs = list_field(vertices.items[i], "particles");
        for (int k = 0; k + 1 < legs->count && k < MAX_UFO_LEGS; k += 2) {
            UfoParticle *first = particles[need_object(&legs->items[k], CLASS_PARTICLE)->index];
            UfoParticle *next = particles[need_object(&legs->items[k + 1], CLASS_PARTICLE)->index];
            if (!first || first->spin != 2 || first->anti != next) break;
            first->is_first = false;
            next->is_first = true;
        }
    }
}

static const char *charge_text(double charge) {
    for (int parts = 1; parts <= 12; parts++) {
        double whole = round(charge * parts);
        if (fabs(charge * parts - whole) > 1e-9) continue;
        return parts == 1 ? number_text(whole) : formatted("%s/%d", number_text(whole), parts);
    }
    return number_text(charge);
}

static bool is_negative(Value value) {
    return creal(value.at[AT_DEFAULTS]) < 0;
}

static const char *size_text(Value value) {
    return formatted(is_negative(value) ? "abs(%s)" : "%s", value_text(value, BINDS_ATOM));
}

static void put_mass(Text *text, const Translator *translator, const UfoParticle *particle) {
    if (is_zero_value(particle->mass)) return;
    int code = abs(particle->pdg);
    /* Spectrum calculators put the signs of real mixing matrices into these masses. */
    bool may_be =
        particle->anti == particle || code == LIGHTER_CHARGINO || code == HEAVIER_CHARGINO;
    if (particle->spin == 2 && (may_be || is_negative(particle->mass)))
        putf(text, " mass %s [signed]", value_text(particle->mass, BINDS_ATOM));
    else
        putf(text, " mass %s", size_text(particle->mass));
    const char *yukawa = input_with_entry(translator, formatted("YUKAWA %d", code));
    if (yukawa && particle->spin == 2) putf(text, " yukawa %s", yukawa);
    if (!is_zero_value(particle->width)) putf(text, " width %s", size_text(particle->width));
}

static Cells particle_cells(Translator *translator, UfoParticle *particle) {
    static const char *const spins[] = {"scalar", "fermion", "vector", "fermion", "tensor"};
    Value rules = {.problem = particle->problem};
    if (!rules.problem)
        rules = propagator_rules(translator, particle->source, particle->mass, particle->width);
    particle->problem = particle->anti->problem = rules.problem;
    bool is_own = particle->anti == particle;
    int spin = particle->spin >= 1 && particle->spin <= 5 ? particle->spin : 2 - particle->spin % 2;
    Text text = {0};
    putf(&text, "= %s pdg %d", spins[spin - 1], particle->pdg);
    if (!is_own && particle->charge != 0) putf(&text, " charge %s", charge_text(particle->charge));
    if (particle->problem) {
        if (spin == 5) put(&text, " mass 1");
        putf(&text, " %s", unsupported_text(particle->problem));
    } else {
        int size = abs(particle->colour);
        if (size != 1)
            putf(&text, " colour %s%s", particle->colour < 0 ? "anti" : "",
                 size == 3   ? "triplet"
                 : size == 6 ? "sextet"
                             : "octet");
        put_mass(&text, translator, particle);
        put(&text, rules.text);
    }
    return (Cells){{formatted("particle %s%s%s", particle->name, is_own ? "" : " ",
                              is_own ? "" : particle->anti->name),
                    text.bytes}};
}

UfoParticle **put_ufo_particles(Text *text, Translator *translator, bool own_names) {
    UfoObjects objects = translator->contents.of[CLASS_PARTICLE];
    UfoParticle **particles = NEW_ARRAY(UfoParticle *, objects.count);
    Particles all = {0};
    Map codes = {0};
    for (int i = 0; i < objects.count; i++) {
        const UfoObject *object = objects.items[i];
        if (object->anti_of && particles[object->anti_of->index])
            particles[i] = particles[object->anti_of->index]->anti;
        else if (!object->anti_of && !is_unphysical(translator, object))
            particles[i] = particle_of(translator, &codes, &all, object);
    }
    choose_names(all, own_names);
    choose_arrows(translator, particles);
    Columns table = {0};
    for (int i = 0; i < all.count; i++)
        if (all.items[i]->is_first) PUSH(table, particle_cells(translator, all.items[i]));
    put_columns(text, table);
    return particles;
}
