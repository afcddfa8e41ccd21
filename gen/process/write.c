#include "process/write.h"

#include "process/preamble.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { ROW, COLUMN, BOSON };  /* the slots of a fermion vertex */
enum { MOST_NAMED_LEGS = 3 }; /* in one name; more are given by their numbers */

/* Of as many legs, a current can be part of an insertion, and neither can hold a piece. */
typedef enum { SECTION_CURRENTS, SECTION_INSERTIONS, SECTION_PIECES, SECTION_COUNT } Section;

/* The branches of a fermion's wave that continue the same shorter wave: their insertions add. */
typedef struct {
    const Wave *shorter;
    LIST(const Branch *) branches;
} Step;

typedef struct {
    LIST(Step) steps;
    int uses;
    const char *text; /* its name, or the whole of a piece that is not worth one */
} Entry;

typedef struct {
    Preamble *preamble;
    const Expansion *expansion;
    Entry *entries; /* by wave */
    Map insertions; /* from the text of a sum to its name */
    Text sections[MAX_LEGS][SECTION_COUNT];
    bool numbered; /* some name gives its legs by number */
} Writer;

static bool is_fermion(const Wave *wave) {
    return wave->particle->spin == SPIN_FERMION;
}

static bool is_row(const Wave *wave) {
    return wave->particle->second;
}

static Step *step_from(Writer *writer, const Wave *wave, const Wave *shorter) {
    Entry *entry = &writer->entries[wave->id];
    for (int i = entry->steps.count - 1; i >= 0; i--) {
        Step *step = &entry->steps.items[i];
        if (step->shorter == shorter) return step;
        if (step->shorter->legs != shorter->legs) break;
    }
    writer->entries[shorter->id].uses++;
    PUSH(entry->steps, (Step){.shorter = shorter});
    return &entry->steps.items[entry->steps.count - 1];
}

/* The insertions with the fewest legs come first, and among them those with the lowest. */
static int compare_steps(const void *left, const void *right) {
    const Wave *a = ((const Step *)left)->shorter, *b = ((const Step *)right)->shorter;
    if (leg_count(a->legs) != leg_count(b->legs)) return leg_count(b->legs) - leg_count(a->legs);
    return a->legs != b->legs ? (int)b->legs - (int)a->legs : a->id - b->id;
}

static void gather_steps(Writer *writer, const Wave *wave) {
    for (int i = 0; i < wave->branches.count; i++) {
        const Branch *branch = &wave->branches.items[i];
        if (is_fermion(wave)) {
            Step *step = step_from(writer, wave, branch->slots[is_row(wave) ? ROW : COLUMN]);
            PUSH(step->branches, branch);
        } else if (branch->vertex->form <= FORM_FFS) {
            writer->entries[branch->slots[ROW]->id].uses++;
            writer->entries[branch->slots[COLUMN]->id].uses++;
        }
    }
    Entry *entry = &writer->entries[wave->id];
    if (entry->steps.count > 1)
        qsort(entry->steps.items, (size_t)entry->steps.count, sizeof(Step), compare_steps);
}

static const char *legs_suffix(Writer *writer, LegSet legs) {
    bool by_name = leg_count(legs) <= MOST_NAMED_LEGS && !writer->preamble->has_twins;
    writer->numbered |= !by_name;
    Text text = {0};
    if (!by_name) put(&text, "_");
    for (int leg = 0; leg < MAX_LEGS; leg++) {
        if (!(legs >> leg & 1)) continue;
        if (by_name)
            putf(&text, "_%s", writer->preamble->legs[leg]);
        else
            putf(&text, "%X", leg + 1);
    }
    return text_string(&text);
}

static const char *order_suffix(const Writer *writer, const Wave *wave) {
    int order = wave->separating_order;
    if (order < 0) return "";
    return formatted("_%s%d", writer->preamble->model->orders.items[order].name,
                     cost_of_order(wave->cost, order));
}

static const char *wave_name(Writer *writer, const Wave *wave) {
    return fresh_name(writer->preamble,
                      formatted("%s%s%s", wave->particle->stem, legs_suffix(writer, wave->legs),
                                order_suffix(writer, wave)));
}

/* On one line if it fits, and otherwise with a line for each term, so that any can be deleted. */
static void put_sum(Text *text, const char *head, Words terms, const char *tail) {
    size_t length = strlen(head) + strlen(tail);
    for (int i = 0; i < terms.count; i++) length += strlen(terms.items[i]) + strlen(" + ");
    bool fits = terms.count == 1 || length <= STATEMENT_WIDTH;
    size_t kept = strlen(head);
    if (!fits && head[kept - 1] == ' ') kept--;
    put_bytes(text, head, kept);
    for (int i = 0; i < terms.count; i++) {
        if (!fits || i > 0) put(text, fits ? " + " : "\n    + ");
        put(text, terms.items[i]);
    }
    putf(text, "%s%s\n", fits || !*tail ? "" : "\n    ", tail);
}

static const char *wave_text(const Writer *writer, const Wave *wave) {
    return writer->entries[wave->id].text;
}

/* `open` is what stands in the open slot. */
static const char *vertex_text(Writer *writer, const Branch *branch, const char *open) {
    const char *coupling = coupling_name(writer->preamble, branch->vertex);
    if (branch->vertex->form <= FORM_FFS)
        return formatted("line %s %s(*) %s", wave_text(writer, branch->slots[ROW]), coupling,
                         wave_text(writer, branch->slots[COLUMN]));
    Text text = {0};
    put(&text, coupling);
    for (int i = 0; i < branch->vertex->slot_count; i++) {
        put(&text, i ? ", " : "(");
        put(&text, branch->slots[i] ? wave_text(writer, branch->slots[i]) : open);
    }
    put(&text, ")");
    return text_string(&text);
}

static Words vertex_terms(Writer *writer, const Wave *wave, const char *open) {
    Words terms = {0};
    for (int i = 0; i < wave->branches.count; i++) {
        const char *term = vertex_text(writer, &wave->branches.items[i], open);
        PUSH(terms, term);
    }
    return terms;
}

static const char *insertion_text(Writer *writer, const Wave *wave, const Step *step) {
    Words terms = {0};
    Text key = {0};
    for (int i = 0; i < step->branches.count; i++) {
        const Branch *branch = step->branches.items[i];
        const char *term = formatted("%s(%s)", coupling_name(writer->preamble, branch->vertex),
                                     wave_text(writer, branch->slots[BOSON]));
        PUSH(terms, term);
        put(&key, term);
    }
    if (terms.count == 1) return terms.items[0];
    Slot *slot = map_slot(&writer->insertions, key.bytes, key.length);
    if (slot->constant) return slot->constant;
    LegSet legs = wave->legs ^ step->shorter->legs;
    const char *name = fresh_name(
        writer->preamble, formatted("on_%s%s", wave->particle->stem, legs_suffix(writer, legs)));
    put_sum(&writer->sections[leg_count(legs)][SECTION_INSERTIONS],
            formatted("insertion %s = ", name), terms, "");
    slot->constant = name;
    return name;
}

/* The terms of a fermion's wave without its propagator, each after `prefix`. */
static Words step_terms(Writer *writer, const Wave *wave, const char *prefix) {
    const Entry *entry = &writer->entries[wave->id];
    Words terms = {0};
    for (int i = 0; i < entry->steps.count; i++) {
        const char *shorter = wave_text(writer, entry->steps.items[i].shorter);
        const char *insertion = insertion_text(writer, wave, &entry->steps.items[i]);
        PUSH(terms, formatted("%s%s %s", prefix, is_row(wave) ? shorter : insertion,
                              is_row(wave) ? insertion : shorter));
    }
    return terms;
}

static const char *write_piece(Writer *writer, const Wave *wave) {
    const char *propagator = propagator_name(writer->preamble, wave->particle);
    Words terms = step_terms(writer, wave, "");
    assert(terms.count > 0);
    bool single = terms.count == 1;
    const char *head = single ? "" : "(", *tail = single ? "" : ")";
    if (is_row(wave))
        tail = formatted("%s %s", tail, propagator);
    else
        head = formatted("%s %s", propagator, head);
    const char *whole = formatted("%s%s%s", head, terms.items[0], tail);
    if (single && writer->entries[wave->id].uses == 1 && strlen(whole) <= STATEMENT_WIDTH / 3)
        return whole;
    const char *name = wave_name(writer, wave);
    put_sum(&writer->sections[leg_count(wave->legs)][SECTION_PIECES],
            formatted("piece %s = %s", name, head), terms, tail);
    return name;
}

static const char *write_wave(Writer *writer, const Wave *wave) {
    if (!wave->branches.count) return writer->preamble->legs[first_leg(wave->legs)];
    if (is_fermion(wave)) return write_piece(writer, wave);
    const char *name = wave_name(writer, wave);
    put_sum(&writer->sections[leg_count(wave->legs)][SECTION_CURRENTS],
            formatted("current %s = %s(", name, propagator_name(writer->preamble, wave->particle)),
            vertex_terms(writer, wave, "*"), ")");
    return name;
}

static void put_heading(Text *text, const Writer *writer, const Model *model,
                        const Process *process) {
    double count = writer->expansion->top->count;
    putf(text, "# %s\n# %s diagram%s", process_text(model, process), number_text(count),
         count == 1 ? "" : "s");
    for (int i = 0; !process->limited && i < model->orders.count; i++) {
        Order order = model->orders.items[i];
        putf(text, "%s%s%s", i ? " + " : ", of the lowest order: ",
             order.weight == 1 ? "" : formatted("%d ", order.weight), order.name);
    }
    if (!process->limited) putf(text, " = %d", writer->expansion->weight);
    put(text, ".\n#\n# A current or piece is named after its particle and the legs that it holds.\n"
              "# Signs for exchanging fermions, colour and averages follow from the legs.\n");
    if (!writer->numbered) return;
    put(text, "# The legs' numbers are");
    for (int i = 0; i < process->leg_count; i++)
        putf(text, "%s %X %s", i ? "," : "", i + 1, writer->preamble->legs[i]);
    put(text, ".\n");
}

static void put_sections(Text *text, const Writer *writer) {
    static const char *const titles[] = {"Currents", "Insertions", "Pieces of line"};
    for (int size = 1; size < MAX_LEGS; size++)
        for (int section = 0; section < SECTION_COUNT; section++) {
            const Text *body = &writer->sections[size][section];
            if (!body->length) continue;
            putf(text, "\n# %s of %d leg%s\n", titles[section], size, size == 1 ? "" : "s");
            put(text, body->bytes);
        }
}

Text write_description(const Model *model, const Process *process, const Expansion *expansion,
                       const Reach *reach) {
    Writer writer = {.preamble = new_preamble(model, process), .expansion = expansion};
    writer.entries = NEW_ARRAY(Entry, expansion->waves.count);
    for (int i = 0; i < expansion->waves.count; i++)
        gather_steps(&writer, expansion->waves.items[i]);
    const Wave *top = expansion->top;
    for (int i = 0; i < top->id; i++)
        writer.entries[i].text = write_wave(&writer, expansion->waves.items[i]);
    const char *root = writer.preamble->legs[expansion->root];
    Words terms = is_fermion(top) ? step_terms(&writer, top, formatted("line %s ", root))
                                  : vertex_terms(&writer, top, root);
    Text text = {0};
    put_heading(&text, &writer, model, process);
    put_preamble(&text, writer.preamble, reach);
    put_sections(&text, &writer);
    put(&text, "\namplitude =");
    for (int i = 0; i < terms.count; i++)
        putf(&text, "%s%s", terms.count > 1 ? "\n    + " : " ", terms.items[i]);
    put(&text, "\n");
    return text;
}
