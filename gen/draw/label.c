#include "draw/label.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define GAMMA "\xCE\xB3"
#define MU "\xCE\xBC"
#define NU "\xCE\xBD"
#define TAU "\xCF\x84"
#define CHI "\xCF\x87"
#define PRIME "\xE2\x80\xB2"
#define MINUS "\xE2\x88\x92"
#define ELLIPSIS "\xE2\x80\xA6"
#define REPLACEMENT "\xEF\xBF\xBD"

enum { GLUON = 21, PARTNER = 1000000, MAX_NAME = 14 };
static const double SCRIPT = 0.7, LETTER = 0.55;

/* A propagator with no PDG code is known by its usual names. */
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
    {32, SPIN_VECTOR, "Z" PRIME, NULL, 0, 0.95, {"zp", "zprime"}},
    {34, SPIN_VECTOR, "W" PRIME, NULL, 1, 1.3, {"wprime"}},
    {35, SPIN_SCALAR, "H", "2", 0, 0.8, {NULL}},
    {36, SPIN_SCALAR, "A", NULL, 0, 0.7, {NULL}},
    {37, SPIN_SCALAR, "H", NULL, 1, 0.8, {NULL}},
    {39, SPIN_TENSOR, "G", NULL, 0, 0.75, {"graviton"}},
    {5000039, SPIN_TENSOR, "G", NULL, 0, 0.75, {NULL}},
    {PARTNER + GLUON, SPIN_FERMION, "g", NULL, 0, 0.55, {"go", "gluino"}},
    {PARTNER + 22, SPIN_FERMION, CHI, "1", 0, 0.7, {NULL}},
    {PARTNER + 23, SPIN_FERMION, CHI, "2", 0, 0.7, {NULL}},
    {PARTNER + 25, SPIN_FERMION, CHI, "3", 0, 0.7, {NULL}},
    {PARTNER + 35, SPIN_FERMION, CHI, "4", 0, 0.7, {NULL}},
    {PARTNER + 24, SPIN_FERMION, CHI, "1", 1, 0.7, {NULL}},
    {PARTNER + 37, SPIN_FERMION, CHI, "2", 1, 0.7, {NULL}},
};

static Label symbol_label(const Symbol *symbol) {
    bool tilde = symbol->pdg / PARTNER == 1 || symbol->pdg / PARTNER == 2;
    bool neutralino = strcmp(symbol->base, CHI) == 0 && !symbol->charge;
    return (Label){.base = symbol->base,
                   .lower = symbol->lower,
                   .upper = neutralino ? "0" : NULL,
                   .tilde = tilde,
                   .is_gluon = symbol->pdg == GLUON,
                   .width = symbol->width};
}

/* The scalar partner of a fermion has its letter. The third generation's are mixed. */
static Symbol partner_symbol(Symbol symbol, int series) {
    static const char *const SERIES[2][2] = {{"L", "R"}, {"1", "2"}};
    bool mixed = symbol.pdg == 5 || symbol.pdg == 6 || symbol.pdg == 15;
    if (!symbol.lower) symbol.lower = SERIES[mixed][series - 1];
    symbol.pdg += series * PARTNER;
    symbol.spin = SPIN_SCALAR;
    return symbol;
}

/* False if the code has none, or belongs to a particle of another spin. */
static bool find_symbol(int pdg, Spin spin, Symbol *found) {
    int series = abs(pdg) / PARTNER;
    for (const Symbol *symbol = SYMBOLS; pdg && symbol < SYMBOLS + COUNT_OF(SYMBOLS); symbol++) {
        bool has_partners = symbol->pdg && symbol->pdg < GLUON && (series == 1 || series == 2);
        *found = has_partners ? partner_symbol(*symbol, series) : *symbol;
        if (found->pdg == abs(pdg) && found->spin == spin) return true;
    }
    return false;
}

static Label name_label(const char *name) {
    if (strlen(name) > MAX_NAME) name = formatted("%.*s" ELLIPSIS, MAX_NAME - 2, name);
    return (Label){.base = name, .width = LETTER * (double)strlen(name)};
}

/* An expanded process calls the antiparticle of `six` sixb, as a name cannot hold a tilde. */
static Label unknown_label(const Leg *leg) {
    size_t length = strlen(leg->name);
    if (leg->pdg >= 0 || length < 2 || leg->name[length - 1] != 'b') return name_label(leg->name);
    Label label = name_label(copy_string(leg->name, length - 1));
    label.bar = true;
    return label;
}

Label leg_label(const Leg *leg) {
    Symbol symbol;
    if (!find_symbol(leg->pdg, leg->spin, &symbol)) return unknown_label(leg);
    Label label = symbol_label(&symbol);
    if (symbol.charge)
        label.upper = (symbol.charge > 0) == (leg->pdg > 0) ? "+" : MINUS;
    else if (leg->pdg < 0 && label.tilde)
        label.upper = "*";
    else
        label.bar = leg->pdg < 0;
    return label;
}

/* An expanded process tells the propagators of one particle apart by these. */
static const char *without_ending(const char *name) {
    static const char *const ENDINGS[] = {"_decaying", "_polarised", "_off_peak"};
    for (int i = 0; i < COUNT_OF(ENDINGS); i++) {
        const char *ending = strstr(name, ENDINGS[i]);
        if (ending && ending > name) return copy_string(name, (size_t)(ending - name));
    }
    return name;
}

static Label particle_label(const Propagator *propagator) {
    Symbol symbol;
    if (find_symbol(propagator->pdg, propagator->spin, &symbol)) return symbol_label(&symbol);
    /* An expanded process calls the propagators of t and z S_t and D_z. */
    const char *own = propagator->name;
    if ((own[0] == 'S' || own[0] == 'D') && own[1] == '_' && own[2]) own += 2;
    own = without_ending(own);
    for (int i = 0; !propagator->pdg && i < COUNT_OF(SYMBOLS); i++)
        for (const char *const *name = SYMBOLS[i].names; *name; name++)
            if (SYMBOLS[i].spin == propagator->spin && strcasecmp(*name, own) == 0)
                return symbol_label(&SYMBOLS[i]);
    return name_label(own);
}

/* In the letters of a process line. */
static const char *states_text(unsigned helicities) {
    static const char *const LETTERS[] = {"L", "0", "R"};
    if (helicities == (HELICITY_BIT(-1) | HELICITY_BIT(1))) return "T";
    Text text = {0};
    for (int helicity = -1; helicity <= 1; helicity++)
        if (helicities & HELICITY_BIT(helicity)) put(&text, LETTERS[helicity + 1]);
    return text_string(&text);
}

Label propagator_label(const Propagator *propagator) {
    Label label = particle_label(propagator);
    if (propagator->helicities)
        label.states = formatted("{%s}", states_text(propagator->helicities));
    return label;
}

static bool same_text(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

bool same_label(const Label *a, const Label *b) {
    return same_text(a->base, b->base) && same_text(a->lower, b->lower) &&
           same_text(a->upper, b->upper) && a->bar == b->bar && a->tilde == b->tilde;
}

static double states_width(const Label *label) {
    return label->states ? SCRIPT * LETTER * (double)strlen(label->states) : 0;
}

double label_width(const Label *label, double size) {
    double scripts = label->lower || label->upper ? SCRIPT * LETTER : 0;
    return size * (label->width + scripts + states_width(label));
}

static void put_text(Text *svg, const char *text, Point at, double size) {
    putf(svg, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.0f\">", at.x, at.y, size);
    put_xml(svg, text);
    put(svg, "</text>\n");
}

static void put_accent(Text *svg, const Label *label, Point foot, double size) {
    bool tall = strlen(label->base) > 2 || strchr("bdt", label->base[0]);
    double length = size * (label->width > 1.05 ? label->width - 0.2 : 0.5);
    double y = foot.y - ((tall ? 0.88 : 0.68) + 0.06 * label->tilde) * size;
    putf(svg, "<path class=\"bar\" d=\"M%.1f %.1f", foot.x + 0.07 * size - length / 2, y);
    if (label->tilde)
        putf(svg, "q%.1f %.1f %.1f 0t%.1f 0\"/>\n", length / 4, -length / 3, length / 2,
             length / 2);
    else
        putf(svg, "h%.1f\"/>\n", length);
}

/* Scripts and bars are placed by hand, as viewers disagree on baseline shifts and overlines. */
void put_label(Text *svg, const Label *label, Point centre, double size) {
    double left = centre.x - label_width(label, size) / 2, baseline = centre.y + 0.28 * size;
    double middle = left + label->width * size / 2;
    double script = left + (label->width + SCRIPT * LETTER / 2) * size;
    put_text(svg, label->base, (Point){middle, baseline}, size);
    if (label->lower)
        put_text(svg, label->lower, (Point){script, baseline + 0.2 * size}, SCRIPT * size);
    double raised = baseline - (label->lower ? 0.48 : 0.38) * size;
    if (label->upper) put_text(svg, label->upper, (Point){script + 1, raised}, SCRIPT * size);
    double states = left + label_width(label, size) - states_width(label) * size / 2;
    if (label->states) put_text(svg, label->states, (Point){states, baseline}, SCRIPT * size);
    if (label->bar || label->tilde) put_accent(svg, label, (Point){middle, baseline}, size);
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
