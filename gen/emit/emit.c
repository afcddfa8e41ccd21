#include "emit/emit.h"

#include "emit/entries.h"
#include "emit/extras.h"
#include "emit/selftest.h"
#include "emit/settings.h"
#include "emit/unit.h"

EmittedFiles emit(const Description *description, const Request *request,
                  const EmitOptions *options) {
    Emitter emitter = start_emitter(ROLE_ALONE, description, request, options, options->name);
    add_defaults(&emitter.filler, description);
    Plan me2 = add_me2(&emitter);
    record_fixed_point(&emitter, &me2, 0);
    add_given_vectors(&emitter);
    add_outputs(&emitter);
    add_extra_formulae(&emitter);
    add_extra_kernels(&emitter);
    add_extra_services(&emitter);
    set_banner(&emitter, description->title, legs_comment(description));
    add_gather(&emitter);
    return finish_unit(&emitter, (EmittedFiles){0});
}
