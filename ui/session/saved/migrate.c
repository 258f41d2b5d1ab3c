#include "ui/session/saved/migrate.h"

#include "src/base/file.h"
#include "src/dataset/transform_choice.h"
#include "src/dataset/value_checks.h"
#include "src/methods/gene_sets/overlap.h"
#include "src/methods/linear/model/covariates.h"
#include "src/methods/variance/classes.h"
#include "src/stages/data/subset.h"
#include "src/stages/former/statistic.h"
#include "src/stages/ranking/automatic.h"
#include "src/stages/ranking/filter.h"
#include "src/stages/ranking/patterns.h"
#include "ui/session/saved/choices.h"
#include "ui/session/saved/former_record.h"
#include "ui/session/saved/keep.h"
#include "ui/session/saved/unsound.h"
#include "ui/session/view_names.h"

static bool name_statistic(const Saved *saved, Session *session, Context *context) {
    if (session->command_line.given[PARAMETER_STATISTIC] ||
        statistic_has(statistic_set_in(&session->settings), HAS_THRESHOLDS))
        return true;
    AUTO_ANALYSIS Analysis analysis = analysis_start(&session->experiment, &session->settings);
    if (!analysis_attempt(&analysis, &subset_stage, context))
        return false;
    const Subset *subset = analysis_peek(&analysis, &subset_stage);
    StatisticId id = subset ? first_release_statistic(subset) : published_statistic;
    session_amend(session, PARAMETER_STATISTIC, number_value(id));
    add_notice(context,
               "%s is from release 0.1.0, and keeps its ranking by %s; --statistic auto gives "
               "today's default",
               path_name(saved->path), statistic_name(id));
    if (!run_chooser(&analysis, CHOOSER_STATISTIC, context))
        return false;
    warn_of_unsound_statistic(saved, id, &analysis, context);
    return true;
}

static void leave_unadjusted(const Saved *saved, Session *session, Context *context) {
    const DesignColumns *columns = &session->settings.design->columns;
    size_t c = 0;
    while (c < columns->count && !is_batch_column(columns, &columns->all[c]))
        c++;
    if (c == columns->count || session->command_line.given[PARAMETER_ADJUST])
        return;
    session_amend(session, PARAMETER_ADJUST, text_value("none"));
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
    if (!analysis_attempt(&analysis, &dataset_stage, context))
        return false;
    const Dataset *data = analysis_peek(&analysis, &dataset_stage);
    ValueSurvey survey;
    if (!data)
        return true;
    if (!survey_values(data, &survey, &context->memory, context))
        return false;
    Transform former = former_automatic_transform(&survey);
    if (former == data->transform)
        return true;
    if (former != TRANSFORM_NONE && !depths_differ(data, &survey))
        session_amend(session, PARAMETER_TRANSFORM, number_value(former));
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
        session_amend(session, PARAMETER_TAKE, number_value(TAKE_BEST));
    if (session->command_line.given[PARAMETER_SHAPES] ||
        !isnan(session->settings.values[PARAMETER_SHAPES].number))
        return true;
    AUTO_ANALYSIS Analysis analysis = analysis_start(&session->experiment, &session->settings);
    if (!analysis_attempt(&analysis, &inspected_stage, context))
        return false;
    const Inspected *inspected = analysis_peek(&analysis, &inspected_stage);
    size_t groups = inspected ? inspected->shapes.count / GENES_FOR_A_GROUP : MOST_GROUPS;
    session_amend(session, PARAMETER_SHAPES,
                  number_value((double)min_size(max_size(groups, 1), MOST_GROUPS)));
    return true;
}

static bool migrate_from_1(const Saved *saved, Session *session, Context *context) {
    /* p had no automatic value, so every file holds this one. */
    if (saved->settings.values[PARAMETER_PRIOR_P].number == parameters[PARAMETER_PRIOR_P].usual)
        session_amend(session, PARAMETER_PRIOR_P, value_default(PARAMETER_PRIOR_P));
    leave_unadjusted(saved, session, context);
    if (!session->command_line.given[PARAMETER_COMPARE_BY])
        session_amend(session, PARAMETER_COMPARE_BY, number_value(COMPARE_BY_FLIP));
    return keep_transform(saved, session, context) && name_statistic(saved, session, context);
}

/* Up to release 0.2.0, --min-change looked at the range of a gene's profile. */
static void keep_range_filter(const Saved *saved, Session *session, Context *context) {
    if (isnan(saved->settings.values[PARAMETER_MIN_CHANGE].number))
        return;
    session_amend(session, PARAMETER_MIN_CHANGE_OF, number_value(MIN_CHANGE_OF_RANGE));
    add_notice(
        context,
        "%s keeps its list, in which --min-change looks at the range of a gene's profile, so "
        "a listed change may be smaller; --min-change-of change looks at that column",
        path_name(saved->path));
}

/* Up to release 0.2.0 only the Wald score took a contrast, and the other statistics passed it over.
 */
static void keep_contrast_for_wald(const Saved *saved, Session *session, Context *context) {
    const char *contrast = session->settings.values[PARAMETER_CONTRAST].text;
    if (!contrast || statistic_has(statistic_set_in(&session->settings), HAS_THRESHOLDS))
        return;
    if (view_named(saved->view) == VIEW_WALD && !session->command_line.given[PARAMETER_STATISTIC]) {
        session_amend(session, PARAMETER_STATISTIC, number_value(statistic_with(HAS_THRESHOLDS)));
        return;
    }
    add_notice(context,
               "%s keeps its list, on which its contrast had no effect; --statistic wald "
               "--contrast '%s' tests that",
               path_name(saved->path), contrast);
    session_amend(session, PARAMETER_CONTRAST, value_default(PARAMETER_CONTRAST));
}

/* NULL unless this names a column whose cells decide its type. */
static const TypedColumn *typed_by_cells(const DesignColumns *columns, const char *name) {
    const Annotation *column = columns_find(columns, name);
    if (!column || column == columns->replicate)
        return NULL;
    const TypedColumn *typed = column_typed(columns, column);
    return typed->has_labels ? NULL : typed;
}

/* Release 0.2.0 typed such a column by the chosen samples alone. It was a measurement if they held
 * more than two numbers and nothing else, unless those counted off a few groups. */
static ColumnType former_type(const TypedColumn *column, const Observations *observations,
                              Arena *scratch) {
    bool *is_seen = ARENA_NEW(scratch, bool, column->level_count);
    bool are_numbers = true, are_whole = true;
    double highest = 0;
    size_t levels = 0;
    for (size_t i = 0; is_seen && i < observations->count; i++) {
        size_t row = observations->data->samples[observations->all[i].sample].column;
        const TypedCell *cell = &column->cells[row];
        levels += !is_seen[cell->level];
        is_seen[cell->level] = true;
        are_numbers &= !isnan(cell->number);
        are_whole &= cell->number >= 0 && cell->number == floor(cell->number);
        highest = fmax(highest, cell->number);
    }
    if (!are_numbers)
        return TYPE_FACTOR;
    if (levels <= 2) /* both types give one model */
        return column->type;
    bool count_off = are_whole && highest <= (double)levels && 2 * levels <= observations->count;
    return count_off ? TYPE_FACTOR : TYPE_MEASUREMENT;
}

static const char *with_former_type(const Saved *saved, const Observations *observations,
                                    const char *name, Context *context) {
    const TypedColumn *typed = typed_by_cells(&observations->data->columns, name);
    if (!typed)
        return name;
    ColumnType former = former_type(typed, observations, &context->memory);
    if (former == typed->type)
        return name;
    add_warning(context,
                "%s keeps its results, which take '%s' as %s, though the whole sheet suggests %s; "
                "give --adjust again, without '%s', to take it so",
                path_name(saved->path), name, type_words[former], type_words[typed->type],
                type_suffixes[former]);
    return arena_printf(&context->memory, "%s%s", name, type_suffixes[former]);
}

static bool keep_column_types(const Saved *saved, Session *session, Context *context) {
    const Value *values = session->settings.values;
    List names;
    if (!list_split(values[PARAMETER_ADJUST].text, &names, context))
        return false;
    bool may_differ = false;
    for (size_t i = 0; i < names.count; i++)
        may_differ |= typed_by_cells(&session->settings.design->columns, names.items[i]) != NULL;
    if (!may_differ) /* which spares building the data set twice */
        return true;
    AUTO_ANALYSIS Analysis analysis = analysis_start(&session->experiment, &session->settings);
    if (!analysis_attempt(&analysis, &subset_stage, context))
        return false;
    const Subset *subset = analysis_peek(&analysis, &subset_stage);
    if (!subset)
        return true;
    AUTO_CONTEXT Context attempt = {.job = context->job};
    Linking linking = {.infers = true, .all_times = !values[PARAMETER_TIMES].text};
    Observations observations;
    if (!observations_build(subset, linking, &observations, &attempt))
        return fail_like(context, &attempt);
    AUTO_TEXT Text amended = {0};
    bool differs = false;
    for (size_t i = 0; i < names.count; i++) {
        const char *item = with_former_type(saved, &observations, names.items[i], context);
        differs |= item != names.items[i];
        list_add(&amended, item);
    }
    context->memory.failed |= amended.failed;
    if (differs)
        session_amend(session, PARAMETER_ADJUST,
                      text_value(arena_copy(&context->memory, text_string(&amended))));
    return allocated(context, NULL);
}

/* Up to release 0.2.0, sets were compared with all genes, and none folded under another. The test
 * itself warns where that background misleads. */
static void keep_set_test(const Saved *saved, const bool *is_typed, Session *session,
                          Context *context) {
    if (!saved->companions[COMPANION_SETS].role)
        return;
    const Override former[] = {{PARAMETER_BACKGROUND, number_value(BACKGROUND_ALL)},
                               {PARAMETER_SHARED_GENES, number_value(1)}};
    Choices kept = {0};
    for (size_t i = 0; i < COUNT_OF(former); i++) {
        if (is_typed[former[i].id])
            continue;
        session_amend(session, former[i].id, former[i].value);
        choices_put(&kept, former[i].id, former[i].value);
    }
    if (session->command_line.groups & GROUP_SETS)
        report_kept(saved, &kept, context);
}

static bool keep_former_choices(const Saved *saved, const bool *is_typed, Session *session,
                                Analysis *analysis, Context *context) {
    Choices record = {0};
    analysis_apply(analysis, &session->saved.settings);
    return run_chooser(analysis, CHOOSER_DATA, context) &&
           derive_record(analysis, &record, context) &&
           keep_choices(saved, &record, is_typed, session, analysis, context);
}

bool saved_migrate(const Saved *saved, const bool *is_typed, bool has_same_data, Session *session,
                   Analysis *analysis, Context *context) {
    if (!is_typed[PARAMETER_MIN_CHANGE] && !is_typed[PARAMETER_MIN_CHANGE_OF])
        keep_range_filter(saved, session, context);
    if (!is_typed[PARAMETER_CONTRAST])
        keep_contrast_for_wald(saved, session, context);
    keep_set_test(saved, is_typed, session, context);
    return (is_typed[PARAMETER_ADJUST] || keep_column_types(saved, session, context)) &&
           (saved->version > 1 || migrate_from_1(saved, session, context)) &&
           (!has_same_data || keep_former_choices(saved, is_typed, session, analysis, context)) &&
           (saved->version > 1 || keep_groups(session, context));
}
