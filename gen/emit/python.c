#include "emit/python.h"

#include "base/template.h"
#include "emit/channels.h"
#include "emit/lines.h"
#include "emit/madgraph.h"
#include "emit/terms.h"
#include "plan/outputs.h"

#include <string.h>

static const Target PYTHON = {.folder = "python", .comment_start = "# "};

typedef struct {
    Emitter *emitter;
    Filler module;
    Text routines; /* in the emitted language */
} Binder;

/* A routine for a batch. `body` is its fragment, or NULL to run the kernel of that tag. */
static void bind_batch(Binder *binder, const char *entry, const char *body) {
    Filler *filler = &binder->emitter->filler;
    if (!body) body = binder->emitter->catalogue ? "library kernel" : "kernel";
    set(filler, "entry", entry);
    set(filler, "body", fill(filler, "python", body));
    put(&binder->routines, fill(filler, "python", "batch"));
}

static void bind_table(Binder *binder, const char *ending, const char *type, bool by_kernel) {
    Filler *filler = &binder->emitter->filler;
    set(filler, "entry", ending);
    set(filler, "type", type);
    put(&binder->routines,
        fill(filler, "python",
             by_kernel && binder->emitter->catalogue ? "library table" : "table"));
}

static void add_function(Binder *binder, const char *fragment) {
    put(variable(&binder->module, "functions"), fill(&binder->module, "functions", fragment));
}

static void bind_extras(Binder *binder) {
    static const struct {
        Extra bit;
        const char *function, *entry, *body, *table;
    } rows[] = {
        {WITH_PYTHON, "", "me2", "me2", NULL},
        {WITH_ALPHAS, "", "alphas", "alphas", NULL},
        {WITH_TERMS, "terms", "terms", "terms", NULL},
        {WITH_ALL, "all", "all", "all", NULL},
        {WITH_SHARES, "", "shares", NULL, "share_helicities"},
        {WITH_AMPLITUDES, "amplitudes", "amps", NULL, "helicities"},
        {WITH_FLOWS, "flows", "flows", NULL, "flow_tags"},
        {WITH_SELECTION, "selection", "select", "select", NULL},
        {WITH_CORRELATIONS, "correlations", "correlations", "correlations", NULL},
        {WITH_DIPOLES, "dipoles", "dipoles", "dipoles", NULL},
    };
    unsigned extras = binder->emitter->options->extras;
    Words terms = extras & WITH_TERMS ? term_names(binder->emitter) : (Words){0};
    for (int i = 0; i < terms.count; i++)
        putf(variable(&binder->module, "term_names"), "%s\"%s\",", i ? " " : "",
             printable(terms.items[i]));
    for (int i = 0; i < COUNT_OF(rows); i++) {
        if (!(extras & rows[i].bit)) continue;
        bind_batch(binder, rows[i].entry, rows[i].body);
        if (rows[i].table) bind_table(binder, rows[i].table, "int", true);
        add_function(binder, rows[i].function);
    }
    if (extras & WITH_AMPLITUDES) bind_table(binder, "colour_matrix", "double", true);
    if (extras & WITH_ALL) bind_table(binder, "member_pdg", "int", false);
    if (extras & WITH_ALL) bind_table(binder, "group_size", "int", false);
}

static void bind_vectors_and_outputs(Binder *binder) {
    const Description *description = binder->emitter->description;
    LegSet vectors = binder->emitter->options->given_vectors;
    if (vectors) {
        bind_batch(binder, "vectors", NULL);
        set_number(&binder->module, "count", leg_count(vectors));
        add_function(binder, "vectors");
    }
    for (int i = 0; i < description->outputs.count; i++) {
        const Output *output = &description->outputs.items[i];
        const char *tag = formatted("output%d", i + 1);
        int size = output_size(output);
        bind_batch(binder, tag, NULL);
        bind_table(binder, formatted("%s_labels", tag), "int", false);
        set(&binder->module, "tag", tag);
        set(&binder->module, "word", printable(output->name));
        set(&binder->module, "shape", size == 16 ? "4, 8" : formatted("%d", 2 * size));
        add_function(binder, "output");
    }
}

static const char *tuple_of(const int *numbers, int count) {
    Words words = {0};
    for (int i = 0; i < count; i++) PUSH(words, formatted("%d", numbers[i]));
    return formatted("(%s%s)", joined(words.items, count), count == 1 ? "," : "");
}

static void list_channels(Binder *binder) {
    for (int i = 0; i < unit_channel_count(binder->emitter); i++) {
        UnitChannel channel = unit_channel(binder->emitter, i);
        int legs = channel.description->leg_count;
        Words states = {0};
        for (int k = 0; k < legs; k++) {
            IntList helicities =
                madgraph_helicities(&channel.description->legs[k], channel.pdg[channel.order[k]]);
            PUSH(states, tuple_of(helicities.items, helicities.count));
        }
        putf(variable(&binder->module, "channels"), "(%s, %d, %d, (%s)),\n",
             tuple_of(channel.pdg, legs), channel.process, channel.kernel,
             joined(states.items, legs));
    }
}

static void list_parameters(Filler *module, const Description *description) {
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (!param->hidden)
            putf(variable(module, "names"), "\"%s\": (\"%s\", \"%s\"),\n", printable(param->name),
                 printable(param->card ? param->card : ""), printable(madgraph_name(param)));
    }
    for (int i = 0; i < description->zero_entries.count; i++)
        putf(variable(module, "zeros"), "\"%s\",\n", printable(description->zero_entries.items[i]));
    const Param *alphas = madgraph_alphas(description);
    set(module, "alphas", alphas ? alphas->name : "");
}

/* By this the module knows a shared library that is left from another run. */
static long stamp_of(const char *text) {
    uint32_t stamp = 0;
    for (; *text; text++) stamp = stamp * 65599 + (unsigned char)*text;
    return (long)(stamp >> 1);
}

/* One of the runtime library's files, without its includes of the others. */
static void put_runtime_file(Text *text, const char *name) {
    const char *line = template_text(formatted("runtime/%s", name));
    put(text, "\n");
    for (size_t length = 0; *line; line += length) {
        length = strcspn(line, "\n") + 1;
        if (strncmp(line, "#include \"", 10) != 0) put_bytes(text, line, length);
    }
}

static void add_runtime(Binder *binder) {
    static const char *const headers[] = {"taugen.h", "decode.h", "card_entries.h"};
    static const char *const parts[] = {"card", "card_rules", "decode", "random", "space"};
    Emitter *emitter = binder->emitter;
    Text text = {0};
    put(&text, fill(&binder->module, "runtime", "start"));
    for (int i = 0; i < COUNT_OF(headers); i++) put_runtime_file(&text, headers[i]);
    for (int i = 0; i < COUNT_OF(parts); i++) {
        putf(variable(&binder->module, "parts"), "%s ", parts[i]);
        putf(&text, "\n#ifdef PART_%s", parts[i]);
        put_runtime_file(&text, formatted("%s.c", parts[i]));
        put(&text, "#endif\n");
    }
    put(variable(&binder->module, "parts"), "python");
    put(&text, fill(&binder->module, "runtime", "end"));
    add_file(emitter, formatted("%s_runtime.c", emitter->name), text_string(&text));
    set(&binder->module, "linker", emitter->options->language == LANGUAGE_C ? "CC" : "FC");
    put(variable(&emitter->filler, "make_rules"), fill(&binder->module, "runtime", "rules"));
    putf(variable(&emitter->filler, "make_targets"), "lib%s_python.so ", emitter->name);
}

void add_python(Emitter *emitter) {
    Binder binder = {emitter, .module = {&PYTHON, .unwrapped = true}};
    Filler *filler = &emitter->filler, *module = &binder.module;
    const char *kind = emitter->catalogue ? "library" : "one channel";
    set_channel_words(emitter);
    set(filler, "channel_type",
        emitter->catalogue ? formatted("type(%s_channel)", emitter->name) : "integer");
    set(module, "at", "@");
    set(module, "name", emitter->name);
    set(module, "title", printable(unit_title(emitter)));
    set(module, "incoming", text_string(variable(filler, "incoming")));
    set(module, "finding", fill(module, "module", kind));
    list_channels(&binder);
    list_parameters(module, emitter->description);
    bind_extras(&binder);
    bind_vectors_and_outputs(&binder);
    long stamp = stamp_of(fill(module, "module", "module"));
    set_number(module, "stamp", stamp);
    set_number(filler, "stamp", stamp);
    put(variable(filler, "procedures"), fill(filler, "python", kind));
    put(variable(filler, "procedures"), fill(filler, "python", "basics"));
    put(variable(filler, "procedures"), text_string(&binder.routines));
    add_file(emitter, formatted("%s.py", emitter->name), fill(module, "module", "module"));
    add_runtime(&binder);
}
