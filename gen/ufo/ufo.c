#include "ufo/ufo.h"

#include "ufo/bounds.h"
#include "ufo/orders.h"
#include "ufo/parameters.h"
#include "ufo/restriction.h"
#include "ufo/vertices.h"

#include <string.h>

bool is_ufo(const char *path) {
    return is_plain_file(path) ? is_archive_name(path)
                               : is_plain_file(formatted("%s/particles.py", path));
}

static void put_heading(Text *text, const Translator *translator, const char *restriction) {
    const char *path = translator->files->path, *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    putf(text, "# The UFO model %.*s, ", (int)strcspn(name, "\r\n"), name);
    if (restriction) putf(text, "restricted by restrict_%s.dat, ", restriction);
    putf(text, "in the %s gauge.\n", translator->feynman_gauge ? "Feynman" : "unitary");
    put(text, "# Particles and momenta flow into a vertex. Couplings are UFO's, divided by i.\n");
}

static const char *model_text(UfoFiles *files, const char *asked, bool own_names) {
    const char *restriction = chosen_restriction(files, asked);
    Translator translator = {files, read_contents(files), .restricted = restriction != NULL};
    const UfoContents *contents = &translator.contents;
    translator.feynman_gauge =
        contents->feynman_gauge &&
        (!contents->unitary_gauge || has_electroweak_loops(contents->of[CLASS_ORDER]));
    Text text = {0};
    put_heading(&text, &translator, restriction);
    put_ufo_parameters(&text, &translator, restriction);
    put_ufo_vertices(&text, &translator, put_ufo_particles(&text, &translator, own_names));
    if (text.length > MAX_UFO_BYTES)
        fail("the model %s takes more than %d MiB as text", files->path, MAX_UFO_BYTES >> 20);
    return text.bytes;
}

static const Source *model_source(const char *path, const char *restriction, const char *text) {
    const char *name =
        formatted("<model %s%s%s>", path, restriction ? "-" : "", restriction ? restriction : "");
    return duplicate(&(Source){name, text, strlen(text)}, 1, sizeof(Source));
}

const Source *translate_ufo(UfoFiles *files, const char *restriction, bool own_names) {
    return model_source(files->path, restriction, model_text(files, restriction, own_names));
}

const Source *ufo_model(const char *path, const char *restriction, bool own_names) {
    ArenaMark mark = arena_mark();
    const char *text = keep_only(mark, model_text(open_ufo(path), restriction, own_names));
    return model_source(path, restriction, text);
}
