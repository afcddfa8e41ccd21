#include "process/process.h"

#include "process/obstacle.h"
#include "process/write.h"

static Reach reach_of(const Model *model, Process process) {
    Reach reach = {NEW_ARRAY(bool, model->particles.count), NEW_ARRAY(bool, model->vertices.count)};
    process.with_dormant = true;
    Expansion expansion = find_diagrams(model, &process);
    for (int i = 0; i < expansion.waves.count; i++) {
        const Wave *wave = expansion.waves.items[i];
        reach.particles[wave->particle->index] = reach.particles[wave->particle->anti->index] =
            true;
        for (int j = 0; j < wave->branches.count; j++)
            reach.vertices[wave->branches.items[j].vertex->index] = true;
    }
    return reach;
}

const Source *expand_process(const char *line, const ModelOptions *options) {
    const Model *model = load_model(options);
    Process process = read_process(model, line);
    check_conservation(model, &process);
    Expansion expansion = find_diagrams(model, &process);
    if (!expansion.top) fail_without_diagrams(model, &process);
    note_missing_contact(&expansion);
    Reach reach = reach_of(model, process);
    Text text = write_description(model, &process, &expansion, &reach);
    Source *source = NEW(Source);
    *source = (Source){process_text(model, &process), text.bytes, text.length};
    return source;
}
