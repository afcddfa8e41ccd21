#include "input/points.h"

#include "base/text.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum { MOST_SHOWN = 40 };

/* Quotes come from spreadsheets, and brackets from printed lists. */
#define BLANKS " \t;\"'[](){}"
#define SEPARATORS BLANKS ","
#define DIGITS "0123456789"

/* What a line holds. */
typedef struct {
    int words, numbers;
    double values[4 * MAX_LEGS];
    const char *bad; /* the first word that is not a number */
    int bad_length;
} Row;

void refuse_line(const char *name, long line, const char *advice, const char *problem) {
    progress_done();
    fprintf(stderr, "%s:%ld: error: %s\n", name, line, problem);
    if (advice) hint("%s", advice);
    give_up();
}

static _Noreturn void refuse(const Points *points, long line, const char *advice,
                             const char *problem) {
    refuse_line(points->name, line, advice, problem);
}

Points start_points(const char *name, FILE *file, const Kinematics *kinematics) {
    return (Points){.name = name,
                    .kinematics = kinematics,
                    .lines = taugen_lines_start_gzip(file, MAX_POINT_LINE_BYTES)};
}

void finish_points(Points *points) {
    taugen_lines_finish(&points->lines);
}

/* What programs print in place of a number. */
static bool is_failed_number(const char *word) {
    word += strspn(word, "+-");
    return strncasecmp(word, "nan", 3) == 0 || strncasecmp(word, "inf", 3) == 0 ||
           strncmp(word, "***", 3) == 0;
}

static Row read_row(const char *line) {
    Row row = {0};
    for (const char *at = line + strspn(line, SEPARATORS); *at; at += strspn(at, SEPARATORS)) {
        size_t length = strcspn(at, SEPARATORS);
        double value = 0;
        bool valid = taugen_decode_number(at, length, &value);
        if (!valid && !row.bad) {
            row.bad = at;
            row.bad_length = length < MOST_SHOWN ? (int)length : MOST_SHOWN;
        }
        if (row.words < COUNT_OF(row.values)) row.values[row.words] = value;
        row.words++;
        row.numbers += valid || is_failed_number(at) || strspn(at + strspn(at, "+-."), DIGITS);
        at += length;
    }
    return row;
}

/* A line of numbers with a slip in it must not pass for a title, or a point would vanish. */
static bool is_title(const Row *row) {
    return row->bad && (row->numbers < 3 || 2 * row->numbers <= row->words);
}

/* Exchanged axes would pass every other check, and mirror the point. */
static void check_header(const Points *points) {
    static const char *const columns[] = {"E", "px", "py", "pz"};
    const char *line = points->lines.line;
    int first[4] = {0}, word = 0;
    for (const char *at = line + strspn(line, SEPARATORS); *at; at += strspn(at, SEPARATORS)) {
        word++;
        for (int k = 0; k < 4; k++) {
            size_t length = strlen(columns[k]);
            if (!first[k] && strncasecmp(at, columns[k], length) == 0 &&
                !isalpha((unsigned char)at[length]))
                first[k] = word;
        }
        at += strcspn(at, SEPARATORS);
    }
    if (first[0] && first[1] && first[2] && first[3] &&
        (first[0] > first[1] || first[1] > first[2] || first[2] > first[3]))
        refuse(points, points->lines.number, "put the columns in that order",
               formatted("the header has '%.*s', but taugen reads E px py pz", MOST_SHOWN, line));
}

/* Between blanks, "250,0" is one number or two. "250,0,0,250" and "250.0,0.0" are clear. */
static void refuse_decimal_commas(const Points *points, const char *line) {
    for (const char *at = line + strspn(line, BLANKS); *at; at += strspn(at, BLANKS)) {
        const char *field = at, *end = at + strcspn(at, BLANKS);
        const char *comma = field + strspn(field, "+-" DIGITS);
        at = end;
        if (comma == field || *comma != ',' || !strspn(comma + 1, DIGITS)) continue;
        const char *after = comma + 1 + strcspn(comma + 1, SEPARATORS);
        if (end - after > 1) continue;
        refuse(points, points->lines.number, "write decimal points, and nothing between thousands",
               formatted("'%.*s' seems to have a decimal comma",
                         after - field < MOST_SHOWN ? (int)(after - field) : MOST_SHOWN, field));
    }
}

/* Decimal commas among separating commas show only by the trouble they cause. */
static const char *advice_on_commas(const Points *points, const char *otherwise) {
    const char *line = points->lines.line;
    if (!strchr(line, ',') || strchr(line, '.')) return otherwise;
    return formatted("%s%sif there are decimal commas, write decimal points",
                     otherwise ? otherwise : "", otherwise ? "; " : "");
}

/* MadGraph prints a leg as its number, E px py pz and its mass. Either of the two may be missing.
 */
static void drop_extra_columns(Points *points, Row *row, int leg) {
    const Kinematics *kinematics = points->kinematics;
    if (row->bad || row->words < 5 || row->words > 6) return;
    const double *values = row->values;
    bool with_mass = is_mass_of(values[row->words - 1], values + row->words - 5);
    bool numbered = values[0] == leg + 1 && (row->words == 6 || !with_mass);
    if (row->words == 6 && !numbered && with_mass && values[0] == (int)fmin(fabs(values[0]), 99))
        refuse(points, points->lines.number, NULL,
               formatted("point %ld needs leg %d of %d here, but this line is numbered %g",
                         points->count + 1, leg + 1, kinematics->leg_count, values[0]));
    if (row->words == 6 && numbered && !with_mass)
        refuse(points, points->lines.number, "six columns are read as n E px py pz m",
               formatted("the last number, %.9g, is not the mass of this momentum", values[5]));
    if (row->words != 4 + numbered + with_mass) return;
    memmove(row->values, values + numbered, 4 * sizeof *values);
    row->words = 4;
    points->is_numbered = numbered;
}

static void check_row(const Points *points, const Row *row, int filled) {
    long line = points->lines.number, number = points->count + 1;
    int legs = points->kinematics->leg_count;
    refuse_decimal_commas(points, points->lines.line);
    if (row->bad)
        refuse(points, line, row->numbers ? NULL : "start a comment with #",
               formatted("'%.*s' is not a finite number", row->bad_length, row->bad));
    if (row->words % 4 == 0 && filled + row->words / 4 <= legs) return;
    bool too_many = row->words > 4 * legs || (row->words > 4 && row->words < 8);
    const char *layout = formatted("a line holds E px py pz of one leg, or of all %d legs", legs);
    layout = advice_on_commas(points, layout);
    if (too_many)
        refuse(points, line, layout,
               formatted("this line has %d numbers, not 4 or %d", row->words, 4 * legs));
    if (row->words % 4)
        refuse(points, line, layout,
               formatted("point %ld is cut short: this line has %d number%s, not 4 or %d", number,
                         row->words, row->words == 1 ? "" : "s", 4 * legs));
}

static _Noreturn void refuse_short(const Points *points, int filled) {
    refuse(points, points->leg_lines[filled - 1], NULL,
           formatted("point %ld is cut short: it has %d of %d legs", points->count + 1, filled,
                     points->kinematics->leg_count));
}

/* If a flawed point has one gap in it, the gap is most likely the end of a short point. Returns
   the number of legs before such a gap, or 0. */
static int legs_before_gap(const Points *points) {
    int before = 0, gaps = 0;
    for (int leg = 1; leg < points->kinematics->leg_count; leg++) {
        if (points->leg_lines[leg] - points->leg_lines[leg - 1] <= 1) continue;
        before = leg;
        gaps++;
    }
    return gaps == 1 ? before : 0;
}

static void check_point(const Points *points) {
    Flaw flaw = find_flaw(points->kinematics, points->point);
    if (!flaw.text) return;
    int before = legs_before_gap(points);
    if (before && (flaw.leg >= before || !flaw.hint)) refuse_short(points, before);
    refuse(points, points->leg_lines[flaw.leg], advice_on_commas(points, flaw.hint),
           formatted("point %ld %s", points->count + 1, flaw.text));
}

static bool starts_events(const char *line) {
    static const char *const tags[] = {"<LesHouchesEvents", "<init>", "<event>", "<event "};
    for (int i = 0; i < COUNT_OF(tags); i++)
        if (strstr(line, tags[i])) return true;
    return false;
}

bool holds_events(Points *points) {
    taugen_lines *lines = &points->lines;
    while (!points->holds_line && taugen_lines_next(lines)) {
        if (lines->line[strspn(lines->line, " \t")] == '<' && starts_events(lines->line))
            return true;
        lines->line[strcspn(lines->line, "#")] = '\0';
        Row row = read_row(lines->line);
        check_header(points);
        points->holds_line = row.words && !is_title(&row);
    }
    if (!points->holds_line) lines->number--;
    return false;
}

/* MadGraph's driver prints two bare numbers above its table. Where legs are not numbered, such a
   line is a point cut short. */
static bool is_aside(Points *points, const Row *row) {
    if (row->bad || row->words != 2 || (points->count && !points->is_numbered)) return false;
    refuse_decimal_commas(points, points->lines.line);
    if (!points->aside) points->aside = points->lines.number;
    return true;
}

static void check_aside(const Points *points) {
    if (points->aside && !points->is_numbered)
        refuse(points, points->aside, NULL,
               formatted("point 1 is cut short: this line has 2 numbers, not 4 or %d",
                         4 * points->kinematics->leg_count));
}

bool next_point(Points *points) {
    taugen_lines *lines = &points->lines;
    int legs = points->kinematics->leg_count, filled = 0;
    while (filled < legs && (points->holds_line || taugen_lines_next(lines))) {
        points->holds_line = false;
        lines->line[strcspn(lines->line, "#")] = '\0';
        Row row = read_row(lines->line);
        /* Where legs are numbered, none can go missing among other text. */
        bool title = !filled && (!points->count || points->is_numbered) && is_title(&row);
        if (title) check_header(points);
        if (title || !row.words || (!filled && is_aside(points, &row))) continue;
        drop_extra_columns(points, &row, filled);
        check_aside(points);
        check_row(points, &row, filled);
        if (filled + row.words / 4 > legs) refuse_short(points, filled);
        memcpy(points->point + 4 * (size_t)filled, row.values, (size_t)row.words * sizeof(double));
        for (int i = 0; i < row.words / 4; i++) points->leg_lines[filled++] = lines->number;
    }
    if (lines->problem)
        refuse(points, lines->number, NULL, formatted("cannot read points: %s", lines->problem));
    check_aside(points);
    if (!filled && !points->count) fail("%s holds no points", points->name);
    if (!filled) return false;
    if (filled < legs) refuse_short(points, filled);
    check_point(points);
    points->count++;
    return true;
}
