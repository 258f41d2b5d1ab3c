/* How the file was understood. An unclear design is reported here, not refused. */
#include "src/base/file.h"
#include "src/base/name_index.h"
#include "src/dataset/companions.h"
#include "src/dataset/normalize.h"
#include "src/design/brief.h"
#include "src/design/column_levels.h"
#include "src/design/grid.h"
#include "src/design/sheet_write.h"
#include "src/numerics/order.h"
#include "src/stages/data/checks.h"
#include "src/stages/data/genes.h"
#include "src/stages/data/subjects.h"
#include "src/stages/data/subset.h"
#include "ui/tables/info_text.h"
#include "ui/tables/output.h"

#include <string.h>

static void add_design_columns(const Experiment *experiment, const Design *design, Listing *listing,
                               Context *context) {
    listing_add(listing, (Column){.key = "sample", .texts = experiment->table.sample_names},
                context);
    const char **conditions = listing_new_texts(listing, "condition", context);
    double *times = listing_new_reals(listing, "time", context);
    const char **replicates = listing_new_texts(listing, "replicate", context);
    const char **excluded = listing_new_texts(listing, "exclude", context);
    for (size_t s = 0; !context->memory.failed && s < design->sample_count; s++) {
        conditions[s] = design->samples[s].condition;
        times[s] = design->samples[s].time;
        replicates[s] = design->samples[s].replicate;
        excluded[s] = design->samples[s].excluded ? "yes" : "no";
    }
    if (experiment->table.sample_titles)
        listing_add(listing, (Column){.key = "title", .texts = experiment->table.sample_titles},
                    context);
}

/* `values` has one entry for each included sample, or is NULL. */
static void add_measure(Listing *listing, const char *key, const Checked *checked,
                        const double *values, Context *context) {
    double *column = values ? listing_new_reals(listing, key, context) : NULL;
    for (size_t s = 0; column && s < checked->data->sample_count; s++)
        column[checked->data->samples[s].column] = values[s];
}

/* What is known of each sample without a look at its values. */
static Listing list_design(const Experiment *experiment, const Checked *checked, Context *context) {
    Listing listing = {.row_count = checked->design->sample_count};
    add_design_columns(experiment, checked->design, &listing, context);
    add_measure(&listing, "library_size", checked, checked->data->library_sizes, context);
    add_measure(&listing, checked->data->spike_ins.count ? "spike_in_factor" : "tmm", checked,
                checked->data->size_factors, context);
    add_measure(&listing, "spike_in_shift", checked, checked->data->spike_ins.shifts, context);
    return listing;
}

/* Each is left out where no sample has one. */
static void add_labels_and_lanes(const Design *design, Listing *listing, Context *context) {
    const char **labels = NULL, **libraries = NULL;
    for (size_t s = 0; s < design->sample_count && !labels; s++)
        labels = design->samples[s].time_label ? listing_new_texts(listing, "time_label", context)
                                               : NULL;
    for (size_t s = 0; s < design->sample_count && !libraries; s++)
        libraries =
            design->samples[s].library ? listing_new_texts(listing, "lane_of", context) : NULL;
    for (size_t s = 0; labels && s < design->sample_count; s++)
        labels[s] = design->samples[s].time_label;
    for (size_t s = 0; libraries && s < design->sample_count; s++)
        libraries[s] = design->samples[s].library;
}

static bool list_samples(Analysis *analysis, Listing *listing, Context *context) {
    static const char *const point_keys[POINT_COUNT] = {"q05", "q25", "median", "q75", "q95"};
    const Checked *checked = analysis_require(analysis, &checked_stage, context);
    const Distributions *found =
        checked ? analysis_require(analysis, &distributions_stage, context) : NULL;
    const Components *components =
        found ? analysis_require(analysis, &components_stage, context) : NULL;
    if (!components)
        return false;
    *listing = list_design(analysis->experiment, checked, context);
    add_measure(listing, "missing", checked, found->missing, context);
    for (size_t p = 0; p < POINT_COUNT; p++)
        add_measure(listing, point_keys[p], checked, found->points[p], context);
    add_measure(listing, "pc1", checked, components->scores[0], context);
    add_measure(listing, "pc2", checked, components->scores[1], context);
    add_labels_and_lanes(checked->design, listing, context);
    const ReplicateCorrelations *correlations =
        analysis_require(analysis, &replicate_correlations_stage, context);
    if (correlations)
        add_measure(listing, "replicate_correlation", checked, correlations->values, context);
    return correlations != NULL;
}

static bool list_values(Analysis *analysis, Listing *listing, Context *context) {
    const Checked *checked = analysis_require(analysis, &checked_stage, context);
    if (!checked)
        return false;
    const Dataset *data = checked->data;
    *listing = (Listing){.row_count = data->gene_count};
    listing_add(listing, (Column){.key = "gene", .texts = data->gene_names}, context);
    for (size_t s = 0; s < data->sample_count; s++) {
        double *column = listing_new_reals(listing, data->samples[s].name, context);
        for (size_t gene = 0; column && gene < data->gene_count; gene++)
            column[gene] = dataset_row(data, gene)[s];
        if (!report_progress(context, s, data->sample_count))
            return false;
    }
    listing_add_annotations(listing, data, context);
    return true;
}

static bool write_sheet(Analysis *analysis, Text *out, Context *context) {
    (void)context;
    sheet_write(&analysis->experiment->table, analysis->settings.design, out);
    return true;
}

static void put_annotation(json_t *root, const Experiment *experiment, Context *context) {
    const GeneAnnotation *names = &experiment->annotation;
    json_put(root, "platform", json_of_text(experiment->table.platform), context);
    json_t *object =
        json_put(root, "annotation", names->name ? json_object() : json_null(), context);
    if (!names->name)
        return;
    json_put(object, "file", json_of_text(names->name), context);
    json_put(object, "format", json_of_text(names->format), context);
    json_put(object, "matched_by", json_of_text(names->matched_by), context);
    json_put(object, "matched", json_of_count(names->matched), context);
    json_put(object, "symbols", json_of_count(names->with_symbol), context);
    json_put(object, "descriptions", json_of_count(names->with_description), context);
}

static void put_gene_sets(json_t *root, const Experiment *experiment, Context *context) {
    List paths = companion_files(experiment, COMPANION_SETS, &context->memory);
    for (size_t i = 0; i < paths.count; i++)
        paths.items[i] = path_name(paths.items[i]);
    json_put(root, "set_files", json_of_texts(paths.items, paths.count, context), context);
    json_t *list = json_put(root, "collections", json_array(), context);
    for (size_t i = 0; i < experiment->sets.collection_count; i++) {
        const SetCollection *collection = &experiment->sets.collections[i];
        json_t *item = json_push(list, json_object(), context);
        json_put(item, "collection", json_of_text(collection->name), context);
        json_put(item, "sets", json_of_count(collection->count), context);
        json_put(item, "file", json_of_text(collection->file), context);
        json_put(item, "ontology", json_of_text(collection->ontology), context);
    }
}

/* Narrows the grid's lists, but not its cells, to what --conditions and --times choose. */
static bool keep_chosen(Analysis *analysis, DesignGrid *grid, Context *context) {
    if (analysis->settings.design->unclear)
        return true;
    const Subset *subset = analysis_require(analysis, &subset_stage, context);
    if (!subset)
        return false;
    grid->condition_count = subset->condition_count;
    grid->time_count = subset->data->has_times ? subset->time_count : 0;
    for (size_t c = 0; c < grid->condition_count; c++)
        grid->conditions[c] = subset_condition_name(subset, c);
    for (size_t t = 0; t < grid->time_count; t++) {
        grid->times[t] = subset_time(subset, t);
        grid->time_labels[t] = subset->data->time_labels[subset->times[t]];
    }
    return true;
}

static void put_design(json_t *root, const Design *design, const DesignGrid *grid,
                       Context *context) {
    json_t *conditions = json_put(root, "conditions", json_array(), context);
    for (size_t c = 0; c < grid->condition_count; c++)
        if (grid->conditions[c][0])
            json_push(conditions, json_of_text(grid->conditions[c]), context);
    size_t times =
        grid->time_count - (grid->time_count > 0 && isnan(grid->times[grid->time_count - 1]));
    json_put(root, "times", json_of_numbers(grid->times, times, context), context);
    json_put(root, "time_unit", json_of_text(design->time_unit), context);
    json_put(root, "design_origin", json_of_text(design->origin), context);
    json_put(root, "design_unclear", json_of_text(doubt_text(design->unclear, &context->memory)),
             context);
    json_t *labels = json_put(root, "time_labels", json_array(), context);
    for (size_t t = 0; t < times; t++)
        json_push(labels, json_of_text(design_grid_time(grid, t, &(NumberText){0})), context);
    json_put(root, "time_spacing_known", json_boolean(!design->spacing_unknown), context);
}

static void put_readings(json_t *root, const Experiment *experiment, const Design *design,
                         Context *context) {
    json_t *list = json_put(root, "readings", json_array(), context);
    Readings readings = experiment_readings(experiment, design, &context->memory);
    for (size_t i = 0; i < readings.count; i++) {
        const Reading *reading = &readings.items[i];
        json_t *item = json_push(list, json_object(), context);
        json_put(item, "reading", json_of_text(reading->words), context);
        json_put(item, "reasons", json_of_text(reading->reasons), context);
        json_put(item, "option", json_of_text(load_options[reading->option].name), context);
        json_put(item, "value", json_of_text(reading->value), context);
        json_put(item, "taken", json_boolean(reading->is_taken), context);
        json_put(item, "close", json_boolean(reading->is_close), context);
    }
}

/* Both are null while the design is unclear. */
static void put_subjects(json_t *root, const Subjects *subjects, Context *context) {
    const char *pairing = subjects && subjects->spans_conditions ? "across" : "within";
    json_put(root, "subjects", json_of_text(subjects ? subjects_name(subjects) : NULL), context);
    json_put(root, "pairing", json_of_text(subjects ? pairing : NULL), context);
}

static bool fill_json(Analysis *analysis, json_t *root, Context *context) {
    const Experiment *experiment = analysis->experiment;
    const char **annotations = annotation_names(&experiment->table, context);
    const Checked *checked = analysis_require(analysis, &checked_stage, context);
    DesignGrid grid;
    if (!checked)
        return false;
    if (!design_grid(analysis->settings.design, &grid, &context->memory))
        return fail_memory(context);
    if (!keep_chosen(analysis, &grid, context) ||
        (!checked->design->unclear && !analysis_require(analysis, &subjects_stage, context)))
        return false;
    const Dataset *data = checked->data;
    size_t cells = data->gene_count * data->sample_count;
    Listing samples = list_design(experiment, checked, context);
    add_labels_and_lanes(checked->design, &samples, context);
    json_put(root, "file", json_of_text(experiment->name), context);
    json_put(root, "format", json_of_text(experiment->format), context);
    json_put(root, "genes", json_of_count(experiment->table.gene_count), context);
    json_put(root, "samples", json_of_count(experiment->table.sample_count), context);
    json_put(root, "genes_kept", json_of_count(data->gene_count), context);
    json_put(root, "samples_included", json_of_count(data->sample_count), context);
    json_put(root, "missing", json_of_count(cells - count_present(data->values, cells)), context);
    json_put(root, "transform", json_of_text(transform_names[data->transform]), context);
    put_design(root, analysis->settings.design, &grid, context);
    json_put(root, "annotations",
             json_of_texts(annotations, experiment->table.annotation_count, context), context);

    json_put(root, "sample_table", json_of_listing(&samples, context), context);
    put_readings(root, experiment, checked->design, context);
    List warnings = list_warnings(analysis, context);
    json_put(root, "warnings", json_of_texts(warnings.items, warnings.count, context), context);
    json_t *suspects = json_put(root, "suspect_samples", json_array(), context);
    for (size_t s = 0; s < data->sample_count; s++)
        if (suspect_of(checked->suspects, s))
            json_push(suspects, json_of_text(data->samples[s].name), context);
    json_put(root, "normalize",
             json_of_text(parameters[PARAMETER_NORMALIZE].choices[data->normalization]), context);
    put_annotation(root, experiment, context);
    put_subjects(root, analysis_peek(analysis, &subjects_stage), context);
    put_gene_sets(root, experiment, context);
    return true;
}

static const TableKind tables[] = {
    {.name = "samples",
     .summary = "Each sample's design, gaps, quartiles and PCA",
     .build = list_samples},
    {.name = "sheet",
     .summary = "The design, as a sample sheet",
     .write = write_sheet,
     .extension = "tsv"},
    {.name = "values",
     .summary = "The values as they are analysed, after the transform",
     .build = list_values},
    {0},
};

const Output info_output = {.command = "info",
                            .summary = "Show how a file was understood",
                            .groups = GROUP_DATA | GROUP_LABELS,
                            .tables = tables,
                            .fill_json = fill_json,
                            .write_plain = info_write_plain};
