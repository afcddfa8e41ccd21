#include "cli/table.h"

#include "emit/extras.h"
#include "emit/lines.h"

enum {
    EMIT = 1 << COMMAND_EMIT,
    EVAL = 1 << COMMAND_EVAL,
    PLAN = 1 << COMMAND_PLAN,
    EXPAND = 1 << COMMAND_EXPAND,
    CHECK = 1 << COMMAND_CHECK,
    DRAW = 1 << COMMAND_DRAW,
    MODEL = 1 << COMMAND_MODEL,
    LISTING = 1 << COMMAND_LIST,
    PLANNING = EMIT | EVAL | PLAN,
    DESCRIBING = PLANNING | CHECK | DRAW,
    WRITING = DESCRIBING | EXPAND,
    ALL = WRITING | LISTING,
};

const CommandRow command_table[COMMAND_TOTAL] = {
    [COMMAND_EMIT] = {"emit", "SOURCE", "write Fortran or C that computes |M|^2",
                      "Writes NAME.f90, or NAME.c and NAME.h. A command file, or a process with\n"
                      "several channels, also gets a file for each kernel and a Makefile. An\n"
                      "unchanged file is not touched.\n"},
    [COMMAND_EVAL] = {"eval", "SOURCE (POINTS | --energy GEV)", "print |M|^2, with no compiler",
                      "Prints |M|^2 at each point. POINTS is a file, or - for standard input,\n"
                      "with E px py pz for each leg. Without it, eval makes random points and\n"
                      "prints their momenta after each value. A decay needs no --energy.\n"},
    [COMMAND_LIST] = {"list", "SOURCE", "print the partonic channels of a process",
                      "Prints a line for each channel: its PDG codes and, after a #, its number,\n"
                      "the kernel that serves it, and its particles.\n"},
    [COMMAND_PLAN] = {"plan", "SOURCE", "show how the amplitude will be computed",
                      "Shows the order of compositions, the zeros and the operation counts.\n"},
    [COMMAND_EXPAND] = {"expand", "SOURCE", "print a process as a description to edit",
                        "Prints the .tau description that a channel stands for.\n"},
    [COMMAND_CHECK] = {"check", "SOURCE", "test a description against Dirac matrices",
                       "At random points, compares with explicit Dirac matrices, varies k0 and\n"
                       "k1, and tests Lorentz invariance and the Ward identities.\n"},
    [COMMAND_DRAW] = {"draw", "SOURCE", "draw the Feynman diagrams as SVG",
                      "Draws a sheet of the Feynman diagrams as SVG.\n"},
    [COMMAND_MODEL] = {"model", "[MODEL]", "print a model in the model language",
                       "Prints a built-in, .tau or UFO model as a .tau model to read or edit.\n"},
};

const OptionRow option_table[OPTION_TOTAL] = {
    [OPTION_LANG] = {"--lang", "fortran|c", EMIT, "the language (default: fortran)", ONCE},
    [OPTION_NAME] = {"--name", "NAME", EMIT, "of the files and routines (default: after SOURCE)",
                     ONCE},
    [OPTION_FOLDER] = {"-o", "DIR", EMIT, "the folder to write in, made if need be", ONCE},
    [OPTION_WITH] = {"--with", "LIST", EMIT, "more entry points, with commas between them:", ONCE},
    [OPTION_VECTORS] = {"--vectors", "LEGS", EMIT, "take these legs' polarisations from the caller",
                        ONCE},
    [OPTION_DIFF] = {"--diff", NULL, EMIT,
                     "write nothing; print what would change, and fail if\n"
                     "anything would",
                     ONCE},
    [OPTION_JOBS] = {"--jobs", "N", EMIT, "kernels to write at once (default: one a core)", ONCE},
    [OPTION_HELICITIES] = {"--helicities", NULL, EVAL, "print rows POINT h1 ... hn VALUE", ONCE},
    [OPTION_FROM_EVENTS] = {"--from-events", "LIST", EVAL,
                            "take alphas, helicities or both from each event", ONCE},
    [OPTION_ENERGY] = {"--energy", "GEV", EVAL | CHECK, "the collision energy of random points",
                       ONCE},
    [OPTION_COUNT] = {"--count", "N", EVAL | CHECK, "how many random points", ONCE},
    [OPTION_SEED] = {"--seed", "N", EVAL | CHECK, "their seed (default: 1)", ONCE},
    [OPTION_LIMITS] = {"--limits", NULL, CHECK,
                       "test soft and collinear limits above five legs too", ONCE},
    [OPTION_DETAIL] = {"--detail", NULL, PLAN, "show every step, and its parts by chirality", ONCE},
    [OPTION_DUMP] = {"--dump", NULL, PLAN, "the same, and the scalar program", ONCE},
    [OPTION_FILE] = {"-o", "FILE", EXPAND | DRAW | MODEL, "write there, not to standard output",
                     ONCE},
    [OPTION_PROCESS] = {"-p", "'PROCESS'", ALL, "a process line, such as 'e+ e- > t t~ g'", ONCE},
    [OPTION_CHANNEL] = {"--channel", "CHANNEL", WRITING,
                        "one channel alone: its legs, such as 'u u~ > t t~',\n"
                        "or its number in taugen list",
                        ONCE},
    [OPTION_BWCUTOFF] = {"--bwcutoff", "WIDTHS", ALL,
                         "let a single $ cut out so many widths of a peak", ONCE},
    [OPTION_MODEL] = {"--model", "MODEL", ALL,
                      "a built-in name such as sm-ckm, a .tau model or\n"
                      "a UFO folder",
                      ONCE},
    [OPTION_MASSIVE] = {"--massive", "LIST", ALL | MODEL, "fermions that get a mass, such as c,mu-",
                        ONCE},
    [OPTION_MASSLESS] = {"--massless", "LIST", ALL | MODEL, "fermions that lose it, such as b,ta-",
                         ONCE},
    [OPTION_CARD] = {"--card", "FILE", ALL | MODEL, "take the inputs from an SLHA parameter card",
                     ONCE},
    [OPTION_SET] = {"--set", "NAME=VALUE", ALL | MODEL, "change an input; may be repeated",
                    REPEATS},
    [OPTION_FREEZE] = {"--freeze", "LIST", ALL | MODEL,
                       "make these inputs constants, as in wt=0,mz, so\n"
                       "that the planner prunes with them",
                       REPEATS},
    [OPTION_WIDTHS] = {"--widths", "SCHEME", ALL,
                       "fixed (the default), no-t-channel, no-legs,\n"
                       "both of those with a comma, or complex",
                       ONCE},
    [OPTION_HELICITY] = {"--helicity", "LEG=H", DESCRIBING,
                         "fix a leg's helicity; LEG is its name or its\n"
                         "number from 1; may be repeated",
                         REPEATS},
    [OPTION_BEAMS] = {"--beams", "P1,P2", DESCRIBING | LISTING, "beam polarisations, from -1 to 1",
                      ONCE},
    [OPTION_K0] = {"--k0", "E,X,Y,Z", PLANNING, "the light-like vector (default: 1,0,0,-1)", ONCE},
    [OPTION_K1] = {"--k1", "E,X,Y,Z", PLANNING, "the space-like vector (default: 0,1,0,0)", ONCE},
    [OPTION_STRAIGHT] = {"--straight", NULL, PLANNING, "one body with no loops, at any size", ONCE},
    [OPTION_LOOPS] = {"--loops", NULL, PLANNING, "the looped form of large kernels, at any size",
                      ONCE},
    [OPTION_LITERAL] = {"--literal", NULL, PLANNING, "multiply tau and pi as the paper prints them",
                        ONCE},
    [OPTION_SPINS] = {"--spins", "helicity|k0", PLANNING, "the spin basis of massive fermions",
                      ONCE},
    [OPTION_POLARISATIONS] = {"--polarisations", "helicity|linear", PLANNING,
                              "the polarisation basis of vector bosons", ONCE},
    [OPTION_QUICK] = {"--quick", NULL, PLANNING, "take the first plan and do not search", ONCE},
    [OPTION_EFFORT] = {"--effort", "N", PLANNING,
                       "search up to N times as long for a faster kernel", ONCE},
};

enum { SUMMARY_COLUMN = 24, EXTRAS_PER_LINE = 4 };

bool option_applies(Option option, Command command) {
    return option_table[option].commands >> command & 1U;
}

const char *general_help(void) {
    Text text = {0};
    put(&text, "Usage: taugen COMMAND SOURCE [OPTION]...\n"
               "Generates Fortran or C for tree-level helicity amplitudes.\n"
               "SOURCE is -p 'PROCESS', a MadGraph command file, or FILE.tau, a description.\n\n"
               "Commands:\n");
    for (int i = 0; i < COMMAND_TOTAL; i++)
        putf(&text, "  %-8s%s\n", command_table[i].name, command_table[i].summary);
    put(&text, "\nExamples:\n"
               "  taugen eval -p 'e+ e- > t t~ g' --energy 500\n"
               "  taugen emit -p 'p p > w+ j j' --lang c -o wjj --card param_card.dat\n\n"
               "taugen COMMAND --help lists a command's options; taugen --version, the version.\n");
    return text_string(&text);
}

static void put_option(Text *text, const OptionRow *row) {
    size_t start = text->length;
    putf(text, "  %s", row->name);
    if (row->value) putf(text, " %s", row->value);
    int used = (int)(text->length - start);
    if (used + 2 > SUMMARY_COLUMN) {
        put(text, "\n");
        used = 0;
    }
    putf(text, "%*s", SUMMARY_COLUMN - used, "");
    for (const char *at = row->summary; *at; at++)
        putf(text, "%c%*s", *at, *at == '\n' ? SUMMARY_COLUMN : 0, "");
    put(text, "\n");
}

static void put_extras(Text *text) {
    Words words = extra_words();
    for (int i = 0; i < words.count; i += EXTRAS_PER_LINE)
        putf(text, "%*s%s\n", SUMMARY_COLUMN, "",
             joined(words.items + i,
                    words.count - i < EXTRAS_PER_LINE ? words.count - i : EXTRAS_PER_LINE));
}

const char *command_help(Command command) {
    const CommandRow *row = &command_table[command];
    Text text = {0};
    putf(&text, "Usage: taugen %s %s [OPTION]...\n%s", row->name, row->operands, row->details);
    if (command == COMMAND_EXPAND || command == COMMAND_LIST)
        put(&text, "SOURCE is -p 'PROCESS' or a command file.\n");
    else if (command != COMMAND_MODEL)
        put(&text, "SOURCE is -p 'PROCESS', a command file or FILE.tau.\n");
    put(&text, "\nOptions:\n");
    for (Option option = 0; option < OPTION_TOTAL; option++) {
        if (!option_applies(option, command)) continue;
        if (option == OPTION_PROCESS) put(&text, "\nSource options:\n");
        if (option == OPTION_K0) put(&text, "\nPlan options:\n");
        put_option(&text, &option_table[option]);
        if (option == OPTION_WITH) put_extras(&text);
    }
    return text_string(&text);
}
