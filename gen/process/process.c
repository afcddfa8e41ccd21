#include "process/process.h"

#include "process/obstacle.h"
#include "process/write.h"

const Source *expand_process(const char *line, const ModelOptions *options) {
    const Model *model = load_model(options);
    Process process = read_process(model, line);
    check_conservation(model, &process);
    Expansion expansion = find_diagrams(model, &process);
    if (!expansion.top) fail_without_diagrams(model, &process);
    note_missing_contact(&expansion);
    Text text = write_description(model, &process, &expansion);
    Source *source = NEW(Source);
    *source = (Source){process_text(model, &process), text.bytes, text.length};
    return source;
}
