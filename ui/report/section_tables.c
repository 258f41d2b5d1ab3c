#include "src/stages/data/subset.h"
#include "src/stages/ranking/ranking.h"
#include "ui/report/html.h"
#include "ui/report/html_table.h"
#include "ui/report/writer.h"

enum { FIRST_GENES = 100 };

static bool build_table(Draft *draft, const TableKind *table, Listing *listing) {
    *listing = (Listing){0};
    return table->build(&draft->analysis, listing, &draft->context) &&
           allocated(&draft->context, NULL);
}

/* Keeps every called gene, and of the best FIRST_GENES the others too, which are faint. A list that
 * the user has filtered stays whole. Returns the table's title. */
static const char *keep_called(Draft *draft, Listing *listing, TableLook *look) {
    const Ranking *ranking = analysis_peek(&draft->analysis, &ranking_stage);
    const Significance *tests = analysis_peek(&draft->analysis, &significance_stage);
    Arena *memory = &draft->context.memory;
    size_t genes = ranking->data->gene_count, kept = 0, called = 0;
    bool is_filtered = listing->row_count < genes;
    size_t *rows = ARENA_NEW(memory, size_t, listing->row_count);
    bool *faint = ARENA_NEW(memory, bool, genes);
    for (size_t row = 0; !memory->failed && row < listing->row_count; row++) {
        size_t gene = listing_entry(listing, row);
        bool is_called = tests->q && tests->q[gene] <= USUAL_Q;
        called += is_called;
        faint[gene] = tests->q && !is_called;
        if (is_called || is_filtered || ranking->ranks[gene] <= FIRST_GENES)
            rows[kept++] = gene;
    }
    listing->rows = rows;
    listing->row_count = kept;
    look->faint = faint;
    const char *grey = tests->q && kept > called
                           ? arena_printf(memory, "; those in grey italics have q > %g", USUAL_Q)
                           : "";
    if (is_filtered)
        return arena_printf(memory, "The %zu listed gene%s%s", kept, plural(kept), grey);
    if (kept > called)
        return arena_printf(memory, "The best %zu gene%s%s", kept, plural(kept), grey);
    return arena_printf(memory, "Every called gene: the %zu with q ≤ %g", kept, USUAL_Q);
}

static void add_table(Draft *draft, const TableKind *table, Listing listing) {
    Report *report = draft->report;
    const Output *output = draft->section->output;
    const char *title = table->summary;
    SectionRows rows = draft->section->rows;
    bool is_first = table == output_table(output, draft->section->tables[0]);
    TableLook look = {.most_rows = rows == ROWS_FIRST ? FIRST_GENES : 0,
                      .remedy = arena_printf(&draft->context.memory,
                                             "The command below, with --table %s, gives all.",
                                             table->name)};
    if (rows == ROWS_MARKED) {
        listing.rows = report->marked.genes;
        listing.row_count = report->marked.count;
    } else if (rows == ROWS_CALLED && (is_first || table == output->tables)) {
        const char *kept = keep_called(draft, &listing, &look);
        title = is_first ? kept : "The same genes, with their scores";
        look.marked = report->is_marked;
    }
    if (listing.row_count == 0)
        return;
    html_element(&report->body, is_subsection(draft) ? "h4" : "h3", "%s", title);
    html_listing(&report->body, &listing, look);
    html_glossary(&report->body, &listing, glossary_of(output->command, table->name));
}

static bool add_further_table(Draft *draft, const TableKind *table) {
    Listing listing;
    if (build_table(draft, table, &listing))
        add_table(draft, table, listing);
    else
        html_element(&draft->report->body, "p class=aside", "No %s table: %s.", table->name,
                     draft->context.reason);
    return draft_survives(draft);
}

/* The summary has no scores, which are the point of choosing a paper's statistic, or a second. */
static bool wants_scores(const Draft *draft) {
    if (!draft->section->has_scores)
        return false;
    const Settings *settings = &draft->analysis.settings;
    StatisticId statistic = statistic_in_use(&draft->analysis);
    return draft->report->contents.has_scores || statistic == published_statistic ||
           (!statistic_is_as_auto(settings) && !statistic_has(statistic, FITS_LINEAR_MODEL)) ||
           !value_is_default(PARAMETER_BESIDE, settings->values[PARAMETER_BESIDE]);
}

/* The scores' table is tried too, as the finding needs its stages to know what limits the test. */
bool draft_first_table(Draft *draft, Listing *listing) {
    const Output *output = draft->section->output;
    if (!build_table(draft, output_table(output, draft->section->tables[0]), listing))
        return false;
    return !wants_scores(draft) || build_table(draft, output->tables, &(Listing){0}) ||
           draft_survives(draft);
}

bool draft_add_tables(Draft *draft, Listing first) {
    const Section *section = draft->section;
    add_table(draft, output_table(section->output, section->tables[0]), first);
    for (size_t i = 1; i < MOST_SECTION_TABLES && section->tables[i]; i++)
        if (!add_further_table(draft, output_table(section->output, section->tables[i])))
            return false;
    return !wants_scores(draft) || add_further_table(draft, section->output->tables);
}
