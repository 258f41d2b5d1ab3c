/* The rules of a known program that apply after its table is read. */
#include "src/base/list.h"
#include "src/formats/layout/producers.h"
#include "src/formats/readers.h"
#include "src/text/words.h"

#include <fnmatch.h>
#include <string.h>

static bool drop_rejects(const Producer *producer, Table *table, Context *context) {
    const char *mark = producer->reject_mark;
    AUTO_ARENA Arena scratch = {0};
    bool *rejected = ARENA_NEW(&scratch, bool, table->gene_count);
    const char **columns = ARENA_NEW(&scratch, const char *, table->annotation_count);
    if (!allocated(context, &scratch))
        return false;
    size_t column_count = 0, kept = 0, width = table->sample_count;
    for (size_t a = 0; a < table->annotation_count; a++) {
        if (!is_named(table->annotations[a].name, producer->rejects))
            continue;
        columns[column_count++] = table->annotations[a].name;
        for (size_t gene = 0; gene < table->gene_count; gene++)
            rejected[gene] |= strncmp(table->annotations[a].values[gene], mark, strlen(mark)) == 0;
    }
    for (size_t gene = 0; gene < table->gene_count; gene++) {
        if (rejected[gene])
            continue;
        memmove(table->values + kept * width, table->values + gene * width, width * sizeof(double));
        for (size_t a = 0; a < table->annotation_count; a++)
            table->annotations[a].values[kept] = table->annotations[a].values[gene];
        table->gene_names[kept++] = table->gene_names[gene];
    }
    const char *names = names_in_brief(columns, column_count, &scratch);
    if (kept == 0)
        return fail(context, FAILURE_DATA,
                    "%s: every row has a %s under %s; --producer none keeps such rows", table->name,
                    mark, names);
    if (kept < table->gene_count)
        add_notice(context, "%s: left out %zu row%s with a %s under %s", table->name,
                   table->gene_count - kept, plural(table->gene_count - kept), mark, names);
    table->gene_count = kept;
    return true;
}

/* Without its folders, its extension, a leading date, and Bruker's place and number of the run. */
static const char *run_title(const char *run, Arena *memory) {
    const char *dot = strrchr(run, '.');
    size_t length = strlen(run), start = 0;
    if (dot && is_named(dot, "d raw mzml mzxml wiff dia cdf"))
        length = (size_t)(dot - run);
    for (size_t i = 0; i < length && run[length]; i++)
        start = run[i] == '/' || run[i] == '\\' ? i + 1 : start;
    size_t digits = strspn(run + start, "0123456789");
    start += (digits == 6 || digits == 8) && run[start + digits] == '_' ? digits + 1 : 0;
    for (size_t i = start; i < length; i++)
        if (fnmatch("_Slot[0-9]-[0-9]*_[0-9]*", run + i, 0) == 0 ||
            fnmatch("_S[0-9]-[A-H][0-9]*_[0-9]*", run + i, 0) == 0)
            length = i;
    return start < length ? arena_copy_bytes(memory, run + start, length - start) : run;
}

/* The part of the name for which the measure's * stands. */
static const char *sample_part(const char *name, const char *measure, Arena *memory) {
    const char *star = measure ? strchr(measure, '*') : NULL;
    if (!star || !measure_fits(measure, name) || strlen(name) < strlen(measure))
        return name;
    return arena_copy_bytes(memory, name + (star - measure), strlen(name) + 1 - strlen(measure));
}

/* The names stay as they are, so a sheet may use either. */
static void title_samples(const TableLayout *layout, Table *table, Arena *memory) {
    const char **titles = empty_strings(table->sample_count, memory);
    NameIndex distinct = {.memory = memory};
    bool differ = false;
    for (size_t s = 0; titles && s < table->sample_count; s++) {
        titles[s] = sample_part(table->sample_names[s], layout->measure, memory);
        titles[s] = layout->producer->names_runs ? run_title(titles[s], memory) : titles[s];
        differ |= strcmp(titles[s], table->sample_names[s]) != 0;
        name_index_add(&distinct, titles[s]);
    }
    if (differ && distinct.count == table->sample_count)
        table->sample_titles = titles;
}

enum { UNSTRANDED, FORWARD, REVERSE, STRAND_COUNT };

/* A library is stranded if four reads in five lie one way, as nf-core/rnaseq has it. */
static void choose_strand(Table *table, Context *context) {
    static const char *const words[] = {"unstranded counts", "forward-stranded counts",
                                        "reverse-stranded counts"};
    static const char *const columns[] = {"2", "3", "4"};
    double sums[STRAND_COUNT] = {0};
    for (size_t i = 0; i < STRAND_COUNT * table->gene_count; i++)
        sums[i % STRAND_COUNT] += isnan(table->values[i]) ? 0 : table->values[i];
    double stranded = sums[FORWARD] + sums[REVERSE];
    size_t leading = sums[FORWARD] > sums[REVERSE] ? FORWARD : REVERSE;
    double share = stranded > 0 ? sums[leading] / stranded : 0.5;
    size_t taken = share >= 0.8 ? leading : UNSTRANDED;
    bool is_close = share > 0.6 && share < 0.8;
    const char *reasons = arena_printf(&context->memory, "%.0f%% of the reads are on the %s strand",
                                       100 * share, leading == FORWARD ? "forward" : "reverse");
    for (size_t i = 0; i < STRAND_COUNT; i++)
        readings_add(&table->readings,
                     (Reading){words[i], reasons, LOAD_SAMPLE_COLUMNS, columns[i], i == taken,
                               is_close && i == leading},
                     &context->memory);
    if (is_close)
        add_warning(context,
                    "%s: took STAR's unstranded counts, but %s; say --sample-columns %s if the "
                    "library is stranded, or else --sample-columns 2",
                    table->name, reasons, columns[leading]);
    else
        add_notice(context, "%s: took STAR's %s (column %s), as %s; --sample-columns chooses",
                   table->name, words[taken], columns[taken], reasons);
    for (size_t gene = 0; gene < table->gene_count; gene++)
        table->values[gene] = table->values[STRAND_COUNT * gene + taken];
    table->sample_names[0] = table->sample_names[taken];
    table->sample_count = 1;
    table->measure = words[taken];
}

bool producer_finish(const TableLayout *layout, Table *table, Context *context) {
    const Producer *producer = layout->producer;
    if (producer->rejects && !drop_rejects(producer, table, context))
        return false;
    if (producer->has_strands && table->sample_count == STRAND_COUNT)
        choose_strand(table, context);
    if (layout->rows_hold == ROWS_GENES)
        title_samples(layout, table, &context->memory);
    return true;
}
