#include "plan/explain.h"
#include "plan/plan.h"
#include "plan/net.h"
#include "base/text.h"
#include "scalar/census.h"
const char *explain_plan(const Description *description, const Request *request, bool dump) {
    Text t = {0};
    for (int batch = 1; batch >= 0; batch--) {
    static Plan p; p = batch ? plan(description, request) : plan_for_one(&p);
    Census c = take_census(p.program);
    putf(&t, "ops %ld (first %ld) written %ld exec %ld lanes %ld beams %d idx", c.operations, p.first_operations, c.written, c.executed, c.executed_on_lanes, p.beams_frame + 10*p.mirrored);
    for (int i = 0; i < p.program->indices.count; i++) putf(&t, " %s", p.program->indices.items[i].name);
    put(&t, " | ");
    if (dump && batch) {
      const int *sec = sections_by_operation(p.program); long *n = NEW_ARRAY(long, p.program->sections.count);
      for (int i = 0; i < p.program->operations.count; i++) { Operation o = p.program->operations.items[i]; if (c.uses[i] && o.stage == STAGE_POINT && has_operands(o)) n[sec[i]] += combinations(p.program, o.indices); }
      for (int i = 0; i < p.program->sections.count; i++) if (n[i]) { putf(&t, "\n%7ld %s", n[i], p.program->sections.items[i].comment);
        for (int j = 0; j < p.steps.count; j++) if (p.steps.items[j].section == i) { const Node *nd = p.steps.items[j].node; putf(&t, " legs %x kind %d states %d rules", nd->legs, nd->kind, p.steps.items[j].states); for (int k = 0; k < nd->terms.count; k++) putf(&t, " %d", nd->terms.items[k].rule); } }
      put(&t, "\n");
    }
    if (!p.program->indices.count) break;
    }
    return t.bytes;
}
