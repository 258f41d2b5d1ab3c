#include "ui/tables/former_columns.h"

#include "src/base/parallel.h"
#include "src/stages/data/subjects.h"
#include "src/stages/data/subset.h"
#include "src/stages/former/statistic.h"

#include <string.h>

static bool score_by(StatisticId id, bool is_numbering, FormerChoice *former, Context *context) {
    analysis_set(&former->analysis, PARAMETER_STATISTIC, number_value(id));
    /* Those releases gave their columns whatever it said. */
    analysis_set(&former->analysis, PARAMETER_CONTRAST, value_default(PARAMETER_CONTRAST));
    if (is_numbering) /* which a named statistic would take for series */
        analysis_set(&former->analysis, PARAMETER_SUBJECTS, number_value(SUBJECTS_SEPARATE));
    if (!analysis_attempt(&former->analysis, &scores_stage, context))
        return false;
    former->scores = analysis_peek(&former->analysis, &scores_stage);
    return true;
}

/* A statistic of that release which stands for auto was its choice. */
static bool find_second(Analysis *analysis, StatisticId *second, Context *context) {
    *second = statistic_in_use(analysis);
    if (!statistic_has(statistic_set_in(&analysis->settings), MENDS_UNASKED))
        return true;
    if (!analysis_attempt(analysis, &second_release_statistic_stage, context))
        return false;
    const StatisticId *id = analysis_peek(analysis, &second_release_statistic_stage);
    *second = id ? *id : *second;
    return true;
}

/* Touches nothing but `former`, whose second analysis starts as a copy of the one in use. */
static bool score_former(FormerChoices *former, Context *context) {
    Analysis *start = &former->second.analysis;
    StatisticId in_use = statistic_in_use(start), second;
    StatisticId first = first_release_statistic(analysis_peek(start, &subset_stage));
    const Subjects *subjects = analysis_require(start, &subjects_stage, context);
    if (!subjects || !find_second(start, &second, context))
        return false;
    bool is_numbering = labels_are_numbering(subjects);
    analysis_share(&former->first.analysis, start);
    former->first_is_in_use = first == in_use;
    former->second_is_in_use = second == in_use || (statistic_has(second, FITS_LINEAR_MODEL) &&
                                                    statistic_has(in_use, FITS_LINEAR_MODEL));
    return (former->first_is_in_use || score_by(first, is_numbering, &former->first, context)) &&
           (former->second_is_in_use || second == first ||
            score_by(second, is_numbering, &former->second, context));
}

typedef struct {
    Analysis *analysis;
    const Stage *const *stages;
    FormerChoices *former;
    Context contexts[2];
    bool are_done[2];
} SideBySide;

static bool require_all(Analysis *analysis, const Stage *const *stages, Context *context) {
    while (*stages && analysis_require(analysis, *stages, context))
        stages++;
    return *stages == NULL;
}

static bool work_on_side(void *user_data, Chunk chunk) {
    SideBySide *work = user_data;
    Context *context = &work->contexts[chunk.index];
    work->are_done[chunk.index] = chunk.index == 0
                                      ? require_all(work->analysis, work->stages, context)
                                      : score_former(work->former, context);
    return true;
}

/* Each side has steps that one thread does alone, which the other's work then fills. */
bool former_choices_score(Analysis *analysis, const Stage *const *stages, FormerChoices *former,
                          Context *context) {
    if (!statistic_is_as_auto(&analysis->settings))
        return require_all(analysis, stages, context);
    if (!require_all(analysis, (const Stage *const[]){&subset_stage, &statistic_stage, NULL},
                     context))
        return false;
    analysis_share(&former->second.analysis, analysis);
    SideBySide work = {analysis, stages, former,
                       .contexts = {{.job = context->job}, {.job = context->job}}};
    bool is_done = parallel_for(2, 1, work_on_side, &work, context);
    for (size_t side = 0; side < 2; side++) {
        is_done = is_done && (work.are_done[side] || fail_like(context, &work.contexts[side]));
        context_free(&work.contexts[side]);
    }
    return is_done;
}

static bool is_placed(const Scores places[PLACE_COUNT], const char *key) {
    for (const Scores *place = places; place < places + PLACE_COUNT; place++)
        for (size_t i = 0; i < place->measure_count; i++)
            if (strcmp(place->measures[i].key, key) == 0)
                return true;
    return false;
}

void place_measures(const Analysis *analysis, const FormerChoices *former,
                    Scores places[PLACE_COUNT], Context *context) {
    const Scores *own = analysis_peek(analysis, &scores_stage);
    size_t genes = ((const Dataset *)analysis_peek(analysis, &dataset_stage))->gene_count;
    bool is_auto = statistic_is_as_auto(&analysis->settings);
    const Scores *first = former->first_is_in_use ? own : former->first.scores;
    const Scores *second = former->second_is_in_use ? own : former->second.scores;
    const Scores *sources[PLACE_COUNT] = {first ? first : second ? second : own, second, own};
    memset(places, 0, PLACE_COUNT * sizeof *places);
    for (MeasurePlace at = 0; at < PLACE_COUNT; at++) {
        for (size_t i = 0; sources[at] && i < sources[at]->measure_count; i++) {
            Measure measure = sources[at]->measures[i];
            if (is_placed(places, measure.key) ||
                (is_auto && measure.is_p_value && at != PLACE_LAST))
                continue;
            if (sources[at] != own)
                measure.values = copy_values(measure.values, genes, context);
            places[at].measures[places[at].measure_count++] = measure;
        }
    }
}

static json_t *parameters_of(const FormerChoice *former, Context *context) {
    return json_of_parameters(&former->analysis, (const Stage *const[]){&scores_stage, NULL},
                              GROUPS_RANKING, context);
}

/* The second release's parameters and estimates, where today's have no value. */
static void put_second_parameters(const FormerChoice *second, json_t *used, Context *context) {
    AUTO_JSON json_t *old = parameters_of(second, context);
    json_object_del(old, parameter_key(PARAMETER_SUBJECTS, &context->memory)); /* see score_by */
    put_fitted_values(second->scores, old, context);
    for (void *it = json_object_iter(old); it; it = json_object_iter_next(old, it)) {
        const json_t *own = json_object_get(used, json_object_iter_key(it));
        if (!own || json_is_null(own))
            json_put(used, json_object_iter_key(it), json_incref(json_object_iter_value(it)),
                     context);
    }
}

/* The rule of auto read these, so its results listed them. A named statistic may not. */
static void put_keys_of_rule(const Analysis *analysis, json_t *used, Context *context) {
    static const ParameterId read[] = {
        PARAMETER_ROBUST,      PARAMETER_NOISE_VARIANCE, PARAMETER_DIFFERENCE, PARAMETER_CURVE,
        PARAMETER_CURVE_KNOTS, PARAMETER_PERIOD,         PARAMETER_WEIGHTS,    PARAMETER_SUBJECTS};
    for (const ParameterId *id = read; id < read + COUNT_OF(read); id++) {
        const char *key = parameter_key(*id, &context->memory);
        if (!json_object_get(used, key))
            json_put(used, key, json_of_value(*id, analysis->settings.values[*id]), context);
    }
}

static void put_first_parameters(const Analysis *analysis, const FormerChoices *former,
                                 json_t *used, Context *context) {
    StatisticId second =
        statistic_in_use(former->second.scores ? &former->second.analysis : analysis);
    AUTO_JSON json_t *old = parameters_of(&former->first, context);
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        if (id == PARAMETER_SUBJECTS)
            continue;
        const char *key = parameter_key(id, &context->memory);
        json_t *value = json_object_get(old, key), *own = json_object_get(used, key);
        /* The published multi-sample MB has no η. */
        if (!value && own && id == PARAMETER_ETA)
            value = json_null();
        if (value && own &&
            (statistic_has_knob(statistic_in_use(analysis), id) || statistic_has_knob(second, id)))
            json_put(used, arena_printf(&context->memory, "%s_scaled", key), json_incref(own),
                     context);
        if (value && (!own || statistic_has_knob(published_statistic, id)))
            json_put(used, key, json_incref(value), context);
        /* These belonged to its p-values, which are not computed. */
        if (!own && parameters[id].groups == GROUP_RANDOM)
            json_put(used, key, json_of_value(id, analysis->settings.values[id]), context);
    }
}

void put_former_parameters(const Analysis *analysis, const FormerChoices *former, json_t *used,
                           Context *context) {
    if (former->second.scores)
        put_second_parameters(&former->second, used, context);
    if (former->first.scores)
        put_first_parameters(analysis, former, used, context);
    if (analysis->settings.values[PARAMETER_AS_AUTO].number != 0)
        put_keys_of_rule(analysis, used, context);
}

void put_fitted_values(const Scores *scores, json_t *used, Context *context) {
    for (size_t i = 0; i < MOST_FITTED && scores->fitted[i].key; i++)
        json_put(used, scores->fitted[i].key, json_of_number(scores->fitted[i].value), context);
}

bool put_ranking_parameters(Analysis *analysis, const Stage *stage, unsigned groups, json_t *root,
                            Context *context) {
    json_t *used =
        json_put(root, "parameters",
                 json_of_parameters(analysis, (const Stage *const[]){stage, NULL}, groups, context),
                 context);
    AUTO_FORMER FormerChoices former = {0};
    if (analysis_reads(analysis, stage, PARAMETER_STATISTIC) &&
        !former_choices_score(analysis, (const Stage *const[]){NULL}, &former, context))
        return false;
    put_former_parameters(analysis, &former, used, context);
    return true;
}
