#include "process/line.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char EXAMPLE[] = "a process looks like 'e+ e- > t t~ g QCD=1 / h'";

enum { MAX_NUMBER = 999999999, NO_ORDER = -2 };

typedef struct {
    const Vocabulary *vocabulary;
    const Model *model;
    Tokens *tokens;
    int number; /* of @N, wherever it stands */
} Reader;

static const char *next(const Reader *reader, int ahead) {
    return peek(reader->tokens, ahead);
}

static Place here(const Reader *reader, int ahead) {
    return place_ahead(reader->tokens, ahead);
}

static bool is_whole(const char *word) {
    return *word && !word[strspn(word, "0123456789")];
}

/* An order, or MadGraph's other name for it: aS and aEW count powers of alpha in |M|^2. */
static int order_named(const Model *model, const char *name, bool *in_alphas) {
    int order = find_order(model, name);
    *in_alphas = order < 0 && (strcasecmp(name, "aS") == 0 || strcasecmp(name, "aEW") == 0);
    if (order >= 0) return order;
    if (strcasecmp(name, "WEIGHTED") == 0) return WEIGHTED;
    if (strcasecmp(name, "aS") == 0) {
        order = find_order(model, "QCD");
    } else if (*in_alphas || strcasecmp(name, "EW") == 0 || strcasecmp(name, "QED") == 0) {
        order = find_order(model, "EW");
        if (order < 0) order = find_order(model, "QED");
    }
    return order < 0 ? NO_ORDER : order;
}

static bool at_order(const Reader *reader) {
    const char *word = next(reader, 0), *after = next(reader, 1);
    bool in_alphas;
    if (!is_word(word)) return false;
    if (strchr(after, '=') || *after == '^') return true;
    return order_named(reader->model, word, &in_alphas) != NO_ORDER &&
           !is_known(reader->vocabulary, word);
}

static bool at_particle(const Reader *reader) {
    return is_word(next(reader, 0)) && !at_order(reader);
}

static _Noreturn void refuse_token(const Reader *reader) {
    const char *token = next(reader, 0);
    if (*token == '[' || *token == ']')
        fail_at(here(reader, 0), "leave out the brackets to get the trees",
                "loop corrections are not supported");
    if (!*token) fail_at(here(reader, 0), EXAMPLE, "the process ends too early");
    fail_at(here(reader, 0), EXAMPLE, "'%s' does not belong here", place_text(here(reader, 0)));
}

static unsigned possible_helicities(const Particle *particle) {
    unsigned transverse = HELICITY_BIT(-1) | HELICITY_BIT(1);
    if (particle->spin == SPIN_SCALAR) return 0;
    if (particle->spin == SPIN_FERMION) return transverse;
    if (particle->spin == SPIN_VECTOR) return transverse | (particle->mass ? HELICITY_BIT(0) : 0);
    return transverse | HELICITY_BIT(0) | HELICITY_BIT(-2) | HELICITY_BIT(2);
}

/* Letters, signs and numbers, with or without commas between them. Returns 0 for anything else. */
static unsigned helicities_in(const char *word) {
    unsigned helicities = 0;
    for (const char *at = word; *at; at++) {
        char letter = (char)toupper((unsigned char)*at);
        int sign = letter == '-' || letter == 'L' ? -1 : 1, size = 1;
        if (!strchr("TLR+-012", letter)) return 0;
        if (strchr("+-", letter) && at[1] >= '0' && at[1] <= '2') at++;
        if (isdigit((unsigned char)*at)) size = *at - '0';
        helicities |= HELICITY_BIT(sign * size) | (letter == 'T' ? HELICITY_BIT(-1) : 0);
    }
    return helicities;
}

static void read_helicities(Reader *reader, LegPattern *leg) {
    static const char advice[] = "write {L} or {R}, and for a massive vector also {0} or {T}";
    Place place = here(reader, -1);
    do {
        unsigned more = is_word(next(reader, 0)) ? helicities_in(next(reader, 0)) : 0;
        if (!more)
            fail_at(here(reader, 0), advice, "'%s' is not a polarisation",
                    place_text(here(reader, 0)));
        leg->helicities |= more;
        reader->tokens->at++;
    } while (accept(reader->tokens, ","));
    place = span(place, here(reader, 0));
    if (!accept(reader->tokens, "}")) fail_at(here(reader, 0), advice, "expected '}'");
    for (int i = 0; i < leg->choices.count; i++)
        if (leg->helicities & ~possible_helicities(leg->choices.items[i]))
            fail_at(place, advice, "%s cannot have the polarisation %s",
                    leg->choices.items[i]->name, place_text(place));
}

/* As in 3j, a digit before a name repeats it. */
static int read_repeats(Reader *reader) {
    const char *word = next(reader, 0);
    if (*word < '1' || *word > '9' || !isalpha((unsigned char)word[1]) ||
        !is_known(reader->vocabulary, word + 1))
        return 1;
    Place *place = &reader->tokens->places.items[reader->tokens->at];
    place->offset++;
    place->length--;
    return *word - '0';
}

static void read_legs(Reader *reader, ProcessLine *line) {
    while (at_particle(reader)) {
        Place place = here(reader, 0);
        int repeats = read_repeats(reader);
        if (line->leg_count + repeats > MAX_LEGS)
            fail_at(place, "treat some decays separately", "too many legs: the limit is %d",
                    MAX_LEGS);
        LegPattern leg = {.choices = read_members(reader->vocabulary, reader->tokens)};
        if (accept(reader->tokens, "{")) read_helicities(reader, &leg);
        while (repeats--) line->legs[line->leg_count++] = leg;
    }
}

/* Whether a second arrow follows the particles ahead. */
static bool at_required(const Reader *reader) {
    Tokens ahead = *reader->tokens;
    Reader scout = {reader->vocabulary, reader->model, &ahead, 0};
    while (at_particle(&scout) || *next(&scout, 0) == '|') ahead.at++;
    return strcmp(next(&scout, 0), ">") == 0;
}

static void read_sides(Reader *reader, ProcessLine *line) {
    read_legs(reader, line);
    line->incoming_count = line->leg_count;
    const char *token = next(reader, 0);
    if (*token != '>' && *token != '/' && *token && !is_word(token)) refuse_token(reader);
    if (strcmp(token, ">") != 0)
        fail_at(here(reader, 0), EXAMPLE, "expected '>' after the incoming particles");
    if (line->leg_count < 1 || line->leg_count > 2)
        fail_at(span(line->place, here(reader, 0)), EXAMPLE,
                "a process has one or two incoming particles, not %d", line->leg_count);
    reader->tokens->at++;
    if (at_required(reader)) {
        line->selection.required = read_alternatives(reader->vocabulary, reader->tokens);
        reader->tokens->at++;
    }
    read_legs(reader, line);
    if (line->leg_count < 3)
        fail_at(here(reader, 0), EXAMPLE, "%s",
                line->incoming_count == 1 ? "a decay needs at least two outgoing particles"
                                          : "no particle is outgoing");
}

static Relation read_relation(Reader *reader, const char *advice) {
    if (accept(reader->tokens, "=") || accept(reader->tokens, "<=")) return AT_MOST;
    if (accept(reader->tokens, "==")) return EXACTLY;
    if (accept(reader->tokens, ">")) return ABOVE;
    fail_at(here(reader, 0), advice, "an order is limited with =, <=, == or >");
}

/* 99 is how people write that there is no limit. */
static void note_cap(const Model *model, OrderLimit limit) {
    int cap = limit.order == WEIGHTED ? -1 : model->orders.items[limit.order].cap;
    if (cap >= 0 && limit.value > cap * (1 + limit.squared) && limit.value < 99)
        note("the model allows no diagram above %s=%d", order_name(model, limit.order), cap);
}

static void read_order(Reader *reader, Selection *selection) {
    Place place = here(reader, 0);
    const char *name = next(reader, 0);
    bool in_alphas;
    OrderLimit limit = {.order = order_named(reader->model, name, &in_alphas)};
    if (limit.order == NO_ORDER)
        fail_at(place, order_advice(reader->model), "unknown order '%s'", place_text(place));
    const char *advice = formatted("%s=2 or %s<=2 allows at most two powers", name, name);
    reader->tokens->at++;
    limit.squared = in_alphas || accept(reader->tokens, "^");
    if (limit.squared && !in_alphas && !accept(reader->tokens, "2"))
        fail_at(here(reader, 0), formatted("%s^2<=4 limits the powers in |M|^2", name),
                "an order can only be squared");
    limit.relation = read_relation(reader, advice);
    if (!is_whole(next(reader, 0)))
        fail_at(here(reader, 0), advice, "the limit of %s must be a whole number from 0", name);
    long value = strtol(next(reader, 0), NULL, 10);
    limit.value = value < UNLIMITED / 2 ? (int)value * (in_alphas ? 2 : 1) : UNLIMITED;
    for (int i = 0; i < selection->limits.count; i++) {
        OrderLimit other = selection->limits.items[i];
        if (other.order == limit.order && other.squared == limit.squared &&
            (other.relation == ABOVE) == (limit.relation == ABOVE))
            fail_at(place, "keep one limit", "%s is limited twice", name);
    }
    note_cap(reader->model, limit);
    int at = selection->limits.count;
    PUSH(selection->limits, limit);
    for (; at > 0 && selection->limits.items[at - 1].order > limit.order; at--)
        selection->limits.items[at] = selection->limits.items[at - 1];
    selection->limits.items[at] = limit;
    selection->lowest = false;
    reader->tokens->at++;
}

static void read_list(Reader *reader, Particles *list) {
    if (!at_particle(reader))
        fail_at(here(reader, -1), EXAMPLE, "no particle follows the %s", next(reader, -1));
    while (at_particle(reader)) {
        Particles members = read_members(reader->vocabulary, reader->tokens);
        for (int i = 0; i < members.count; i++) add_particle_once(list, members.items[i]);
    }
}

static void read_number(Reader *reader, bool in_chain) {
    if (!is_whole(next(reader, 0)) || strtol(next(reader, 0), NULL, 10) > MAX_NUMBER)
        fail_at(here(reader, 0), "write it as in @1", "a process's number must follow the @");
    reader->number = (int)strtol(next(reader, 0), NULL, 10);
    reader->tokens->at++;
    if (in_chain && at_order(reader))
        fail_at(here(reader, 0), "limit the production and each decay on its own",
                "orders for a whole decay chain are not supported");
}

static void read_selection(Reader *reader, Selection *selection, bool in_chain) {
    for (;;) {
        if (at_order(reader))
            read_order(reader, selection);
        else if (accept(reader->tokens, "/"))
            read_list(reader, &selection->forbidden);
        else if (accept(reader->tokens, "$$"))
            read_list(reader, &selection->forbidden_s);
        else if (accept(reader->tokens, "$"))
            read_list(reader,
                      accept(reader->tokens, "$") ? &selection->forbidden_s : &selection->windowed);
        else if (accept(reader->tokens, "@"))
            read_number(reader, in_chain);
        else
            return;
    }
}

static ProcessLine *read_step(Reader *reader, bool in_chain) {
    ProcessLine *line = NEW(ProcessLine);
    line->place = here(reader, 0);
    line->selection = (Selection){.lowest = true, .weight = UNLIMITED, .unnamed = UNLIMITED};
    read_sides(reader, line);
    read_selection(reader, &line->selection, in_chain);
    line->place = span(line->place, here(reader, -1));
    return line;
}

static void check_decay(const ProcessLine *decay) {
    if (decay->incoming_count != 1)
        fail_at(decay->place, "a comma is followed by a decay, as in 'g g > t t~, t > b w+'",
                "a decay has one incoming particle");
    if (decay->legs[0].helicities)
        fail_at(decay->place, "write the braces where it is produced, as in 'z{0} h, z > e+ e-'",
                "a decaying particle takes its polarisation from its production");
    for (int i = 0; i < decay->selection.limits.count; i++)
        if (decay->selection.limits.items[i].squared)
            fail_at(decay->place, "limit its powers in the amplitude, as in QCD=0",
                    "a decay in a chain cannot have squared orders");
}

static void read_decays(Reader *reader, ProcessLine *line, int depth);

/* Brackets around a lone decay may be followed by more of it, as in (t > b e+ ve) / h. */
static ProcessLine *read_bracketed(Reader *reader, int depth) {
    Place opening = here(reader, -1);
    if (depth > MAX_LEGS) fail_at(opening, NULL, "decays are nested too deeply");
    ProcessLine *decay =
        accept(reader->tokens, "(") ? read_bracketed(reader, depth + 1) : read_step(reader, true);
    read_decays(reader, decay, depth + 1);
    if (!*next(reader, 0)) fail_at(opening, "add ')' at the end", "this bracket is never closed");
    if (!accept(reader->tokens, ")")) refuse_token(reader);
    if (!decay->decays.count) read_selection(reader, &decay->selection, true);
    if (accept(reader->tokens, "@")) read_number(reader, true);
    return decay;
}

static void read_decays(Reader *reader, ProcessLine *line, int depth) {
    while (accept(reader->tokens, ",") && *next(reader, 0)) {
        ProcessLine *decay =
            accept(reader->tokens, "(") ? read_bracketed(reader, depth) : read_step(reader, true);
        check_decay(decay);
        PUSH(line->decays, decay);
    }
}

ProcessLine *read_process_line(const Vocabulary *vocabulary, Tokens *tokens) {
    Reader reader = {vocabulary, vocabulary->model, tokens, -1};
    if (!*next(&reader, 0))
        fail_at(tokens->at ? here(&reader, -1) : (Place){0}, EXAMPLE, "the process is empty");
    ProcessLine *line = read_step(&reader, false);
    read_decays(&reader, line, 0);
    if (*next(&reader, 0)) refuse_token(&reader);
    line->number = reader.number;
    return line;
}
