#include "emit/offer.h"

#include <stdlib.h>
#include <string.h>

const char *offer_text(const Offer *offer) {
    Text text = {0};
    putf(&text, "%d %d %d ", offer->kernels.count, offer->tables.count, offer->templates.count);
    for (int i = 0; i < offer->kernels.count; i++) {
        OfferedKernel kernel = offer->kernels.items[i];
        putf(&text, "%s %d %ld %ld %ld %d ", kernel.tag, kernel.size.constants, kernel.size.results,
             kernel.size.operations, kernel.size.setup_operations, kernel.has_batch);
    }
    for (int i = 0; i < offer->tables.count; i++) {
        OfferedTable table = offer->tables.items[i];
        putf(&text, "%s %d %d %d ", table.ending, table.is_real, table.rows, table.entries.count);
        for (int j = 0; j < table.entries.count; j++) putf(&text, "%s ", table.entries.items[j]);
    }
    for (int i = 0; i < offer->templates.count; i++) putf(&text, "%s ", offer->templates.items[i]);
    putf(&text, "%d %a %a ", offer->point.exists, offer->point.value, offer->sum);
    for (int i = 0; i < COUNT_OF(offer->point.momenta); i++)
        putf(&text, "%a ", offer->point.momenta[i]);
    put(&text, offer->source);
    return text_string(&text);
}

static const char *next_word(const char **text) {
    size_t length = strcspn(*text, " ");
    const char *word = copy_string(*text, length);
    *text += length + 1;
    return word;
}

static long next_number(const char **text) {
    return strtol(next_word(text), NULL, 10);
}

static OfferedKernel read_kernel(const char **text) {
    OfferedKernel kernel = {.tag = next_word(text)};
    kernel.size.constants = (int)next_number(text);
    kernel.size.results = next_number(text);
    kernel.size.operations = next_number(text);
    kernel.size.setup_operations = next_number(text);
    kernel.has_batch = next_number(text);
    return kernel;
}

static OfferedTable read_table(const char **text) {
    OfferedTable table = {.ending = next_word(text)};
    table.is_real = next_number(text);
    table.rows = (int)next_number(text);
    for (long left = next_number(text); left > 0; left--) PUSH(table.entries, next_word(text));
    return table;
}

Offer read_offer(const char *text) {
    Offer offer = {0};
    long kernels = next_number(&text), tables = next_number(&text), templates = next_number(&text);
    while (offer.kernels.count < kernels) PUSH(offer.kernels, read_kernel(&text));
    while (offer.tables.count < tables) PUSH(offer.tables, read_table(&text));
    while (offer.templates.count < templates) PUSH(offer.templates, next_word(&text));
    offer.point.exists = next_number(&text);
    offer.point.value = strtod(next_word(&text), NULL);
    offer.sum = strtod(next_word(&text), NULL);
    for (int i = 0; i < COUNT_OF(offer.point.momenta); i++)
        offer.point.momenta[i] = strtod(next_word(&text), NULL);
    offer.source = text;
    return offer;
}
