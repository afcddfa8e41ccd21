#include "process/write.h"

#include "process/obstacle.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { ROW, COLUMN, BOSON };  /* the slots of a vertex with one fermion line */
enum { MOST_NAMED_LEGS = 3 }; /* in one name; more are given by their numbers */

/* Of as many legs, a current can be part of an insertion, and neither can hold a piece. */
typedef enum { SECTION_CURRENTS, SECTION_INSERTIONS, SECTION_PIECES, SECTION_COUNT } Section;

/* The branches of a fermion's offshoot that continue the same shorter one: their insertions add. */
typedef struct {
    const Offshoot *shorter;
    LIST(const Branch *) branches;
} Step;

typedef struct {
    LIST(Step) steps;
    LIST(const Branch *) others; /* that are in no step */
    bool is_row;
    int uses;
    const char *text; /* its name, or the whole of a piece that is not worth one */
} Entry;

typedef struct {
    Preamble *preamble;
    const Expansion *expansion;
    Entry *entries; /* by offshoot, and then for the root */
    Offshoot root;
    Map insertions; /* from the text of a sum to its name */
    Text sections[MAX_LEGS][SECTION_COUNT];
    bool numbered; /* some name gives its legs by number */
} Writer;

static bool is_fermion(const Offshoot *offshoot) {
    return offshoot->particle->spin == SPIN_FERMION;
}

static Step *step_from(Writer *writer, const Offshoot *offshoot, const Offshoot *shorter) {
    Entry *entry = &writer->entries[offshoot->id];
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
    const Offshoot *a = ((const Step *)left)->shorter, *b = ((const Step *)right)->shorter;
    if (leg_count(a->legs) != leg_count(b->legs)) return leg_count(b->legs) - leg_count(a->legs);
    return a->legs != b->legs ? (int)b->legs - (int)a->legs : a->id - b->id;
}

/* A line is written along its particle's arrow, and a Majorana fermion's as a column. */
static bool is_written_as_row(const Writer *writer, const Offshoot *offshoot) {
    const Particle *particle = offshoot->particle;
    if (particle->anti != particle) return particle->second;
    return !offshoot->branches.count &&
           first_leg(offshoot->legs) >= writer->preamble->process->incoming_count;
}

static void gather_steps(Writer *writer, const Offshoot *offshoot, bool is_row) {
    Entry *entry = &writer->entries[offshoot->id];
    entry->is_row = is_row;
    for (int i = 0; i < offshoot->branches.count; i++) {
        const Branch *branch = &offshoot->branches.items[i];
        if (branch->vertex->chain_count == 1 && !branch->slots[is_row ? COLUMN : ROW]) {
            Step *step = step_from(writer, offshoot, branch->slots[is_row ? ROW : COLUMN]);
            PUSH(step->branches, branch);
            continue;
        }
        PUSH(entry->others, branch);
        for (int slot = 0; slot < branch->vertex->slot_count; slot++)
            if (branch->slots[slot]) writer->entries[branch->slots[slot]->id].uses++;
    }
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

static const char *offshoot_name(Writer *writer, const Offshoot *offshoot) {
    return fresh_name(writer->preamble,
                      formatted("%s%s%s", offshoot->particle->stem,
                                legs_suffix(writer, offshoot->legs), offshoot->suffix));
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

/* Where a slot wants a row and has a column, or the reverse, it gets the charge conjugate. */
static const char *oriented_text(const Writer *writer, const Offshoot *offshoot, bool as_row) {
    const Entry *entry = &writer->entries[offshoot->id];
    return is_fermion(offshoot) && entry->is_row != as_row ? formatted("conj(%s)", entry->text)
                                                           : entry->text;
}

static bool takes_row(const Vertex *vertex, int slot) {
    return vertex->slots[slot]->spin == SPIN_FERMION && slot_kind(vertex, slot) == SLOT_ROW;
}

/* The coupling on the slots from `first` on. */
static const char *call_text(Writer *writer, const Branch *branch, int first) {
    Text text = {0};
    put(&text, coupling_name(writer->preamble, branch));
    for (int i = first; i < branch->vertex->slot_count; i++) {
        put(&text, i > first ? ", " : "(");
        put(&text, branch->slots[i]
                       ? oriented_text(writer, branch->slots[i], takes_row(branch->vertex, i))
                       : "*");
    }
    put(&text, ")");
    return text_string(&text);
}

static const char *line_text_of(const Writer *writer, const Offshoot *row, const char *insertion,
                                const Offshoot *column) {
    Text text = {0};
    if (row) putf(&text, "%s%s ", column ? "line " : "", oriented_text(writer, row, true));
    put(&text, insertion);
    if (column) putf(&text, " %s", oriented_text(writer, column, false));
    return text_string(&text);
}

/* `root` fills the open slot, unless it is NULL. */
static const char *branch_text(Writer *writer, Branch branch, Offshoot *root, bool as_row) {
    int open = 0;
    while (branch.slots[open]) open++;
    branch.slots[open] = root;
    const char *text = call_text(writer, &branch, branch.vertex->chain_count == 1 ? BOSON : 0);
    if (branch.vertex->chain_count == 1)
        text = line_text_of(writer, branch.slots[ROW], text, branch.slots[COLUMN]);
    bool turns = !root && branch.vertex->slots[open]->spin == SPIN_FERMION &&
                 takes_row(branch.vertex, open) == as_row;
    return turns ? formatted("conj(%s)", text) : text;
}

static const char *insertion_text(Writer *writer, const Offshoot *offshoot, const Step *step) {
    Words terms = {0};
    Text key = {0};
    for (int i = 0; i < step->branches.count; i++) {
        const char *term = call_text(writer, step->branches.items[i], BOSON);
        PUSH(terms, term);
        put(&key, term);
    }
    if (terms.count == 1) return terms.items[0];
    Slot *slot = map_slot(&writer->insertions, key.bytes, key.length);
    if (slot->constant) return slot->constant;
    LegSet legs = offshoot->legs ^ step->shorter->legs;
    const char *name = fresh_name(writer->preamble, formatted("on_%s%s", offshoot->particle->stem,
                                                              legs_suffix(writer, legs)));
    put_sum(&writer->sections[leg_count(legs)][SECTION_INSERTIONS],
            formatted("insertion %s = ", name), terms, "");
    slot->constant = name;
    return name;
}

/* The terms of an offshoot without its propagator. With `root`, they are closed on that leg. */
static Words terms_of(Writer *writer, const Offshoot *offshoot, Offshoot *root) {
    const Entry *entry = &writer->entries[offshoot->id];
    Words terms = {0};
    for (int i = 0; i < entry->steps.count; i++) {
        const Offshoot *shorter = entry->steps.items[i].shorter;
        const char *insertion = insertion_text(writer, offshoot, &entry->steps.items[i]);
        PUSH(terms, entry->is_row ? line_text_of(writer, shorter, insertion, root)
                                  : line_text_of(writer, root, insertion, shorter));
    }
    for (int i = 0; i < entry->others.count; i++) {
        const char *term = branch_text(writer, *entry->others.items[i], root, entry->is_row);
        PUSH(terms, term);
    }
    return terms;
}

static const char *write_piece(Writer *writer, const Offshoot *offshoot) {
    const char *propagator = propagator_name(writer->preamble, offshoot);
    Words terms = terms_of(writer, offshoot, NULL);
    assert(terms.count > 0);
    bool single = terms.count == 1;
    const char *head = single ? "" : "(", *tail = single ? "" : ")";
    if (writer->entries[offshoot->id].is_row)
        tail = formatted("%s %s", tail, propagator);
    else
        head = formatted("%s %s", propagator, head);
    const char *whole = formatted("%s%s%s", head, terms.items[0], tail);
    if (single && writer->entries[offshoot->id].uses == 1 && strlen(whole) <= STATEMENT_WIDTH / 3)
        return whole;
    const char *name = offshoot_name(writer, offshoot);
    put_sum(&writer->sections[leg_count(offshoot->legs)][SECTION_PIECES],
            formatted("piece %s = %s", name, head), terms, tail);
    return name;
}

static const char *write_offshoot(Writer *writer, const Offshoot *offshoot) {
    if (!offshoot->branches.count) return writer->preamble->legs[first_leg(offshoot->legs)];
    if (is_fermion(offshoot)) return write_piece(writer, offshoot);
    const char *name = offshoot_name(writer, offshoot);
    const char *head =
        formatted("current %s = %s(", name, propagator_name(writer->preamble, offshoot));
    put_sum(&writer->sections[leg_count(offshoot->legs)][SECTION_CURRENTS], head,
            terms_of(writer, offshoot, NULL), ")");
    return name;
}

static void put_weight(Text *text, const Model *model, int weight) {
    put(text, ", of the lowest order: ");
    for (int i = 0; model->orders.count <= FEW_ORDERS && i < model->orders.count; i++) {
        Order order = model->orders.items[i];
        putf(text, "%s%s%s", i ? " + " : "",
             order.weight == 1 ? "" : formatted("%d ", order.weight), order.name);
    }
    putf(text, "%s = %d", model->orders.count > FEW_ORDERS ? order_name(model, WEIGHTED) : "",
         weight);
}

static void put_heading(Text *text, const Writer *writer, const char *title,
                        const Process *channel) {
    const Process *process = writer->preamble->process;
    double count = 0;
    for (int i = 0; i < writer->expansion->tops.count; i++)
        count += writer->expansion->tops.items[i]->count;
    putf(text, "# %s\n# %s diagram%s", title, number_text(count), count == 1 ? "" : "s");
    if (channel->selection->lowest && !channel->decaying)
        put_weight(text, writer->preamble->model, writer->expansion->weight);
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

/* The products of amplitudes that |M|^2 holds: in one statement, or in one for each squared order.
 */
static void put_squares(Text *text, Writer *writer, Words names) {
    const Counter *counter = writer->expansion->counter;
    Offshoot *const *tops = writer->expansion->tops.items;
    Words orders = {0}, *sums = NEW_ARRAY(Words, names.count * names.count);
    for (int i = 0; i < names.count; i++)
        for (int j = i; j < names.count; j++) {
            if (!is_term(counter, tops[i]->tally, tops[j]->tally)) continue;
            const char *order =
                counter->selection->by_terms
                    ? powers_name(counter, tally_sum(tops[i]->tally, tops[j]->tally))
                    : "";
            int at = 0;
            while (at < orders.count && strcmp(orders.items[at], order) != 0) at++;
            if (at == orders.count) PUSH(orders, order);
            PUSH(sums[at],
                 formatted("%sdot(%s, %s)", i == j ? "" : "2 * ", names.items[i], names.items[j]));
        }
    put(text, "\n");
    for (int i = 0; i < orders.count; i++)
        put_sum(text, *orders.items[i] ? formatted("square %s = ", orders.items[i]) : "square = ",
                sums[i], "");
}

static void put_amplitudes(Text *text, Writer *writer) {
    const Counter *counter = writer->expansion->counter;
    Offshoots tops = writer->expansion->tops;
    bool named = tops.count > 1 || counter->selection->by_terms;
    Words names = {0};
    for (int i = 0; i < tops.count; i++) {
        Words terms = terms_of(writer, tops.items[i], &writer->root);
        const char *name =
            named ? fresh_name(writer->preamble,
                               formatted("M_%s", powers_name(counter, tops.items[i]->tally)))
                  : "";
        PUSH(names, name);
        putf(text, "\namplitude %s%s=", name, named ? " " : "");
        for (int j = 0; j < terms.count; j++)
            putf(text, "%s%s", terms.count > 1 ? "\n    + " : " ", terms.items[j]);
        put(text, "\n");
    }
    if (named) put_squares(text, writer, names);
}

static void write_offshoots(Writer *writer) {
    const Expansion *expansion = writer->expansion;
    int count = expansion->offshoots.count, first_top = count - expansion->tops.count;
    writer->entries = NEW_ARRAY(Entry, count + 1);
    writer->root = (Offshoot){count, 1U << expansion->root,
                              .particle = inflow(writer->preamble->process, expansion->root)};
    bool root_is_row = is_written_as_row(writer, &writer->root);
    writer->entries[count] =
        (Entry){.is_row = root_is_row, .text = writer->preamble->legs[expansion->root]};
    for (int i = 0; i < count; i++) {
        const Offshoot *offshoot = expansion->offshoots.items[i];
        gather_steps(writer, offshoot,
                     i < first_top ? is_written_as_row(writer, offshoot) : !root_is_row);
    }
    for (int i = 0; i < first_top; i++)
        writer->entries[i].text = write_offshoot(writer, expansion->offshoots.items[i]);
}

const Source *write_description(const Model *model, const Diagrams *diagrams,
                                const Manner *manner) {
    Writer writer = {.preamble = new_preamble(model, &diagrams->flat, manner),
                     .expansion = &diagrams->expansion};
    write_offshoots(&writer);
    Text amplitudes = {0}, text = {0};
    put_amplitudes(&amplitudes, &writer);
    const char *title = process_text(model, diagrams->channel);
    put_heading(&text, &writer, title, diagrams->channel);
    put_preamble(&text, writer.preamble);
    put_sections(&text, &writer);
    put(&text, amplitudes.bytes);
    if (diagrams->channel->decaying)
        putf(&text, "\n# The products of different decays are not exchanged.\nsymmetry %s\n",
             number_text(symmetry_factor(diagrams->channel)));
    return duplicate(&(Source){title, text.bytes, text.length}, 1, sizeof(Source));
}
