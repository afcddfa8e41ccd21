/* Fortran 2008. Lanes are the turns of a SIMD loop around each body. */
#include "emit/lines.h"

#include <string.h>

/* A statement may have 255 continuation lines. */
enum { NAMES_PER_DECLARATION = 60, INTEGERS_PER_STATEMENT = 2000, REALS_PER_STATEMENT = 600 };

static const char *const FUNCTIONS[] = {
    [OP_COPYSIGN] = "sign(%s, %s)", [OP_POWER] = "((%s)**(%s))", [OP_ABS] = "abs(%s)",
    [OP_SQRT] = "sqrt(%s)",         [OP_EXP] = "exp(%s)",        [OP_LOG] = "log(%s)",
    [OP_SIN] = "sin(%s)",           [OP_COS] = "cos(%s)",        [OP_TAN] = "tan(%s)",
    [OP_ASIN] = "asin(%s)",         [OP_ACOS] = "acos(%s)",      [OP_ATAN] = "atan(%s)",
    [OP_SINH] = "sinh(%s)",         [OP_ASINH] = "asinh(%s)",
};

static const char *number(double value) {
    char *digits = (char *)number_text(value), *exponent = strchr(digits, 'e');
    if (!exponent) return formatted("%sd0", digits);
    *exponent = 'd';
    return digits;
}

static int at_most(int count, int limit) {
    return count < limit ? count : limit;
}

static const char *declarations(Words names) {
    Text text = {0};
    for (int first = 0; first < names.count; first += NAMES_PER_DECLARATION) {
        const char *list =
            joined(names.items + first, at_most(names.count - first, NAMES_PER_DECLARATION));
        put_by_count(&text, formatted("double precision :: %s", list), " &", LINE_WIDTH);
    }
    return text_string(&text);
}

/* The entries as a list; in named pieces, defined here, if they are too many for one statement. */
static const char *entry_list(Text *definitions, const Table *table, const char *type) {
    int size = table->is_real ? REALS_PER_STATEMENT : INTEGERS_PER_STATEMENT;
    Words entries = table->entries, pieces = {0};
    if (entries.count <= size) return joined(entries.items, entries.count);
    for (int first = 0; first < entries.count; first += size) {
        int count = at_most(entries.count - first, size);
        PUSH(pieces, formatted("%s_p%d", table->name, pieces.count + 1));
        put_wrapped(definitions, 0,
                    formatted("%s, parameter :: %s(%d) = [%s]", type,
                              pieces.items[pieces.count - 1], count,
                              joined(entries.items + first, count)),
                    " &");
    }
    return joined(pieces.items, pieces.count);
}

/* Users' tables count from 1, and the kernels' own from 0. */
static void table(Text *definitions, Text *header, const Table *table) {
    (void)header;
    const char *type = table->is_real ? "double precision" : "integer";
    Words bounds = {0}, extents = {0};
    for (int i = table->rank - 1; i >= 0; i--) {
        PUSH(extents, formatted("%d", table->shape[i]));
        PUSH(bounds,
             formatted(table->is_public ? "%d" : "0:%d", table->shape[i] - !table->is_public));
    }
    const char *values = formatted("[%s]", entry_list(definitions, table, type));
    if (table->rank > 1)
        values = formatted("reshape(%s, [%s])", values, joined(extents.items, extents.count));
    put_wrapped(definitions, 0,
                formatted("%s, parameter%s :: %s(%s) = %s", type,
                          table->is_public ? ", public" : "", table->name,
                          joined(bounds.items, bounds.count), values),
                " &");
}

const Target FORTRAN_TARGET = {
    .folder = "fortran",
    .endings = {".f90"},
    .concatenation = " // ",
    .comment_start = "! ",
    .comment_end = "",
    .statement_end = "",
    .continuation = " &",
    .temporary = "%.0s",
    .element = "%s(%s)",
    .wide_element = "%s(l, %s)",
    .lanes_from = "%.0s%s(l - 1 + %s)",
    .first_lane = "",
    .spread = "%s",
    .functions = FUNCTIONS,
    .wide_functions = FUNCTIONS,
    .number = number,
    .declarations = declarations,
    .table = table,
};
