#include "ui/session/saved/migrate.h"

#include "src/base/file.h"
#include "src/dataset/transform_choice.h"
#include "src/dataset/value_checks.h"
#include "src/methods/linear/model/covariates.h"
#include "src/methods/variance/classes.h"
#include "src/stages/data/subset.h"
#include "src/stages/ranking/automatic.h"
#include "src/stages/ranking/filter.h"
#include "src/stages/ranking/patterns.h"

/* As if the file had held this value, so that the session does not count as changed. */
static void amend(Session *session, ParameterId id, Value value) {
    if (!values_equal(session->settings.values[id], session->saved.settings.values[id]))
        return;
    session->settings.values[id] = session->command_line.settings.values[id] = value;
    session->saved.settings.values[id] = value;
}

static bool name_statistic(const Saved *saved, Session *session, Context *context) {
    if (session->command_line.given[PARAMETER_STATISTIC])
        return true;
    AUTO_ANALYSIS Analysis analysis = analysis_start(&session->experiment, &session->settings);
    AUTO_CONTEXT Context attempt = {.job = context->job};
    const Subset *subset = analysis_require(&analysis, &subset_stage, &attempt);
    if (!subset && !analysis_failure(&analysis, &subset_stage))
        return fail_like(context, &attempt);
    StatisticId id = subset ? former_automatic_statistic(subset) : published_statistic;
    amend(session, PARAMETER_STATISTIC, number_value(id));
    add_notice(context,
               "%s is from release 0.1.0, and keeps its ranking by %s; --statistic auto gives "
               "today's default",
               path_name(saved->path), statistic_name(id));
    return true;
}

static void leave_unadjusted(const Saved *saved, Session *session, Context *context) {
    const DesignColumns *columns = &session->settings.design->columns;
    size_t c = 0;
    while (c < columns->count && !is_batch_column(columns, &columns->all[c]))
        c++;
    if (c == columns->count || session->command_line.given[PARAMETER_ADJUST])
        return;
    amend(session, PARAMETER_ADJUST, text_value("none"));
    add_warning(context,
                "%s is from release 0.1.0, and so is not adjusted for the column '%s'; --adjust "
                "'%s' takes out its effects",
                path_name(saved->path), columns->all[c].name, columns->all[c].name);
}

/* Release 0.1.0 took estimated counts for plain levels, which was wrong only where depths differ.
 */
static bool keep_transform(const Saved *saved, Session *session, Context *context) {
    if (session->settings.values[PARAMETER_TRANSFORM].number != TRANSFORM_AUTO ||
        session->command_line.given[PARAMETER_TRANSFORM])
        return true;
    AUTO_ANALYSIS Analysis analysis = analysis_start(&session->experiment, &session->settings);
    AUTO_CONTEXT Context attempt = {.job = context->job};
    const Dataset *data = analysis_require(&analysis, &dataset_stage, &attempt);
    ValueSurvey survey;
    if (!data)
        return analysis_failure(&analysis, &dataset_stage) || fail_like(context, &attempt);
    if (!survey_values(data, &survey, &context->memory, context))
        return false;
    Transform former = former_automatic_transform(&survey);
    if (former == data->transform)
        return true;
    if (former != TRANSFORM_NONE && !depths_differ(data, &survey))
        amend(session, PARAMETER_TRANSFORM, number_value(former));
    else
        add_warning(context,
                    "%s was saved with the transform %s, which does not suit these values, and now "
                    "has %s; --transform %s gives the old results",
                    path_name(saved->path), transform_names[former],
                    transform_names[data->transform], transform_names[former]);
    return true;
}

/* Release 0.1.0 took the best genes, and made a group for every five, up to six. */
static bool keep_groups(Session *session, Context *context) {
    enum { GENES_FOR_A_GROUP = 5, MOST_GROUPS = 6 };
    if (!session->command_line.given[PARAMETER_TAKE])
        amend(session, PARAMETER_TAKE, number_value(TAKE_BEST));
    if (session->command_line.given[PARAMETER_SHAPES] ||
        !isnan(session->settings.values[PARAMETER_SHAPES].number))
        return true;
    AUTO_ANALYSIS Analysis analysis = analysis_start(&session->experiment, &session->settings);
    AUTO_CONTEXT Context attempt = {.job = context->job};
    const Inspected *inspected = analysis_require(&analysis, &inspected_stage, &attempt);
    if (!inspected && !analysis_failure(&analysis, &inspected_stage))
        return fail_like(context, &attempt);
    size_t groups = inspected ? inspected->shapes.count / GENES_FOR_A_GROUP : MOST_GROUPS;
    amend(session, PARAMETER_SHAPES,
          number_value((double)min_size(max_size(groups, 1), MOST_GROUPS)));
    return true;
}

static bool migrate_from_1(const Saved *saved, Session *session, Context *context) {
    /* p had no automatic value, so every file holds this one. */
    if (saved->settings.values[PARAMETER_PRIOR_P].number == parameters[PARAMETER_PRIOR_P].usual)
        amend(session, PARAMETER_PRIOR_P, value_default(PARAMETER_PRIOR_P));
    leave_unadjusted(saved, session, context);
    if (!session->command_line.given[PARAMETER_COMPARE_BY])
        amend(session, PARAMETER_COMPARE_BY, number_value(COMPARE_BY_FLIP));
    return keep_transform(saved, session, context) && name_statistic(saved, session, context) &&
           keep_groups(session, context);
}

/* Up to release 0.2.0, --min-change looked at the range of a gene's profile. */
static void keep_range_filter(const Saved *saved, Session *session, Context *context) {
    const bool *given = session->command_line.given;
    if (saved->has_setting[PARAMETER_MIN_CHANGE_OF] ||
        isnan(saved->settings.values[PARAMETER_MIN_CHANGE].number) || given[PARAMETER_MIN_CHANGE] ||
        given[PARAMETER_MIN_CHANGE_OF])
        return;
    amend(session, PARAMETER_MIN_CHANGE_OF, number_value(MIN_CHANGE_OF_RANGE));
    add_notice(
        context,
        "%s keeps its list, in which --min-change looks at the range of a gene's profile, so "
        "a listed change may be smaller; --min-change-of change looks at that column",
        path_name(saved->path));
}

bool saved_migrate(const Saved *saved, Session *session, Context *context) {
    keep_range_filter(saved, session, context);
    return saved->version > 1 || migrate_from_1(saved, session, context);
}
