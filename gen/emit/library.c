#include "emit/library.h"

#include "base/jobs.h"
#include "emit/channel_tables.h"
#include "emit/dispatch.h"
#include "emit/entries.h"
#include "emit/extras.h"
#include "emit/groups.h"
#include "emit/lines.h"
#include "emit/selftest.h"
#include "emit/settings.h"
#include "emit/unit.h"

#include <assert.h>
#include <string.h>

typedef struct {
    const Catalogue *catalogue;
    const Request *form;
    const EmitOptions *options;
} Commission;

/* The units are numbered with the kernels first, and then the bundles. */
static const char *unit_label(const Catalogue *catalogue, int unit) {
    int kernels = catalogue->kernels.count;
    return unit < kernels ? catalogue->kernels.items[unit].label
                          : catalogue->bundles.items[unit - kernels].label;
}

/* Short, since Fortran's names are, and unchanged when other units come and go. */
static const char *unit_name(const Commission *order, int unit) {
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (const char *at =
             formatted("%s %s", order->options->name, unit_label(order->catalogue, unit));
         *at; at++)
        hash = (hash ^ (unsigned char)*at) * 16777619U;
    return formatted("%.20s_%08x", order->options->name, (unsigned)hash);
}

static int input_named(const Description *description, const char *name) {
    for (int i = 0; i < description->params.count; i++)
        if (strcmp(description->params.items[i]->name, name) == 0) return i;
    return -1;
}

/* How the kernel's inputs follow from the library's, and from the couplings of a channel. */
static void set_inputs(Emitter *emitter, IntList couplings) {
    Filler *filler = &emitter->filler;
    const Description *description = emitter->description;
    set_number(filler, "parameter_count", description->params.count + 1);
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (param->formula) continue;
        int source = 0;
        while (source < couplings.count && couplings.items[source] != i) source++;
        bool is_coupling = source < couplings.count;
        if (!is_coupling) source = input_named(emitter->catalogue->parameters, param->name);
        assert(source >= 0);
        set_number(filler, "index", i);
        set_number(filler, "source", source);
        set(filler, "label", formatted("%.40s", printable(param->name)));
        put(variable(filler, "takes"),
            fill(filler, "library/kernel", is_coupling ? "take coupling" : "take input"));
    }
}

static void write_kernel(Emitter *emitter, int number) {
    const SharedKernel *kernel = &emitter->catalogue->kernels.items[number];
    set_inputs(emitter, kernel->couplings);
    Plan me2 = add_me2(emitter);
    add_extra_kernels(emitter);
    record_fixed_point(emitter, &me2, number);
    set_banner(emitter, kernel->description->title, legs_comment(kernel->description));
}

static void write_bundle(Emitter *emitter, const Bundle *bundle) {
    Request request = *emitter->form;
    if (!bundle->alike) request.layout = LAYOUT_STRAIGHT;
    set_inputs(emitter, (IntList){0});
    add_planned_pair(
        emitter, plan_together(bundle->descriptions.items, bundle->descriptions.count, &request),
        "all");
    set_banner(
        emitter, emitter->description->title,
        formatted("and %d more channels, at the same point", bundle->descriptions.count - 1));
}

/* The jobs run from the last unit to the first, as the later ones tend to take longer. */
static const char *write_unit(void *context, int job) {
    const Commission *order = context;
    const Catalogue *catalogue = order->catalogue;
    int kernels = catalogue->kernels.count, unit = kernels + catalogue->bundles.count - 1 - job;
    const Description *description =
        unit < kernels ? catalogue->kernels.items[unit].description
                       : catalogue->bundles.items[unit - kernels].descriptions.items[0];
    Emitter emitter = start_emitter(ROLE_KERNEL, description, order->form, order->options,
                                    unit_name(order, unit));
    emitter.catalogue = catalogue;
    if (unit < kernels)
        write_kernel(&emitter, unit);
    else
        write_bundle(&emitter, &catalogue->bundles.items[unit - kernels]);
    add_gather(&emitter);
    emitter.offer.source = fill(&emitter.filler, "library/kernel", "file");
    return offer_text(&emitter.offer);
}

static Units write_units(Commission order, int workers) {
    int count = order.catalogue->kernels.count + order.catalogue->bundles.count;
    const char **texts = run_jobs(&(Jobs){write_unit, &order, count, workers, "kernel"});
    Units units = {0};
    Map names = {0};
    for (int i = 0; i < count; i++) {
        const char *name = unit_name(&order, i);
        if (map_slot(&names, name, strlen(name))->number++)
            fail_at((Place){0}, "choose another --name", "two kernels would both be called %s",
                    name);
        PUSH(units, (Unit){name, read_offer(texts[count - 1 - i])});
    }
    return units;
}

EmittedFiles emit_library(const Catalogue *catalogue, const Request *request,
                          const EmitOptions *options, int workers) {
    Units units = write_units((Commission){catalogue, request, options}, workers);
    int count = catalogue->kernels.count;
    Emitter emitter =
        start_emitter(ROLE_FRONT, catalogue->parameters, request, options, options->name);
    emitter.catalogue = catalogue;
    add_defaults(&emitter.filler, catalogue->parameters);
    add_extra_formulae(&emitter);
    add_channel_tables(&emitter);
    add_dispatch(&emitter, (Units){units.items, count, count});
    add_kernels_fixed_points(&emitter, (Units){units.items, count, count});
    if (catalogue->groups.count) add_group_entries(&emitter, units.items + count);
    if (catalogue->channels.count == 1) add_entries(&emitter, "only");
    add_extra_services(&emitter);
    set_banner(&emitter, catalogue->title,
               formatted("%d channel%s on %d kernel%s", catalogue->channels.count,
                         catalogue->channels.count == 1 ? "" : "s", count, count == 1 ? "" : "s"));
    EmittedFiles kernels = {0};
    for (int i = 0; i < units.count; i++) {
        const char *ending = emitter.filler.target->endings[0];
        PUSH(kernels,
             (EmittedFile){formatted("%s-%s%s", options->name, unit_label(catalogue, i), ending),
                           units.items[i].offer.source});
    }
    return finish_unit(&emitter, kernels);
}
