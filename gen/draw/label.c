#include "draw/label.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define GAMMA "\xCE\xB3"
#define MU "\xCE\xBC"
#define NU "\xCE\xBD"
#define TAU "\xCF\x84"
#define MINUS "\xE2\x88\x92"
#define ELLIPSIS "\xE2\x80\xA6"
#define REPLACEMENT "\xEF\xBF\xBD"

enum { GLUON = 21, MAX_NAME = 14 };
static const double SCRIPT = 0.7, LETTER = 0.55;

/* A propagator has no PDG code, so it is known by its usual names. */
typedef struct {
    int pdg;
    Spin spin;
    const char *base, *lower;
    int charge; /* of the particle, if its symbol shows one */
    double width;
    const char *names[4];
} Symbol;

static const Symbol SYMBOLS[] = {
    {1, SPIN_FERMION, "d", NULL, 0, 0.55, {"d", "down"}},
    {2, SPIN_FERMION, "u", NULL, 0, 0.55, {"u", "up"}},
    {3, SPIN_FERMION, "s", NULL, 0, 0.45, {"s", "strange"}},
    {4, SPIN_FERMION, "c", NULL, 0, 0.5, {"c", "charm"}},
    {5, SPIN_FERMION, "b", NULL, 0, 0.55, {"b", "bottom"}},
    {6, SPIN_FERMION, "t", NULL, 0, 0.4, {"t", "top"}},
    {11, SPIN_FERMION, "e", NULL, -1, 0.55, {"e", "electron"}},
    {12, SPIN_FERMION, NU, "e", 0, 0.55, {"ve", "nue"}},
    {13, SPIN_FERMION, MU, NULL, -1, 0.6, {"mu", "muon"}},
    {14, SPIN_FERMION, NU, MU, 0, 0.55, {"vm", "numu"}},
    {15, SPIN_FERMION, TAU, NULL, -1, 0.55, {"ta", "tau"}},
    {16, SPIN_FERMION, NU, TAU, 0, 0.55, {"vt", "nutau"}},
    {0, SPIN_FERMION, NU, NULL, 0, 0.55, {"nu", "neutrino"}},
    {0, SPIN_FERMION, "q", NULL, 0, 0.55, {"q", "quark"}},
    {GLUON, SPIN_VECTOR, "g", NULL, 0, 0.55, {"g", "gluon"}},
    {22, SPIN_VECTOR, GAMMA, NULL, 0, 0.55, {"a", "photon", "gamma"}},
    {23, SPIN_VECTOR, "Z", NULL, 0, 0.7, {"z", "zboson"}},
    {24, SPIN_VECTOR, "W", NULL, 1, 1.05, {"w", "wboson"}},
    {25, SPIN_SCALAR, "H", NULL, 0, 0.8, {"h", "higgs"}},
    {32, SPIN_VECTOR, "Z\xE2\x80\xB2", NULL, 0, 0.95, {"zp", "zprime"}},
};

static Label symbol_label(const Symbol *symbol) {
    return (Label){.base = symbol->base,
                   .lower = symbol->lower,
                   .is_gluon = symbol->pdg == GLUON,
                   .width = symbol->width};
}

static Label name_label(const char *name) {
    if (strlen(name) > MAX_NAME) name = formatted("%.*s" ELLIPSIS, MAX_NAME - 2, name);
    return (Label){.base = name, .width = LETTER * (double)strlen(name)};
}

Label leg_label(const Leg *leg) {
    for (int i = 0; leg->pdg && i < COUNT_OF(SYMBOLS); i++) {
        const Symbol *symbol = &SYMBOLS[i];
        if (symbol->pdg != abs(leg->pdg)) continue;
        Label label = symbol_label(symbol);
        if (symbol->charge) label.upper = symbol->charge * leg->pdg > 0 ? "+" : MINUS;
        label.bar = leg->pdg < 0 && !symbol->charge;
        return label;
    }
    return name_label(leg->name);
}

Label propagator_label(const Propagator *propagator) {
    /* An expanded process calls the propagators of t and z S_t and D_z. */
    const char *own = propagator->name;
    if ((own[0] == 'S' || own[0] == 'D') && own[1] == '_' && own[2]) own += 2;
    for (int i = 0; i < COUNT_OF(SYMBOLS); i++)
        for (const char *const *name = SYMBOLS[i].names; *name; name++)
            if (SYMBOLS[i].spin == propagator->spin && strcasecmp(*name, own) == 0)
                return symbol_label(&SYMBOLS[i]);
    return name_label(own);
}

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

bool same_label(const Label *a, const Label *b) {
    return same_text(a->base, b->base) && same_text(a->lower, b->lower) &&
           same_text(a->upper, b->upper) && a->bar == b->bar;
}

double label_width(const Label *label, double size) {
    return size * (label->width + (label->lower || label->upper ? SCRIPT * LETTER : 0));
}

static void put_text(Text *svg, const char *text, Point at, double size) {
    putf(svg, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.0f\">", at.x, at.y, size);
    put_xml(svg, text);
    put(svg, "</text>\n");
}

/* Scripts and bars are placed by hand, as viewers disagree on baseline shifts and overlines. */
void put_label(Text *svg, const Label *label, Point centre, double size) {
    double left = centre.x - label_width(label, size) / 2, baseline = centre.y + 0.28 * size;
    double middle = left + label->width * size / 2;
    double script = left + (label->width + SCRIPT * LETTER / 2) * size;
    put_text(svg, label->base, (Point){middle, baseline}, size);
    if (label->lower)
        put_text(svg, label->lower, (Point){script, baseline + 0.2 * size}, SCRIPT * size);
    if (label->upper)
        put_text(svg, label->upper, (Point){script + 1, baseline - 0.38 * size}, SCRIPT * size);
    if (!label->bar) return;
    double height = strchr("bdt", label->base[0]) ? 0.88 : 0.68;
    putf(svg, "<path class=\"bar\" d=\"M%.1f %.1fh%.1f\"/>\n", middle - 0.18 * size,
         baseline - height * size, 0.5 * size);
}

/* The length of the UTF-8 character here, or 0 if it is malformed or not allowed in XML. */
static int character_length(const unsigned char *bytes) {
    static const unsigned SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0x80) return bytes[0] >= ' ';
    int length = 0;
    while (bytes[0] << length & 0x80) length++;
    if (length < 2 || length > 4) return 0;
    unsigned code = bytes[0] & (0x7FU >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) return 0;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    bool forbidden = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
    return code < SMALLEST[length] || code > 0x10FFFF || forbidden ? 0 : length;
}

void put_xml(Text *svg, const char *string) {
    while (*string) {
        int length = character_length((const unsigned char *)string);
        if (length == 0)
            put(svg, REPLACEMENT);
        else if (strchr("<>&", *string))
            putf(svg, "&#%d;", *string);
        else
            put_bytes(svg, string, (size_t)length);
        string += length ? length : 1;
    }
}
