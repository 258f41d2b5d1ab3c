#include "src/formats/sets/kind.h"

#include "src/formats/sets/gaf.h"

#include <string.h>

#define GET_GAF "get the GAF file of the same annotations from geneontology.org"
#define GET_OBO "get go-basic.obo from geneontology.org"

enum { GPAD_TERM = 3, GPAD_EVIDENCE = 5 };

static bool begins(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool cell_begins(Cursor row, size_t column, const char *start) {
    Cell cell = cell_next(&row);
    while (column-- > 0)
        cell = cell_next(&row);
    return cell.length >= strlen(start) && begins(cell.bytes, start);
}

/* A GMT may begin with any of these signs, but then its first line has tabs. */
static const char *other_format(const char *text, Cursor first) {
    static const char *const formats[][2] = {
        {"<", "a web page or XML; download the GMT, GAF or OBO file itself"},
        {"{", "JSON; get sets as GMT, or the Gene Ontology as a GAF file and go-basic.obo"},
        {"[{", "JSON; get sets as GMT, or the Gene Ontology as a GAF file and go-basic.obo"},
        {"Prefix(", "an ontology in OWL; " GET_OBO},
        {"Prefix:", "an ontology in OWL; " GET_OBO},
        {"@prefix", "an ontology in OWL; " GET_OBO},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (begins(first.at, formats[i][0]) && cells_count(first) < 3)
            return formats[i][1];
    if (strstr(text, "gpa-version:") || strstr(text, "gpad-version:") ||
        (cell_begins(first, GPAD_TERM, "GO:") && cell_begins(first, GPAD_EVIDENCE, "ECO:")))
        return "GPAD, which has no symbols; " GET_GAF;
    if (strstr(text, "gpi-version:"))
        return "GPI, which names genes but no terms; " GET_GAF;
    return begins(first.at, "#tax_id\tGeneID\tGO_ID") ? "NCBI's gene2go; " GET_GAF : NULL;
}

/* The first that is not empty, and is no comment of GAF or OBO. */
static Cursor first_line(const char *text) {
    for (;;) {
        text += strspn(text, " \t\r\n");
        Cursor row = {text, text + strcspn(text, "\r\n"), '\t'};
        if (!cell_begins(row, 0, "!"))
            return row;
        text = row.end;
    }
}

static bool is_annotation(Cursor row) {
    return cell_begins(row, GAF_TERM, "GO:") && !cell_begins(row, GAF_EVIDENCE, "GO:") &&
           !cell_begins(row, GPAD_TERM, "GO:");
}

bool sets_kind_of(const Lines *lines, SetsKind *kind, Context *context) {
    const char *text = text_string(&lines->buffer);
    Cursor first = first_line(text);
    if (lines->input && lines->ended && !text[strspn(text, " \t\r\n")])
        return fail(context, FAILURE_DATA, "%s: the file is empty; download or copy it again",
                    lines->name);
    /* A GAF that was saved from R has lost its header, and may have gained a row of names. */
    bool is_gaf = strstr(text, "gaf-version:") || is_annotation(first) ||
                  is_annotation(first_line(first.end));
    const char *other = *first.at != '<' && is_gaf ? NULL : other_format(text, first);
    if (other)
        return fail(context, FAILURE_DATA, "%s: this is %s", lines->name, other);
    bool is_obo = begins(first.at, "format-version:") || begins(first.at, "[Term]") ||
                  strstr(text, "\n[Term]");
    *kind = is_obo ? SETS_OBO : is_gaf ? SETS_GAF : SETS_GMT;
    return true;
}
