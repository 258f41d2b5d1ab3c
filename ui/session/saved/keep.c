#include "ui/session/saved/keep.h"

#include "src/base/file.h"
#include "ui/session/saved/choices.h"
#include "ui/session/saved/unsound.h"

typedef struct {
    Analysis analysis;           /* of the saved settings, with the kept choices named */
    Analysis choosing_statistic; /* the same, when that was first chosen */
    Choices kept;
    Choices today; /* what each came to at first, as keeping one may move another */
    bool reads[CHOOSER_COUNT][PARAMETER_COUNT];
} Keeping;

/* A chooser that now fails has no choice to offer, so the recorded one stands. */
static bool departs(const Analysis *analysis, ParameterId id, Value recorded, Value now) {
    if (value_is_automatic(id, now))
        return analysis_failure(analysis, chooser_stages[chooser_of(id)]);
    return !choices_agree(id, now, recorded);
}

/* Names those of one chooser that depart from the record, and says whether there were any. */
static bool keep_departures(const Choices *record, Chooser chooser, Keeping *keeping,
                            Context *context) {
    const Analysis *analysis = &keeping->analysis;
    Settings settings = analysis->settings;
    if (chooser == CHOOSER_STATISTIC && !keeping->today.has[PARAMETER_STATISTIC])
        analysis_share(&keeping->choosing_statistic, analysis);
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        keeping->reads[chooser][id] |= analysis_reads(analysis, chooser_stages[chooser], id);
        if (!record->has[id] || chooser_of(id) != chooser || keeping->kept.has[id] ||
            !value_is_default(id, settings.values[id]))
            continue;
        Value now = value_in_effect(analysis, id);
        now.text = arena_copy_or_null(&context->memory, now.text);
        if (!keeping->today.has[id])
            choices_put(&keeping->today, id, now);
        if (departs(analysis, id, record->values[id], now))
            choices_put(&keeping->kept, id, settings.values[id] = record->values[id]);
    }
    if (settings_equal(&settings, &analysis->settings))
        return false;
    analysis_apply(&keeping->analysis, &settings);
    return true;
}

static bool has_work_for(const Choices *record, Chooser chooser, const Settings *settings) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (record->has[id] && chooser_of(id) == chooser &&
            value_is_default(id, settings->values[id]))
            return true;
    return false;
}

/* A named setting may change what is chosen for others, so each one starts the checks again. */
static bool find_departures(const Choices *record, Chooser last, Keeping *keeping,
                            Context *context) {
    for (Chooser chooser = 0; chooser <= last;) {
        bool has_work = has_work_for(record, chooser, &keeping->analysis.settings);
        if (has_work && !run_chooser(&keeping->analysis, chooser, context))
            return false;
        chooser = has_work && keep_departures(record, chooser, keeping, context) ? 0 : chooser + 1;
    }
    /* Where the record does not mend the failure either, there is no list to keep. */
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (keeping->kept.has[id] && value_is_automatic(id, keeping->today.values[id]))
            keeping->kept.has[id] =
                !analysis_failure(&keeping->analysis, chooser_stages[chooser_of(id)]);
    return allocated(context, NULL);
}

bool find_departing_choices(const Choices *record, const Analysis *analysis, Choices *departing,
                            Context *context) {
    Keeping keeping = {0};
    analysis_share(&keeping.analysis, analysis);
    bool found = find_departures(record, CHOOSER_MODEL, &keeping, context);
    analysis_free(&keeping.analysis);
    analysis_free(&keeping.choosing_statistic);
    *departing = keeping.kept;
    return found;
}

/* A statistic of series that is named trusts the labels, and the linear model that is compared with
 * it does not. */
static bool find_departures_of_rival(const Choices *record, Keeping *keeping, Context *context) {
    Analysis *analysis = &keeping->analysis;
    StatisticId own = statistic_set_in(&analysis->settings);
    if (own == STATISTIC_AUTO || statistic_has(own, FITS_LINEAR_MODEL))
        return true;
    analysis_set(analysis, PARAMETER_STATISTIC, number_value(statistic_with(FITS_LINEAR_MODEL)));
    bool found = find_departures(record, CHOOSER_MODEL, keeping, context);
    analysis_set(analysis, PARAMETER_STATISTIC, number_value(own));
    return found;
}

static bool find_all_departures(const Saved *saved, const Choices *record, Keeping *keeping,
                                Context *context) {
    if (!find_departures(record, CHOOSER_MODEL, keeping, context))
        return false;
    /* Otherwise the record holds only what was chosen beside the named statistic. */
    bool holds_for_rival = saved->version < 3 || keeping->kept.has[PARAMETER_STATISTIC];
    return !holds_for_rival || find_departures_of_rival(record, keeping, context);
}

/* The first changed flag that bears on the choice, or PARAMETER_NONE. The model's choices were made
 * for one statistic, though they do not read it. */
static ParameterId change_bearing_on(const Keeping *keeping, ParameterId choice,
                                     const bool *is_changed) {
    for (Chooser chooser = 0; chooser <= chooser_of(choice); chooser++)
        for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
            if (is_changed[id] && (keeping->reads[chooser][id] ||
                                   (chooser == CHOOSER_STATISTIC && id == PARAMETER_STATISTIC)))
                return id;
    return PARAMETER_NONE;
}

static void yield_to_typed(const Saved *saved, const bool *is_typed, const Settings *typed,
                           Keeping *keeping, Context *context) {
    bool is_changed[PARAMETER_COUNT] = {false};
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        is_changed[id] = is_typed[id] && parameters[id].groups != GROUP_RANDOM &&
                         !values_equal(typed->values[id], keeping->analysis.settings.values[id]);
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        if (!keeping->kept.has[id])
            continue;
        ParameterId cause = change_bearing_on(keeping, id, is_changed);
        keeping->kept.has[id] = !is_typed[id] && !cause;
        if (cause && id == PARAMETER_STATISTIC && !is_typed[id])
            add_notice(context,
                       "with another --%s, the statistic is chosen anew; --statistic %s gives the "
                       "one that %s had",
                       parameters[cause].name,
                       statistic_name((StatisticId)keeping->kept.values[id].number),
                       path_name(saved->path));
    }
}

static void add_flag(Text *text, ParameterId id, Value value) {
    text_printf(text, " --%s ", parameters[id].name);
    value_add_text(text, id, value);
}

void report_kept(const Saved *saved, const Choices *kept, Context *context) {
    AUTO_TEXT Text then = {0};
    AUTO_TEXT Text now = {0};
    ParameterId chief = PARAMETER_NONE;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        if (!kept->has[id])
            continue;
        chief = chief && id != PARAMETER_STATISTIC ? chief : id;
        add_flag(&then, id, kept->values[id]);
        add_flag(&now, id, value_default(id));
    }
    if (chief)
        add_message_on_choice(
            context, MESSAGE_NOTICE, chief,
            arena_printf(&context->memory, "%s keeps its results, with%s;%s gives today's",
                         path_name(saved->path), text_string(&then), text_string(&now)));
}

static void warn_of_unsound(const Saved *saved, const Keeping *keeping, Context *context) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        Value kept = keeping->kept.values[id];
        if (keeping->kept.has[id] && id == PARAMETER_STATISTIC)
            warn_of_unsound_statistic(saved, (StatisticId)kept.number, &keeping->choosing_statistic,
                                      context);
        else if (keeping->kept.has[id])
            warn_of_unsound_choice(saved, id, kept, keeping->today.values[id], context);
    }
}

bool keep_choices(const Saved *saved, const Choices *record, const bool *is_typed, Session *session,
                  Analysis *analysis, Context *context) {
    Keeping keeping = {0};
    analysis_apply(analysis, &session->saved.settings);
    analysis_share(&keeping.analysis, analysis);
    bool found = find_departures(record, CHOOSER_DATA, &keeping, context);
    /* The later choosers' messages must not reach a command that has no use for them. */
    analysis_share(analysis, &keeping.analysis);
    if (found && session->command_line.groups & (GROUP_RANK | GROUP_LABELS))
        found = find_all_departures(saved, record, &keeping, context);
    if (found) {
        yield_to_typed(saved, is_typed, &session->settings, &keeping, context);
        report_kept(saved, &keeping.kept, context);
        warn_of_unsound(saved, &keeping, context);
    }
    analysis_free(&keeping.analysis);
    analysis_free(&keeping.choosing_statistic);
    session->kept = keeping.kept;
    if (keeping.kept.has[PARAMETER_STATISTIC] && !is_typed[PARAMETER_AS_AUTO])
        choices_put(&session->kept, PARAMETER_AS_AUTO, number_value(true));
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (session->kept.has[id])
            session_amend(session, id, session->kept.values[id]);
    return found;
}
