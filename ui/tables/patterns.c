/* The top genes' trends and groups, the heat map's values, and lists for other tools. */
#include "src/stages/ranking/patterns.h"

#include "src/base/name_index.h"
#include "src/dataset/time_columns.h"
#include "src/methods/patterns/meaning.h"
#include "src/stages/ranking/ranking.h"
#include "ui/tables/former_columns.h"
#include "ui/tables/output.h"
#include "ui/writers/delimited.h"

static const Dataset *data_of(const Patterns *patterns) {
    return patterns->inspected->profiler->subset->data;
}

static void add_names(Listing *listing, const Patterns *patterns, Context *context) {
    const char **names = listing_new_texts(listing, "gene", context);
    for (size_t row = 0; names && row < listing->row_count; row++)
        names[row] = data_of(patterns)->gene_names[patterns->list.genes[row]];
}

/* Copies the listed genes' entries from a column that has one for every gene. */
static void add_of_genes(Listing *listing, const Patterns *patterns, Column column,
                         Context *context) {
    const size_t *genes = patterns->list.genes;
    if (column.kind == COLUMN_TEXT) {
        const char **texts = listing_new_texts(listing, column.key, context);
        for (size_t row = 0; texts && row < listing->row_count; row++)
            texts[row] = column.texts[genes[row]];
        return;
    }
    double *numbers = (column.kind == COLUMN_REAL ? listing_new_reals : listing_new_integers)(
        listing, column.key, context);
    for (size_t row = 0; numbers && column.numbers && row < listing->row_count; row++)
        numbers[row] = column.numbers[genes[row]];
}

static void add_descriptions(Listing *listing, const Patterns *patterns, Context *context) {
    double *groups = listing_new_integers(listing, "group", context);
    const char **trends = listing_new_texts(listing, "trend", context);
    double *peaks = listing_new_reals(listing, "peak_time", context);
    double *changes = listing_new_reals(listing, "change", context);
    for (size_t row = 0; groups && trends && peaks && changes && row < listing->row_count; row++) {
        const Pattern *pattern = patterns_at(patterns, row);
        groups[row] = pattern->shape ? (double)patterns_group_at(patterns, row) + 1 : NAN;
        trends[row] = trend_name(pattern->trend.kind);
        peaks[row] = pattern->trend.peak_time;
        changes[row] = pattern->range;
    }
    label_time_column(listing, "peak_time", patterns->inspected->profiler->subset->data, context);
}

static void add_fits(Listing *listing, const Patterns *patterns, Context *context) {
    double *fits = listing_new_reals(listing, "fit", context);
    const char **verdicts = listing_new_texts(listing, "poor_fit", context);
    for (size_t row = 0; fits && verdicts && row < listing->row_count; row++) {
        fits[row] = patterns_fit_at(patterns, row);
        verdicts[row] = isnan(fits[row]) ? NULL : fits[row] < POOR_FIT ? "yes" : "no";
    }
}

static void add_extremes(Listing *listing, const Patterns *patterns, Context *context) {
    const char **extremes = listing_new_texts(listing, "extreme", context);
    for (size_t row = 0; extremes && row < listing->row_count; row++)
        extremes[row] = extreme_name(patterns_at(patterns, row)->trend);
}

static bool list_genes(Analysis *analysis, Listing *listing, Context *context) {
    const Patterns *patterns = analysis_require(analysis, &patterns_stage, context);
    const Ranking *ranking = patterns ? analysis_require(analysis, &ranking_stage, context) : NULL;
    const Significance *tests =
        ranking ? analysis_require(analysis, &significance_stage, context) : NULL;
    if (!tests)
        return false;
    const double *similarity = patterns->inspected->similar->similarity;
    *listing = (Listing){.row_count = patterns->list.count};
    add_of_genes(listing, patterns, (Column){"rank", COLUMN_INTEGER, .numbers = ranking->ranks},
                 context);
    add_names(listing, patterns, context);
    if (similarity)
        add_of_genes(listing, patterns, (Column){"similarity", COLUMN_REAL, .numbers = similarity},
                     context);
    add_descriptions(listing, patterns, context);
    add_of_genes(listing, patterns, (Column){"q_value", COLUMN_REAL, .numbers = tests->q}, context);
    Listing annotations = {.row_count = ranking->data->gene_count};
    listing_add_annotations(&annotations, ranking->data, context);
    for (size_t i = 0; i < annotations.column_count; i++)
        add_of_genes(listing, patterns, annotations.columns[i], context);
    add_fits(listing, patterns, context);
    add_extremes(listing, patterns, context);
    add_message(context, MESSAGE_FINDING, "%s %s", patterns->inspected->title,
                grouping_in_words(patterns->grouping, &context->memory));
    return allocated(context, NULL);
}

static const char *profile_key(const Profiler *profiler, size_t entry, Context *context) {
    bool is_time = profiler->kind != PROFILE_BY_CONDITION && profiler->subset->data->has_times;
    return arena_printf(&context->memory, "%s%s", is_time ? "time " : "",
                        profile_column_name(profiler, entry, context));
}

static void add_centres(Listing *listing, const Profiler *profiler, const double *rows,
                        Context *context) {
    for (size_t column = 0; column < profiler->length; column++) {
        double *values =
            listing_new_reals(listing, profile_key(profiler, column, context), context);
        if (!profile_is_sampled(profiler, column))
            continue;
        for (size_t row = 0; values && row < listing->row_count; row++)
            values[row] = shape_scale(profiler) * rows[row * profiler->length + column];
    }
}

static const char *shape_meaning(const Profiler *profiler, Context *context) {
    return profile_meaning(profiler, (Wording){.scaled = true}, &context->memory);
}

static bool list_groups(Analysis *analysis, Listing *listing, Context *context) {
    const Grouping *grouping = analysis_require(analysis, &grouping_stage, context);
    if (!grouping)
        return false;
    *listing = (Listing){.row_count = grouping->groups.count};
    double *numbers = listing_new_integers(listing, "group", context);
    double *sizes = listing_new_integers(listing, "genes", context);
    const char **trends = listing_new_texts(listing, "trend", context);
    double *peaks = listing_new_reals(listing, "peak_time", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t group = 0; group < listing->row_count; group++) {
        numbers[group] = (double)group + 1;
        sizes[group] = (double)grouping->groups.sizes[group];
        trends[group] = trend_name(grouping->trends[group].kind);
        peaks[group] = grouping->trends[group].peak_time;
    }
    const Profiler *profiler = grouping->inspected->profiler;
    label_time_column(listing, "peak_time", profiler->subset->data, context);
    add_centres(listing, profiler, grouping->groups.centres, context);
    double *poor = listing_new_integers(listing, "poor_fits", context);
    for (size_t group = 0; poor && group < listing->row_count; group++)
        poor[group] = (double)grouping->poor[group];
    const char **extremes = listing_new_texts(listing, "extreme", context);
    for (size_t group = 0; extremes && group < listing->row_count; group++)
        extremes[group] = extreme_name(grouping->trends[group]);
    add_message(context, MESSAGE_FINDING, "The values are: %s", shape_meaning(profiler, context));
    return allocated(context, NULL);
}

static bool list_scores(Analysis *analysis, Listing *listing, Context *context) {
    const GroupCount *count = analysis_require(analysis, &group_count_stage, context);
    if (!count)
        return false;
    *listing = (Listing){.row_count = count->tried};
    double *numbers = listing_new_integers(listing, "groups", context);
    double *fits = listing_new_reals(listing, "fit", context);
    double *silhouettes = listing_new_reals(listing, "silhouette", context);
    double *ratios = listing_new_reals(listing, "variance_ratio", context);
    const char **chosen = listing_new_texts(listing, "chosen", context);
    if (!allocated(context, NULL))
        return false;
    for (size_t row = 0; row < listing->row_count; row++) {
        numbers[row] = (double)row + 1;
        fits[row] = count->scores[row].fit;
        silhouettes[row] = count->scores[row].silhouette;
        ratios[row] = count->scores[row].variance_ratio;
        chosen[row] = row + 1 == count->chosen ? "yes" : "no";
    }
    return true;
}

static bool list_heat(Analysis *analysis, Listing *listing, Context *context) {
    const Patterns *patterns = analysis_require(analysis, &patterns_stage, context);
    if (!patterns)
        return false;
    *listing = (Listing){.row_count = patterns->list.count};
    add_names(listing, patterns, context);
    const Heat *heat = &patterns->heat;
    bool of_samples = heat->layout == COLUMNS_SAMPLES;
    size_t next = 0;
    for (size_t i = 0; i < (of_samples ? heat->column_count : heat->means.length); i++) {
        const char *key = of_samples ? data_of(patterns)->samples[heat->columns[i].sample].name
                                     : profile_key(&heat->means, i, context);
        double *values = listing_new_reals(listing, key, context);
        if (!of_samples && !profile_is_sampled(&heat->means, i))
            continue;
        for (size_t row = 0; values && row < listing->row_count; row++)
            values[row] = heat->values[row * heat->column_count + next];
        next++;
    }
    add_message(context, MESSAGE_FINDING, "The values are: %s", heat->label);
    return allocated(context, NULL);
}

/* NO_INDEX and TREND_UNKNOWN let any gene in. */
typedef struct {
    size_t group;
    TrendKind trend;
} GeneSet;

/* Each label once, as several probes may share a symbol. */
static NameIndex labels_of(const Analysis *analysis, const Patterns *patterns, GeneSet set,
                           Context *context) {
    const Dataset *data = data_of(patterns);
    bool wants_symbols = analysis->settings.values[PARAMETER_SYMBOLS].number != 0;
    NameIndex labels = {.memory = &context->memory};
    for (size_t row = 0; row < patterns->list.count; row++) {
        size_t gene = patterns->list.genes[row];
        if ((set.group == NO_INDEX || set.group == patterns_group_at(patterns, row)) &&
            (set.trend == TREND_UNKNOWN || set.trend == patterns_at(patterns, row)->trend.kind))
            name_index_add(&labels,
                           wants_symbols ? gene_short_name(data, gene) : data->gene_names[gene]);
    }
    return labels;
}

static const Patterns *patterns_to_list(Analysis *analysis, Context *context) {
    const Patterns *patterns = analysis_require(analysis, &patterns_stage, context);
    if (patterns && analysis->settings.values[PARAMETER_SYMBOLS].number != 0 &&
        !data_of(patterns)->table->symbols)
        add_notice(
            context,
            "--symbols: the genes have no symbols, so the list has names; --annotation adds them");
    return patterns;
}

static bool write_list(Analysis *analysis, Text *out, Context *context) {
    const Patterns *patterns = patterns_to_list(analysis, context);
    if (!patterns)
        return false;
    NameIndex labels = labels_of(analysis, patterns, (GeneSet){NO_INDEX, TREND_UNKNOWN}, context);
    for (size_t i = 0; i < labels.count; i++) {
        delimited_add_cell(out, labels.names[i], ',');
        text_add_char(out, '\n');
    }
    return true;
}

static void write_set(NameIndex labels, const char *name, const char *description, Text *out) {
    if (labels.count == 0)
        return;
    for (; *name; name++)
        text_add_char(out, (char)(*name == ' ' ? '_' : *name));
    for (size_t i = 0; i <= labels.count; i++) {
        text_add_char(out, '\t');
        delimited_add_cell(out, i == 0 ? description : labels.names[i - 1], '\t');
    }
    text_add_char(out, '\n');
}

static bool write_gmt(Analysis *analysis, Text *out, Context *context) {
    const Patterns *patterns = patterns_to_list(analysis, context);
    if (!patterns)
        return false;
    const char *title = patterns->inspected->title;
    write_set(labels_of(analysis, patterns, (GeneSet){NO_INDEX, TREND_UNKNOWN}, context), "all",
              title, out);
    for (size_t group = 0; group < patterns->grouping->groups.count; group++)
        write_set(labels_of(analysis, patterns, (GeneSet){group, TREND_UNKNOWN}, context),
                  arena_printf(&context->memory, "group %zu", group + 1), title, out);
    for (TrendKind trend = TREND_STEADY; trend <= TREND_TRANSIENT_DOWN; trend++)
        write_set(labels_of(analysis, patterns, (GeneSet){NO_INDEX, trend}, context),
                  trend_name(trend), title, out);
    return true;
}

static bool fill_json(Analysis *analysis, json_t *root, Context *context) {
    Listing genes, groups, scores;
    if (!list_genes(analysis, &genes, context) || !list_groups(analysis, &groups, context) ||
        !list_scores(analysis, &scores, context))
        return false;
    if (!put_ranking_parameters(analysis, &patterns_stage, GROUPS_RANKING | GROUP_PATTERNS, root,
                                context))
        return false;
    const GroupCount *count = analysis_peek(analysis, &group_count_stage);
    json_put(root, "clarity", json_of_text(clarity_name(count->clarity)), context);
    const Grouping *grouping = analysis_peek(analysis, &grouping_stage);
    json_put(root, "shape", json_of_text(shape_meaning(grouping->inspected->profiler, context)),
             context);
    json_put(root, "scores", json_of_listing(&scores, context), context);
    json_put(root, "groups", json_of_listing(&groups, context), context);
    json_put(root, "genes", json_of_listing(&genes, context), context);
    return true;
}

static const TableKind tables[] = {
    {.name = "patterns",
     .summary = "Each gene's group, trend, peak or trough, change and fit",
     .build = list_genes},
    {.name = "groups", .summary = "Each group's size, trend and centre", .build = list_groups},
    {.name = "scores", .summary = "How well each number of groups does", .build = list_scores},
    {.name = "heat", .summary = "The values of the heat map", .build = list_heat},
    {.name = "list", .summary = "The genes, one a line", .write = write_list, .extension = "txt"},
    {.name = "gmt",
     .summary = "A gene set for each group and each trend",
     .write = write_gmt,
     .extension = "gmt"},
    {0},
};

const Output patterns_output = {.command = "patterns",
                                .summary = "Group the top genes by shape, and label their trends",
                                .groups = GROUPS_RANKING | GROUP_PATTERNS,
                                .tables = tables,
                                .fill_json = fill_json};
