#include "src/stages/data/alarms.h"

#include "src/base/shell.h"
#include "src/design/exclude.h"
#include "src/methods/quality/copies.h"
#include "src/methods/quality/extremes.h"
#include "src/methods/quality/failed.h"

#include <math.h>
#include <string.h>

enum { MOST_DESCRIBED = 4, MOST_REPEATED_EXCLUSIONS = 12 };

/* Shares of the genes. Sound data have extreme values in a few of a thousand, and arrays have low
 * ones in more, from the logarithms of faint spots. */
#define NOTABLE_EXTREMES 0.01
#define ALARMING_HIGH_EXTREMES 0.02
#define ALARMING_EXTREMES 0.1
enum { FEWEST_ALARMING_EXTREMES = 5 };

static bool holds_suspect(const Dataset *data, const Suspects *suspects, size_t column) {
    for (size_t i = 0; i < suspects->count; i++)
        if (data->samples[suspects->items[i].sample].column == data->first_lanes[column])
            return true;
    return false;
}

size_t *suspect_columns(const Dataset *data, const Suspects *suspects, size_t *count,
                        Context *context) {
    size_t *columns = ALLOCATE(context, size_t, data->table->sample_count);
    *count = 0;
    for (size_t column = 0; columns && column < data->table->sample_count; column++)
        if (holds_suspect(data, suspects, column))
            columns[(*count)++] = column;
    return columns;
}

/* One --exclude replaces another, so this one repeats the samples that are out already. */
static void add_remedy(Text *words, const Dataset *data, const Suspects *suspects, Arena *scratch) {
    const Table *table = data->table;
    bool *is_sample = ARENA_NEW(scratch, bool, table->sample_count);
    if (!is_sample)
        return;
    for (size_t s = 0; s < data->sample_count; s++)
        is_sample[data->samples[s].column] = true;
    size_t excluded = 0;
    for (size_t column = 0; column < table->sample_count; column++)
        excluded += !is_sample[data->first_lanes[column]];
    bool repeats = excluded <= MOST_REPEATED_EXCLUSIONS;
    AUTO_TEXT Text list = {0};
    for (size_t column = 0; column < table->sample_count; column++)
        if (is_sample[data->first_lanes[column]] ? holds_suspect(data, suspects, column) : repeats)
            exclusion_add(&list, table->sample_names[column]);
    text_printf(words, "; to leave %s out, %suse --exclude", suspects->count == 1 ? "it" : "them",
                repeats ? "" : "besides any that you exclude already, ");
    shell_add_word(words, text_string(&list), false);
    words->failed |= list.failed;
}

static void add_group(Text *words, const Dataset *data, const Sample *sample, Arena *scratch) {
    if (data->condition_count > 1)
        text_printf(words, "%.40s%s", data->conditions[sample->condition],
                    data->has_times ? " at " : "");
    if (data->has_times)
        text_printf(words, "%s%s", data->time_unit ? "" : "time ",
                    dataset_time_in_words(data, data->times[sample->time], scratch));
}

static void add_copy(Text *words, const Dataset *data, const Suspect *copy) {
    bool is_clear = copy->stand_in == NO_INDEX;
    text_printf(words, "'%.60s' seems a copy of '%.60s'%s: they have the same values%s%s",
                data->samples[copy->sample].name, data->samples[copy->other].name,
                is_clear ? "" : ", or the reverse",
                copy->amount == 0 ? "" : ", or nearly so but for their scale",
                is_clear ? ", which fit the latter's group" : "");
}

static const char *reads_in_words(double reads, Arena *scratch) {
    return reads < 1e6 ? arena_printf(scratch, "%.0f", reads)
                       : arena_printf(scratch, "%s million", number_short(reads / 1e6, 3).text);
}

/* Returns how many suspects it has described. */
static size_t add_finding(Text *words, const Dataset *data, const Suspects *suspects, size_t index,
                          Arena *scratch) {
    const Suspect *suspect = &suspects->items[index];
    const char *name = data->samples[suspect->sample].name;
    switch (suspect->kind) {
    case SUSPECT_FEW_READS:
        text_printf(words, "'%.60s' seems a failed library: it has %s reads, against the usual %s",
                    name, reads_in_words(suspect->amount, scratch),
                    reads_in_words(suspect->usual, scratch));
        return 1;
    case SUSPECT_FEW_VALUES:
        text_printf(
            words,
            "'%.60s' seems to have failed: it has values for %.0f genes, against the usual %.0f",
            name, suspect->amount, suspect->usual);
        return 1;
    case SUSPECT_NO_SIGNAL:
        text_printf(words,
                    "'%.60s' seems to have failed: its correlation with the median sample is %.2f, "
                    "against the usual %.2f",
                    name, round(100 * suspect->amount) / 100 + 0.0, suspect->usual);
        return 1;
    case SUSPECT_COPY:
        add_copy(words, data, suspect);
        return 1;
    case SUSPECT_OUTLIER:
        text_printf(words, "'%.60s' is an outlier, %s times as far from %s as is usual", name,
                    number_short(suspect->amount, 2).text,
                    suspects->by_replicates ? "its replicates" : "the times before and after it");
        return 1;
    case SUSPECT_MISLABELLED:
        text_printf(words, "'%.60s' may be mislabelled: it fits ", name);
        add_group(words, data, &data->samples[suspect->other], scratch);
        text_add(words, " far better than its own replicates");
        return 1;
    default:
        text_printf(words, "'%.60s' and '%.60s' seem swapped: each fits the other's place", name,
                    data->samples[suspect->other].name);
        if (suspect->stand_in != NO_INDEX)
            text_printf(words, " (with two replicates, it could be '%.60s' and '%.60s' instead)",
                        data->samples[suspect[0].stand_in].name,
                        data->samples[suspect[1].stand_in].name);
        return 2;
    }
}

static void warn_of_suspects(const Dataset *data, const Suspects *suspects, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    AUTO_TEXT Text words = {0};
    size_t done = 0;
    for (size_t i = 0; i < MOST_DESCRIBED && done < suspects->count; i++) {
        text_add(&words, i ? "; " : "");
        done += add_finding(&words, data, suspects, done, &scratch);
    }
    if (done < suspects->count)
        text_printf(&words, "; and so on for %zu more", suspects->count - done);
    for (size_t i = 0; i < suspects->count; i++) {
        if (suspects->items[i].kind == SUSPECT_COPY) {
            text_add(&words, "; put the right column back if you have it");
            break;
        }
    }
    add_remedy(&words, data, suspects, &scratch);
    context->memory.failed |= words.failed || scratch.failed;
    add_warning(context, "%s", text_string(&words));
}

static void warn_of_levels(const Dataset *data, const LevelCheck *levels, Context *context) {
    add_warning(context,
                "the samples differ in overall level ('%.60s' lies %s above '%.60s'), which can "
                "pass for changes or hide them; unless most genes truly move together, use "
                "--normalize median",
                data->samples[levels->highest].name, number_short(levels->range, 2).text,
                data->samples[levels->lowest].name);
}

static MessageKind gravity_of(const Extremes *extremes, size_t genes) {
    double share = (double)extremes->gene_count / (double)genes;
    double high_share = (double)extremes->high_count / (double)genes;
    if (extremes->gene_count >= FEWEST_ALARMING_EXTREMES &&
        (high_share >= ALARMING_HIGH_EXTREMES || share >= ALARMING_EXTREMES))
        return MESSAGE_WARNING;
    return share >= NOTABLE_EXTREMES ? MESSAGE_NOTICE : MESSAGE_ROUTINE;
}

static void tell_of_extremes(const Dataset *data, const Extremes *extremes, Context *context) {
    AUTO_TEXT Text examples = {0};
    size_t count = extremes->gene_count;
    for (size_t i = 0; i < min_size(count, EXTREME_EXAMPLES); i++) {
        const Extreme *it = &extremes->examples[i];
        text_printf(&examples, "%s%.40s %+.1f in '%.60s'", i ? ", " : "",
                    gene_short_name(data, it->gene), it->departure, data->samples[it->sample].name);
    }
    context->memory.failed |= examples.failed;
    add_message(context, gravity_of(extremes, data->gene_count),
                "%zu of %zu genes ha%s one value far from its replicates (%s%s): it distorts the "
                "gene's change, and as noise can hide a true one; look at such a gene's plot, and "
                "write NA in the table for a value that is an artefact",
                count, data->gene_count, count == 1 ? "s" : "ve",
                count > EXTREME_EXAMPLES ? "such as " : "", text_string(&examples));
}

/* Failed samples and copies come first, as they would make sound ones look wrong. */
static bool check_samples(const Dataset *data, Suspects *suspects, LevelCheck *levels,
                          Extremes *extremes, Context *own) {
    Sketch sketch;
    if (!suspects)
        return sketch_build(data, &sketch, own) && sketch_levels(&sketch, levels, own);
    *suspects = (Suspects){0};
    return find_failed(data, suspects, own) && find_copies(data, suspects, own) &&
           sketch_without(data, suspects, &sketch, own) && sketch_levels(&sketch, levels, own) &&
           find_suspects(&sketch, suspects, own) && find_extremes(data, suspects, extremes, own);
}

bool raise_sample_alarms(const Dataset *data, Suspects *suspects, Context *context) {
    AUTO_CONTEXT Context own = {.job = context->job};
    LevelCheck levels;
    Extremes extremes = {0};
    if (!check_samples(data, suspects, &levels, &extremes, &own))
        return fail_like(context, &own);
    if (levels.differ && data->normalization == NORMALIZE_AUTO && !data->spike_ins.count &&
        data->transform != TRANSFORM_COUNTS)
        warn_of_levels(data, &levels, context);
    if (suspects && suspects->count > 0)
        warn_of_suspects(data, suspects, context);
    if (extremes.gene_count > 0)
        tell_of_extremes(data, &extremes, context);
    return allocated(context, NULL);
}
