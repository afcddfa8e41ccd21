#include "emit/unit.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

void add_gather(Emitter *emitter) {
    Filler *filler = &emitter->filler;
    fill_all(filler, emitter->role == ROLE_ALONE ? "in_order" : "library/in_order");
    set_number(filler, "leg_pairs", (emitter->description->leg_count + 1) / 2);
    set(filler, "lanes", fill(filler, "lanes", "lanes"));
    set(filler, "gather", fill(filler, "lanes", "gather"));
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

static const char *makefile_text(Emitter *emitter, EmittedFiles kernels) {
    Filler *filler = &emitter->filler;
    Text objects = {0};
    for (int i = 0; i < kernels.count; i++) {
        const char *name = kernels.items[i].name;
        putf(&objects, "%s_KERNELS += %.*s.o\n", emitter->name, (int)(strrchr(name, '.') - name),
             name);
    }
    set(filler, "objects", text_string(&objects));
    filler->unwrapped = true;
    return fill(filler, "make", "makefile");
}

EmittedFiles finish_unit(Emitter *emitter, EmittedFiles kernels) {
    EmittedFiles files = {0};
    for (int i = 0; i < kernels.count; i++) PUSH(files, kernels.items[i]);
    for (const char *const *ending = emitter->filler.target->endings; *ending; ending++)
        PUSH(files,
             (EmittedFile){formatted("%s%s", emitter->name, *ending), file_text(emitter, *ending)});
    for (int i = 0; i < emitter->files.count; i++) PUSH(files, emitter->files.items[i]);
    if (kernels.count || variable(&emitter->filler, "make_targets")->length)
        PUSH(files,
             (EmittedFile){formatted("%s.mk", emitter->name), makefile_text(emitter, kernels)});
    return files;
}
