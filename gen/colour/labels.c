#include "colour/labels.h"

const double *label_weights(const Description *description) {
    static const double plain = 1;
    if (description->colour_matrix) return description->colour_matrix;
    if (!description->squares.count) return &plain;
    int entries = description->amplitudes.count * description->amplitudes.count;
    double *sum = NEW_ARRAY(double, entries);
    for (int term = 0; term < description->squares.count; term++)
        for (int i = 0; i < entries; i++) sum[i] += description->squares.items[term].matrix[i];
    return sum;
}

/* Row -1 is all zeros. */
static bool rows_equal(const double *matrix, int size, int row, int other) {
    for (int i = 0; i < size; i++)
        if (matrix[row * size + i] != (other < 0 ? 0 : matrix[other * size + i])) return false;
    return true;
}

int amplitude_label(const Description *description, bool each_term, int amplitude) {
    if (!description->squares.count) return amplitude;
    const double *whole = label_weights(description);
    int size = description->amplitudes.count;
    for (int label = -1; label < amplitude; label++) {
        bool alike = rows_equal(whole, size, amplitude, label);
        for (int i = 0; each_term && alike && i < description->squares.count; i++)
            alike = rows_equal(description->squares.items[i].matrix, size, amplitude, label);
        if (alike) return label;
    }
    return amplitude;
}

int colour_label(const Colours *colours, const Colour *colour) {
    return colours->flows.items[colour->terms[0].flow].label;
}
