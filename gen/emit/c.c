/* C11. Lanes are the compiler's generic vectors: see templates/c/file.in. */
#include "emit/lines.h"

#include <string.h>

static const char *const FUNCTIONS[] = {
    [OP_COPYSIGN] = "copysign(%s, %s)",
    [OP_POWER] = "pow(%s, %s)",
    [OP_ABS] = "fabs(%s)",
    [OP_SQRT] = "sqrt(%s)",
    [OP_EXP] = "exp(%s)",
    [OP_LOG] = "log(%s)",
    [OP_SIN] = "sin(%s)",
    [OP_COS] = "cos(%s)",
    [OP_TAN] = "tan(%s)",
    [OP_ASIN] = "asin(%s)",
    [OP_ACOS] = "acos(%s)",
    [OP_ATAN] = "atan(%s)",
    [OP_SINH] = "sinh(%s)",
    [OP_ASINH] = "asinh(%s)",
};

static const char *const LANES_FUNCTIONS[] = {
    [OP_COPYSIGN] = "COPYSIGN(%s, %s)",
    [OP_POWER] = "POW(%s, %s)",
    [OP_ABS] = "ABS(%s)",
    [OP_SQRT] = "EACH(sqrt, %s)",
    [OP_EXP] = "EACH(exp, %s)",
    [OP_LOG] = "EACH(log, %s)",
    [OP_SIN] = "EACH(sin, %s)",
    [OP_COS] = "EACH(cos, %s)",
    [OP_TAN] = "EACH(tan, %s)",
    [OP_ASIN] = "EACH(asin, %s)",
    [OP_ACOS] = "EACH(acos, %s)",
    [OP_ATAN] = "EACH(atan, %s)",
    [OP_SINH] = "EACH(sinh, %s)",
    [OP_ASINH] = "EACH(asinh, %s)",
};

static const char *number(double value) {
    const char *digits = number_text(value);
    return strpbrk(digits, ".e") ? digits : formatted("%s.0", digits);
}

static const char *declarations(Words names) {
    (void)names;
    return "";
}

static void put_braced(Text *text, const char *const *entries, const int *shape, int rank) {
    int stride = 1;
    for (int i = 1; i < rank; i++) stride *= shape[i];
    put(text, "{");
    for (int i = 0; i < shape[0]; i++, entries += stride) {
        put(text, i ? ", " : "");
        if (rank == 1)
            put(text, *entries);
        else
            put_braced(text, entries, shape + 1, rank - 1);
    }
    put(text, "}");
}

static void table(Text *definitions, Text *header, const Table *table) {
    Text line = {0};
    putf(&line, "%sconst %s %s", table->is_public ? "" : "static ",
         table->is_real ? "double" : "int", table->name);
    for (int i = 0; i < table->rank; i++) putf(&line, "[%d]", table->shape[i]);
    if (table->is_public) putf(header, "extern %s;\n", line.bytes);
    put(&line, " = ");
    put_braced(&line, table->entries.items, table->shape, table->rank);
    put(&line, ";");
    put_wrapped(definitions, 0, line.bytes, "");
}

const Target C_TARGET = {
    .folder = "c",
    .endings = {".c", ".h"},
    .concatenation = " ",
    .comment_start = "/* ",
    .comment_end = " */",
    .statement_end = ";",
    .continuation = "",
    .temporary = "const %s ",
    .element = "%s[%s]",
    .wide_element = "%s[%s]",
    .lanes_from = "ON_LANES(%s, %s + %s)",
    .held = "ONCE(%s)",
    .first_lane = "lane",
    .spread = "SPREAD(%s)",
    .functions = FUNCTIONS,
    .wide_functions = LANES_FUNCTIONS,
    .number = number,
    .declarations = declarations,
    .table = table,
};
