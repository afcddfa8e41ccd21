#include "emit/emitter.h"

#include "emit/kept_rows.h"
#include "emit/lines.h"

#include <string.h>

enum { COMMAND_WIDTH = 90 };

Emitter start_emitter(Role role, const Description *description, const Request *form,
                      const EmitOptions *options, const char *name) {
    const Target *target = options->language == LANGUAGE_C ? &C_TARGET : &FORTRAN_TARGET;
    Emitter emitter = {role,         description,
                       .form = form, .options = options,
                       .name = name, .filler = {.target = target}};
    set(&emitter.filler, "name", name);
    set_number(&emitter.filler, "legs", description->leg_count);
    set_number(&emitter.filler, "momenta", 4L * description->leg_count);
    return emitter;
}

static Plan planned(const Emitter *emitter, Request wanted) {
    Request request = *emitter->form;
    request.goal = wanted.goal;
    request.varying = wanted.varying;
    request.given_vectors = wanted.given_vectors;
    request.output = wanted.output;
    return (emitter->role == ROLE_KERNEL ? plan_or_zero : plan)(emitter->description, &request);
}

static Style style_of(const Emitter *emitter, bool batch) {
    return (Style){batch, .whole = emitter->form->layout == LAYOUT_STRAIGHT,
                   .holds = emitter->filler.target->held != NULL,
                   .lanes_by_loop = emitter->options->language == LANGUAGE_FORTRAN};
}

static Plan add_scalar_kernel(Emitter *emitter, Plan result, const char *tag) {
    Filler *filler = &emitter->filler;
    KernelSize size = add_kernel(filler, result.program, tag, style_of(emitter, false), true);
    keep_rows(filler, &result, &size);
    set_number(filler, "helicity_count", result.helicities.count);
    if (emitter->role != ROLE_KERNEL) return result;
    int more = result.program->input_count - 4 * emitter->description->leg_count;
    PUSH(emitter->offer.kernels, (OfferedKernel){tag, size, false});
    set(filler, "take_more", fill(filler, "library/kernel", more ? "take more" : "no more"));
    put(variable(filler, "procedures"), fill(filler, "library/kernel", "point"));
    put(variable(filler, "header"), fill(filler, "library/kernel", "declare point"));
    return result;
}

static void offer_setup(Emitter *emitter, const char *tag) {
    Filler *filler = &emitter->filler;
    set(filler, "entry", tag);
    put(variable(filler, "procedures"), fill(filler, "library/kernel", "prepare"));
    set(filler, "batch_setup", "");
}

Plan add_point_kernel(Emitter *emitter, Request wanted, const char *tag) {
    Plan result = add_scalar_kernel(emitter, planned(emitter, wanted), tag);
    if (emitter->role == ROLE_KERNEL) offer_setup(emitter, tag);
    return result;
}

static void offer_batch(Emitter *emitter, const Program *program, const char *tag, bool own_setup,
                        KernelSize size) {
    Filler *filler = &emitter->filler;
    OfferedKernel *scalar = &emitter->offer.kernels.items[emitter->offer.kernels.count - 1];
    scalar->has_batch = true;
    /* The batch's constants follow those for one point. */
    set_number(filler, "first_constant", own_setup ? scalar->size.constants : 0);
    if (own_setup) {
        scalar->size.constants += size.constants;
        scalar->size.setup_operations += size.setup_operations;
    }
    int more = program->input_count - 4 * emitter->description->leg_count;
    set(filler, "entry", tag);
    set_number(filler, "more", more);
    set(filler, "take_more", fill(filler, "library/kernel", more ? "spread more" : "no more"));
    set(filler, "batch_setup", own_setup ? fill(filler, "library/kernel", "batch setup") : "");
    put(variable(filler, "procedures"), fill(filler, "library/kernel", "points"));
    put(variable(filler, "header"), fill(filler, "library/kernel", "declare points"));
}

Plan add_kernel_pair(Emitter *emitter, Request wanted, const char *tag) {
    return add_planned_pair(emitter, planned(emitter, wanted), tag);
}

Plan add_planned_pair(Emitter *emitter, Plan batch, const char *tag) {
    const Program *one = add_scalar_kernel(emitter, plan_for_one(&batch), tag).program;
    bool shared = one == batch.program && !one->indices.count;
    KernelSize size =
        add_kernel(&emitter->filler, batch.program, shared ? tag : formatted("%s_batch", tag),
                   style_of(emitter, true), !shared);
    if (emitter->role != ROLE_KERNEL) return batch;
    offer_batch(emitter, batch.program, tag, !shared, size);
    offer_setup(emitter, tag);
    return batch;
}

void add_entries(Emitter *emitter, const char *file) {
    if (emitter->role == ROLE_KERNEL)
        PUSH(emitter->offer.templates, file);
    else
        fill_all(&emitter->filler,
                 emitter->role == ROLE_FRONT ? formatted("library/%s", file) : file);
}

Table public_table(const Emitter *emitter, const char *ending, int rows, int columns) {
    return (Table){formatted("%s_%s", emitter->name, ending), .is_public = true,
                   .rank = columns ? 2 : 1, .shape = {rows, columns}};
}

void publish_table(Emitter *emitter, const Table *table) {
    if (emitter->role != ROLE_KERNEL) {
        add_table(&emitter->filler, table);
        return;
    }
    const char *ending = table->name + strlen(emitter->name) + 1;
    PUSH(emitter->offer.tables,
         (OfferedTable){ending, table->is_real, table->shape[0], table->entries});
}

void add_file(Emitter *emitter, const char *name, const char *text) {
    PUSH(emitter->files, (EmittedFile){name, text});
}

/* Unlike other comments, it keeps its quotes, and its lines join as a shell's do. */
static void put_command(Text *text, const Target *target, const char *command) {
    char *safe = copy_string(command, strlen(command));
    for (char *at = safe; *at; at++)
        if (*at < ' ' || *at > '~' || *at == '*' || (*at == '?' && at[1] == '?')) *at = '_';
    for (size_t length; *safe; safe += length) {
        length = strlen(safe) > COMMAND_WIDTH ? COMMAND_WIDTH : strlen(safe);
        bool cut = safe[length];
        while (cut && length > COMMAND_WIDTH / 2 && safe[length - 1] != ' ') length--;
        putf(text, "%s%.*s%s%s\n", target->comment_start, (int)length, safe, cut ? "\\" : "",
             target->comment_end);
    }
}

/* It holds no date, version or folder, so that two runs differ only where the code does. */
void set_banner(Emitter *emitter, const char *title, const char *more) {
    const Target *target = emitter->filler.target;
    set(&emitter->filler, "title", printable(title));
    Text *banner = variable(&emitter->filler, "banner");
    put_comment(banner, target, 0, formatted("%s%s", SIGNATURE, title));
    /* A kernel's file stays as it is when only the rest of its library changes. */
    if (emitter->role != ROLE_KERNEL) put_command(banner, target, emitter->options->command);
    put_comment(banner, target, 0, more);
    put(banner, text_string(variable(&emitter->filler, "fixed_points")));
    put(banner, text_string(variable(&emitter->filler, "counts")));
}

const char *legs_comment(const Description *description) {
    Words legs = {0};
    for (int i = 0; i < description->leg_count; i++) {
        const Leg *leg = &description->legs[i];
        Text text = {0};
        putf(&text, "%s %s", leg->incoming ? "in" : "out", leg->name);
        for (int helicity = -1; helicity <= 1; helicity++)
            if (leg->helicities & HELICITY_BIT(helicity)) putf(&text, " (helicity %d)", helicity);
        PUSH(legs, text.bytes);
    }
    return formatted("legs: %s", joined(legs.items, legs.count));
}
