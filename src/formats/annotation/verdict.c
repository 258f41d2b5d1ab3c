#include "src/formats/annotation/verdict.h"

#include "src/formats/review.h"
#include "src/text/words.h"

#include <stdlib.h>
#include <string.h>

static bool is_other_platform(const IdSource *source, const Table *table) {
    return source->platform && table->platform && strcmp(source->platform, table->platform) != 0;
}

/* Platforms may share ids such as 1, 2, 3, so the data's own comes first. */
static bool is_better(const IdSource *source, const IdSource *best, const Table *table) {
    if (!best || source->count == 0)
        return source->count > 0;
    if (is_other_platform(source, table) != is_other_platform(best, table))
        return is_other_platform(best, table);
    return source->count > best->count;
}

static const char *remedy(const Table *table, Arena *memory) {
    return table->platform
               ? arena_printf(memory, "get the table of the platform %s", table->platform)
               : "use a file for the same organism and kind of id";
}

static void refuse_unmatched(const Matches *matches, const Table *table, const char *path,
                             Context *context) {
    enum { MOST_EXAMPLES = 3 };
    AUTO_TEXT Text examples = {0};
    size_t count = 0;
    for (const IdSource *source = matches->first; source; source = source->next)
        if (source->stray && count++ < MOST_EXAMPLES)
            text_printf(&examples, "%s'%s' (%.40s)", count > 1 ? ", " : "", source->stray,
                        source->name);
    if (count > 0)
        set_failure(context, FAILURE_DATA,
                    "%s: no gene matches: the data have ids such as '%.60s', and this file has %s; "
                    "%s",
                    path, table->gene_names[0], text_string(&examples),
                    remedy(table, &context->memory));
    else if (matches->unused_columns)
        set_failure(context, FAILURE_DATA,
                    "%s: no column holds symbols or descriptions (it has %s); head one 'symbol' or "
                    "'description', beside a column of ids",
                    path, matches->unused_columns);
    else
        set_failure(context, FAILURE_DATA,
                    "%s: lists no genes; name a table of ids and symbols, a GTF or GFF3 file, "
                    "NCBI's gene_info or a GEO platform's table",
                    path);
}

const IdSource *choose_source(const Matches *matches, const Table *table, const char *path,
                              Context *context) {
    const IdSource *best = NULL;
    for (const IdSource *source = matches->first; source; source = source->next)
        best = is_better(source, best, table) ? source : best;
    if (!best)
        refuse_unmatched(matches, table, path, context);
    return best;
}

/* A count of the table's rows, and the first of them as an example. */
typedef struct {
    size_t count, row;
} Tally;

static void tally(Tally *tally, bool counts, size_t row) {
    if (counts && tally->count++ == 0)
        tally->row = row;
}

static bool ids_count_rows(const Table *table) {
    char *end = NULL;
    for (size_t row = 0; row < table->gene_count; row++)
        if (strtoul(table->gene_names[row], &end, 10) != row + 1 || *end)
            return false;
    return true;
}

static void tell_doubts(const Matches *matches, const IdSource *source, const Table *table,
                        const GeneAnnotation *annotation, Context *context) {
    Tally met = {0}, missed = {0}, recased = {0}, rivalled = {0}, dated = {0};
    const char *name = annotation->name, *const *ids = table->gene_names;
    for (size_t row = 0; row < table->gene_count; row++) {
        const Match *match = &source->matches[matches->ids.of_row[row]];
        tally(&met, match->closeness != MET_NEVER, row);
        tally(&missed, match->closeness == MET_NEVER, row);
        tally(&recased, match->closeness == MET_IN_OTHER_CASE, row);
        tally(&rivalled, match->has_rival, row);
        tally(&dated, match->symbol && name_is_date(match->symbol), row);
    }
    if (missed.count > annotation->matched)
        add_warning(context,
                    "%s: only %zu of %zu genes match: the data have ids such as '%.60s', and this "
                    "file has '%s'; %s",
                    name, annotation->matched, table->gene_count, ids[missed.row],
                    source->stray ? source->stray : ids[met.row], remedy(table, &context->memory));
    if (is_other_platform(source, table))
        add_warning(context, "%s: is of the platform %s, so its names may be of other genes; %s",
                    name, source->platform, remedy(table, &context->memory));
    else if (!source->platform && !is_named(source->name, "id idref column1") &&
             ids_count_rows(table))
        add_warning(
            context,
            "%s: the data's ids only count their rows, so they may match '%.40s' by chance; "
            "if the data have other ids, name those with --gene-column",
            name, source->name);
    if (dated.count > 0)
        add_warning(context,
                    "%s: a spreadsheet seems to have turned %zu symbol%s into dates, such as '%s'",
                    name, dated.count, plural(dated.count), annotation->symbols[dated.row]);
    if (recased.count > 0)
        add_message(context,
                    2 * recased.count > annotation->matched ? MESSAGE_WARNING : MESSAGE_NOTICE,
                    "%s: %zu id%s matched only in another letter case, such as '%.60s'; check that "
                    "the file is for the same organism",
                    name, recased.count, plural(recased.count), ids[recased.row]);
    if (rivalled.count > 0)
        add_notice(context,
                   "%s: gives %zu gene%s more than one symbol; the first is used, as '%.60s' for "
                   "'%.60s'",
                   name, rivalled.count, plural(rivalled.count), annotation->symbols[rivalled.row],
                   ids[rivalled.row]);
}

static void add_gain(Text *text, size_t count, const char *what, const char *column) {
    if (count == 0)
        return;
    text_printf(text, "%s%zu %s%s", text->length ? " and " : "", count, what, plural(count));
    if (column && !is_named(column, what))
        text_printf(text, " from '%.40s'", column);
}

bool judge_annotation(const Matches *matches, const IdSource *source, const Table *table,
                      const GeneAnnotation *annotation, Context *context) {
    AUTO_TEXT Text gains = {0};
    add_gain(&gains, annotation->with_symbol, "symbol", source->symbols_from);
    add_gain(&gains, annotation->with_description, "description", source->descriptions_from);
    if (gains.length == 0)
        return fail(context, FAILURE_DATA,
                    "%s: %zu of %zu genes match by '%.40s', but it gives them no other name and no "
                    "description; use a file that has these",
                    annotation->name, annotation->matched, table->gene_count, source->name);
    add_notice(context, "%s: %zu of %zu genes matched by '%.40s', giving %s", annotation->name,
               annotation->matched, table->gene_count, source->name, text_string(&gains));
    tell_doubts(matches, source, table, annotation, context);
    return allocated(context, NULL);
}
