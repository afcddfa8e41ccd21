/* The input is a command file. */
#include "harness.h"

#include "input/source.h"
#include "library/sharing.h"

/* Valid files with many channels or legs are slow by right, and reach no more of the reader. */
enum { MOST_CHOICES = 2000, MOST_LEGS = 6 };

static double choices_in(const ProcessLine *line) {
    double count = line->leg_count > MOST_LEGS ? MOST_CHOICES + 1 : 1;
    for (int i = 0; i < line->leg_count; i++) count *= line->legs[i].choices.count;
    for (int i = 0; i < line->decays.count; i++)
        count *= choices_in(line->decays.items[i]) * choices_in(line->decays.items[i]);
    return count;
}

void fuzz(char *bytes, size_t size) {
    Commands commands =
        commands_of_file(decode_source("fuzz.mg5", bytes, size), &(ModelOptions){0});
    for (int i = 0; i < commands.lines.count; i++)
        if (choices_in(commands.lines.items[i]) > MOST_CHOICES) return;
    Library *library = open_library(commands, &(LibraryOptions){0});
    channel_listing(library);
    describe_own(
        channel_source(library, &library->channels.items[library->channels.count - 1], NULL));
}
