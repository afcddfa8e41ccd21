#include "ufo/python_state.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TAB_STOP = 8, MOST_LISTED = 4 };

int count_parts(const Py *node) {
    int count = 0;
    FOR_PARTS(part, node) count++;
    return count;
}

const char *last_name(const Py *node) {
    return node->kind == PY_NAME || node->kind == PY_ATTRIBUTE ? node->text : "";
}

bool python_compare(const char *sign, double a, double b) {
    if (*sign == '!') return a != b;
    return a == b ? sign[1] == '=' : *sign == (a < b ? '<' : '>');
}

void python_problem(PyState *state, Place place, const char *problem) {
    if (!state->result.problem) state->result = (PyParse){NULL, place, problem};
}

void python_unexpected(PyState *state, const char *token, Words expected) {
    Place place = state->latest;
    if (!place.length && state->depth > 0) {
        python_problem(state, state->opened[state->depth - 1], "this bracket is never closed");
        return;
    }
    Text text = {0};
    for (int i = 0; expected.count <= MOST_LISTED && i < expected.count; i++) {
        put(&text, i == 0 ? "expected " : i == expected.count - 1 ? " or " : ", ");
        putf(&text, strchr(expected.items[i], ' ') ? "%s" : "'%s'", expected.items[i]);
    }
    bool listed = text.length > 0;
    if (listed) put(&text, ", not ");
    putf(&text, strchr(token, ' ') ? "%s" : "'%s'", token);
    if (!listed) put(&text, " cannot stand here");
    python_problem(state, place, text_string(&text));
}

Py *python_node(const PyState *state, PyKind kind, Place place) {
    Py *node = NEW(Py);
    node->kind = kind;
    node->place = place;
    node->line = state->latest_line;
    return node;
}

Py *python_add(PyState *state, Py *node, Py *part) {
    if (node->first)
        node->last->next = part;
    else
        node->first = part;
    node->last = part;
    if (part->depth >= MAX_UFO_NESTING)
        python_problem(state, part->place,
                       formatted("this is nested more than %d deep", MAX_UFO_NESTING));
    else if (part->depth >= node->depth)
        node->depth = part->depth + 1;
    return node;
}

Py *python_wrap(PyState *state, PyKind kind, Py *first, Py *second) {
    Py *node = python_add(state, python_node(state, kind, first->place), first);
    node->line = first->line;
    return second ? python_add(state, node, second) : node;
}

Py *python_named(PyState *state, PyKind kind, const char *text, Py *first, Py *second) {
    Py *node = python_wrap(state, kind, first, second);
    node->text = text;
    return node;
}

Py *python_recast(PyState *state, PyKind kind, Py *name, Py *part) {
    const char *text = name->text;
    python_add(state, name, part);
    name->kind = kind;
    name->text = text;
    return name;
}

Py *python_join(PyState *state, PyKind kind, Py *left, Py *right, bool inverse) {
    right->inverse = inverse;
    return left->kind == kind ? python_add(state, left, right)
                              : python_wrap(state, kind, left, right);
}

Py *python_number(PyState *state) {
    const char *digits = state->source->text + state->latest.offset;
    char last = digits[state->latest.length - 1];
    Py *node =
        python_node(state, last == 'j' || last == 'J' ? PY_IMAGINARY : PY_NUMBER, state->latest);
    /* Most numbers are an index of one digit. */
    node->number = state->latest.length == 1 ? last - '0' : strtod(digits, NULL);
    if (isinf(node->number)) python_problem(state, state->latest, "this number is out of range");
    return node;
}

Py *python_string(const PyState *state) {
    const char *start = state->source->text + state->latest.offset;
    const char *end = start + state->latest.length;
    bool raw = false;
    for (; *start != '\'' && *start != '"'; start++) raw |= *start == 'r' || *start == 'R';
    int quotes = end - start >= 6 && start[1] == *start && start[2] == *start ? 3 : 1;
    start += quotes;
    end -= quotes;
    char *text = copy_string(start, (size_t)(end - start)), *to = raw ? NULL : strchr(text, '\\');
    for (const char *from = to; from && (*to = *from); from++) {
        if (*from == '\\' && from[1] && strchr("\\'\"\nnt", from[1])) {
            from++;
            *to = *from;
            if (*from == 'n' || *from == 't') *to = ' ';
            if (*from == '\n') continue;
        }
        to++;
    }
    Py *node = python_node(state, PY_STRING, state->latest);
    node->text = text;
    return node;
}

int python_indent(const PyState *state) {
    const char *text = state->source->text;
    int start = state->latest.offset, column = 0;
    while (start > 0 && text[start - 1] != '\n') start--;
    for (int i = start; i < state->latest.offset; i++)
        if (text[i] != '\f') column += text[i] == '\t' ? TAB_STOP - column % TAB_STOP : 1;
    return column;
}
