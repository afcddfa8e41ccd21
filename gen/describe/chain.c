/* The terms that make up fermion lines. */
#include "base/text.h"
#include "describe/legs.h"
#include "describe/term.h"

static const char ARROW_ADVICE[] =
    "a line is read against its arrow: it starts with an outgoing fermion or incoming "
    "antifermion, and ends with an incoming fermion or outgoing antifermion";

Term *conjugate_term(Graph *graph, Place place, Use use) {
    const Term *inner = use.term;
    if (inner->diagram.sort != SORT_ROW && inner->diagram.sort != SORT_COLUMN)
        reject(graph->scope, use.place,
               "conj takes a number, or a fermion leg with what follows it on its line",
               "%s has no charge conjugate", term_text(inner));
    Term *term = new_term(graph, DIAGRAM_CONJUGATE, place, &use, 1);
    term->diagram.sort = inner->diagram.sort == SORT_ROW ? SORT_COLUMN : SORT_ROW;
    term->start = term->end = inner->diagram.sort == SORT_ROW ? inner->start : inner->end;
    term->bare_left = inner->bare_right;
    term->bare_right = inner->bare_left;
    term->colour = inner->colour;
    graph->conjugated = true;
    return term;
}

Term *propagator_term(Graph *graph, Place place, const Propagator *propagator) {
    Term *term = new_term(graph, DIAGRAM_PROPAGATOR, place, NULL, 0);
    term->diagram.sort = SORT_PIECE;
    term->diagram.propagator = propagator;
    for (int rep = 0; rep < REP_COUNT; rep++) term->passes[rep] = rep;
    return term;
}

static const char *end_text(const Graph *graph, Use use, int index) {
    const Leg *leg = &graph->scope->description->legs[index];
    const char *text = formatted("the %s %s '%s'", leg->incoming ? "incoming" : "outgoing",
                                 leg->antifermion ? "antifermion" : "fermion", leg->name);
    if (use.term->diagram.kind == DIAGRAM_LEG) return text;
    return formatted("'%s', with %s,", place_text(use.place), text);
}

static void check_position(Graph *graph, Use use, bool first, bool last) {
    Sort sort = use.term->diagram.sort;
    if (sort == SORT_ROW && !first)
        reject(graph->scope, use.place, ARROW_ADVICE, "%s can only start a line",
               end_text(graph, use, use.term->start));
    if (sort == SORT_COLUMN && !last)
        reject(graph->scope, use.place, ARROW_ADVICE, "%s can only end a line",
               end_text(graph, use, use.term->end));
    if (sort == SORT_AMPLITUDE || is_current(use.term))
        reject(graph->scope, use.place,
               sort == SORT_AMPLITUDE ? "write + between diagrams"
                                      : "a boson joins a line through a coupling, as in tG(g)",
               "'%s' is %s, which cannot be part of a line", place_text(use.place),
               term_text(use.term));
}

static bool is_lone_leg(const Term *term) {
    return term->diagram.sort != SORT_PIECE && !(term->diagram.legs & (term->diagram.legs - 1));
}

static void check_neighbours(Graph *graph, Use left, Use right) {
    if (left.term->bare_right != right.term->bare_left) return;
    const char *both = formatted("'%s' and '%s'", place_text(left.place), place_text(right.place));
    if (left.term->bare_right)
        reject(graph->scope, right.place, formatted("put a fermion propagator between %s", both),
               "two insertions in a row");
    int legs = is_lone_leg(left.term) + is_lone_leg(right.term);
    static const char *const faults[] = {"two propagators in a row",
                                         "a propagator stands next to an external leg",
                                         "this line has no insertion"};
    reject(graph->scope, right.place, formatted("an insertion belongs between %s", both), "%s",
           faults[legs]);
}

/* The position of the open insertion, or -1. */
static int find_open(Graph *graph, Uses factors, bool is_line) {
    int open = -1;
    for (int i = 0; i < factors.count; i++) {
        const Diagram *factor = &factors.items[i].term->diagram;
        if (!is_line) reject_open(graph, factors.items[i]);
        if (open_insertion_slot(factor) < 0) continue;
        if (open >= 0)
            reject(graph->scope, factors.items[i].place, "a current has one open slot",
                   "a second insertion is open");
        open = i;
    }
    return open;
}

static _Noreturn void reject_passage(Graph *graph, Use use, Rep line) {
    const Diagram *diagram = &use.term->diagram;
    const char *advice = "a gluon needs 'colour T' on its coupling, 'colour octet' on its leg "
                         "and 'colour triplet' on the quarks";
    if (diagram->kind != DIAGRAM_INSERTION) advice = formatted("in its insertions, %s", advice);
    reject(graph->scope, use.place, advice, "the colour of '%s' does not fit a %s line",
           place_text(use.place), rep_name(line));
}

/* The colour of the row that the first `count` factors make. */
static Rep row_colour(Graph *graph, const Use *factors, int count) {
    Rep colour = factors[0].term->colour;
    for (int i = 1; i < count; i++) {
        int next = factors[i].term->passes[colour];
        if (next == NO_REP) reject_passage(graph, factors[i], colour);
        colour = (Rep)next;
    }
    return colour;
}

static Rep column_colour(Graph *graph, const Use *factors, int count) {
    Rep wanted = conjugate_rep(factors[count - 1].term->colour);
    for (int i = count - 2; i >= 0; i--) {
        int rep = 0;
        while (rep < REP_COUNT && factors[i].term->passes[rep] != (int)wanted) rep++;
        if (rep == REP_COUNT) reject_passage(graph, factors[i], wanted);
        wanted = (Rep)rep;
    }
    return conjugate_rep(wanted);
}

static void colour_piece(Graph *graph, Term *piece, Uses factors) {
    for (int rep = 0; rep < REP_COUNT; rep++) piece->passes[rep] = rep;
    for (int i = 0; i < factors.count; i++) {
        bool any = false;
        for (int rep = 0; rep < REP_COUNT; rep++) {
            int *passes = &piece->passes[rep];
            if (*passes != NO_REP) *passes = factors.items[i].term->passes[*passes];
            any |= *passes != NO_REP;
        }
        if (!any)
            reject(graph->scope, factors.items[i].place,
                   "check the 'colour' of the couplings and legs",
                   "no line has a colour that fits both this factor and those before it");
    }
}

static void open_line(Graph *graph, Term *line, Uses factors, int open) {
    const Diagram *insertion = &factors.items[open].term->diagram;
    const Coupling *coupling = insertion->coupling;
    int row = slot_of_kind(coupling, SLOT_ROW), column = slot_of_kind(coupling, SLOT_COLUMN);
    int slot = open_insertion_slot(insertion);
    Rep reps[MAX_COUPLING_SLOTS] = {0};
    boson_colours(insertion, reps);
    reps[row] = row_colour(graph, factors.items, open);
    reps[column] = column_colour(graph, factors.items + open + 1, factors.count - open - 1);
    int colour = open_colour(coupling, reps, slot);
    if (colour == NO_REP)
        reject_colours(graph, factors.items[open].place, coupling, reps, ~(1U << slot));
    line->colour = (Rep)colour;
    line->diagram.sort = slot_sort(coupling->slots[slot]);
}

static void close_line(Graph *graph, Term *line, Uses factors) {
    close_term(graph, line);
    Use last = factors.items[factors.count - 1];
    Rep arriving = row_colour(graph, factors.items, factors.count - 1);
    Rep wanted = conjugate_rep(last.term->colour);
    if (arriving != wanted)
        reject(graph->scope, last.place, "check the 'colour' of the legs and couplings",
               "'%s' ends a %s line, but this line is a colour %s here", place_text(last.place),
               rep_name(wanted), rep_name(arriving));
}

static void check_ends(Graph *graph, Place place, Use first, Use last, bool is_line) {
    bool starts = first.term->diagram.sort == SORT_ROW;
    bool ends = last.term->diagram.sort == SORT_COLUMN;
    if (is_line && !(starts && ends))
        reject(graph->scope, starts ? last.place : first.place,
               "a line has a leg at each end; write a part of one as a 'piece', without 'line'",
               "this line does not %s with a fermion leg", starts ? "end" : "start");
    if (!is_line && starts && ends)
        reject(graph->scope, place, "write 'line' before it",
               "this has a fermion leg at each end, so it is a whole line");
}

Term *chain_term(Graph *graph, Place place, Uses factors, bool is_line) {
    Use first = factors.items[0], last = factors.items[factors.count - 1];
    for (int i = 0; i < factors.count; i++)
        check_position(graph, factors.items[i], i == 0, i == factors.count - 1);
    check_ends(graph, place, first, last, is_line);
    for (int i = 1; i < factors.count; i++)
        check_neighbours(graph, factors.items[i - 1], factors.items[i]);
    int open = find_open(graph, factors, is_line);
    Term *chain = new_term(graph, DIAGRAM_CHAIN, place, factors.items, factors.count);
    chain->bare_left = first.term->bare_left;
    chain->bare_right = last.term->bare_right;
    chain->start = first.term->start;
    chain->end = last.term->end;
    if (is_line) chain->pairing |= pairing_of(chain->start, chain->end);
    if (open >= 0) {
        open_line(graph, chain, factors, open);
    } else if (is_line) {
        close_line(graph, chain, factors);
    } else if (first.term->diagram.sort == SORT_ROW) {
        chain->diagram.sort = SORT_ROW;
        chain->colour = row_colour(graph, factors.items, factors.count);
    } else if (last.term->diagram.sort == SORT_COLUMN) {
        chain->diagram.sort = SORT_COLUMN;
        chain->colour = column_colour(graph, factors.items, factors.count);
    } else {
        chain->diagram.sort = SORT_PIECE;
        colour_piece(graph, chain, factors);
    }
    return chain;
}
