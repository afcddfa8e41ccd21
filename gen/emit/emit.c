#include "emit/emit.h"

#include "emit/kernel.h"
#include "emit/lines.h"
#include "emit/settings.h"
#include "plan/outputs.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const Description *description;
    const Request *form;
    const char *name;
    Filler filler;
} Emitter;

static Plan planned(const Emitter *emitter, Request wanted) {
    Request request = *emitter->form;
    request.goal = wanted.goal;
    request.varying = wanted.varying;
    request.given_vectors = wanted.given_vectors;
    request.output = wanted.output;
    return plan(emitter->description, &request);
}

static Style style_of(const Emitter *emitter, bool batch) {
    return (Style){batch, .whole = emitter->form->layout == LAYOUT_STRAIGHT};
}

static Plan add_planned(Emitter *emitter, Request wanted, const char *tag) {
    Plan result = planned(emitter, wanted);
    add_kernel(&emitter->filler, result.program, tag, style_of(emitter, false), true);
    set_number(&emitter->filler, "helicity_count", result.helicities.count);
    return result;
}

/* A kernel for one point and one for a batch, with the entry points of this template. */
static void add_pair(Emitter *emitter, Request wanted, const char *tag) {
    Plan batch = planned(emitter, wanted);
    const Program *one = plan_for_one(&batch).program;
    bool shared = one == batch.program && !one->indices.count;
    add_kernel(&emitter->filler, one, tag, style_of(emitter, false), true);
    add_kernel(&emitter->filler, batch.program, shared ? tag : formatted("%s_batch", tag),
               style_of(emitter, true), !shared);
    fill_all(&emitter->filler, tag);
}

static Table public_table(const Emitter *emitter, const char *ending, int rows, int columns) {
    return (Table){formatted("%s_%s", emitter->name, ending), .is_public = true,
                   .rank = columns ? 2 : 1, .shape = {rows, columns}};
}

static void add_helicities(Emitter *emitter, const Plan *result, const char *ending) {
    int legs = emitter->description->leg_count;
    Table table = public_table(emitter, ending, result->helicities.count, legs);
    for (int i = 0; i < result->helicities.count * legs; i++)
        PUSH(table.entries, formatted("%d", result->helicities.items[i / legs].of[i % legs]));
    add_table(&emitter->filler, &table);
}

static void add_alphas(Emitter *emitter) {
    const Param *alphas = NULL;
    for (int i = 0; i < emitter->description->params.count; i++) {
        const Param *param = emitter->description->params.items[i];
        bool by_card = param->card && strcmp(param->card, "SMINPUTS 3") == 0;
        if (!param->formula && (by_card || (!alphas && strcmp(param->name, "alphas") == 0)))
            alphas = param;
    }
    if (!alphas) fail("--with alphas needs a `param` named alphas, or one with `card SMINPUTS 3`");
    add_pair(emitter, (Request){.varying = alphas}, "alphas");
}

static void add_legs(Emitter *emitter) {
    const Description *description = emitter->description;
    Filler *filler = &emitter->filler;
    set_number(filler, "incoming", description->incoming_count);
    set(filler, "average", filler->target->number(description->average));
    set(filler, "symmetry", filler->target->number(description->symmetry));
    fill_all(filler, "legs");
    Table codes = public_table(emitter, "pdg", description->leg_count, 0);
    for (int i = 0; i < description->leg_count; i++)
        PUSH(codes.entries, formatted("%d", description->legs[i].pdg));
    add_table(filler, &codes);
}

static void add_amplitudes(Emitter *emitter) {
    Filler *filler = &emitter->filler;
    Plan result = add_planned(emitter, (Request){.goal = GOAL_AMPLITUDES}, "amps");
    int count = result.colour_count;
    set_number(filler, "colour_count", count);
    for (int i = 0; i < count; i++)
        put_comment(
            variable(filler, "structures"), filler->target, 0,
            formatted("colour structure %d of %d: %s", i + 1, count, result.colour_names[i]));
    fill_all(filler, "amplitudes");
    add_helicities(emitter, &result, "helicities");
    Table matrix = public_table(emitter, "colour_matrix", count, count);
    matrix.is_real = true;
    for (int i = 0; i < count * count; i++)
        PUSH(matrix.entries, filler->target->number(result.colour_matrix[i]));
    add_table(filler, &matrix);
}

static void add_flows(Emitter *emitter) {
    Plan result = add_planned(emitter, (Request){.goal = GOAL_FLOWS}, "flows");
    int legs = emitter->description->leg_count;
    set_number(&emitter->filler, "flow_count", result.flows.count);
    fill_all(&emitter->filler, "flows");
    Table tags = public_table(emitter, "flow_tags", result.flows.count, legs);
    tags.shape[tags.rank++] = 2;
    for (int i = 0; i < result.flows.count; i++)
        for (int j = 0; j < 2 * legs; j++)
            PUSH(tags.entries, formatted("%d", result.flows.items[i].of[j / 2][j % 2]));
    add_table(&emitter->filler, &tags);
}

static void add_output(Emitter *emitter, int number) {
    Filler *filler = &emitter->filler;
    const Output *output = &emitter->description->outputs.items[number];
    const char *tag = formatted("output%d", number + 1);
    Plan result = add_planned(emitter, (Request){.goal = GOAL_OUTPUT, .output = output}, tag);
    int size = output_size(output);
    set(filler, "about", "");
    put_comment(variable(filler, "about"), filler->target, 0,
                formatted("The %s %s, for each polarisation.",
                          size == 16 ? "tau matrix of" : "current", output->name));
    set(filler, "shape", fill(filler, "entries", formatted("shape %d", size)));
    set(filler, "order", fill(filler, "entries", formatted("order %d", size)));
    fill_all(filler, "output");
    add_helicities(emitter, &result, formatted("%s_labels", tag));
}

static const char *vector_text(const char *name, const double *vector) {
    if (vector[0] == 0 && vector[1] == 0 && vector[2] == 0 && vector[3] == 0) return "";
    return formatted(" --%s %s,%s,%s,%s", name, number_text(vector[0]), number_text(vector[1]),
                     number_text(vector[2]), number_text(vector[3]));
}

static const char *options_text(const Request *form) {
    static const char *const layouts[] = {"", " --straight", " --loops"};
    return formatted("%s%s%s%s%s%s%s", vector_text("k0", form->k0), vector_text("k1", form->k1),
                     layouts[form->layout], form->literal ? " --literal" : "",
                     form->k0_spins ? " --spins k0" : "",
                     form->linear_vectors ? " --polarisations linear" : "",
                     form->quick ? " --quick" : "");
}

/* It holds no date, version or folder, so that two runs differ only where the code does. */
static void set_banner(Emitter *emitter) {
    const Description *description = emitter->description;
    const Target *target = emitter->filler.target;
    Text *banner = variable(&emitter->filler, "banner");
    put_comment(
        banner, target, 0,
        formatted("Written by taugen from %s%s", description->title, options_text(emitter->form)));
    Words legs = {0};
    for (int i = 0; i < description->leg_count; i++) {
        const Leg *leg = &description->legs[i];
        Text text = {0};
        putf(&text, "%s %s", leg->incoming ? "in" : "out", leg->name);
        for (int helicity = -1; helicity <= 1; helicity++)
            if (leg->helicities & HELICITY_BIT(helicity)) putf(&text, " (helicity %d)", helicity);
        PUSH(legs, text.bytes);
    }
    put_comment(banner, target, 0, formatted("legs: %s", joined(legs.items, legs.count)));
    put(banner, text_string(variable(&emitter->filler, "counts")));
}

static void add_entry_points(Emitter *emitter, const EmitOptions *options) {
    const Description *description = emitter->description;
    Filler *filler = &emitter->filler;
    unsigned extras = options->extras;
    if (extras & WITH_MADGRAPH) extras |= WITH_CARD;
    if (extras & WITH_CARD) extras |= WITH_PARAMETERS;
    add_pair(emitter, (Request){.goal = GOAL_ME2}, "me2");
    if (extras & WITH_ALPHAS) add_alphas(emitter);
    if (options->given_vectors) {
        add_planned(emitter, (Request){.given_vectors = options->given_vectors}, "vectors");
        set_number(filler, "vector_count", leg_count(options->given_vectors));
        fill_all(filler, "vectors");
    }
    for (int i = 0; i < description->outputs.count; i++) add_output(emitter, i);
    if (extras & (WITH_PARAMETERS | WITH_AMPLITUDES | WITH_FLOWS))
        add_formulae(filler, description);
    if (extras & (WITH_AMPLITUDES | WITH_FLOWS)) add_legs(emitter);
    if (extras & WITH_AMPLITUDES) add_amplitudes(emitter);
    if (extras & WITH_FLOWS) add_flows(emitter);
    if (extras & WITH_PARAMETERS) add_names(filler, description);
    if (extras & WITH_CARD) add_card_reader(filler, description);
    if (extras & WITH_MADGRAPH) fill_all(filler, "madgraph");
}

/* Whether the code might call a function of this name, in either letter case. */
static bool calls(const char *code, const char *name) {
    size_t length = strlen(name);
    for (const char *at = code; (at = strchr(at + 1, '('));) {
        const char *word = at;
        while (word > code && (isalnum((unsigned char)word[-1]) || word[-1] == '_')) word--;
        if ((size_t)(at - word) == length && strncasecmp(word, name, length) == 0) return true;
    }
    return false;
}

static const char *file_text(Emitter *emitter, const char *ending) {
    Filler *filler = &emitter->filler;
    set(filler, "module", emitter->name);
    const char *text = fill(filler, "file", ending);
    set(filler, "module", formatted("%s_code", emitter->name));
    const char *alias = fill(filler, "file", "alias");
    if (!*alias || !calls(text, emitter->name)) return text;
    set(filler, "alias", alias);
    return fill(filler, "file", ending);
}

EmittedFiles emit(const Description *description, const Request *request,
                  const EmitOptions *options) {
    const Target *target = options->language == LANGUAGE_C ? &C_TARGET : &FORTRAN_TARGET;
    Emitter emitter = {description, request, options->name, {.target = target}};
    Filler *filler = &emitter.filler;
    set(filler, "name", options->name);
    set_number(filler, "legs", description->leg_count);
    set_number(filler, "momenta", 4L * description->leg_count);
    add_defaults(filler, description);
    add_entry_points(&emitter, options);
    set_banner(&emitter);
    EmittedFiles files = {0};
    for (const char *const *ending = target->endings; *ending; ending++)
        PUSH(files, (EmittedFile){formatted("%s%s", options->name, *ending),
                                  file_text(&emitter, *ending)});
    return files;
}
