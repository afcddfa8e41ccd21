#include "draw/draw.h"

#include "draw/label.h"
#include "draw/layout.h"

#include <math.h>
#include <string.h>

static const double LEG_FONT = 16, INNER_FONT = 13, GAP = 5, NUMBER_WIDTH = 16;
static const double PADDING = 16, HEADING = 34, CAPTION = 30, PAGE_WIDTH = 1300;
static const double PAGE_HEIGHT = 30000; /* viewers refuse more than 32767 pixels */

/* The sheet brings its own paper, so that it can be read on a dark page too. */
static const char STYLE[] =
    "<style>\n"
    "path { fill: none; stroke: #1c2128; stroke-width: 1.4; stroke-linecap: round }\n"
    "text { fill: #1c2128; font-family: 'STIX Two Text', 'Times New Roman', serif;\n"
    "       font-style: italic; text-anchor: middle }\n"
    "circle { fill: #1c2128 }\n"
    ".arrow { fill: #1c2128; stroke: none }\n"
    ".bar { stroke-width: 0.9 }\n"
    ".wavy { stroke: #1a5fb4 }\n"
    ".curly { stroke: #b5341c; stroke-width: 1.2 }\n"
    ".tensor { stroke: #813d9c; stroke-width: 1.1 }\n"
    ".decaying path { stroke-width: 2.6 }\n"
    ".dashed { stroke: #1d7a46; stroke-linecap: butt }\n"
    ".note, .title { fill: #656d76; font-family: sans-serif; font-style: normal; font-size: 11px "
    "}\n"
    ".title { font-size: 14px; text-anchor: start }\n"
    "</style>\n";

typedef struct {
    const Description *description;
    Text svg;
    Label legs[MAX_LEGS];
    bool numbered[MAX_LEGS]; /* another leg on its side has the same label */
    Point box, cell;         /* of a diagram's lines, and with its labels and margins */
    double left;             /* from the cell to the box */
    int columns;
} Sheet;

/* These paths run along x from the origin. */
static void put_fermion(Text *svg, double length, bool has_arrow) {
    putf(svg, "<path class=\"fermion\" d=\"M0 0H%.1f\"/>", length);
    if (has_arrow)
        putf(svg, "<path class=\"arrow\" d=\"M%.1f 0l-10 3.8l2-3.8l-2-3.8z\"/>", length / 2 + 5);
}

static void put_dashed(Text *svg, double length) {
    int gaps = (int)(length / 9);
    double period = length / (gaps + 0.6);
    putf(svg, "<path class=\"dashed\" stroke-dasharray=\"%.2f %.2f\" d=\"M0 0H%.1f\"/>",
         0.6 * period, 0.4 * period, length);
}

static void put_wave(Text *svg, const char *style, double length, double y) {
    int halves = 2 * (int)(length / 13 + 0.5);
    if (halves < 2) halves = 2;
    double step = length / halves;
    putf(svg, "<path class=\"%s\" d=\"M0 %gq%.2f-7 %.2f 0", style, y, step / 2, step);
    for (int i = 1; i < halves; i++) putf(svg, "t%.2f 0", step);
    put(svg, "\"/>");
}

static void put_double_wavy(Text *svg, double length) {
    put_wave(svg, "tensor", length, -1.8);
    put_wave(svg, "tensor", length, 1.8);
}

/* Wide arches forwards above the axis, and narrow ones backwards below it. */
static void put_curly(Text *svg, double length) {
    const double back = 4;
    int arches = (int)((length - back) / 8 + 0.5);
    if (arches < 1) arches = 1;
    double forward = (length - back) / arches + back;
    put(svg, "<path class=\"curly\" d=\"M0 0");
    for (int i = 0; i < arches; i++) {
        if (i) putf(svg, "a%g 4 0 0 1 %g 0", back / 2, -back);
        putf(svg, "a%.3f 5 0 0 1 %.2f 0", forward / 2 - 0.005, forward);
    }
    put(svg, "\"/>");
}

static bool is_gluon(const Sheet *sheet, const Edge *edge) {
    if (edge->octet) return true;
    if (edge->leg != NO_LEG) return sheet->legs[edge->leg].is_gluon;
    return edge->propagator && propagator_label(edge->propagator).is_gluon;
}

static bool is_majorana(const Sheet *sheet, const Edge *edge) {
    if (edge->leg != NO_LEG) return sheet->description->legs[edge->leg].majorana;
    return edge->propagator && edge->propagator->majorana;
}

static void put_edge(Sheet *sheet, const FeynmanGraph *graph, const Edge *edge) {
    Point from = graph->points[edge->from], to = graph->points[edge->to];
    if (edge->spin != SPIN_FERMION && from.x > to.x) {
        from = to;
        to = graph->points[edge->from];
    }
    double length = point_distance(from, to);
    double c = (to.x - from.x) / length, s = (to.y - from.y) / length;
    Text *svg = &sheet->svg;
    putf(svg, "<g transform=\"matrix(%.3f %.3f %.3f %.3f %.1f %.1f)\"%s>", c, s, -s, c, from.x,
         from.y, edge->propagator && edge->propagator->decaying ? " class=\"decaying\"" : "");
    if (edge->spin == SPIN_FERMION)
        put_fermion(svg, length, !is_majorana(sheet, edge));
    else if (edge->spin == SPIN_TENSOR)
        put_double_wavy(svg, length);
    else if (edge->spin == SPIN_SCALAR)
        put_dashed(svg, length);
    else if (is_gluon(sheet, edge))
        put_curly(svg, length);
    else
        put_wave(svg, "wavy", length, 0);
    put(svg, "</g>\n");
}

static void put_leg_label(Sheet *sheet, const FeynmanGraph *graph, int leg) {
    double outwards = leg < graph->incoming_count ? -1 : 1;
    double width = label_width(&sheet->legs[leg], LEG_FONT);
    Point end = graph->points[leg];
    put_label(&sheet->svg, &sheet->legs[leg], (Point){end.x + outwards * (GAP + width / 2), end.y},
              LEG_FONT);
    if (sheet->numbered[leg])
        putf(&sheet->svg, "<text class=\"note\" x=\"%.1f\" y=\"%.1f\">%d</text>\n",
             end.x + outwards * (GAP + width + NUMBER_WIDTH / 2), end.y + 5, leg + 1);
}

typedef struct {
    Point centres[MAX_POINTS];
    int count;
} Taken;

static double clearance(const FeynmanGraph *graph, const Edge *own, const Taken *taken, Point at) {
    double nearest = 22; /* more room than this is no better */
    for (int i = 0; i < graph->edge_count; i++)
        if (&graph->edges[i] != own)
            nearest = fmin(nearest, edge_distance(graph, &graph->edges[i], at));
    for (int i = 0; i < taken->count; i++)
        nearest = fmin(nearest, point_distance(taken->centres[i], at) - 4);
    return nearest;
}

/* Beside the edge, where there is most room: above or on the left, and midway, if all is equal. */
static Point label_place(const FeynmanGraph *graph, const Edge *edge, const Taken *taken,
                         double width) {
    static const double ALONG[] = {0.5, 0.35, 0.65};
    Point a = graph->points[edge->from], b = graph->points[edge->to], best = a;
    double length = point_distance(a, b), most = -INFINITY;
    Point normal = {(b.y - a.y) / length, (a.x - b.x) / length};
    double away = 8 + fabs(normal.x) * width / 2 + fabs(normal.y) * INNER_FONT / 2;
    if (normal.y + 0.1 * normal.x > 0) away = -away;
    for (int i = 0; i < 2 * COUNT_OF(ALONG); i++) {
        double t = ALONG[i / 2], side = i % 2 ? -away : away;
        Point at = {a.x + t * (b.x - a.x) + side * normal.x,
                    a.y + t * (b.y - a.y) + side * normal.y};
        double room = clearance(graph, edge, taken, at) - 0.5 * i;
        if (room <= most) continue;
        most = room;
        best = at;
    }
    return best;
}

static void put_inner_labels(Sheet *sheet, const FeynmanGraph *graph) {
    Taken taken = {0};
    for (int i = 0; i < graph->edge_count; i++) {
        const Edge *edge = &graph->edges[i];
        if (!edge->propagator) continue;
        Label label = propagator_label(edge->propagator);
        Point at = label_place(graph, edge, &taken, label_width(&label, INNER_FONT));
        put_label(&sheet->svg, &label, at, INNER_FONT);
        taken.centres[taken.count++] = at;
    }
}

static void put_diagram(Sheet *sheet, FeynmanGraph *graph, int position, const char *caption) {
    Text *svg = &sheet->svg;
    int row = position / sheet->columns, column = position % sheet->columns;
    lay_out_graph(graph, sheet->box);
    putf(svg, "<g class=\"diagram\" transform=\"translate(%.0f %.0f)\">\n",
         column * sheet->cell.x + sheet->left, HEADING + row * sheet->cell.y + PADDING);
    for (int i = 0; i < graph->edge_count; i++) put_edge(sheet, graph, &graph->edges[i]);
    for (int i = graph->leg_count; i < graph->point_count; i++)
        putf(svg, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.2\"/>\n", graph->points[i].x,
             graph->points[i].y);
    for (int leg = 0; leg < graph->leg_count; leg++) put_leg_label(sheet, graph, leg);
    put_inner_labels(sheet, graph);
    putf(svg, "<text class=\"note\" x=\"%.0f\" y=\"%.0f\">", sheet->box.x / 2,
         sheet->box.y + CAPTION - 8);
    put_xml(svg, caption);
    put(svg, "</text>\n</g>\n");
}

static void label_legs(Sheet *sheet) {
    const Description *description = sheet->description;
    for (int leg = 0; leg < description->leg_count; leg++) {
        sheet->legs[leg] = leg_label(&description->legs[leg]);
        for (int other = 0; other < leg; other++)
            if (description->legs[other].incoming == description->legs[leg].incoming &&
                same_label(&sheet->legs[other], &sheet->legs[leg]))
                sheet->numbered[other] = sheet->numbered[leg] = true;
    }
}

static void measure(Sheet *sheet, int count) {
    const Description *description = sheet->description;
    int outgoing = description->leg_count - description->incoming_count;
    sheet->box =
        (Point){fmax(100 + 32 * outgoing, 58 * outgoing), fmax(100, 38 * (outgoing - 1) + 40)};
    double margins[2] = {0, 0};
    for (int leg = 0; leg < description->leg_count; leg++) {
        double *margin = &margins[!description->legs[leg].incoming];
        *margin = fmax(*margin, label_width(&sheet->legs[leg], LEG_FONT) +
                                    (sheet->numbered[leg] ? NUMBER_WIDTH : 0));
    }
    sheet->left = ceil(PADDING + GAP + margins[0]);
    sheet->cell = (Point){sheet->left + sheet->box.x + ceil(GAP + margins[1] + PADDING),
                          PADDING + sheet->box.y + CAPTION + 6};
    int most = (int)fmax(1, PAGE_WIDTH / sheet->cell.x);
    int rows = (count + most - 1) / most;
    rows = (int)fmin(rows, PAGE_HEIGHT / sheet->cell.y);
    sheet->columns = (count + rows - 1) / rows;
}

static void put_heading(Sheet *sheet, int count, double total) {
    const char *title = sheet->description->title;
    const char *amount = count < total ? formatted("the first %d of %.0f diagrams", count, total)
                                       : formatted("%d diagram%s", count, count == 1 ? "" : "s");
    const char *heading = formatted("%s: %s", title, amount);
    int rows = (count + sheet->columns - 1) / sheet->columns;
    double width = fmax(sheet->columns * sheet->cell.x, 2 * PADDING + 8 * (double)strlen(heading));
    double height = HEADING + rows * sheet->cell.y;
    Text *svg = &sheet->svg;
    putf(svg,
         "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
         "viewBox=\"0 0 %.0f %.0f\">\n<title>",
         width, height, width, height);
    put_xml(svg, heading);
    putf(svg, "</title>\n%s<rect width=\"%.0f\" height=\"%.0f\" rx=\"8\" fill=\"#fff\"/>\n", STYLE,
         width, height);
    putf(svg, "<text class=\"title\" x=\"%.0f\" y=\"24\">", PADDING);
    put_xml(svg, heading);
    put(svg, "</text>\n");
}

static const char *caption_of(const Description *description, int amplitude, int number) {
    if (description->written_amplitudes.count == 1) return formatted("%d", number);
    if (description->colour_matrix)
        return formatted("%d (colour structure %d)", number, amplitude + 1);
    const char *name = description->written_amplitudes.items[amplitude]->name;
    return name ? formatted("%d (%s)", number, name)
                : formatted("%d (amplitude %d)", number, amplitude + 1);
}

const char *draw(const Description *description) {
    double total = 0;
    for (int i = 0; i < description->written_amplitudes.count; i++)
        total += description->written_amplitudes.items[i]->count;
    int count = (int)fmin(total, MAX_DRAWN);
    if (count < total) note("drawing only the first %d of %.0f diagrams", count, total);

    Sheet sheet = {.description = description};
    label_legs(&sheet);
    measure(&sheet, count);
    put_heading(&sheet, count, total);
    int drawn = 0;
    for (int i = 0; i < description->written_amplitudes.count; i++) {
        const Diagram *amplitude = description->written_amplitudes.items[i];
        for (int number = 0; number < amplitude->count && drawn < count; number++, drawn++) {
            FeynmanGraph graph = feynman_graph(description, amplitude, number);
            put_diagram(&sheet, &graph, drawn, caption_of(description, i, drawn + 1));
        }
    }
    put(&sheet.svg, "</svg>\n");
    return text_string(&sheet.svg);
}
