#include "describe/diagram_text.h"

#include "base/text.h"
#include "syntax/tree.h"

enum { MOST_TERMS = 4 };

typedef struct {
    const Description *description;
    Text text;
} Writer;

static void put_meaning(Writer *writer, const Diagram *diagram, const char *between_terms);

static void put_part(Writer *writer, const Diagram *part, bool is_factor) {
    if (!part) {
        put(&writer->text, "*");
    } else if (part->name && part->kind != DIAGRAM_LEG) {
        put(&writer->text, name_text(part->name));
    } else {
        bool brackets = is_factor && (part->kind == DIAGRAM_SUM || part->kind == DIAGRAM_SCALED);
        put(&writer->text, brackets ? "(" : "");
        put_meaning(writer, part, " ");
        put(&writer->text, brackets ? ")" : "");
    }
}

static void put_call(Writer *writer, const char *name, const Diagram *diagram) {
    putf(&writer->text, "%s(", name);
    for (int i = 0; i < diagram->part_count; i++) {
        put(&writer->text, i ? ", " : "");
        put_part(writer, diagram->parts[i], false);
    }
    put(&writer->text, ")");
}

static bool is_negation(const Diagram *diagram) {
    const Expr *factor = diagram->factor;
    return diagram->kind == DIAGRAM_SCALED && factor->kind == EXPR_NUMBER && factor->number == -1;
}

static void put_terms(Writer *writer, const Diagram *sum, const char *between) {
    int shown = sum->part_count <= MOST_TERMS ? sum->part_count : MOST_TERMS - 1;
    for (int i = 0; i < shown; i++) {
        const Diagram *term = sum->parts[i];
        bool minus = i && !term->name && is_negation(term);
        if (i) putf(&writer->text, "%s%c ", between, minus ? '-' : '+');
        put_part(writer, minus ? term->parts[0] : term, minus);
    }
    if (shown < sum->part_count)
        putf(&writer->text, "%s+ %d more terms", between, sum->part_count - shown);
}

static void put_chain(Writer *writer, const Diagram *chain) {
    if (chain->sort != SORT_PIECE && chain->sort != SORT_ROW && chain->sort != SORT_COLUMN)
        put(&writer->text, "line ");
    for (int i = 0; i < chain->part_count; i++) {
        put(&writer->text, i ? " " : "");
        put_part(writer, chain->parts[i], true);
    }
}

static void put_meaning(Writer *writer, const Diagram *diagram, const char *between_terms) {
    switch (diagram->kind) {
    case DIAGRAM_LEG:
        put(&writer->text, name_text(writer->description->legs[diagram->leg].name));
        break;
    case DIAGRAM_SUM:
        put_terms(writer, diagram, between_terms);
        break;
    case DIAGRAM_SCALED:
        put(&writer->text,
            is_negation(diagram) ? "-" : formatted("%s * ", factor_text(diagram->factor)));
        put_part(writer, diagram->parts[0], true);
        break;
    case DIAGRAM_PROPAGATED:
        put_call(writer, name_text(diagram->propagator->name), diagram);
        break;
    case DIAGRAM_VERTEX:
    case DIAGRAM_INSERTION:
        put_call(writer, name_text(diagram->coupling->name), diagram);
        break;
    case DIAGRAM_DOT:
    case DIAGRAM_CONJUGATE:
        put_call(writer, diagram->kind == DIAGRAM_DOT ? "dot" : "conj", diagram);
        break;
    case DIAGRAM_PROPAGATOR:
        put(&writer->text, name_text(diagram->propagator->name));
        break;
    case DIAGRAM_CHAIN:
        put_chain(writer, diagram);
        break;
    }
}

const char *diagram_text(const Description *description, const Diagram *diagram) {
    Writer writer = {description, {0}};
    put_part(&writer, diagram, true);
    return text_string(&writer.text);
}

const char *definition_text(const Description *description, const char *name,
                            const Diagram *diagram) {
    Writer writer = {description, {0}};
    putf(&writer.text, "%s = ", name);
    put_meaning(&writer, diagram, "\n    ");
    return text_string(&writer.text);
}
