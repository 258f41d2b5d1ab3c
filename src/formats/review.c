#include "src/formats/review.h"

#include "src/base/list.h"
#include "src/base/name_index.h"
#include "src/names/headings.h"
#include "src/numerics/order.h"
#include "src/text/number_scan.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>

static void find_annotations(Table *table, const char *name, Arena *scratch, Context *context) {
    const char **names = ARENA_NEW(scratch, const char *, table->annotation_count);
    const Annotation *plain_name = NULL;
    for (size_t a = table->annotation_count; names && a-- > 0;) {
        const Annotation *column = &table->annotations[a];
        Heading heading = heading_of(names[a] = column->name);
        if (heading == HEADING_SYMBOL || (!table->symbols && is_named(column->name, "gene genes")))
            table->symbols = column;
        table->descriptions = heading == HEADING_DESCRIPTION ? column : table->descriptions;
        plain_name = is_named(column->name, "name title") ? column : plain_name;
    }
    /* A "name" or "title" is the description or, beside one, the symbol. */
    if (!table->descriptions)
        table->descriptions = plain_name;
    else if (!table->symbols)
        table->symbols = plain_name;
    if (names && table->annotation_count > 0)
        add_notice(context, "%s: kept as annotations, not as samples: %s", name,
                   names_in_brief(names, table->annotation_count, scratch));
}

bool name_is_date(const char *name) {
    size_t digits = strspn(name, "0123456789");
    if (digits == 4)
        return strlen(name) == 10 && name[4] == '-' && name[7] == '-';
    return digits <= 2 && name[digits] == '-' &&
           is_named(name + digits, "mar sep oct nov dec feb apr");
}

/* "2.310009E+19", which was the RIKEN clone 2310009E13. */
static bool is_mangled_number(const char *name) {
    double value = 0;
    const char *end = number_scan(name, '.', &value);
    return end && !*end &&
           (strchr(name, '+') || (value >= 1e15 && !strpbrk(name, "eE") && strstr(name, "00000")));
}

static bool review_genes(const Table *table, const char *name, Arena *scratch, Context *context) {
    NameIndex seen = {.memory = scratch};
    const char *repeated = NULL, *date = NULL, *number = NULL;
    if (!name_index_reserve(&seen, table->gene_count))
        return fail_memory(context);
    size_t missing = 0;
    for (size_t gene = 0; gene < table->gene_count; gene++) {
        const char *gene_name = table->gene_names[gene];
        if (name_index_add(&seen, gene_name) != gene && !repeated)
            repeated = gene_name;
        date = !date && is_digit(gene_name[0]) && name_is_date(gene_name) ? gene_name : date;
        number =
            !number && is_digit(gene_name[0]) && is_mangled_number(gene_name) ? gene_name : number;
        missing += table->sample_count -
                   count_present(table->values + gene * table->sample_count, table->sample_count);
        if (gene % 4096 == 0 && !report_progress(context, 0, 0))
            return false;
    }
    if (missing == table->gene_count * table->sample_count)
        return fail(context, FAILURE_DATA, "%s: every value is missing", name);
    if (repeated)
        add_notice(context,
                   "%s: %zu row%s an earlier gene's name, as '%.60s' does; each stays a gene", name,
                   table->gene_count - seen.count,
                   table->gene_count - seen.count == 1 ? " repeats" : "s repeat", repeated);
    if (date)
        add_warning(context,
                    "%s: a spreadsheet seems to have turned gene names into dates, such as '%s'",
                    name, date);
    if (number)
        add_warning(
            context,
            "%s: a spreadsheet seems to have turned gene names into numbers, such as '%.40s'", name,
            number);
    if (missing > 0)
        add_notice(context, "%s: %zu of %zu values %s missing", name, missing,
                   table->gene_count * table->sample_count, missing == 1 ? "is" : "are");
    return true;
}

bool table_review(Table *table, const char *name, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    find_annotations(table, name, &scratch, context);
    size_t renamed =
        names_make_distinct(table->sample_names, table->sample_count, &context->memory);
    if (renamed > 0)
        add_notice(context, "%s: %zu repeated sample name%s got a number, as in \"name (2)\"", name,
                   renamed, plural(renamed));
    return review_genes(table, name, &scratch, context) && allocated(context, &scratch);
}
