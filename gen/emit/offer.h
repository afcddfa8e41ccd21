/* What a kernel's unit offers to the front of its library. Units are written by processes of their
   own, so it travels as text. */
#ifndef TAUGEN_EMIT_OFFER_H
#define TAUGEN_EMIT_OFFER_H

#include "emit/fixed_point.h"
#include "emit/kernel.h"

typedef struct {
    const char *tag;
    KernelSize size;
    bool has_batch;
} OfferedKernel;

typedef struct {
    const char *ending;
    bool is_real;
    int rows;
    Words entries;
} OfferedTable;

/* Every unit of a library offers the same tags, tables and templates, in the same order. */
typedef struct {
    LIST(OfferedKernel) kernels;
    LIST(OfferedTable) tables;
    Words templates;
    FixedPoint point;
    double sum; /* of the sizes of all variants at that point */
    const char *source;
} Offer;

const char *offer_text(const Offer *offer);
Offer read_offer(const char *text);

#endif
