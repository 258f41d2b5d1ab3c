#include "src/formats/sets/reading.h"

#include "src/base/file.h"
#include "src/base/list.h"
#include "src/formats/sets/collections.h"
#include "src/formats/sets/gmt.h"
#include "src/formats/sets/kind.h"
#include "src/formats/sets/obo.h"
#include "src/formats/sets/term_sets.h"
#include "src/text/workbook/worksheet.h"

typedef struct {
    SetFile *parts; /* one a GMT file, and one for all the GAF files */
    size_t part_count, gaf_part;
    Gaf gaf;
    List gaf_names;
    Ontology *ontologies;
    size_t ontology_count;
    Arena *scratch;
} Gathered;

static bool open_lines(Input *input, Workbook *book, Lines *lines, Context *context) {
    if (!input->is_zip)
        return lines_from_input(input, "tab", lines, context);
    if (!workbook_open(input, book, context))
        return false;
    if (book->worksheet_count == 0)
        return fail(context, FAILURE_DATA, "%s has no worksheet; save the sets as text",
                    input->name);
    return worksheet_lines(book, 0, SIZE_MAX, lines, context);
}

static bool gather(Input *input, Gathered *all, Context *context) {
    AUTO_WORKBOOK Workbook book = {0};
    AUTO_LINES Lines lines = {0};
    SetsKind kind = SETS_GMT;
    if (!open_lines(input, &book, &lines, context) || !sets_kind_of(&lines, &kind, context))
        return false;
    const char *name = arena_copy(&context->memory, path_name(input->name));
    if (kind == SETS_GMT)
        return gmt_read(&lines, name, &all->parts[all->part_count++], context);
    if (kind == SETS_OBO)
        return obo_read(&lines, &all->ontologies[all->ontology_count++], all->scratch, context);
    if (all->gaf_names.count == 0)
        all->gaf_part = all->part_count++;
    all->gaf_names.items[all->gaf_names.count++] = name;
    return gaf_read(&lines, &all->gaf, context);
}

bool sets_read(Input *inputs, size_t count, SetFile *file, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Gathered all = {ARENA_NEW(&scratch, SetFile, count), .gaf = gaf_start(&scratch),
                    .gaf_names = {ARENA_NEW(&scratch, const char *, count), 0},
                    .ontologies = ARENA_NEW(&scratch, Ontology, count), .scratch = &scratch};
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!gather(&inputs[i], &all, context))
            return false;
    TermSources sources = {
        files_in_words(all.gaf_names.items, all.gaf_names.count, &context->memory), &all.gaf,
        all.ontologies, all.ontology_count};
    if (all.gaf_names.count > 0 && all.ontology_count == 0)
        return fail(
            context, FAILURE_DATA,
            "%s: a GAF file gives each gene's terms, but not their names and parents; get "
            "go-basic.obo from geneontology.org, and name both in --sets, with a comma between",
            sources.name);
    if (all.gaf_names.count == 0 && all.ontology_count > 0)
        return fail(context, FAILURE_DATA,
                    "%s: an OBO file has terms but no genes; get the GAF file of your species from "
                    "geneontology.org, and name both in --sets, with a comma between",
                    all.ontologies[0].name);
    return (all.ontology_count == 0 ||
            term_sets_make(sources, &all.parts[all.gaf_part], context)) &&
           collections_join(all.parts, all.part_count, file, context);
}
