#include "cli/eval_events.h"

#include "cli/evaluator.h"
#include "describe/cautions.h"
#include "emit/alphas.h"
#include "events.h"
#include "library/lookup.h"

#include <string.h>

/* With many channels, searching for better plans would take longer than it saves. */
enum { UNKNOWN_HELICITY = 9, MANY_CHANNELS = 4 };

/* A channel, planned when its first event comes. */
typedef struct {
    const Description *description;
    Kinematics kinematics;
    Evaluator evaluator;
} Planned;

/* For events with the same process number and codes: the channel's leg k is their leg order[k]. */
typedef struct {
    const Planned *planned;
    int order[MAX_LEGS];
} Route;

typedef struct {
    const Description *description; /* or else */
    Library *library;
    const Options *options;
    const char *name; /* of the file */
    taugen_events *events;
    bool takes_alphas, takes_helicities;
    Planned **planned; /* by channel */
    Map routes;
    long summed;  /* events in which a helicity was not known */
    Map cautions; /* those shown so far */
} Run;

static void read_takings(Run *run) {
    static const char *const words[] = {"alphas", "helicities"};
    const char *list = run->options->words.given[OPTION_FROM_EVENTS];
    Words items = list ? split_list(OPTION_FROM_EVENTS, list) : (Words){0};
    for (int i = 0; i < items.count; i++) {
        bool second = choose("--from-events value", items.items[i], words, COUNT_OF(words));
        *(second ? &run->takes_helicities : &run->takes_alphas) = true;
    }
    const Request *request = &run->options->request;
    if (run->takes_helicities && request->goal == GOAL_HELICITIES)
        fail("--helicities and --from-events helicities exclude each other");
    if (run->takes_helicities && (request->k0_spins || request->linear_vectors))
        fail("--from-events helicities does not go with --spins k0 or --polarisations linear");
}

static _Noreturn void refuse(const Run *run, const taugen_event *event, const char *advice,
                             const char *problem) {
    refuse_line(run->name, (long)event->line, advice,
                formatted("event %ld %s", (long)event->number, problem));
}

/* order[k] is the event's leg that is the description's leg k. Equal particles keep their order. */
static bool match_legs(const Description *description, const taugen_event *event, int *order) {
    if (event->legs != description->leg_count || event->incoming != description->incoming_count)
        return false;
    LegSet taken = 0;
    for (int k = 0; k < event->legs; k++) {
        int leg = k < event->incoming ? 0 : event->incoming;
        int end = k < event->incoming ? event->incoming : event->legs;
        while (leg < end && (taken >> leg & 1 || event->pdg[leg] != description->legs[k].pdg))
            leg++;
        if (leg == end) return false;
        order[k] = leg;
        taken |= 1U << leg;
    }
    return true;
}

static void check_single_channel(const Run *run, const taugen_event *event, int *order) {
    const Description *description = run->description;
    if (match_legs(description, event, order)) return;
    int pdg[MAX_LEGS] = {0};
    for (int k = 0; k < description->leg_count; k++) {
        const Leg *leg = &description->legs[k];
        pdg[k] = leg->pdg;
        if (!leg->pdg)
            fail_at(leg->place, "add one, as in `pdg 11`",
                    "events are matched by PDG code, and %s has none", leg->name);
    }
    refuse(run, event,
           formatted("the only channel is %s",
                     codes_line(description->incoming_count, description->leg_count, pdg)),
           formatted("has no channel: it is %s",
                     codes_line(event->incoming, event->legs, event->pdg)));
}

static Planned *plan_channel(Run *run, const Description *description) {
    if (run->library) show_cautions(description, &run->cautions);
    Request request = run->options->request;
    if (run->library && run->library->channels.count > MANY_CHANNELS) request.quick = true;
    if (run->takes_helicities) request.goal = GOAL_HELICITIES;
    if (run->takes_alphas) request.varying = strong_coupling(description);
    if (run->takes_alphas && !request.varying)
        fail("--from-events alphas needs an input named alphas, or one with `card SMINPUTS 3`, "
             "and this process has none");
    Planned *planned = NEW(Planned);
    *planned = (Planned){description, kinematics_of(description),
                         start_evaluator(description,
                                         run->library ? plan_or_zero(description, &request)
                                                      : plan(description, &request),
                                         request.goal, "event")};
    return planned;
}

/* Where the legs do not tell two channels apart, the event's process number may. */
static Match match_by_process(Library *library, const taugen_event *event) {
    Match only = {0};
    for (const Channel *channel = library->channels.items;
         channel < library->channels.items + library->channels.count; channel++) {
        if (channel->number != event->process) continue;
        Match match =
            find_channel(narrowed(library, channel), event->incoming, event->legs, event->pdg);
        if (!match.channel) continue;
        if (only.channel) return (Match){0};
        only = match;
        only.channel = channel;
    }
    return only;
}

static Match match_in_library(const Run *run, const taugen_event *event) {
    Match match = {0};
    if (event->legs <= MAX_LEGS)
        match = find_channel(run->library, event->incoming, event->legs, event->pdg);
    if (match.channel) return match;
    const char *codes = codes_line(event->incoming, event->legs, event->pdg);
    if (!match.rival)
        refuse(run, event, "`taugen list` shows the channels",
               formatted("has no channel: it is %s", codes));
    match = match_by_process(run->library, event);
    if (!match.channel)
        refuse(run, event,
               "tag the processes with the events' numbers, as in @2, or choose one with --channel",
               formatted("fits more than one channel: it is %s", codes));
    return match;
}

static Route new_route(Run *run, const taugen_event *event) {
    Route route = {0};
    Match match = {0};
    if (run->library)
        match = match_in_library(run, event);
    else
        check_single_channel(run, event, match.order);
    Planned **planned = &run->planned[match.channel ? match.channel->index : 0];
    if (!*planned)
        *planned = plan_channel(
            run,
            !run->library
                ? run->description
                : describe_source(run->library, channel_source(run->library, match.channel, NULL)));
    route.planned = *planned;
    memcpy(route.order, match.order, sizeof route.order);
    return route;
}

static const Route *route_of(Run *run, const taugen_event *event) {
    int key[2 + TAUGEN_MOST_LEGS] = {event->process, event->incoming};
    memcpy(key + 2, event->pdg, sizeof event->pdg);
    Slot *slot = map_slot(&run->routes, key, (size_t)(2 + event->legs) * sizeof *key);
    if (!slot->pointer) {
        Route route = new_route(run, event);
        slot->pointer = duplicate(&route, 1, sizeof route);
    }
    return slot->pointer;
}

static void put_on_shell(const Run *run, const Planned *planned, const int *order,
                         taugen_event *event) {
    double masses[MAX_LEGS] = {0};
    for (int k = 0; k < event->legs; k++) masses[order[k]] = planned->kinematics.masses[k];
    if (taugen_events_on_shell(run->events, event, masses)) {
        hint("if the masses differ, take the file's with --card %s, or with --set", run->name);
        give_up();
    }
    if (run->takes_helicities) taugen_event_to_rest_frame(event);
}

/* The legs whose helicity the event gives. */
static LegSet known_helicities(Run *run, const Planned *planned, const int *order,
                               const taugen_event *event) {
    LegSet known = 0;
    bool summed = false;
    for (int k = 0; k < event->legs; k++) {
        double helicity = event->helicities[order[k]];
        Leg leg = planned->description->legs[k];
        leg.helicities = 0;
        summed |= helicity == UNKNOWN_HELICITY && leg.spin != SPIN_SCALAR;
        if (helicity == UNKNOWN_HELICITY || leg.spin == SPIN_SCALAR) continue;
        if (helicity < -2 || helicity > 2 || helicity != (int)helicity ||
            !(leg_helicities(&leg) & HELICITY_BIT((int)helicity)))
            refuse(run, event, "leave out --from-events helicities",
                   formatted("gives leg %d (PDG code %d) the helicity %g, which it cannot have",
                             order[k] + 1, event->pdg[order[k]], helicity));
        known |= 1U << k;
    }
    run->summed += summed;
    return known;
}

static double share_of(const Plan *plan, const double *results, LegSet known, const int *order,
                       const taugen_event *event) {
    double sum = 0;
    for (int row = 0; row < plan->helicities.count; row++) {
        bool fits = true;
        for (int k = 0; k < event->legs; k++)
            if (known >> k & 1)
                fits &= plan->helicities.items[row].of[k] == event->helicities[order[k]];
        if (fits) sum += results[row];
    }
    return sum;
}

static void print_event(Run *run, taugen_event *event) {
    const Route *route = route_of(run, event);
    const Planned *planned = route->planned;
    const int *order = route->order;
    const Evaluator *evaluator = &planned->evaluator;
    put_on_shell(run, planned, order, event);
    if (run->takes_alphas && event->alphas <= 0)
        refuse(run, event, "leave out --from-events alphas",
               formatted("has no alpha_s: its AQCDUP is %g", event->alphas));
    double point[4 * MAX_LEGS + 1];
    for (int i = 0; i < 4 * event->legs; i++) point[i] = event->p[4 * order[i / 4] + i % 4];
    point[4 * (size_t)event->legs] = event->alphas;
    long number = (long)event->number;
    const double *results = run_evaluator(evaluator, number, point);
    if (run->takes_helicities)
        printf("%.16e\n", share_of(&evaluator->plan, results,
                                   known_helicities(run, planned, order, event), order, event));
    else if (evaluator->by_helicity)
        print_helicities(evaluator, number, results, order);
    else
        printf("%.16e\n", results[0]);
    count_printed(evaluator, number);
}

/* Kept here so that it is still known when a failure ends the run. */
static taugen_events *open_events;

void evaluate_events(const Description *description, Library *library, const Options *options,
                     Points *points) {
    Run run = {description, library, options, .name = points->name};
    run.planned = NEW_ARRAY(Planned *, library ? library->channels.count : 1);
    read_takings(&run);
    run.events = open_events = taugen_events_resume(points->name, &points->lines);
    if (!run.events) give_up();
    points->lines = (taugen_lines){.file = points->lines.file};
    taugen_event event = {0};
    int found = 0;
    while ((found = taugen_events_next(run.events, &event)) > 0) print_event(&run, &event);
    if (found < 0) give_up();
    if (!event.number) fail("%s holds no events", run.name);
    progress_done();
    fflush(stdout);
    if (run.summed)
        note("%ld of %ld events leave a helicity open, which is summed over", run.summed,
             (long)event.number);
    taugen_events_close(open_events);
}
