#include "process/line.h"

#include "base/text.h"
#include "input/source.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char BLANKS[] = " \t\n\r\f\v", SYMBOLS[] = "<>=!/,$[](){}@|^";
static const char EXAMPLE[] = "a process looks like 'e+ e- > t t~ g QCD=1 / h'";

typedef struct {
    const Model *model;
    Process process;
    LIST(Place) tokens; /* the last is empty */
    int at;
} Reader;

static int token_length(const char *text) {
    if (strchr("<>=!", text[0]) && text[1] == '=') return 2;
    if (strchr(SYMBOLS, text[0])) return 1;
    int length = 0;
    while (text[length] && !strchr(BLANKS, text[length]) && !strchr(SYMBOLS, text[length]))
        length++;
    return length;
}

static void split(Reader *reader, const Source *source) {
    int offset = (int)strspn(source->text, BLANKS), end = 0;
    while (source->text[offset]) {
        end = offset + token_length(source->text + offset);
        PUSH(reader->tokens, (Place){source, offset, end - offset});
        offset = end + (int)strspn(source->text + end, BLANKS);
    }
    PUSH(reader->tokens, (Place){source, end, 0});
}

static Place place_ahead(const Reader *reader, int ahead) {
    int last = reader->tokens.count - 1;
    return reader->tokens.items[reader->at + ahead < last ? reader->at + ahead : last];
}

static const char *peek(const Reader *reader, int ahead) {
    Place place = place_ahead(reader, ahead);
    return copy_string(place.source->text + place.offset, (size_t)place.length);
}

static bool is_word(const char *token) {
    return *token && !strchr(SYMBOLS, *token);
}

static bool at_order(const Reader *reader) {
    const char *word = peek(reader, 0), *next = peek(reader, 1);
    if (!is_word(word)) return false;
    if (strchr(next, '=')) return true;
    return find_order(reader->model, word) >= 0 && !find_particle(reader->model, word);
}

/* Names what other generators mean by a symbol, and what to do here in its place. */
static _Noreturn void refuse_token(const Reader *reader) {
    static const struct {
        const char *symbols, *message, *advice;
    } refusals[] = {
        {",()", "decay chains and lists with commas are not supported",
         "list the final particles with blanks between them, to get all their diagrams"},
        {">|", "required intermediate particles are not supported",
         "forbid others with '/', or edit the output of 'taugen expand'"},
        {"$", "excluding s-channel particles with $ is not supported",
         "forbid a particle everywhere with '/', or edit the output of 'taugen expand'"},
        {"[]", "loop corrections are not supported", "leave out the brackets to get the trees"},
        {"{}", "helicities in braces are not supported", "use --helicity LEG=H"},
        {"@", "process numbers are not supported", "give one process for each run"},
        {"^", "limits on squared orders are not supported",
         "limit the powers in the amplitude, as in QCD=2"},
    };
    const char *token = peek(reader, 0);
    for (int i = 0; *token && i < COUNT_OF(refusals); i++)
        if (strchr(refusals[i].symbols, *token))
            fail_at(place_ahead(reader, 0), refusals[i].advice, "%s", refusals[i].message);
    fail_at(place_ahead(reader, 0), EXAMPLE, "'%s' does not belong here", token);
}

static const char *unknown_advice(const Model *model, const char *word) {
    static const char *const groups[] = {"p", "p~", "j", "l+", "l-", "vl", "vl~", "all"};
    for (int i = 0; i < COUNT_OF(groups); i++)
        if (strcasecmp(word, groups[i]) == 0)
            return "groups of particles are not supported: give one process for each choice, "
                   "such as 'u u~' or 'g g'";
    if (strcmp(word, "generate") == 0) return "give the process without 'generate'";
    if (strcmp(word, "-") == 0 || strcmp(word, "\xE2\x86\x92") == 0) return "write the arrow as >";
    if (isdigit((unsigned char)*word)) return "write each particle out, as in 'g g > g g g'";
    const char *rest = word + strcspn(word, "+-~");
    if (*rest && isalpha((unsigned char)rest[1])) return "put blanks between the particles";
    return particle_advice(model, word);
}

/* A name in another letter case is taken if only one particle matches it. */
static const Particle *read_particle(Reader *reader) {
    const Model *model = reader->model;
    const char *word = peek(reader, 0);
    const Particle *exact = find_particle(model, word), *near = NULL;
    int matches = 0;
    for (int i = 0; i < model->particles.count; i++) {
        if (strcasecmp(model->particles.items[i]->name, word) != 0) continue;
        near = model->particles.items[i];
        matches++;
    }
    Place place = place_ahead(reader, 0);
    if (!exact && matches != 1)
        fail_at(place, unknown_advice(model, word), "unknown particle '%s'", place_text(place));
    reader->at++;
    return exact ? exact : near;
}

static void read_legs(Reader *reader) {
    Process *process = &reader->process;
    while (is_word(peek(reader, 0)) && !at_order(reader)) {
        if (process->leg_count == MAX_LEGS)
            fail_at(place_ahead(reader, 0), "treat some decays separately",
                    "too many legs: the limit is %d", MAX_LEGS);
        const Particle *particle = read_particle(reader);
        process->legs[process->leg_count++] = particle;
    }
}

static void read_sides(Reader *reader) {
    Process *process = &reader->process;
    read_legs(reader);
    process->incoming_count = process->leg_count;
    const char *next = peek(reader, 0);
    if (*next != '>' && *next != '/' && *next && !is_word(next)) refuse_token(reader);
    if (strcmp(next, ">") != 0)
        fail_at(place_ahead(reader, 0), EXAMPLE, "expected '>' after the incoming particles");
    if (process->leg_count < 1 || process->leg_count > 2)
        fail_at(span(reader->tokens.items[0], place_ahead(reader, 0)), EXAMPLE,
                "a process has one or two incoming particles, not %d", process->leg_count);
    reader->at++;
    read_legs(reader);
    next = peek(reader, 0);
    if (*next != '/' && *next && !is_word(next)) refuse_token(reader);
    if (process->leg_count < 3)
        fail_at(place_ahead(reader, 0), EXAMPLE, "%s",
                process->incoming_count == 1 ? "a decay needs at least two outgoing particles"
                                             : "no particle is outgoing");
}

static void read_order(Reader *reader) {
    const char *name = peek(reader, 0), *relation = peek(reader, 1), *power = peek(reader, 2);
    int order = find_order(reader->model, name);
    if (order < 0)
        fail_at(place_ahead(reader, 0), order_advice(reader->model), "unknown order '%s'", name);
    if (*relation == '^') {
        reader->at++;
        refuse_token(reader);
    }
    const char *advice = formatted("%s=2 or %s<=2 allows at most two powers", name, name);
    if (strcmp(relation, "=") != 0 && strcmp(relation, "<=") != 0)
        fail_at(place_ahead(reader, 1), advice, "an order can only be given an upper limit");
    if (!*power || power[strspn(power, "0123456789")])
        fail_at(place_ahead(reader, 2), advice, "the limit of %s must be a whole number from 0",
                name);
    if (reader->process.limits[order] >= 0)
        fail_at(place_ahead(reader, 0), "keep one limit", "%s is limited twice", name);
    long limit = strtol(power, NULL, 10);
    reader->process.limits[order] = limit < UNLIMITED ? (int)limit : UNLIMITED;
    reader->process.limited = true;
    reader->at += 3;
}

static void read_forbidden(Reader *reader) {
    reader->at++;
    if (!is_word(peek(reader, 0)) || at_order(reader))
        fail_at(place_ahead(reader, -1), EXAMPLE, "no particle follows the /");
    while (is_word(peek(reader, 0)) && !at_order(reader)) {
        const Particle *particle = read_particle(reader);
        PUSH(reader->process.forbidden, particle);
    }
}

Process read_process(const Model *model, const char *line) {
    Reader reader = {.model = model};
    for (int i = 0; i < MAX_ORDERS; i++) reader.process.limits[i] = -1;
    if (!line[strspn(line, BLANKS)]) fail_at((Place){0}, EXAMPLE, "the process is empty");
    split(&reader, decode_source("process", line, strlen(line)));
    read_sides(&reader);
    while (*peek(&reader, 0)) {
        if (at_order(&reader))
            read_order(&reader);
        else if (*peek(&reader, 0) == '/')
            read_forbidden(&reader);
        else
            refuse_token(&reader);
    }
    return reader.process;
}

const char *process_text(const Model *model, const Process *process) {
    Text text = {0};
    for (int i = 0; i < process->leg_count; i++)
        putf(&text, "%s%s%s", i ? " " : "", i == process->incoming_count ? "> " : "",
             process->legs[i]->name);
    for (int i = 0; i < process->forbidden.count; i++)
        putf(&text, "%s %s", i ? "" : " /", process->forbidden.items[i]->name);
    for (int i = 0; i < model->orders.count; i++)
        if (process->limits[i] >= 0)
            putf(&text, " %s=%d", model->orders.items[i].name, process->limits[i]);
    return text_string(&text);
}

const Particle *inflow(const Process *process, int leg) {
    return leg < process->incoming_count ? process->legs[leg] : process->legs[leg]->anti;
}
