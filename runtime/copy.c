/* The copy of an event file with new weights. It is written beside its path and renamed when it is
   complete, so that it may even replace the file being read. */
#include "events.h"

#include "message.h"

#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

typedef struct taugen_copy {
    gzFile file;
    char *path;
    char *draft; /* NULL if the path is a device or a pipe, which is written directly */
    size_t done; /* of the reader's text */
    taugen_weights added, abouts;
    bool has_declared;
} Copy;

static int refuse_writing(taugen_events *events, const char *path) {
    events->failed = true;
    return taugen_complain_errno(path, "write events");
}

static int open_draft(Copy *copy, const char *path) {
    struct stat status;
    bool exists = stat(path, &status) == 0, direct = exists && !S_ISREG(status.st_mode);
    copy->path = exists && !direct ? realpath(path, NULL) : strdup(path);
    if (!copy->path) return -1;
    if (direct) return open(path, O_WRONLY);
    size_t size = strlen(copy->path) + 32;
    char *draft = malloc(size);
    if (!draft) return -1;
    snprintf(draft, size, "%s.%ld.part", copy->path, (long)getpid());
    int descriptor = open(draft, O_WRONLY | O_CREAT | O_EXCL, 0666);
    if (descriptor < 0)
        free(draft);
    else
        copy->draft = draft;
    return descriptor;
}

int taugen_events_copy(taugen_events *events, const char *path) {
    if (events->started || events->copy)
        return TAUGEN_EVENTS_FAIL(events, 0, "ask for one copy, and before the first event");
    if (events->markup.lines.unit_bytes > 1)
        return TAUGEN_EVENTS_FAIL(events, 0, "cannot copy UTF-16 or UTF-32: save it as UTF-8");
    Copy *copy = events->copy = calloc(1, sizeof *copy);
    int descriptor = copy ? open_draft(copy, path) : -1;
    if (descriptor < 0) return refuse_writing(events, path);
    size_t length = strlen(path);
    bool gzipped = length > 3 && strcmp(path + length - 3, ".gz") == 0;
    copy->file = gzdopen(descriptor, gzipped ? "wb" : "wbT");
    if (copy->file) return 0;
    close(descriptor);
    return refuse_writing(events, path);
}

void taugen_copy_close(taugen_events *events) {
    Copy *copy = events->copy;
    if (!copy) return;
    if (!events->ended && !events->failed)
        TAUGEN_EVENTS_FAIL(events, 0, "not all events were read, so there is no copy");
    if (copy->file && gzclose(copy->file) != Z_OK && !events->failed)
        refuse_writing(events, copy->path);
    if (copy->draft && !events->failed && rename(copy->draft, copy->path))
        refuse_writing(events, copy->path);
    if (copy->draft && events->failed) unlink(copy->draft);
    taugen_weights_free(&copy->added);
    taugen_weights_free(&copy->abouts);
    free(copy->draft);
    free(copy->path);
    free(copy);
}

int taugen_events_add_weight(taugen_events *events, const char *name, const char *about) {
    Copy *copy = events->copy;
    if (events->started || !copy)
        return TAUGEN_EVENTS_FAIL(events, 0,
                                  "add weights after asking for a copy, and before the "
                                  "first event");
    if (!*name || strpbrk(name, "<>&'\"\r\n") || strpbrk(about, "<&"))
        return TAUGEN_EVENTS_FAIL(events, 0,
                                  "the weight '%s' needs a name without < > & or quotes, "
                                  "and a text without < or &",
                                  name);
    if (taugen_weights_find(&copy->added, name))
        return TAUGEN_EVENTS_FAIL(events, 0, "the weight '%s' is added twice", name);
    if (taugen_weights_add(&copy->abouts, about, strlen(about)) &&
        taugen_weights_add(&copy->added, name, strlen(name)))
        return 0;
    return TAUGEN_EVENTS_FAIL(events, 0, "out of memory");
}

int taugen_events_set_weight(taugen_events *events, const char *name, double weight) {
    if (!events->copy || !events->has_event)
        return TAUGEN_EVENTS_FAIL(events, 0, "setting a weight needs a copy, and an event");
    bool is_new = name && taugen_weights_find(&events->copy->added, name);
    taugen_weight *found = &events->weight;
    if (name && *name)
        found = taugen_weights_find(is_new ? &events->copy->added : &events->weights, name);
    if (!found)
        return TAUGEN_EVENTS_FAIL(events, 0, "event %ld has no weight '%s', and none was added",
                                  (long)events->count, name);
    if (!isfinite(weight))
        return TAUGEN_EVENTS_FAIL(events, 0, "the new weight of event %ld is not finite",
                                  (long)events->count);
    found->is_set |= is_new || weight != found->value;
    found->value = weight;
    return 0;
}

static void put_bytes(taugen_events *events, const char *bytes, size_t length) {
    if (length && !events->failed && gzwrite(events->copy->file, bytes, (unsigned)length) <= 0)
        refuse_writing(events, events->copy->path);
}

static void put(taugen_events *events, const char *text) {
    put_bytes(events, text, strlen(text));
}

static void put_line(taugen_events *events, const char *text) {
    put(events, text);
    put(events, events->markup.line_end);
}

/* All digits, and a decimal point in any locale. */
static void put_number(taugen_events *events, double value) {
    char text[40];
    snprintf(text, sizeof text, "%+.16e", value);
    put_bytes(events, text, 2);
    put(events, ".");
    put(events, text + 2 + strcspn(text + 2, "0123456789"));
}

static void copy_until(taugen_events *events, size_t offset) {
    Copy *copy = events->copy;
    put_bytes(events, events->markup.text + copy->done, offset - copy->done);
    copy->done = offset;
}

/* New lines go before the tag's indentation. */
static void copy_until_tag(taugen_events *events, taugen_tag tag) {
    size_t offset = tag.whole.start;
    while (offset > events->copy->done && strchr(" \t", events->markup.text[offset - 1])) offset--;
    copy_until(events, offset);
}

/* The reader forgets this text next. */
void taugen_copy_passed(taugen_events *events) {
    if (!events->copy) return;
    copy_until(events, events->markup.at);
    events->copy->done = 0;
}

static void refuse_known(taugen_events *events, const taugen_weights *known) {
    const taugen_weights *added = &events->copy->added;
    for (int i = 0; i < added->count && !events->failed; i++)
        if (taugen_weights_find(known, added->names + added->items[i].name))
            TAUGEN_EVENTS_FAIL(events, 0, "the file has a weight '%s' already",
                               added->names + added->items[i].name);
}

/* `missing` counts the levels that the file lacks: <initrwgt>, and <header> around it. */
static void declare(taugen_events *events, int missing) {
    Copy *copy = events->copy;
    refuse_known(events, &events->declared);
    if (missing > 1) put_line(events, "<header>");
    if (missing > 0) put_line(events, "<initrwgt>");
    put_line(events, "<weightgroup name='reweighting'>");
    for (int i = 0; i < copy->added.count; i++) {
        put(events, "<weight id='");
        put(events, copy->added.names + copy->added.items[i].name);
        put(events, "'> ");
        put(events, copy->abouts.names + copy->abouts.items[i].name);
        put_line(events, " </weight>");
    }
    put_line(events, "</weightgroup>");
    if (missing > 0) put_line(events, "</initrwgt>");
    if (missing > 1) put_line(events, "</header>");
    copy->has_declared = true;
}

void taugen_copy_to_tag(taugen_events *events, taugen_tag tag) {
    static const char *const places[] = {"/initrwgt", "/header", "init", "event"};
    Copy *copy = events->copy;
    if (!copy || !copy->added.count) return;
    if (taugen_tag_is(&events->markup, tag, "/LesHouchesEvents")) copy->has_declared = false;
    for (int i = 0; i < (events->in_header ? 2 : 4) && !copy->has_declared; i++) {
        if (!taugen_tag_is(&events->markup, tag, places[i])) continue;
        copy_until_tag(events, tag);
        declare(events, i);
    }
}

static void replace(taugen_events *events, const taugen_weight *weight) {
    if (!weight->is_set) return;
    copy_until(events, weight->span.start);
    put_number(events, weight->value);
    events->copy->done = weight->span.end;
}

static void put_added(taugen_events *events) {
    taugen_weights *added = &events->copy->added;
    bool listed = taugen_tag_is(&events->markup, events->weights_end, "/weights");
    bool first = taugen_tag_is(&events->markup, events->weights_end, "/event");
    refuse_known(events, &events->weights);
    copy_until_tag(events, events->weights_end);
    if (first) put_line(events, "<rwgt>");
    for (taugen_weight *weight = added->items; weight < added->items + added->count; weight++) {
        const char *name = added->names + weight->name;
        if (!weight->is_set && !events->failed)
            TAUGEN_EVENTS_FAIL(events, 0, "the weight '%s' of event %ld was not set", name,
                               (long)events->count);
        weight->is_set = false;
        put(events, listed ? " " : "<wgt id='");
        if (!listed) {
            put(events, name);
            put(events, "'> ");
        }
        put_number(events, weight->value);
        if (!listed) put_line(events, " </wgt>");
    }
    if (first) put_line(events, "</rwgt>");
}

void taugen_copy_event(taugen_events *events) {
    if (!events->copy) return;
    const taugen_weights *weights = &events->weights;
    int i = 0;
    replace(events, &events->weight);
    while (i < weights->count && weights->items[i].span.start < events->weights_end.whole.start)
        replace(events, &weights->items[i++]);
    if (events->copy->added.count) put_added(events);
    while (i < weights->count) replace(events, &weights->items[i++]);
}
