/* The Les Houches event reader. The text of one event at a time is in memory. */
#include "events.h"

#include "message.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PARTICLES = 500, MOST_SHOWN = 40, HEAD_NUMBERS = 6, PARTICLE_NUMBERS = 13 };
enum { CODE, STATUS, MOTHER, OTHER_MOTHER, COLOUR, ANTICOLOUR, PX, PY, PZ, E, MASS, LIFE, SPIN };
enum { INCOMING = -1, OUTGOING = 1, RESONANCE = 2 };

/* A line of the event, as far as it tells what decays into what. */
typedef struct {
    int status;
    int mother; /* from 1; 0 unless it has just one */
    int leg;    /* among the outgoing ones */
    uint32_t products;
} Particle;

static taugen_events *new_events(const char *name) {
    taugen_events *events = calloc(1, sizeof *events);
    if (events) events->path = strdup(name);
    if (events && events->path) return events;
    free(events);
    taugen_complain(name, 0, "out of memory");
    return NULL;
}

taugen_events *taugen_events_open(const char *path) {
    bool piped = strcmp(path, "-") == 0;
    FILE *file = piped ? stdin : fopen(path, "rb");
    if (!file) {
        taugen_complain_errno(path, "read events");
        return NULL;
    }
    taugen_events *events = new_events(piped ? "standard input" : path);
    if (!events) {
        if (!piped) fclose(file);
        return NULL;
    }
    events->owned = piped ? NULL : file;
    taugen_lines lines = taugen_lines_start_gzip(file, 0);
    taugen_markup_start(&events->markup, &lines);
    return events;
}

taugen_events *taugen_events_resume(const char *name, const taugen_lines *lines) {
    taugen_events *events = new_events(name);
    if (events) taugen_markup_start(&events->markup, lines);
    return events;
}

int taugen_events_close(taugen_events *events) {
    if (!events) return 1;
    if (!events->failed) taugen_note_mending(events);
    taugen_copy_close(events);
    int status = events->failed;
    taugen_markup_finish(&events->markup);
    if (events->owned) fclose(events->owned);
    taugen_weights_free(&events->declared);
    taugen_weights_free(&events->weights);
    free(events->path);
    free(events);
    return status;
}

static long line_of(const taugen_events *events, taugen_span span) {
    return taugen_markup_line_number(&events->markup, span.start);
}

static int read_number(taugen_events *events, taugen_span word, bool whole, double *value) {
    const char *text = events->markup.text + word.start;
    size_t length = word.end - word.start;
    bool valid = taugen_decode_number(text, length, value);
    if (valid && (!whole || (fabs(*value) < INT32_MAX && *value == (int)*value))) return 0;
    return TAUGEN_EVENTS_FAIL(events, line_of(events, word), "event %ld: '%.*s' is not a %s number",
                              (long)events->count, length < MOST_SHOWN ? (int)length : MOST_SHOWN,
                              text, whole ? "whole" : "finite");
}

/* The next line that is not blank or a comment. It is empty if there is none. */
static taugen_span next_row(const taugen_markup *markup, taugen_span *body) {
    while (body->start < body->end) {
        taugen_span line = taugen_markup_line(markup, body), rest = line;
        taugen_span word = taugen_markup_word(markup, &rest);
        if (word.start < word.end && markup->text[word.start] != '#') return line;
    }
    return *body;
}

/* The first `whole` of the numbers are whole ones. `words` gets the place of each. */
static int read_row(taugen_events *events, taugen_span row, int count, int whole, double *values,
                    taugen_span *words) {
    const taugen_markup *markup = &events->markup;
    for (int i = 0;; i++) {
        taugen_span word = taugen_markup_word(markup, &row);
        bool ended = word.start == word.end || markup->text[word.start] == '#';
        if (ended && i == count) return 0;
        if (ended || i == count)
            return TAUGEN_EVENTS_FAIL(
                events, line_of(events, word), "event %ld: %s has %d numbers, but this one has %s",
                (long)events->count, count == HEAD_NUMBERS ? "the first line" : "a particle's line",
                count, ended ? "fewer" : "more");
        if (read_number(events, word, i < whole, &values[i])) return 1;
        words[i] = word;
    }
}

/* Moves the legs from `leg` on up by one place, and puts the particle there. */
static void insert_leg(taugen_event *event, int leg, const double *values) {
    for (int i = event->legs++; i > leg; i--) {
        memcpy(event->p + 4 * (size_t)i, event->p + 4 * (size_t)(i - 1), 4 * sizeof(double));
        memcpy(event->colours[i], event->colours[i - 1], sizeof event->colours[i]);
        event->masses[i] = event->masses[i - 1];
        event->helicities[i] = event->helicities[i - 1];
        event->pdg[i] = event->pdg[i - 1];
    }
    for (int k = 0; k < 4; k++) event->p[4 * leg + k] = values[k ? PX + k - 1 : E];
    for (int k = 0; k < 2; k++) event->colours[leg][k] = (int)values[COLOUR + k];
    event->masses[leg] = values[MASS];
    event->helicities[leg] = values[SPIN];
    event->pdg[leg] = (int)values[CODE];
}

static int read_particle(taugen_events *events, taugen_span row, taugen_event *event,
                         Particle *particle) {
    double values[PARTICLE_NUMBERS] = {0};
    taugen_span words[PARTICLE_NUMBERS];
    if (read_row(events, row, PARTICLE_NUMBERS, PX, values, words)) return 1;
    bool one_mother = values[OTHER_MOTHER] == 0 || values[OTHER_MOTHER] == values[MOTHER];
    *particle = (Particle){(int)values[STATUS], one_mother ? (int)values[MOTHER] : 0,
                           event->legs - event->incoming, 0};
    if (particle->status != INCOMING && particle->status != OUTGOING) return 0;
    if (event->legs == TAUGEN_MOST_LEGS)
        return TAUGEN_EVENTS_FAIL(events, event->line, "event %ld has more than %d legs",
                                  (long)events->count, TAUGEN_MOST_LEGS);
    insert_leg(event, particle->status == INCOMING ? event->incoming++ : event->legs, values);
    return 0;
}

/* Each particle has at most one mother here, so any two resonances are apart or nested. Those
   with one product, or with the same ones as another, say nothing new. */
static void find_resonances(Particle *particles, int count, taugen_event *event) {
    for (int i = 0; i < count; i++) {
        if (particles[i].status != OUTGOING) continue;
        uint32_t leg = 1U << (event->incoming + particles[i].leg);
        for (int up = particles[i].mother; up >= 1 && up <= count; up = particles[up - 1].mother) {
            if (particles[up - 1].status != RESONANCE || particles[up - 1].products & leg) break;
            particles[up - 1].products |= leg;
        }
    }
    for (int i = 0; i < count; i++) {
        uint32_t products = particles[i].products;
        bool is_new = products & (products - 1);
        for (int j = 0; j < event->resonance_count; j++) is_new &= event->resonances[j] != products;
        if (is_new) event->resonances[event->resonance_count++] = products;
    }
}

static int read_head(taugen_events *events, taugen_span row, taugen_event *event, int *count) {
    double values[HEAD_NUMBERS] = {0};
    taugen_span words[HEAD_NUMBERS] = {{0}};
    if (read_row(events, row, HEAD_NUMBERS, 2, values, words)) return 1;
    *count = (int)values[0];
    event->process = (int)values[1];
    event->weight = values[2];
    event->scale = values[3];
    event->alpha = values[4];
    event->alphas = values[5];
    events->weight = (taugen_weight){.span = words[2], .value = event->weight};
    if (*count >= 0 && *count <= MOST_PARTICLES) return 0;
    return TAUGEN_EVENTS_FAIL(events, line_of(events, row),
                              "event %ld announces %d particles, and the limit is %d",
                              (long)events->count, *count, MOST_PARTICLES);
}

/* Generators put what they like after the particles, but not another particle. */
static bool is_particle(const taugen_markup *markup, taugen_span row) {
    int count = 0;
    double value = 0;
    for (taugen_span word; word = taugen_markup_word(markup, &row), word.start < word.end; count++)
        if (!taugen_decode_number(markup->text + word.start, word.end - word.start, &value))
            return false;
    return count == PARTICLE_NUMBERS;
}

static int read_body(taugen_events *events, taugen_span body, taugen_event *event) {
    const taugen_markup *markup = &events->markup;
    Particle particles[MOST_PARTICLES];
    int count = 0, found = 0;
    if (read_head(events, next_row(markup, &body), event, &count)) return 1;
    taugen_span row = next_row(markup, &body);
    for (; found < count && row.start < row.end; row = next_row(markup, &body))
        if (read_particle(events, row, event, &particles[found++])) return 1;
    if (found < count || is_particle(markup, row))
        return TAUGEN_EVENTS_FAIL(events, event->line,
                                  "event %ld announces %d particles, but has %s",
                                  (long)events->count, count, found < count ? "fewer" : "more");
    if (event->incoming < 1 || event->incoming > 2 || event->legs == event->incoming)
        return TAUGEN_EVENTS_FAIL(events, event->line,
                                  "event %ld has %d incoming and %d outgoing particles, with the "
                                  "status -1 and 1",
                                  (long)events->count, event->incoming,
                                  event->legs - event->incoming);
    find_resonances(particles, count, event);
    return 0;
}

static taugen_span weight_name(const taugen_markup *markup, taugen_tag tag) {
    taugen_span id = taugen_tag_value(markup, tag, "id");
    return id.start < id.end ? id : taugen_tag_value(markup, tag, "name");
}

static int add_weight(taugen_events *events, const char *name, size_t length, taugen_span word) {
    taugen_weight *weight = taugen_weights_add(&events->weights, name, length);
    if (!weight) return TAUGEN_EVENTS_FAIL(events, 0, "out of memory");
    weight->span = word;
    return read_number(events, word, false, &weight->value);
}

/* A bare list, whose names are those of the header in order, or else their numbers. */
static int read_weight_list(taugen_events *events, taugen_span text) {
    const taugen_weights *declared = &events->declared;
    for (int i = 0;; i++) {
        taugen_span word = taugen_markup_word(&events->markup, &text);
        if (word.start == word.end) return 0;
        char number[16];
        snprintf(number, sizeof number, "%d", i + 1);
        const char *name = i < declared->count ? declared->names + declared->items[i].name : number;
        if (add_weight(events, name, strlen(name), word)) return 1;
    }
}

/* Reads the weights, if any, that stand between two tags. */
static int read_weights(taugen_events *events, taugen_tag opening, taugen_span text) {
    const taugen_markup *markup = &events->markup;
    if (taugen_tag_is(markup, opening, "weights")) return read_weight_list(events, text);
    if (!taugen_tag_is(markup, opening, "wgt") && !taugen_tag_is(markup, opening, "weight"))
        return 0;
    taugen_span name = weight_name(markup, opening), word = taugen_markup_word(markup, &text);
    return add_weight(events, markup->text + name.start, name.end - name.start, word);
}

static int refuse_unreadable(taugen_events *events) {
    return TAUGEN_EVENTS_FAIL(events, events->markup.lines.number, "cannot read events: %s",
                              events->markup.problem);
}

static int read_event(taugen_events *events, taugen_tag tag, taugen_event *event) {
    taugen_markup *markup = &events->markup;
    *event = (taugen_event){.number = ++events->count, .line = line_of(events, tag.whole)};
    events->weights.count = 0;
    events->weights.length = 0;
    events->weights_end = (taugen_tag){0};
    for (taugen_tag next; !taugen_tag_is(markup, tag, "/event"); tag = next) {
        if (!taugen_markup_next(markup, &next) || taugen_tag_is(markup, next, "event"))
            return markup->problem
                       ? refuse_unreadable(events)
                       : TAUGEN_EVENTS_FAIL(events, event->line,
                                            "event %ld is cut short: it has no </event>",
                                            (long)events->count);
        taugen_span text = {tag.whole.end, next.whole.start};
        if (event->legs ? read_weights(events, tag, text) : read_body(events, text, event))
            return 1;
        if (taugen_tag_is(markup, next, "/rwgt") ||
            (taugen_tag_is(markup, next, "/weights") && !events->weights_end.whole.end))
            events->weights_end = next;
    }
    if (!events->weights_end.whole.end) events->weights_end = tag;
    event->weight_count = events->weights.count;
    events->has_event = true;
    return 0;
}

/* Several files may have been joined, each with its header. */
static void follow_outer_tag(taugen_events *events, taugen_tag tag) {
    const taugen_markup *markup = &events->markup;
    if (taugen_tag_is(markup, tag, "LesHouchesEvents") && !events->in_header) {
        events->is_events = events->is_open = true;
        events->declared.count = 0;
        events->declared.length = 0;
    }
    if (taugen_tag_is(markup, tag, "/LesHouchesEvents")) events->is_open = false;
    if (taugen_tag_is(markup, tag, "header"))
        events->in_header = markup->text[tag.whole.end - 2] != '/';
    if (taugen_tag_is(markup, tag, "/header") || taugen_tag_is(markup, tag, "/init"))
        events->in_header = false;
    if (taugen_tag_is(markup, tag, "weight") || taugen_tag_is(markup, tag, "weightinfo")) {
        taugen_span name = weight_name(markup, tag);
        if (!taugen_weights_add(&events->declared, markup->text + name.start,
                                name.end - name.start))
            TAUGEN_EVENTS_FAIL(events, 0, "out of memory");
    }
}

static void reach_end(taugen_events *events) {
    if (events->markup.problem)
        refuse_unreadable(events);
    else if (!events->is_events && !events->count)
        TAUGEN_EVENTS_FAIL(events, 0,
                           "this is not an event file: no <LesHouchesEvents> or <event>");
    else if (events->in_header)
        TAUGEN_EVENTS_FAIL(events, 0, "the file is cut short: it has no </header>");
    else if (events->is_open)
        fprintf(stderr, "%s: note: there is no </LesHouchesEvents>, so it may be cut short\n",
                events->path);
    taugen_copy_passed(events);
    events->ended = true;
}

int taugen_events_next(taugen_events *events, taugen_event *event) {
    taugen_markup *markup = &events->markup;
    events->started = true;
    if (events->has_event && !events->failed) taugen_copy_event(events);
    events->has_event = false;
    while (!events->failed && !events->ended) {
        taugen_copy_passed(events);
        taugen_markup_forget(markup, markup->at);
        taugen_tag tag;
        if (!taugen_markup_next(markup, &tag)) {
            reach_end(events);
            break;
        }
        taugen_copy_to_tag(events, tag);
        if (events->in_header || !taugen_tag_is(markup, tag, "event"))
            follow_outer_tag(events, tag);
        else if (!events->failed && !read_event(events, tag, event))
            return 1;
    }
    return events->failed ? -1 : 0;
}

static bool has_weight(const taugen_events *events, int index) {
    return events->has_event && index >= 0 && index < events->weights.count;
}

const char *taugen_events_weight_name(const taugen_events *events, int index) {
    const taugen_weights *weights = &events->weights;
    return has_weight(events, index) ? weights->names + weights->items[index].name : NULL;
}

double taugen_events_weight(const taugen_events *events, int index) {
    return has_weight(events, index) ? events->weights.items[index].value : NAN;
}
