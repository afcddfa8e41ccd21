#include "ufo/restriction.h"

#include "card_entries.h"
#include "syntax/parse.h"
#include "ufo/bounds.h"

#include <float.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* These mean 0 and 1, but leave an input free. */
static const double FREE_ZERO = 0.000001e-99, FREE_ONE = 9.999999e-1;

const char *chosen_restriction(const UfoFiles *files, const char *asked) {
    Words known = restriction_names(files);
    if (!asked) return has_word(known, "default") ? "default" : NULL;
    if (strcmp(asked, "full") == 0) return NULL;
    if (has_word(known, asked)) return asked;
    Text list = {0};
    for (int i = 0; i < known.count; i++) putf(&list, "%s, ", known.items[i]);
    fail_at((Place){0},
            known.count ? formatted("it has %sand full for none", list.bytes) : "it has none",
            "the model %s has no restriction '%s': there is no restrict_%s.dat", files->path, asked,
            asked);
}

static taugen_card *card_of(const Source *source) {
    FILE *file = source->length
                     ? fmemopen(duplicate(source->text, source->length, 1), source->length, "rb")
                     : NULL;
    if (!file) fail("cannot read %s: it is empty", source->name);
    taugen_lines lines = taugen_lines_start(file, MAX_UFO_BYTES);
    taugen_card *card = taugen_card_read(source->name, &lines);
    taugen_lines_finish(&lines);
    fclose(file);
    if (!card) give_up();
    return card;
}

/* A missing renormalisation scale is the Z's mass, and SLHA's own ALPHA stands for FRALPHA. */
static taugen_entry entry_for(const taugen_card *card, const UfoInput *input) {
    taugen_entry found = taugen_card_find(card, input->entry);
    if (found.line || *found.problem) return found;
    if (strcasecmp(input->block, "LOOP") == 0) return taugen_card_find(card, "MASS 23");
    return strcasecmp(input->block, "FRALPHA") == 0 ? taugen_card_find(card, "ALPHA") : found;
}

/* A width that is Auto keeps its value, and shows as NaN in the result. */
static double *read_values(const Source *source, UfoInputs inputs) {
    double *values = NEW_ARRAY(double, inputs.count);
    Text automatic = {0};
    taugen_card *card = card_of(source);
    bool sound = true;
    for (int i = 0; sound && i < inputs.count; i++) {
        UfoInput *input = &inputs.items[i];
        taugen_entry found = entry_for(card, input);
        bool is_auto = found.length >= 4 && strncasecmp(found.word, "auto", 4) == 0;
        sound = is_auto || (found.line && !*found.problem);
        values[i] = is_auto ? (double)NAN : found.value;
        if (is_auto)
            putf(&automatic, ", %s = %s", input->name, number_text(input->value));
        else if (sound)
            input->value = found.value;
        else if (*found.problem)
            taugen_card_say(source->name, found.line, "error", "%s", found.problem);
        else
            taugen_card_say(source->name, 0, "error", "there is no entry %s, for the input %s",
                            input->entry, input->name);
    }
    taugen_card_free(card);
    if (!sound) give_up();
    if (automatic.length)
        note("taugen does not compute the widths that are Auto in %s: unless set, %s", source->name,
             automatic.bytes + 2);
    return values;
}

/* Inputs of one block that are equal or opposite follow the first of them. */
static void merge(Map *firsts, UfoInput *input) {
    double size = fabs(input->judged);
    if (input->judged == FREE_ZERO || input->judged == FREE_ONE || input->judged == 1 ||
        size == 0 || strcasecmp(input->block, "DECAY") == 0)
        return;
    const char *key = formatted("%a %s", size, input->block);
    Slot *first = map_slot(firsts, key, strlen(key));
    input->follows = first->constant;
    if (input->follows) input->opposite = input->follows->judged != input->judged;
    if (!input->follows) first->constant = input;
}

static void apply(UfoFiles *files, const char *restriction, UfoInputs inputs) {
    const char *name = formatted("restrict_%s.dat", restriction);
    const Source *source = ufo_file(files, name);
    if (!source) fail("cannot read %s/%s: it is not a file", files->path, name);
    const double *values = read_values(source, inputs);
    source = ufo_file(files, formatted("param_%s.dat", restriction));
    if (source) read_values(source, inputs);
    Map firsts = {0};
    for (int i = 0; i < inputs.count; i++) {
        UfoInput *input = &inputs.items[i];
        input->judged = isnan(values[i]) ? FREE_ONE : values[i];
        input->frozen = input->judged == 0 || (input->judged == 1 && !input->keeps_one);
        if (input->frozen) input->value = input->judged;
        merge(&firsts, input);
    }
}

void restrict_inputs(UfoFiles *files, const char *restriction, UfoInputs inputs) {
    if (restriction) apply(files, restriction, inputs);
    for (int i = 0; i < inputs.count; i++) {
        UfoInput *input = &inputs.items[i];
        if (input->value == FREE_ZERO) input->value = 0;
        if (input->value == FREE_ONE) input->value = 1;
        if (!restriction) input->judged = input->value;
    }
}

/* A coupling just above the threshold shows that small ones are meant, and then all stay. */
double smallest_coupling(const double *sizes, int count) {
    static const double ROUNDING = 1e-13, SMALL = 1e-10;
    for (int i = 0; i < count; i++)
        if (sizes[i] >= ROUNDING && sizes[i] < SMALL) return DBL_TRUE_MIN;
    return ROUNDING;
}
