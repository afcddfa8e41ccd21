#include "emit/powheg.h"

#include "emit/alphas.h"
#include "emit/channels.h"
#include "emit/lines.h"

#include <stdlib.h>
#include <string.h>

enum { GLUON = 21, PHOTON = 22, TOP = 6, CODES_IN_A_LINE = 4 };

/* As POWHEG wants them: the light partons last, and 0 for a gluon. */
typedef struct {
    int legs, first_light;
    int codes[MAX_LEGS];
} Flavours;

typedef struct {
    int born_legs, first_light;
    LIST(Flavours) of[2]; /* Born and real */
    int light_flavours;
    Map seen;
} Lists;

static bool is_light(const UnitChannel *channel, int leg) {
    return !channel->masses[leg] && (abs(channel->pdg[leg]) <= TOP || channel->pdg[leg] == GLUON);
}

static int falling(const void *a, const void *b) {
    return *(const int *)b - *(const int *)a;
}

static Flavours flavours_of(const UnitChannel *channel) {
    Flavours flavours = {0};
    for (int light = 0; light < 2; light++) {
        flavours.first_light = flavours.legs;
        for (int leg = 0; leg < channel->description->leg_count; leg++)
            if ((leg >= 2 && is_light(channel, leg)) == light)
                flavours.codes[flavours.legs++] =
                    channel->pdg[leg] == GLUON ? 0 : channel->pdg[leg];
    }
    qsort(flavours.codes + flavours.first_light, (size_t)(flavours.legs - flavours.first_light),
          sizeof(int), falling);
    return flavours;
}

static void add_flavours(Lists *lists, Flavours flavours) {
    if (!map_slot(&lists->seen, &flavours, sizeof flavours)->number++)
        PUSH(lists->of[flavours.legs - lists->born_legs], flavours);
}

static bool is_parton(int code) {
    return abs(code) <= TOP || code == PHOTON;
}

/* Either hadron can give either parton. */
static void add_channel(Lists *lists, const UnitChannel *channel) {
    Flavours flavours = flavours_of(channel), mirrored = flavours;
    if (flavours.first_light != lists->first_light)
        fail("--with powheg needs the same number of legs that are not light partons in every "
             "channel");
    add_flavours(lists, flavours);
    mirrored.codes[0] = flavours.codes[1];
    mirrored.codes[1] = flavours.codes[0];
    if (is_parton(flavours.codes[0]) && is_parton(flavours.codes[1])) add_flavours(lists, mirrored);
    for (int leg = 0; leg < flavours.legs; leg++)
        if (is_light(channel, leg) && channel->pdg[leg] != GLUON &&
            abs(channel->pdg[leg]) > lists->light_flavours)
            lists->light_flavours = abs(channel->pdg[leg]);
}

static _Noreturn void refuse_channels(void) {
    fail_at((Place){0},
            "in a command file, `generate` the Born process and `add process` the real one",
            "--with powheg needs collisions with two numbers of legs that differ by one");
}

static Lists lists_of(const Emitter *emitter) {
    UnitChannel first = unit_channel(emitter, 0);
    if (first.description->incoming_count != 2) refuse_channels();
    Lists lists = {unit_legs(emitter) - 1, .first_light = flavours_of(&first).first_light};
    for (int i = 0; i < unit_channel_count(emitter); i++) {
        UnitChannel channel = unit_channel(emitter, i);
        if (channel.description->leg_count < lists.born_legs) refuse_channels();
        add_channel(&lists, &channel);
    }
    if (!lists.of[0].count) refuse_channels();
    return lists;
}

void check_powheg(Emitter *emitter) {
    lists_of(emitter);
}

static void put_list(Text *text, const Lists *lists, int real) {
    for (int i = 0; i < lists->of[real].count; i++) {
        const Flavours *flavours = &lists->of[real].items[i];
        putf(text, "      data %s(:, %d) /", real ? "reals" : "borns", i + 1);
        for (int leg = 0; leg < flavours->legs; leg++)
            putf(text, "%s%s%d", leg ? "," : "",
                 leg && leg % CODES_IN_A_LINE == 0 ? "\n     &    " : " ", flavours->codes[leg]);
        put(text, " /\n");
    }
}

/* These are in fixed form, and include POWHEG's headers. */
static void add_box_files(Emitter *emitter, const Lists *lists) {
    Filler box = {&FORTRAN_TARGET, .unwrapped = true};
    put_list(variable(&box, "flavours"), lists, 0);
    put_list(variable(&box, "flavours"), lists, 1);
    set(&box, "title", formatted("%.46s", printable(unit_title(emitter))));
    set_number(&box, "born_legs", lists->born_legs);
    set_number(&box, "born_count", lists->of[0].count);
    set_number(&box, "real_count", lists->of[1].count);
    set_number(&box, "first_light", lists->first_light + 1);
    set_number(&box, "light_flavours", lists->light_flavours);
    /* The Born's phase space and two parton fractions less an azimuth, and three for the emission.
     */
    set_number(&box, "dimension", lists->born_legs == 3 ? 4 : 3 * lists->born_legs - 6);
    add_file(emitter, formatted("%s_powheg.f", emitter->name),
             fill(&box, "powheg_box", "amplitudes"));
    add_file(emitter, formatted("%s_processes.f", emitter->name),
             fill(&box, "powheg_box", "processes"));
    add_file(emitter, "nlegborn.h", fill(&box, "powheg_box", "sizes"));
}

void add_powheg(Emitter *emitter) {
    Lists lists = lists_of(emitter);
    const Param *alphas = strong_coupling(emitter->description);
    if (!alphas) fail("--with powheg needs an input named alphas, or one with `card SMINPUTS 3`");
    set(&emitter->filler, "alphas_name", alphas->name);
    if (emitter->options->extras & WITH_CARD) add_entries(emitter, "powheg_card");
    add_entries(emitter, "powheg");
    add_box_files(emitter, &lists);
}
