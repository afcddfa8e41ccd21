#include "describe/legs.h"

#include "base/text.h"
#include "describe/describe.h"
#include "describe/formula.h"
#include "describe/reps.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TRANSVERSE = HELICITY_BIT(-1) | HELICITY_BIT(1) };

Spin declared_spin(const Statement *statement) {
    const char *word = clause_value(statement, CLAUSE_FORM)->name;
    if (strcmp(word, "scalar") == 0) return SPIN_SCALAR;
    if (strcmp(word, "tensor") == 0) return SPIN_TENSOR;
    return strcmp(word, "vector") == 0 ? SPIN_VECTOR : SPIN_FERMION;
}

Rep declared_colour(Scope *scope, const Statement *statement) {
    const Node *word = clause_value(statement, CLAUSE_COLOUR);
    if (!word) return REP_SINGLET;
    int rep = 0;
    while (rep < REP_COUNT && strcmp(word->name, rep_name((Rep)rep)) != 0) rep++;
    if (rep == REP_COUNT)
        reject(scope, word->place,
               "the colours are singlet, triplet, antitriplet, octet, sextet and antisextet",
               "unknown colour '%s'", place_text(word->place));
    bool of_fermion = strcmp(clause_value(statement, CLAUSE_FORM)->name, "antifermion") == 0 &&
                      !clause_value(statement, CLAUSE_OWN_COLOUR);
    return of_fermion && (rep == REP_TRIPLET || rep == REP_SEXTET) ? conjugate_rep((Rep)rep)
                                                                   : (Rep)rep;
}

bool declared_majorana(Scope *scope, const Statement *statement) {
    const Node *mark = clause_value(statement, CLAUSE_MAJORANA);
    if (!mark) return false;
    Rep colour = declared_colour(scope, statement);
    if (declared_spin(statement) != SPIN_FERMION || colour != conjugate_rep(colour))
        reject(scope, mark->place, "it is a fermion, and a colour singlet or octet",
               "this cannot be a Majorana fermion");
    return true;
}

const Expr *check_mass(Scope *scope, const Statement *statement, const Expr **signed_mass) {
    const Node *mass = clause_value(statement, CLAUSE_MASS),
               *mark = clause_value(statement, CLAUSE_SIGNED);
    const Node *kind = clause_value(statement, CLAUSE_FORM);
    *signed_mass = NULL;
    if (mark && (!mass || declared_spin(statement) != SPIN_FERMION))
        reject(scope, mark->place, "leave it out", "only the mass of a fermion can be signed");
    if (!mark) {
        const Expr *size = check_size(scope, mass, "a mass");
        if (!size && declared_spin(statement) == SPIN_TENSOR &&
            !clause_value(statement, CLAUSE_NUMERATOR) &&
            !clause_value(statement, CLAUSE_UNSUPPORTED))
            reject(scope, kind->place, "give it a mass", "spin 2 is supported only with a mass");
        return size;
    }
    const Expr *value = &check_real(scope, mass, "a mass")->expr;
    if (expr_is_zero(value)) return NULL;
    *signed_mass = value;
    return new_expr(EXPR_ABS, value, NULL);
}

static unsigned possible_helicities(const Leg *leg) {
    if (leg->spin == SPIN_SCALAR) return HELICITY_BIT(0);
    if (leg->spin == SPIN_TENSOR) return 2 * HELICITY_BIT(2) - 1;
    return leg->spin == SPIN_VECTOR && leg->mass ? TRANSVERSE | HELICITY_BIT(0) : TRANSVERSE;
}

unsigned leg_helicities(const Leg *leg) {
    return leg->helicities ? leg->helicities : possible_helicities(leg);
}

static const char *helicity_advice(const Leg *leg) {
    unsigned possible = possible_helicities(leg);
    if (possible == HELICITY_BIT(0)) return "a scalar has only the helicity 0";
    if (leg->spin == SPIN_TENSOR) return "a tensor has the helicities -2, -1, 0, 1 and 2";
    if (possible != TRANSVERSE) return "a massive vector has the helicities -1, 0 and 1";
    return formatted("a %s has the helicities -1 and 1",
                     leg->spin == SPIN_FERMION ? "fermion" : "massless vector");
}

static bool has_helicity(const Leg *leg, double helicity) {
    return helicity == floor(helicity) && fabs(helicity) <= 2 &&
           (possible_helicities(leg) & HELICITY_BIT((int)helicity));
}

static void keep_helicities(Leg *leg, unsigned kept) {
    leg->helicities = kept == possible_helicities(leg) ? 0 : kept;
}

unsigned check_helicities(Scope *scope, const Leg *leg, const Node *list) {
    unsigned kept = 0;
    for (int i = 0; i < list->items.count; i++) {
        const Node *item = list->items.items[i];
        if (!has_helicity(leg, item->number))
            reject(scope, item->place, helicity_advice(leg), "'%s' cannot have the helicity %s",
                   leg->name, place_text(item->place));
        kept |= HELICITY_BIT((int)item->number);
    }
    return kept;
}

/* Why the leg cannot be a polarised beam, or NULL. */
static const char *polarisation_obstacle(const Leg *leg) {
    if (!leg->incoming) return "it is outgoing";
    if (leg->degree) return "it already has a polarisation";
    if (leg->helicities) return "its helicity is fixed";
    return possible_helicities(leg) == TRANSVERSE ? NULL : "it does not have two helicities";
}

static const char BEAM_ADVICE[] =
    "a polarised beam is an incoming fermion or massless vector whose helicity is not fixed";

static void check_polarisation(Scope *scope, Leg *leg, const Node *node) {
    const Formula *degree = check_real(scope, node, "a polarisation");
    const char *obstacle = polarisation_obstacle(leg);
    if (obstacle)
        reject(scope, node->place, BEAM_ADVICE, "'%s' cannot be polarised: %s", leg->name,
               obstacle);
    if (fabsl((long double)degree->value) > 1)
        reject(scope, node->place, "write 80% left-handed as -0.8",
               "a polarisation must lie within -1 and 1");
    leg->degree = expr_is_zero(&degree->expr) ? NULL : &degree->expr;
}

static void check_position(Scope *scope, const Leg *leg) {
    const Description *description = scope->description;
    if (description->leg_count == MAX_LEGS)
        reject(scope, leg->place, "treat some decays separately", "too many legs: the limit is %d",
               MAX_LEGS);
    if (leg->incoming && description->leg_count > description->incoming_count)
        reject(scope, leg->place, "declare the legs in the order of their momenta, incoming first",
               "the incoming leg '%s' follows an outgoing one", leg->name);
    if (leg->incoming && description->incoming_count == 2)
        reject(scope, leg->place, "a decay has one incoming leg, and a collision two",
               "'%s' is a third incoming leg", leg->name);
}

static void check_code(Scope *scope, const Leg *leg, Place place) {
    for (int i = 0; i < scope->description->leg_count; i++) {
        const Leg *other = &scope->description->legs[i];
        if (leg->pdg && other->pdg == leg->pdg &&
            (other->spin != leg->spin ||
             (other->antifermion != leg->antifermion && !(other->majorana && leg->majorana)) ||
             other->colour != leg->colour || !other->mass != !leg->mass))
            reject(scope, place,
                   "equal codes mark identical particles; an antiparticle's code is negative",
                   "'%s' has the PDG code of '%s', but is another kind of particle", leg->name,
                   other->name);
    }
}

Leg check_leg(Scope *scope, const Statement *statement) {
    Leg leg = {.name = statement->name->name, .place = statement->name->place};
    leg.incoming = statement->kind == STATEMENT_IN;
    check_position(scope, &leg);
    leg.spin = declared_spin(statement);
    leg.antifermion = strcmp(clause_value(statement, CLAUSE_FORM)->name, "antifermion") == 0;
    leg.mass = check_mass(scope, statement, &leg.signed_mass);
    leg.colour = declared_colour(scope, statement);
    leg.majorana = declared_majorana(scope, statement);
    const Node *code = clause_value(statement, CLAUSE_PDG);
    const Node *helicities = clause_value(statement, CLAUSE_HELICITY);
    const Node *degree = clause_value(statement, CLAUSE_POLARISATION);
    if (code) {
        leg.pdg = check_integer(scope, code, "a PDG code", -MAX_PDG, MAX_PDG);
        check_code(scope, &leg, code->place);
    }
    if (helicities) keep_helicities(&leg, check_helicities(scope, &leg, helicities));
    if (degree) check_polarisation(scope, &leg, degree);
    return leg;
}

bool starts_line(const Leg *leg) {
    return leg->incoming == leg->antifermion;
}

LegSet all_legs(const Description *description) {
    return ((LegSet)1 << description->leg_count) - 1;
}

const char *legs_text(const Description *description, LegSet legs) {
    if (!legs) return "no leg";
    Text text = {0};
    put(&text, legs & (legs - 1) ? "legs " : "leg ");
    for (int i = 0; legs; i++) {
        if (!(legs >> i & 1)) continue;
        legs &= legs - 1;
        put(&text, description->legs[i].name);
        if (legs) put(&text, legs & (legs - 1) ? ", " : " and ");
    }
    return text_string(&text);
}

double derived_average(const Description *description) {
    double states = 1;
    for (int i = 0; i < description->incoming_count; i++) {
        const Leg *leg = &description->legs[i];
        states *= __builtin_popcount(leg_helicities(leg)) * rep_size(leg->colour);
    }
    return states;
}

double derived_symmetry(const Description *description) {
    const Leg *legs = description->legs;
    double permutations = 1;
    for (int i = description->incoming_count; i < description->leg_count; i++) {
        int alike = 1;
        for (int j = description->incoming_count; j < i; j++)
            alike += legs[i].pdg && legs[i].pdg == legs[j].pdg &&
                     legs[i].helicities == legs[j].helicities;
        permutations *= alike;
    }
    return permutations;
}

/* Reads one number of a list with commas, and moves past it. */
static bool next_number(const char **text, double *value) {
    char *end;
    *value = strtod(*text, &end);
    if (end == *text || !isfinite(*value)) return false;
    while (*end == ' ') end++;
    *text = end + (*end == ',');
    return *end == ',' ? end[1] != '\0' : *end == '\0';
}

void restrict_helicity(Description *description, const char *setting) {
    static const char advice[] = "write it as in --helicity 3=-1, or 3=-1,1 to keep two";
    const char *list = strchr(setting, '=');
    if (!list || !list[1]) fail_at((Place){0}, advice, "--helicity %s gives no helicity", setting);
    const char *name = copy_string(setting, (size_t)(list - setting));
    Leg *leg =
        &description->legs[leg_named(description, name, formatted("--helicity %s", setting))];
    if (leg->helicities || leg->degree)
        fail("--helicity %s: '%s' already has a %s", setting, leg->name,
             leg->degree ? "polarisation" : "fixed helicity");
    unsigned kept = 0;
    for (list++; *list;) {
        double helicity;
        if (!next_number(&list, &helicity))
            fail_at((Place){0}, advice, "--helicity %s: a helicity is %s", setting,
                    leg->spin == SPIN_TENSOR ? "a whole number from -2 to 2" : "-1, 0 or 1");
        if (!has_helicity(leg, helicity))
            fail_at((Place){0}, helicity_advice(leg),
                    "--helicity %s: '%s' cannot have the helicity %s", setting, leg->name,
                    number_text(helicity));
        kept |= HELICITY_BIT((int)helicity);
    }
    /* Factors that the file overrides change in the same ratio as derived ones. */
    double average = derived_average(description), symmetry = derived_symmetry(description);
    keep_helicities(leg, kept);
    description->average = description->average * derived_average(description) / average;
    description->symmetry = description->symmetry * derived_symmetry(description) / symmetry;
}

static void polarise_beam(Description *description, int beam, double degree) {
    Leg *leg = &description->legs[beam];
    const char *obstacle = polarisation_obstacle(leg), *name = formatted("pol%d", beam + 1);
    if (obstacle && degree == 0 && !leg->degree) return;
    if (obstacle)
        fail_at((Place){0}, BEAM_ADVICE, "--beams: '%s' cannot be polarised: %s", leg->name,
                obstacle);
    for (int i = 0; i < description->params.count; i++)
        if (strcmp(description->params.items[i]->name, name) == 0)
            fail_at(description->params.items[i]->place, "give this parameter another name",
                    "--beams adds the input '%s', but that name is taken", name);
    Param *param = NEW(Param);
    *param = (Param){.name = name, .index = description->params.count, .value = degree};
    PUSH(description->params, param);
    leg->degree = &param_formula(param, NULL)->expr;
}

void polarise_beams(Description *description, const char *degrees) {
    static const char advice[] = "give one degree for each incoming leg, as in --beams 0.3,-0.8";
    int count = 1;
    for (const char *c = degrees; *c; c++) count += *c == ',';
    if (count != description->incoming_count)
        fail_at((Place){0}, advice, "--beams %s: %d degree%s for %d incoming leg%s", degrees, count,
                count == 1 ? "" : "s", description->incoming_count,
                description->incoming_count == 1 ? "" : "s");
    const char *rest = degrees;
    for (int beam = 0; beam < description->incoming_count; beam++) {
        double degree;
        if (!next_number(&rest, &degree))
            fail_at((Place){0}, advice, "--beams %s: no number for beam %d", degrees, beam + 1);
        if (fabs(degree) > 1)
            fail_at((Place){0}, "write 80% left-handed as -0.8",
                    "--beams %s: a polarisation must lie within -1 and 1", degrees);
        polarise_beam(description, beam, degree);
    }
}
