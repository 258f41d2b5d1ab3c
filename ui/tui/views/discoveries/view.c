/* False discoveries between two groups, allowing for correlation between genes. */
#include "src/stages/false_discoveries/stages.h"

#include "src/methods/false_discoveries/verdict.h"
#include "src/methods/question_kinds.h"
#include "src/stages/data/subset.h"
#include "ui/tui/knobs/panel.h"
#include "ui/tui/views/discoveries/draw.h"

#include <string.h>

typedef struct {
    bool plots_only;
} DiscoveriesViewState;

/* The gene's details show its whole profile where the samples can be laid out; no matter if not. */
static bool try_subset(StageRun *run, void *result, Context *context) {
    (void)result;
    (void)context;
    const Context *failure = NULL;
    return run_try(run, &subset_stage, &failure) || failure;
}

static const Stage profiles_stage = {NULL, 1, try_subset};

static void stages(App *app, WantedStages *wanted) {
    (void)app;
    want(wanted, &z_stage);
    want(wanted, &tail_genes_stage);
    want(wanted, &discoveries_stage);
    want(wanted, &profiles_stage);
    want(wanted, &list_bounds_stage);
}

static void knobs(App *app, Knobs *knobs) {
    static const ParameterId further[] = {PARAMETER_EXTENT, PARAMETER_BOUND_SHARE,
                                          PARAMETER_BOUND_RISK};
    add_knob(knobs, PARAMETER_DELTA);
    add_knob(knobs, PARAMETER_CENTER);
    add_knob(knobs, PARAMETER_TAIL);
    /* If the groups cannot be compared, the next two knobs are the remedy. */
    bool has_groups = !analysis_failure(&app->document->results.current, &two_groups_stage);
    if (!has_groups) {
        add_knob(knobs, PARAMETER_FIRST_GROUP);
        add_knob(knobs, PARAMETER_SECOND_GROUP);
        fold_further_knobs(knobs);
    }
    add_knob(knobs, PARAMETER_NULL_SHARE);
    add_knob(knobs, PARAMETER_ALPHA);
    if (has_groups) {
        fold_further_knobs(knobs);
        add_knob(knobs, PARAMETER_FIRST_GROUP);
        add_knob(knobs, PARAMETER_SECOND_GROUP);
    }
    for (size_t i = 0; i < COUNT_OF(further); i++)
        add_knob(knobs, further[i]);
    /* These belong to other views, but they narrow the groups here too. */
    const Value *values = app_settings(app)->values;
    if (values[PARAMETER_CONDITIONS].text)
        add_knob(knobs, PARAMETER_CONDITIONS);
    if (values[PARAMETER_TIMES].text)
        add_knob(knobs, PARAMETER_TIMES);
}

static void draw(App *app, Rect area) {
    const DiscoveriesViewState *state = app_view_state(app, VIEW_DISCOVERIES);
    (state->plots_only ? discoveries_draw_plots : discoveries_draw)(app, area);
}

static const GeneList *genes(App *app) {
    return app_result(app, &tail_genes_stage);
}

static void finding(App *app, Text *text) {
    const Discoveries *found = app_result(app, &discoveries_stage);
    if (!found)
        return;
    AUTO_ARENA Arena scratch = {0};
    text_add(text, discoveries_in_brief(found, &scratch));
    /* Where c is being turned, F may hardly move. */
    text_printf(text, "%s, going by %zu genes in the centre",
                app->knob == PARAMETER_CENTER ? "" : OPTIONAL_CLAUSE, found->counts.center);
    if (found->firmness == FIRM)
        text_printf(text, OPTIONAL_CLAUSE "; ignoring correlation would say %.0f",
                    found->estimates[ESTIMATOR_MEAN].mean);
}

static void status(App *app, Text *text) {
    const Discoveries *found = app_result(app, &discoveries_stage);
    if (!found)
        return;
    text_printf(text, "%s%sCentre C = %zu (%.0f expected)", found->paired ? "paired · " : "",
                found->firmness == FIRM ? "" : "no firm number · ", found->counts.center,
                found->null_moments->mean_c);
    const ListBound *bounds = app_result(app, &list_bounds_stage);
    if (!bounds)
        return;
    text_printf(text, " · Max list: longest that is likely under %g%% false%s",
                100 * app_value(app, PARAMETER_BOUND_SHARE).number,
                lists_are_supported(bounds) ? "" : ", unless in ( )");
}

static void knob_note(App *app, ParameterId id, Text *text) {
    bool has_room = knobs_have_panel(app) || app->knob == id;
    const Discoveries *found =
        id == PARAMETER_ALPHA && has_room ? app_result(app, &discoveries_stage) : NULL;
    if (found && found->alpha != found->null.alpha)
        text_printf(text, "paper's; adjusted %s", number_short(found->null.alpha, 3).text);
}

static const char *knob_effect(App *app, ParameterId id) {
    (void)app;
    switch (id) {
    case PARAMETER_DELTA:
        return "δ decides where the list is cut, so the order and q stay. A longer list has more "
               "true genes, and a larger share of false ones.";
    case PARAMETER_CENTER:
        return "c leaves the list and q alone. It changes the evidence for F: with correlated "
               "genes, a centre emptier than expected means fuller tails. An F that holds over "
               "several c can be trusted the more.";
    case PARAMETER_NULL_SHARE:
    case PARAMETER_ALPHA:
        return "It leaves the list and q alone, and changes how much of the list is put down to "
               "chance.";
    default:
        return NULL;
    }
}

/* The conditions and times that have samples, as --first and --second name them. */
static List list_groups(const Dataset *data, Context *context) {
    List groups = {ALLOCATE(context, const char *, data->sample_count), 0};
    size_t cells = data->condition_count * data->time_count;
    bool *filled = ALLOCATE(context, bool, cells);
    if (!allocated(context, NULL))
        return (List){0};
    for (size_t s = 0; s < data->sample_count; s++)
        filled[sample_group(data, s)] = true;
    for (size_t cell = 0; cell < cells; cell++)
        if (filled[cell])
            groups.items[groups.count++] = group_text(data, cell / data->time_count,
                                                      cell % data->time_count, &context->memory);
    return groups;
}

static size_t position_of(App *app, ParameterId id, List groups) {
    const char *text = app_value(app, id).text;
    for (size_t i = 0; text && i < groups.count; i++)
        if (strcmp(groups.items[i], text) == 0)
            return i;
    return NO_INDEX;
}

/* Steps over the other group; where there are only two, they change places. */
static void turn_group(App *app, ParameterId id, int direction) {
    AUTO_CONTEXT Context context = {0};
    List groups = list_groups(app_data(app), &context);
    if (groups.count < 2)
        return;
    ParameterId other_id =
        id == PARAMETER_FIRST_GROUP ? PARAMETER_SECOND_GROUP : PARAMETER_FIRST_GROUP;
    size_t from = position_of(app, id, groups), other = position_of(app, other_id, groups);
    size_t to = from == NO_INDEX ? 0 : (from + groups.count + direction) % groups.count;
    if (to == other && groups.count == 2)
        other = 1 - to;
    else if (to == other)
        to = (to + groups.count + direction) % groups.count;
    Settings settings = *app_settings(app);
    settings.values[id] = text_value(arena_copy(app_document_memory(app), groups.items[to]));
    if (other != NO_INDEX)
        settings.values[other_id] =
            text_value(arena_copy(app_document_memory(app), groups.items[other]));
    app_change(app, &settings);
}

/* Keeps the centre inside the tail, and a positive δ on its side of 0. */
static void turn_limit(App *app, ParameterId id, int direction) {
    const Value *values = app_settings(app)->values;
    double from = values[id].number;
    double to = id == PARAMETER_DELTA && from > 0 ? -parameter_step(id, -from, -direction)
                                                  : parameter_step(id, from, direction);
    bool closes = id == PARAMETER_DELTA
                      ? fabs(to) < fabs(from) && fabs(to) <= values[PARAMETER_CENTER].number
                      : to > from && to >= fabs(values[PARAMETER_DELTA].number);
    if (closes)
        app_say(app, "The tail and the centre cannot meet: c must stay below |δ|.");
    else if (to != from)
        app_set(app, id, number_value(to));
}

static bool turn(App *app, ParameterId id, int direction) {
    if (id == PARAMETER_DELTA || id == PARAMETER_CENTER)
        turn_limit(app, id, direction);
    else if ((id == PARAMETER_FIRST_GROUP || id == PARAMETER_SECOND_GROUP) && app_data(app))
        turn_group(app, id, direction);
    else
        return false;
    return true;
}

static void toggle_plots(App *app, int argument) {
    (void)argument;
    DiscoveriesViewState *state = app_view_state(app, VIEW_DISCOVERIES);
    state->plots_only = !state->plots_only;
}

static void toggle_pairing(App *app, int argument) {
    (void)argument;
    bool paired = app_settings(app)->values[PARAMETER_TEST].number == TEST_PAIRED;
    app_set(app, PARAMETER_TEST, number_value(paired ? TEST_AUTO : TEST_PAIRED));
}

static const Action actions[] = {
    {"v", "Give the plots the whole view, or bring the tables back", toggle_plots, 0, "v plots"},
    {"P", "Pair the samples by subject, or stop", toggle_pairing, 0, "P pair"},
    {0},
};

static const char legend[] =
    "wt@30\tA group of samples: that condition at that time\n"
    "Change\tThe first group's mean less the second's\n"
    "z\tThe gene's t statistic, on the scale of the standard normal\n"
    "q\tThe expected share of false genes in a list that ends at this one, if genes were "
    "independent\n"
    "tail, centre\tThe genes with z beyond δ, which are listed; and the C genes with z within c of "
    "0\n"
    "Estimate\tQuote the adjusted one. The independent one ignores correlation; the other two are "
    "the paper's\n"
    "False F\tThe number of listed genes that are expected there by chance, and its likely range\n"
    "Share\tF as a share of the listed genes\n"
    "Max list\tThe longest list of top genes that is likely to have few false ones. In ( ) it is "
    "longer than the adjusted estimate supports\n"
    "p(F | C)\tThe probability of each number F, given the count in the centre\n";

const View discoveries_view = {
    .title = "False discoveries",
    .short_title = "FDR",
    .summary = "How many genes in a tail are there by chance, allowing for correlation",
    .legend = legend,
    .output = &discoveries_output,
    .plots =
        (const PlotKind *const[]){&fc_adjusted_plot, &fc_plot, &fc_conditional_plot, &fc_joint_plot,
                                  &z_histogram_plot, &gene_correlations_plot, &gene_plot, NULL},
    .actions = actions,
    .state_size = sizeof(DiscoveriesViewState),
    .stages = stages,
    .knobs = knobs,
    .draw = draw,
    .genes = genes,
    .finding = finding,
    .status = status,
    .knob_note = knob_note,
    .knob_effect = knob_effect,
    .turn = turn,
};
