#include "base/columns.h"

#include <string.h>

enum { WIDEST_ALIGNED = 30 };

static int cell_length(const char *cell) {
    return cell ? (int)strlen(cell) : 0;
}

/* Breaks a statement that is too long before an operator. */
static void put_wrapped(Text *text, const char *line) {
    int room = STATEMENT_WIDTH;
    while ((int)strlen(line) > room) {
        int cut = room;
        while (cut > 0 && !(line[cut] == ' ' && line[cut + 1] && strchr("+-*/", line[cut + 1]) &&
                            line[cut + 2] == ' '))
            cut--;
        if (cut == 0) break;
        putf(text, "%.*s\n    ", cut, line);
        line += cut + 1;
        room = STATEMENT_WIDTH - 4;
    }
    putf(text, "%s\n", line);
}

/* Aligns the columns, but for cells so wide that they would push the others far out. */
void put_columns(Text *text, Columns table) {
    int widths[MAX_CELLS] = {0};
    for (int i = 0; i < table.count; i++)
        for (int j = 0; j < MAX_CELLS; j++) {
            int length = cell_length(table.items[i].cells[j]);
            if (length > widths[j] && length <= WIDEST_ALIGNED) widths[j] = length;
        }
    if (table.count) put(text, "\n");
    for (int i = 0; i < table.count; i++) {
        Text line = {0};
        int column = 0;
        for (int j = 0; j < MAX_CELLS; j++) {
            const char *cell = table.items[i].cells[j];
            int gap = column - (int)line.length;
            if (cell) putf(&line, "%*s%s", gap > 0 ? gap : j > 0, "", cell);
            if (widths[j]) column += widths[j] + 1;
        }
        put_wrapped(text, text_string(&line));
    }
}
