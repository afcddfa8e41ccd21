/* Draws a histogram as SVG, on a logarithmic scale and with error bars. */
#ifndef PLOT_H
#define PLOT_H

typedef struct {
    const char *title, *x_label, *y_label; /* as they stand in XML */
    double start, bin_width;
    int bins;
    const double *heights, *errors;
} Histogram;

/* Non-zero after printing an error. */
int plot(const Histogram *histogram, const char *path);

#endif
