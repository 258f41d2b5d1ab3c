#include "src/methods/linear/model/covariates.h"

#include "src/base/list.h"
#include "src/base/name_index.h"
#include "src/base/number.h"
#include "src/base/shell.h"
#include "src/numerics/vector.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static bool is_named_batch(const char *name) {
    char key[NAME_KEY_BYTES];
    name_key(name, key);
    return strstr(key, "batch") != NULL;
}

bool is_batch_column(const DesignColumns *columns, const Annotation *column) {
    return is_named_batch(column->name) && columns_taken_for(columns, column) == TAKEN_FOR_NOTHING;
}

/* With no column, the replicate labels as they stand after any edits. */
static void add_column(const Dataset *data, const Annotation *column, const char *name,
                       Adjustment *adjustment, Context *context) {
    const char **texts = ALLOCATE(context, const char *, data->sample_count);
    for (size_t s = 0; texts && s < data->sample_count; s++)
        texts[s] = column ? dataset_sample_text(data, column, s)
                          : data->replicates[data->samples[s].replicate];
    bool holds_labels = !column || is_named_batch(name) ||
                        is_named(name, "run lane plate chip slide flowcell block subject donor "
                                       "patient animal mouse individual litter cage site id");
    adjustment->columns[adjustment->count++] = (SheetColumn){name, texts, holds_labels};
}

static bool refuse_name(const Dataset *data, const char *name, Context *context) {
    List offered = {0};
    for (const Annotation *it = data->columns.all; it < data->columns.all + data->columns.count;
         it++)
        if (columns_taken_for(&data->columns, it) == TAKEN_FOR_NOTHING)
            list_append_once(&offered, it->name, context);
    if (data->replicate_count > 0)
        list_append_once(&offered, "replicate", context);
    return fail(context, FAILURE_USAGE,
                "--adjust: there is no column '%s'; add it to a sample sheet (--samples)%s%s", name,
                offered.count > 0 ? ", or choose from " : "",
                offered.count > 0 ? list_describe(offered.items, offered.count, context) : "");
}

static bool varies(const Dataset *data, const Annotation *column) {
    for (size_t s = 1; s < data->sample_count; s++)
        if (strcmp(dataset_sample_text(data, column, s), dataset_sample_text(data, column, 0)) != 0)
            return true;
    return false;
}

/* Named columns replace the batch, which whoever adds one may not expect. */
static void warn_of_dropped_batch(const Dataset *data, const Adjustment *named, Context *context) {
    const DesignColumns *columns = &data->columns;
    const Annotation *batch = NULL;
    for (size_t c = columns->count; c-- > 0;)
        if (is_batch_column(columns, &columns->all[c]) && varies(data, &columns->all[c]))
            batch = &columns->all[c];
    if (!batch)
        return;
    AUTO_TEXT Text all = {0};
    AUTO_TEXT Text word = {0};
    list_add(&all, batch->name);
    for (size_t i = 0; i < named->count; i++) {
        if (is_named_batch(named->columns[i].name))
            return;
        list_add(&all, named->columns[i].name);
    }
    shell_add_word(&word, text_string(&all), false);
    context->memory.failed |= all.failed || word.failed;
    add_warning(context,
                "--adjust does not name '%s', so its effects may pass for real ones; to allow for "
                "it too, use --adjust%s",
                batch->name, text_string(&word));
}

bool adjustment_named(const Dataset *data, const char *text, Adjustment *adjustment,
                      Context *context) {
    const DesignColumns *columns = &data->columns;
    List names = {0};
    bool has_names = text && strcasecmp(text, "none") != 0;
    if (has_names && !list_split(text, &names, context))
        return false;
    if (has_names && names.count == 0)
        return refuse_name(data, text, context);
    *adjustment =
        (Adjustment){ALLOCATE(context, SheetColumn, names.count + columns->count), 0, text != NULL};
    if (!allocated(context, NULL))
        return false;
    for (size_t c = 0; !text && c < columns->count; c++)
        if (is_batch_column(columns, &columns->all[c]))
            add_column(data, &columns->all[c], columns->all[c].name, adjustment, context);
    for (size_t i = 0; i < names.count; i++) {
        const Annotation *column = columns_find(columns, names.items[i]);
        bool of_labels =
            data->replicate_count > 0 &&
            (column ? column == columns->replicate : strcasecmp(names.items[i], "replicate") == 0);
        if (!column && !of_labels)
            return refuse_name(data, names.items[i], context);
        add_column(data, of_labels ? NULL : column, column ? column->name : "replicate", adjustment,
                   context);
    }
    if (has_names)
        warn_of_dropped_batch(data, adjustment, context);
    return allocated(context, NULL);
}

static bool is_gap(const char *text) {
    return !*text || strcmp(text, "NA") == 0 || strcasecmp(text, "n/a") == 0 ||
           strcasecmp(text, "nan") == 0 || strcasecmp(text, "null") == 0 ||
           strcasecmp(text, "#N/A") == 0;
}

/* A sheet may come from a spreadsheet with decimal commas. */
static bool read_number(const char *text, double *value) {
    NumberText copy;
    if (strlen(text) >= sizeof copy.text)
        return false;
    memcpy(copy.text, text, strlen(text) + 1);
    char *comma = strchr(copy.text, ',');
    if (comma)
        *comma = '.';
    return number_parse(copy.text, value) && isfinite(*value);
}

/* Numbers are measurements, unless they count off a few groups: 1, 2, 3 or 0, 1, 2. */
static bool is_measurement(const NameIndex *levels, size_t sample_count) {
    bool counts_off = 2 * levels->count <= sample_count;
    for (size_t i = 0; i < levels->count; i++) {
        double value;
        if (!read_number(levels->names[i], &value))
            return false;
        counts_off &= value == floor(value) && value >= 0 && value <= (double)levels->count;
    }
    return !counts_off && levels->count > 2;
}

static void standardise(const Observations *observations, const char **texts, double *values) {
    double mean = 0, squares = 0, count = (double)observations->count;
    const Observation *end = observations->all + observations->count;
    for (const Observation *it = observations->all; it < end; it++)
        mean +=
            read_number(texts[it->sample], &values[it->sample]) ? values[it->sample] / count : 0;
    for (const Observation *it = observations->all; it < end; it++)
        squares += square(values[it->sample] - mean);
    for (const Observation *it = observations->all; it < end; it++)
        values[it->sample] = squares > 0 ? (values[it->sample] - mean) / sqrt(squares / count) : 0;
}

bool covariate_build(const Observations *observations, SheetColumn column, Covariate *covariate,
                     const Doubt **obstacle, Context *context) {
    const Dataset *data = observations->data;
    AUTO_ARENA Arena scratch = {0};
    NameIndex levels = {.memory = &scratch};
    List lacking = {0};
    *covariate = (Covariate){column.name, .values = ALLOCATE(context, double, data->sample_count)};
    if (!covariate->values)
        return fail_memory(context);
    for (size_t i = 0; i < observations->count; i++) {
        size_t sample = observations->all[i].sample;
        if (is_gap(column.texts[sample]))
            list_append_once(&lacking, data->samples[sample].name, context);
        else
            covariate->values[sample] = (double)name_index_add(&levels, column.texts[sample]);
    }
    *obstacle = lacking.count == 0
                    ? NULL
                    : doubt_new(&context->memory,
                                "fill the gaps in the sheet, or drop those samples with --exclude",
                                "'%s' has no value for %s", column.name,
                                list_describe(lacking.items, lacking.count, context));
    if (!allocated(context, &scratch) || *obstacle)
        return allocated(context, &scratch);
    covariate->is_slope = !column.holds_labels && is_measurement(&levels, observations->count);
    covariate->term_count = covariate->is_slope ? 1 : levels.count - 1;
    if (covariate->is_slope)
        standardise(observations, column.texts, covariate->values);
    covariate->means = ALLOCATE(context, double, covariate->term_count);
    for (size_t i = 0; covariate->means && !covariate->is_slope && i < observations->count; i++) {
        size_t level = (size_t)covariate->values[observations->all[i].sample];
        if (level > 0)
            covariate->means[level - 1] += 1 / (double)observations->count;
    }
    return allocated(context, NULL);
}

void covariate_fill(const Covariate *covariate, size_t sample, double *terms) {
    double value = covariate->values[sample];
    if (covariate->is_slope)
        terms[0] = value;
    else if (value > 0)
        terms[(size_t)value - 1] = 1;
}
