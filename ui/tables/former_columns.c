#include "ui/tables/former_columns.h"

#include "src/stages/data/subset.h"

bool former_choice_score(const Analysis *analysis, FormerChoice *former, Context *context) {
    StatisticId id = former_automatic_statistic(analysis_peek(analysis, &subset_stage));
    if (analysis->settings.values[PARAMETER_STATISTIC].number != STATISTIC_AUTO ||
        id == statistic_in_use(analysis))
        return true;
    analysis_share(&former->analysis, analysis);
    analysis_set(&former->analysis, PARAMETER_STATISTIC, number_value(id));
    AUTO_CONTEXT Context attempt = {.job = context->job};
    former->scores = analysis_require(&former->analysis, &scores_stage, &attempt);
    return former->scores || analysis_failure(&former->analysis, &scores_stage) ||
           fail_like(context, &attempt);
}

void put_former_parameters(const Analysis *analysis, const FormerChoice *former, json_t *used,
                           Context *context) {
    if (!former->scores)
        return;
    AUTO_JSON json_t *old = json_of_parameters(
        &former->analysis, (const Stage *const[]){&scores_stage, NULL}, GROUPS_RANKING, context);
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        const char *key = parameter_key(id, &context->memory);
        json_t *value = json_object_get(old, key), *own = json_object_get(used, key);
        /* The published multi-sample MB has no η. */
        if (!value && own && id == PARAMETER_ETA)
            value = json_null();
        if (value && own && statistic_has_knob(statistic_in_use(analysis), id))
            json_put(used, arena_printf(&context->memory, "%s_scaled", key), json_incref(own),
                     context);
        if (value && (!own || statistic_has_knob(published_statistic, id)))
            json_put(used, key, json_incref(value), context);
        /* These belonged to its p-values, which are not computed. */
        if (!own && parameters[id].groups == GROUP_RANDOM)
            json_put(used, key, json_of_value(id, analysis->settings.values[id]), context);
    }
}

bool put_ranking_parameters(const Analysis *analysis, const Stage *stage, unsigned groups,
                            json_t *root, Context *context) {
    json_t *used =
        json_put(root, "parameters",
                 json_of_parameters(analysis, (const Stage *const[]){stage, NULL}, groups, context),
                 context);
    AUTO_FORMER FormerChoice former = {0};
    if (analysis_reads(analysis, stage, PARAMETER_STATISTIC) &&
        !former_choice_score(analysis, &former, context))
        return false;
    put_former_parameters(analysis, &former, used, context);
    return true;
}
