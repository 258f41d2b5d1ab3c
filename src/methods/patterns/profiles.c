#include "src/methods/patterns/profiles.h"

#include "src/base/parallel.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

#include <math.h>

/* A change smaller than this share of the values is what rounding left in their means. */
static const double ROUNDING = 1e-13;

/* `cell` counts by condition, then by time. */
static bool has_sample(const Subset *subset, size_t cell) {
    size_t condition = cell / subset->time_count, time = cell % subset->time_count;
    for (const Series *it = subset->series; it < subset->series + subset->series_count; it++)
        if (it->condition == condition && it->samples[time] != NO_INDEX)
            return true;
    return false;
}

Profiler profiler_as(Profiler profiler, ProfileKind kind) {
    const Subset *subset = profiler.subset;
    profiler.kind = kind;
    profiler.length =
        subset->time_count * (kind == PROFILE_BY_CONDITION ? subset->condition_count : 1);
    profiler.sampled = 0;
    for (size_t i = 0; i < profiler.length; i++)
        profiler.sampled += kind != PROFILE_BY_CONDITION || has_sample(subset, i);
    return profiler;
}

Profiler profiler_for(const Subset *subset, TestId test) {
    const QuestionKind *question = &question_kinds[test];
    size_t conditions = subset->condition_count;
    ProfileKind kind = question->has_null_mean ? PROFILE_AS_GIVEN : PROFILE_CENTRED;
    if (conditions > 1)
        kind = conditions == 2 ? PROFILE_DIFFERENCE : PROFILE_BY_CONDITION;
    return profiler_as((Profiler){.subset = subset,
                                  .ignores_levels = question->from_baseline && conditions > 1,
                                  .compares = conditions > 1},
                       kind);
}

Profiler profiler_of_each_condition(Profiler profiler) {
    if (profiler.subset->condition_count == 1)
        return profiler;
    profiler.overlaid = profiler.subset->time_count > 1;
    return profiler_as(profiler, PROFILE_BY_CONDITION);
}

Profiler profiler_without_comparison(Profiler profiler) {
    profiler.compares = false;
    return profiler_of_each_condition(profiler);
}

bool profile_is_sampled(const Profiler *profiler, size_t entry) {
    return profiler->sampled == profiler->length || has_sample(profiler->subset, entry);
}

static double difference(double a, double b) {
    return fabs(a - b) <= ROUNDING * fabs(b) ? 0 : a - b;
}

void centre_present(double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += isnan(values[i]) ? 0 : values[i];
    double mean = sum / (double)count_present(values, count);
    for (size_t i = 0; i < count; i++)
        values[i] = difference(values[i], mean);
}

void gene_profile(const Profiler *profiler, size_t gene, double *buffer) {
    const Subset *subset = profiler->subset;
    size_t times = subset->time_count;
    for (size_t condition = 0; condition < subset->condition_count; condition++)
        subset_means(subset, gene, condition, buffer + condition * times);
    /* Only the times that both have count toward a difference's mean. */
    for (size_t time = 0; profiler->kind == PROFILE_DIFFERENCE && time < times; time++)
        if (isnan(buffer[time] + buffer[times + time]))
            buffer[time] = buffer[times + time] = NAN;
    for (size_t c = 0; profiler->ignores_levels && c < subset->condition_count; c++)
        centre_present(buffer + c * times, times);
    if (profile_is_centred(profiler))
        centre_present(buffer, profiler->length);
    else if (profiler->kind == PROFILE_DIFFERENCE)
        for (size_t time = 0; time < times; time++)
            buffer[time] = difference(buffer[time], buffer[times + time]);
}

static double range_of(const double *values, size_t count, size_t stride) {
    double least = INFINITY, most = -INFINITY;
    size_t present = 0;
    for (size_t i = 0; i < count; i++) {
        double value = values[i * stride];
        least = value < least ? value : least;
        most = value > most ? value : most;
        present += !isnan(value);
    }
    return present >= 2 ? most - least : NAN;
}

static double range_of_difference(const double *first, const double *second, size_t count) {
    double least = NAN, most = NAN;
    size_t present = 0;
    for (size_t i = 0; i < count; i++) {
        double value = difference(first[i], second[i]);
        least = fmin(least, value);
        most = fmax(most, value);
        present += !isnan(value);
    }
    return present >= 2 ? most - least : NAN;
}

double profile_range(const Profiler *profiler, const double *profile) {
    const Subset *subset = profiler->subset;
    double change = NAN;
    if (profile_is_centred(profiler) && !profiler->compares) {
        for (size_t start = 0; start < profiler->length; start += subset->time_count)
            change = fmax(change, range_of(profile + start, subset->time_count, 1));
        return change;
    }
    if (profiler->kind == PROFILE_BY_CONDITION && profiler->ignores_levels &&
        subset->condition_count == 2)
        return range_of_difference(profile, profile + subset->time_count, subset->time_count);
    if (profiler->kind == PROFILE_DIFFERENCE && profiler->ignores_levels)
        return range_of(profile, profiler->length, 1);
    for (size_t time = 0; time < subset->time_count; time++)
        change =
            fmax(change, profiler->kind == PROFILE_BY_CONDITION
                             ? range_of(profile + time, subset->condition_count, subset->time_count)
                             : fabs(profile[time]));
    return change;
}

/* The first and last values are held to the ends; a course with none becomes 0. */
static void fill_gaps(const Subset *subset, double *course) {
    size_t known = NO_INDEX;
    for (size_t time = 0; time < subset->time_count; time++) {
        if (isnan(course[time]))
            continue;
        for (size_t gap = known == NO_INDEX ? 0 : known + 1; gap < time; gap++) {
            course[gap] = course[time];
            if (known != NO_INDEX)
                course[gap] -= (course[time] - course[known]) *
                               (subset_time(subset, time) - subset_time(subset, gap)) /
                               (subset_time(subset, time) - subset_time(subset, known));
        }
        known = time;
    }
    for (size_t gap = known == NO_INDEX ? 0 : known + 1; gap < subset->time_count; gap++)
        course[gap] = known == NO_INDEX ? 0 : course[known];
}

/* Filled in, a short course's last value would count once for each later time of the others. */
static void centre_sampled(const Profiler *profiler, double *profile) {
    for (size_t i = 0; i < profiler->length; i++)
        profile[i] = profile_is_sampled(profiler, i) ? profile[i] : NAN;
    centre_present(profile, profiler->length);
    for (size_t i = 0; i < profiler->length; i++)
        profile[i] = isnan(profile[i]) ? 0 : profile[i];
}

bool profile_to_shape(const Profiler *profiler, double *profile) {
    size_t length = profiler->length;
    if (any_missing(profile, length)) {
        for (size_t start = 0; start < length; start += profiler->subset->time_count)
            fill_gaps(profiler->subset, profile + start);
        if (profile_is_centred(profiler))
            centre_sampled(profiler, profile);
    }
    double norm = sqrt(dot(profile, profile, length));
    if (norm == 0 || !isfinite(norm))
        return false;
    for (size_t i = 0; i < length; i++)
        profile[i] /= norm;
    return true;
}

typedef struct {
    const Profiler *profiler;
    const double *target; /* the shape to compare with; NULL to measure ranges */
    double *results;
} ProfileTask;

static bool survey_chunk(void *user_data, Chunk chunk) {
    const ProfileTask *task = user_data;
    const Profiler *profiler = task->profiler;
    AUTO_ARENA Arena scratch = {0};
    double *profile = ARENA_NEW(&scratch, double, profile_buffer_size(profiler));
    for (size_t gene = chunk.begin; profile && gene < chunk.end; gene++) {
        gene_profile(profiler, gene, profile);
        if (!task->target)
            task->results[gene] = profile_range(profiler, profile);
        else if (profile_to_shape(profiler, profile))
            task->results[gene] = fmax(-1, fmin(1, dot(profile, task->target, profiler->length)));
        else
            task->results[gene] = NAN;
    }
    return profile != NULL;
}

static double *survey_genes(const Profiler *profiler, const double *target, Context *context) {
    const Dataset *data = profiler->subset->data;
    ProfileTask task = {profiler, target, ALLOCATE(context, double, data->gene_count)};
    size_t chunk_size = 1 + 100000 / max_size(data->sample_count, 1);
    return allocated(context, NULL) &&
                   parallel_for(data->gene_count, chunk_size, survey_chunk, &task, context)
               ? task.results
               : NULL;
}

double *gene_ranges(const Profiler *profiler, Context *context) {
    return survey_genes(profiler, NULL, context);
}

double *gene_similarities(const Profiler *profiler, size_t gene, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    double *target = ARENA_NEW(&scratch, double, profile_buffer_size(profiler));
    if (!allocated(context, &scratch))
        return NULL;
    gene_profile(profiler, gene, target);
    if (profile_to_shape(profiler, target))
        return survey_genes(profiler, target, context);
    set_failure(context, FAILURE_DATA,
                "%s is flat or has too few values, so no gene is like it; choose another",
                gene_title(profiler->subset->data, gene, &context->memory));
    return NULL;
}
