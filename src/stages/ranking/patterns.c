#include "src/stages/ranking/patterns.h"

#include "src/base/number.h"
#include "src/stages/ranking/filter.h"
#include "src/stages/ranking/ranking.h"

#include <string.h>

enum { GENES_BETWEEN_CHECKS = 512 };

const char *profile_column_name(const Profiler *profiler, size_t column, Context *context) {
    const Subset *subset = profiler->subset;
    NumberText room;
    const char *time = dataset_time_label(
        subset->data, subset_time(subset, column % subset->time_count), 6, &room);
    if (profiler->kind != PROFILE_BY_CONDITION)
        return subset->data->has_times ? arena_copy(&context->memory, time) : "change";
    const char *condition = subset_condition_name(subset, column / subset->time_count);
    return subset->time_count > 1 ? arena_printf(&context->memory, "%s %s", condition, time)
                                  : condition;
}

static bool describe_genes(Inspected *inspected, Context *context) {
    const Profiler *profiler = inspected->profiler;
    size_t length = profiler->length, cells = inspected->count * length;
    /* The last profile needs a whole buffer too. */
    double *profiles = ALLOCATE(context, double, cells + profile_buffer_size(profiler));
    double *shapes = ALLOCATE(context, double, cells);
    if (!allocated(context, NULL))
        return false;
    inspected->shapes = (Shapes){shapes, 0, length};
    for (size_t i = 0; i < inspected->count; i++) {
        Pattern *pattern = &inspected->patterns[i];
        double *profile = profiles + i * length, *shape = shapes + inspected->shapes.count * length;
        gene_profile(profiler, pattern->gene, profile);
        memcpy(shape, profile, length * sizeof *shape);
        pattern->profile = profile;
        pattern->range = profile_range(profiler, profile);
        pattern->trend = profile_trend(profiler, profile);
        pattern->shape = profile_to_shape(profiler, shape) ? shape : NULL;
        inspected->shapes.count += pattern->shape != NULL;
        if (i % GENES_BETWEEN_CHECKS == 0 && !report_progress(context, i, inspected->count))
            return false;
    }
    size_t shapeless = inspected->count - inspected->shapes.count;
    if (shapeless > 0)
        add_notice(context, "in no group, being flat or having too few values: %zu gene%s",
                   shapeless, plural(shapeless));
    return true;
}

static const char *title_of(const Inspected *inspected, const Filter *filter, bool is_cut,
                            Context *context) {
    const SimilarGenes *similar = inspected->similar;
    const char *after =
        filter->summary ? arena_printf(&context->memory, " (%s)", filter->summary) : "";
    if (similar->similarity)
        return arena_printf(&context->memory, "%s and the %zu most like it%s",
                            gene_short_name(inspected->profiler->subset->data, similar->gene),
                            inspected->count - 1, after);
    return arena_printf(&context->memory, "%s%zu gene%s%s", is_cut ? "Top " : "", inspected->count,
                        plural(inspected->count), after);
}

/* Where the ranking has no q-values, or calls too few genes, all still pass. */
static bool take_called(StageRun *run, size_t genes, Filter *filter, Context *context) {
    const Context *failure = NULL;
    const Significance *tests = run_try(run, &significance_stage, &failure);
    if (!tests || !tests->q)
        return tests || failure;
    size_t called = 0;
    bool *passes = ALLOCATE(context, bool, genes);
    if (!allocated(context, NULL))
        return false;
    for (size_t gene = 0; gene < genes; gene++) {
        passes[gene] = tests->q[gene] <= USUAL_Q;
        called += passes[gene];
    }
    if (called >= FEWEST_CALLED || called == genes) {
        *filter = (Filter){passes, "q ≤ 0.05"};
        return true;
    }
    filter->summary = arena_printf(&context->memory, "%zu at q ≤ 0.05", called);
    add_notice(context,
               "few genes have q ≤ 0.05, so the best are grouped; some shapes may be noise");
    return true;
}

static bool compute_inspected(StageRun *run, void *result, Context *context) {
    const Profiler *profiler = run_require(run, &shape_profiler_stage);
    const SimilarGenes *similar = profiler ? run_require(run, &similar_genes_stage) : NULL;
    const Filter *filter = similar ? run_require(run, &filter_stage) : NULL;
    const Ranking *ranking =
        filter && !similar->similarity ? run_require(run, &ranking_stage) : NULL;
    if (!filter || !(ranking || similar->similarity))
        return false;
    const size_t *order = ranking ? ranking->order : similar->order;
    size_t genes = profiler->subset->data->gene_count;
    double top = run_number(run, PARAMETER_TOP);
    Inspected *inspected = result;
    *inspected = (Inspected){profiler, similar, .patterns = NULL};
    Filter sieve = *filter;
    if (ranking && isnan(top) && !sieve.passes && run_choice(run, PARAMETER_TAKE) == TAKE_CALLED &&
        !take_called(run, genes, &sieve, context))
        return false;
    bool takes_all = isnan(top) && sieve.passes && ranking;
    size_t most = takes_all ? genes : (size_t)fmin(isnan(top) ? PATTERN_GENES : top, (double)genes);
    inspected->patterns = ALLOCATE(context, Pattern, most);
    if (!allocated(context, NULL))
        return false;
    size_t taken = 0;
    for (; taken < genes && inspected->count < most; taken++) {
        size_t gene = order[taken];
        bool passes = !sieve.passes || sieve.passes[gene];
        if (ranking ? passes : taken == 0 || (passes && !isnan(similar->similarity[gene])))
            inspected->patterns[inspected->count++].gene = gene;
    }
    if (isnan(top) && inspected->count > 0)
        run_chose(run, PARAMETER_TOP, number_value((double)inspected->count));
    if (ranking && !isnan(run_number(run, PARAMETER_WITHIN)))
        add_notice(context,
                   "--within finds genes that hardly change, so their shapes may be noise");
    inspected->title = title_of(inspected, &sieve, taken < genes, context);
    return describe_genes(inspected, context);
}

const Stage inspected_stage = {"profiles", sizeof(Inspected), compute_inspected};

static bool compute_group_count(StageRun *run, void *result, Context *context) {
    const Inspected *inspected = run_require(run, &inspected_stage);
    return inspected && count_groups(inspected->shapes, (uint64_t)run_number(run, PARAMETER_SEED),
                                     result, context);
}

const Stage group_count_stage = {"number of groups", sizeof(GroupCount), compute_group_count};

static bool compute_grouping(StageRun *run, void *result, Context *context) {
    const Inspected *inspected = run_require(run, &inspected_stage);
    if (!inspected)
        return false;
    Grouping *grouping = result;
    double wanted = run_number(run, PARAMETER_SHAPES);
    if (isnan(wanted)) {
        grouping->automatic = run_require(run, &group_count_stage);
        if (!grouping->automatic)
            return false;
        wanted = (double)grouping->automatic->chosen;
        run_chose(run, PARAMETER_SHAPES, number_value(wanted));
    }
    uint64_t seed = (uint64_t)run_number(run, PARAMETER_SEED);
    if (!(grouping->automatic && grouping->automatic->clarity == GROUPS_CLEAR
              ? group_around(inspected->shapes, grouping->automatic->centres, &grouping->groups,
                             context)
              : group_shapes(inspected->shapes, (size_t)wanted, seed, &grouping->groups, context)))
        return false;
    const ShapeGroups *groups = &grouping->groups;
    grouping->inspected = inspected;
    grouping->group_of = ALLOCATE(context, size_t, inspected->count);
    grouping->fit = ALLOCATE(context, double, inspected->count);
    grouping->trends = ALLOCATE(context, Trend, groups->count);
    grouping->poor = ALLOCATE(context, size_t, groups->count);
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0, shape = 0; i < inspected->count; i++) {
        bool has_shape = inspected->patterns[i].shape != NULL;
        grouping->group_of[i] = has_shape ? groups->group[shape] : NO_INDEX;
        grouping->fit[i] = has_shape ? groups->similarity[shape++] : NAN;
        if (grouping->fit[i] < POOR_FIT) {
            grouping->poor[grouping->group_of[i]]++;
            grouping->poor_count++;
        }
    }
    for (size_t i = 0; i < groups->count; i++)
        grouping->trends[i] =
            profile_trend(inspected->profiler, groups->centres + i * inspected->shapes.length);
    return true;
}

const Stage grouping_stage = {"groups", sizeof(Grouping), compute_grouping};

const char *grouping_in_words(const Grouping *grouping, Arena *memory) {
    size_t count = grouping->groups.count;
    Clarity clarity = grouping->automatic ? grouping->automatic->clarity : GROUPS_TOO_FEW;
    if (grouping->inspected->shapes.length == 1 && count == 2)
        return "are split by the direction of their change";
    if (grouping->inspected->shapes.length == 1 && clarity == GROUPS_ONE_SHAPE)
        return "all change in one direction";
    if (clarity == GROUPS_CLEAR)
        return arena_printf(memory, "fall into %zu clear groups by shape", count);
    if (clarity == GROUPS_ONE_SHAPE)
        return "share one shape";
    if (clarity == GROUPS_BLENDED)
        return arena_printf(memory, "form no clear groups, and are cut into %zu", count);
    bool is_one = grouping->inspected->count == 1;
    if (count == 0)
        return is_one ? "has no shape to group" : "have no shapes to group";
    return arena_printf(memory, "%s sorted into %zu group%s by shape", is_one ? "is" : "are", count,
                        plural(count));
}
