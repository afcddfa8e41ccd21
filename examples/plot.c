#include "plot.h"

#include <math.h>
#include <stdio.h>

enum { LEFT = 80, RIGHT = 620, TOP = 40, BOTTOM = 350, BINS_PER_TICK = 4 };

typedef struct {
    int lowest, highest; /* powers of ten */
} Scale;

static Scale scale_for(const Histogram *histogram) {
    double least = INFINITY, most = 0;
    for (int bin = 0; bin < histogram->bins; bin++) {
        if (histogram->heights[bin] <= 0) continue;
        least = fmin(least, histogram->heights[bin]);
        most = fmax(most, histogram->heights[bin] + histogram->errors[bin]);
    }
    if (most == 0) return (Scale){0, 1};
    return (Scale){(int)floor(log10(least)), (int)floor(log10(most)) + 1};
}

static double x_at(const Histogram *histogram, double bin) {
    return LEFT + (RIGHT - LEFT) * bin / histogram->bins;
}

static double y_at(Scale scale, double height) {
    double decades = height > 0 ? fmax(log10(height) - scale.lowest, 0) : 0;
    return BOTTOM - (BOTTOM - TOP) * decades / (scale.highest - scale.lowest);
}

static void draw_bars(FILE *file, const Histogram *histogram, Scale scale) {
    fprintf(file, "<path fill='#d6e4f2' stroke='#1f5a96' stroke-width='1.5' d='M%d %d", LEFT,
            BOTTOM);
    for (int bin = 0; bin < histogram->bins; bin++)
        fprintf(file, "V%.1fH%.1f", y_at(scale, histogram->heights[bin]), x_at(histogram, bin + 1));
    fprintf(file, "V%d'/>\n<path stroke='#1f5a96' d='", BOTTOM);
    for (int bin = 0; bin < histogram->bins; bin++) {
        double height = histogram->heights[bin], error = histogram->errors[bin];
        fprintf(file, "M%.1f %.1fV%.1f", x_at(histogram, bin + 0.5), y_at(scale, height - error),
                y_at(scale, height + error));
    }
    fputs("'/>\n", file);
}

static void draw_axes(FILE *file, const Histogram *histogram, Scale scale) {
    fprintf(file, "<path fill='none' stroke='black' d='M%d %dH%dV%dH%dZ", LEFT, TOP, RIGHT, BOTTOM,
            LEFT);
    for (int bin = 0; bin <= histogram->bins; bin += BINS_PER_TICK)
        fprintf(file, "M%.1f %dv6", x_at(histogram, bin), BOTTOM);
    for (int power = scale.lowest; power < scale.highest; power++)
        for (int factor = 1; factor <= 10; factor++)
            fprintf(file, "M%d %.1fh-%d", LEFT, y_at(scale, factor * pow(10, power)),
                    factor % 9 == 1 ? 7 : 3);
    fputs("'/>\n", file);
    for (int bin = 0; bin <= histogram->bins; bin += BINS_PER_TICK)
        fprintf(file, "<text x='%.1f' y='%d'>%g</text>\n", x_at(histogram, bin), BOTTOM + 22,
                histogram->start + bin * histogram->bin_width);
    for (int power = scale.lowest; power <= scale.highest; power++)
        fprintf(file, "<text x='%d' y='%.1f'>10<tspan dy='-6' font-size='10'>%d</tspan></text>\n",
                LEFT - 26, y_at(scale, pow(10, power)) + 5, power);
}

static void draw_labels(FILE *file, const Histogram *histogram) {
    int middle = (LEFT + RIGHT) / 2;
    fprintf(file, "<text x='%d' y='%d' font-size='16'>%s</text>\n", middle, TOP - 14,
            histogram->title);
    fprintf(file, "<text x='%d' y='%d'>%s</text>\n", middle, BOTTOM + 46, histogram->x_label);
    fprintf(file, "<text transform='translate(22 %d) rotate(-90)'>%s</text>\n", (TOP + BOTTOM) / 2,
            histogram->y_label);
}

int plot(const Histogram *histogram, const char *path) {
    FILE *file = fopen(path, "w");
    if (file) {
        Scale scale = scale_for(histogram);
        fputs("<svg xmlns='http://www.w3.org/2000/svg' width='645' height='410' "
              "font-family='sans-serif' font-size='14' text-anchor='middle'>\n"
              "<rect width='100%' height='100%' fill='white'/>\n",
              file);
        draw_bars(file, histogram, scale);
        draw_axes(file, histogram, scale);
        draw_labels(file, histogram);
        fputs("</svg>\n", file);
        int failed = ferror(file);
        if (fclose(file) == 0 && !failed) return 0;
    }
    perror(path);
    return 1;
}
