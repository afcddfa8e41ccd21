#include "emit/library.h"

#include "base/jobs.h"
#include "emit/channel_tables.h"
#include "emit/dispatch.h"
#include "emit/entries.h"
#include "emit/extras.h"
#include "emit/lines.h"
#include "emit/settings.h"
#include "emit/unit.h"

#include <assert.h>
#include <string.h>

typedef struct {
    const Catalogue *catalogue;
    const Request *form;
    const EmitOptions *options;
} Order;

/* Short, since Fortran's names are, and unchanged when other kernels come and go. */
static const char *unit_name(const Order *order, int kernel) {
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (const char *at = formatted("%s %s", order->options->name,
                                    order->catalogue->kernels.items[kernel].label);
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
static void set_inputs(Emitter *emitter, const SharedKernel *kernel) {
    Filler *filler = &emitter->filler;
    const Description *description = kernel->description;
    set_number(filler, "parameter_count", description->params.count + 1);
    for (int i = 0, next = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        if (param->formula) continue;
        bool is_coupling = next < kernel->couplings.count && kernel->couplings.items[next] == i;
        int source =
            is_coupling ? next++ : input_named(emitter->catalogue->parameters, param->name);
        assert(source >= 0);
        set_number(filler, "index", i);
        set_number(filler, "source", source);
        set(filler, "label", formatted("%.40s", printable(param->name)));
        put(variable(filler, "takes"),
            fill(filler, "library/kernel", is_coupling ? "take coupling" : "take input"));
    }
}

static const char *write_kernel(void *context, int number) {
    const Order *order = context;
    const SharedKernel *kernel = &order->catalogue->kernels.items[number];
    Emitter emitter = start_emitter(ROLE_KERNEL, kernel->description, order->form, order->options,
                                    unit_name(order, number));
    emitter.catalogue = order->catalogue;
    set_inputs(&emitter, kernel);
    add_me2(&emitter);
    add_extra_kernels(&emitter);
    set_banner(&emitter, kernel->description->title, legs_comment(kernel->description));
    add_gather(&emitter);
    emitter.offer.source = fill(&emitter.filler, "library/kernel", "file");
    return offer_text(&emitter.offer);
}

static Units write_kernels(const Order *order, int workers) {
    const Catalogue *catalogue = order->catalogue;
    Order context = *order;
    const char **texts =
        run_jobs(&(Jobs){write_kernel, &context, catalogue->kernels.count, workers, "kernel"});
    Units units = {0};
    Map names = {0};
    for (int i = 0; i < catalogue->kernels.count; i++) {
        const char *name = unit_name(order, i);
        if (map_slot(&names, name, strlen(name))->number++)
            fail_at((Place){0}, "choose another --name", "two kernels would both be called %s",
                    name);
        PUSH(units, (Unit){name, read_offer(texts[i])});
    }
    return units;
}

EmittedFiles emit_library(const Catalogue *catalogue, const Request *request,
                          const EmitOptions *options, int workers) {
    Units units = write_kernels(&(Order){catalogue, request, options}, workers);
    Emitter emitter =
        start_emitter(ROLE_FRONT, catalogue->parameters, request, options, options->name);
    emitter.catalogue = catalogue;
    add_defaults(&emitter.filler, catalogue->parameters);
    add_extra_formulae(&emitter);
    add_channel_tables(&emitter);
    add_dispatch(&emitter, units);
    if (catalogue->channels.count == 1) add_entries(&emitter, "only");
    add_extra_services(&emitter);
    set_banner(&emitter, catalogue->title,
               formatted("%d channel%s on %d kernel%s", catalogue->channels.count,
                         catalogue->channels.count == 1 ? "" : "s", units.count,
                         units.count == 1 ? "" : "s"));
    EmittedFiles kernels = {0};
    for (int i = 0; i < units.count; i++) {
        const char *ending = emitter.filler.target->endings[0];
        PUSH(kernels, (EmittedFile){formatted("%s-%s%s", options->name,
                                              catalogue->kernels.items[i].label, ending),
                                    units.items[i].offer.source});
    }
    return finish_unit(&emitter, kernels);
}
