#include "plan/explain.h"
#include "base/text.h"
#include "plan/plan.h"
#include "scalar/census.h"
const char *explain_plan(const Description *description, const Request *request, bool dump) {
    (void)dump;
    Plan p = plan(description, request);
    Census c = take_census(p.program);
    return formatted(
        "ops %ld instr %ld cost %ld first %ld div %ld made %d looped %d beams %d hel %d col %d\n",
        c.operations, c.instructions, c.cost, p.first_cost, c.divisions,
        p.program->operations.count, p.program->looped, p.beams_frame, p.helicities.count,
        p.colour_count);
}
