/* The samples: their design, which can be corrected here, and the first checks on their values. */
#include "ui/tui/views/data/parts.h"

#include "plots/figures/checks.h"
#include "src/design/brief.h"
#include "src/stages/data/subjects.h"
#include "ui/tui/runtime/pane.h"

#include <strings.h>

enum { NARROWEST_PANE = 26, NARROWEST_TABLE = 48, MOST_HINT_ROWS = 3 };

static void stages(App *app, WantedStages *wanted) {
    want(wanted, &checked_stage);
    if (!app_settings(app)->design->unclear)
        want(wanted, &subjects_stage);
    want(wanted, &distributions_stage);
    want(wanted, &components_stage);
    want(wanted, &colouring_stage);
    if (data_view_state(app)->shows_correlations) {
        want(wanted, &replicate_correlations_stage);
        want(wanted, &sample_correlations_stage);
    }
}

static void knobs(App *app, Knobs *knobs) {
    add_knob(knobs, PARAMETER_TRANSFORM);
    add_knob(knobs, PARAMETER_NORMALIZE);
    add_knob(knobs, PARAMETER_COLOUR_BY);
    fold_further_knobs(knobs);
    add_knob(knobs, PARAMETER_SPIKE_INS);
    /* A value that leaves no gene must stay within reach. */
    static const ParameterId of_counts[] = {PARAMETER_MIN_COUNT, PARAMETER_MIN_SAMPLES,
                                            PARAMETER_COUNT_OFFSET};
    bool has_counts = analysis_value(&app->document->results.current, PARAMETER_TRANSFORM).number ==
                      TRANSFORM_COUNTS;
    for (size_t i = 0; i < COUNT_OF(of_counts); i++)
        if (has_counts || !value_is_default(of_counts[i], app_settings(app)->values[of_counts[i]]))
            add_knob(knobs, of_counts[i]);
}

static bool turn(App *app, ParameterId id, int direction) {
    if (id != PARAMETER_COLOUR_BY)
        return false;
    AUTO_CONTEXT Context context = {0};
    List choices = colouring_choices(app_settings(app)->design, &context);
    const char *current = app_settings(app)->values[id].text;
    size_t at = 0;
    for (size_t i = 0; current && i < choices.count; i++)
        at = strcasecmp(choices.items[i], current) == 0 ? i : at;
    at = choices.count ? (at + choices.count + direction) % choices.count : 0;
    app_set(app, id, at ? text_value(choices.items[at]) : value_default(id));
    return true;
}

static size_t count_reading_warnings(const App *app) {
    return messages_count_kind(app->document->session.experiment.messages, MESSAGE_WARNING);
}

static void finding(App *app, Text *text) {
    const Design *design = app_settings(app)->design;
    if (design->unclear) {
        text_add(text, "The values were read, but not which sample is which");
        return;
    }
    const Checked *checked = app_result(app, &checked_stage);
    if (!checked)
        return;
    AUTO_CONTEXT Context context = {0};
    size_t samples = checked->data->sample_count, suspects = checked->suspects->count;
    size_t warnings = messages_count_kind(app_messages(app, &context), MESSAGE_WARNING);
    text_add(text, count_reading_warnings(app) > 0 ? "The file was read, with a warning"
                                                   : "The file was understood");
    if (suspects > 0)
        text_printf(text, ", but %zu of its %zu samples look%s wrong", suspects, samples,
                    suspects == 1 ? "s" : "");
    else if (!checked->suspects->were_sought)
        text_add(text, ", but is too small to check its samples");
    else if (warnings > count_reading_warnings(app))
        text_add(text, ", but brings a warning");
    else
        text_printf(text, ", and none of its %zu samples looks wrong", samples);
    text_printf(text, OPTIONAL_CLAUSE ": %s", design_in_brief(design, &context.memory));
}

static void status(App *app, Text *text) {
    const Distributions *found = app_result(app, &distributions_stage);
    const DataViewState *state = data_view_state(app);
    text_printf(text, "Sample %zu of %zu", state->cursor + 1, data_view_table(app)->sample_count);
    if (state->mark_count > 0)
        text_printf(text, ", %zu marked", state->mark_count);
    if (found && found->missing_total > 0)
        text_printf(text, " · %zu missing (NA) in %zu gene%s", found->missing_total,
                    found->incomplete_genes, plural(found->incomplete_genes));
    else if (found)
        text_add(text, " · no missing values");
    text_printf(text, " · m shows %s", state->shows_correlations ? "the PCA" : "correlations");
}

/* The cause as the batch commands give it, with the explorer's remedy in place of theirs. */
static void draw_unclear(Rect *area, const Doubt *unclear) {
    AUTO_TEXT Text hint = {0};
    text_printf(&hint,
                "The design is unclear: %s. Press c, t or r to type it in, p for a pattern, or x "
                "to exclude.",
                unclear->cause);
    int rows = draw_wrapped((Rect){.width = area->width - 2}, 0, INK_NOTICE, text_string(&hint));
    Rect strip = cut_top(area, min_int(rows, MOST_HINT_ROWS));
    cut_left(&strip, 2);
    draw_wrapped(strip, 0, INK_NOTICE | INK_BOLD, text_string(&hint));
}

static void draw_components(App *app, Rect pane) {
    DIMMING_SCOPE;
    Rect area = pane_open(pane, "PCA", "m correlations  g plot");
    const Analysis *analysis = app_holding(app, &colouring_stage);
    if (!analysis || !analysis_peek(analysis, &components_stage))
        return;
    const Checked *checked = analysis_peek(analysis, &checked_stage);
    const Components *components = analysis_peek(analysis, &components_stage);
    if (components->gene_count == 0) {
        draw_wrapped(area, 0, INK_DIM, " No gene differs between the samples.");
        return;
    }
    AUTO_CONTEXT Context context = {0};
    Panel *panel = figure_add_components(figure_new(NULL, &context), checked->data, components,
                                         analysis_peek(analysis, &colouring_stage), true, &context);
    for (size_t i = 0; i < checked->suspects->count; i++) {
        size_t s = checked->suspects->items[i].sample;
        panel_text(panel, components->scores[0][s], components->scores[1][s], "!", ALIGN_CENTRE,
                   (Style){.weight = WEIGHT_BOLD});
    }
    size_t selected = checked->sample_of[data_view_state(app)->cursor];
    if (selected != NO_INDEX)
        panel_text(panel, components->scores[0][selected], components->scores[1][selected], "█",
                   ALIGN_CENTRE, (Style){.weight = WEIGHT_BOLD});
    if (panel && area.height > 20)
        panel->title =
            panes_are_framed() ? "█ is the selected sample" : "PCA, with the selected sample as █";
    draw_panel(area, panel, &context);
}

/* Its frame comes last, when it is known how many rows it has taken. */
static void draw_design(App *app, Rect *area) {
    const Design *design = app_settings(app)->design;
    Rect inside = pane_inside(*area);
    int room = inside.height;
    if (design->unclear)
        draw_unclear(&inside, design->unclear);
    data_view_draw_suspects(app, &inside);
    data_view_draw_readings(app, &inside);
    int before = inside.height;
    data_view_draw_grid(app, &inside);
    data_view_draw_subjects(app, &inside);
    int rows = room - inside.height;
    bool is_apart = panes_are_framed() ? rows > 0 : inside.height < before && inside.height > 16;
    pane_open((is_apart ? pane_cut_top : cut_top)(area, rows), "Design",
              "v other readings  s save");
}

static void draw(App *app, Rect area) {
    draw_design(app, &area);
    if (data_view_state(app)->shows_correlations) {
        data_view_draw_correlations(app, pane_open(area, "Samples", "m PCA  x exclude"));
        return;
    }
    if (area.width >= NARROWEST_TABLE + NARROWEST_PANE) {
        int least = NARROWEST_PANE + max_int(area.width - 80, 0) / 4;
        int spare = area.width - data_view_table_width(app) - pane_frame_width();
        draw_components(app, pane_cut_right(&area, max_int(least, min_int(spare, area.width / 2))));
        cut_right(&area, !panes_are_framed());
    }
    data_view_draw_samples(
        app, pane_open(area, "Samples", "↑↓ select  c condition  t time  r replicate  x exclude"));
}

static const char legend[] =
    "Rep\tThe sample's replicate: its subject, culture or series\n"
    "NA\tHow many of its values are missing\n"
    "Reads\tIts library size, for counts: k is thousands, and M millions\n"
    "r\tIts correlation with the mean of its replicates. m shows it, beside a map of its "
    "correlations with all samples, by condition and time\n"
    "Values\tA box plot of its values: █ is the median, and ▒ the middle half\n"
    "!\tA sample that looks wrong; i says why\n"
    "PC1, PC2\tThe samples on their first two principal components. Replicates should lie "
    "together\n";

const View data_view = {
    .title = "Data",
    .summary = "The samples: correct their design, exclude some, and check their values",
    .legend = legend,
    .output = &info_output,
    .plots = (const PlotKind *const[]){&pca_plot, &distributions_plot, &missing_plot,
                                       &sample_correlation_plot, NULL},
    .actions = data_view_actions,
    .state_size = sizeof(DataViewState),
    .stages = stages,
    .knobs = knobs,
    .turn = turn,
    .draw = draw,
    .draws_alone = true,
    .finding = finding,
    .status = status,
};
