#include "ui/tui/views/compare/overlap.h"

#include "src/stages/named/keeping.h"
#include "src/stages/ranking/filter.h"
#include "ui/tui/questions/named.h"
#include "ui/tui/views/compare/overlap_cursor.h"
#include "ui/tui/views/compare/parts.h"

#include <limits.h>

static void stages(App *app, WantedStages *wanted) {
    want(wanted, &named_questions_stage);
    if (app_settings(app)->values[PARAMETER_ASK].text) {
        want(wanted, &overlap_stage);
        want(wanted, &direct_tests_stage);
    }
}

/* Those that all the questions follow. */
static void knobs(App *app, Knobs *knobs) {
    (void)app;
    add_knob(knobs, PARAMETER_TRANSFORM);
    add_knob(knobs, PARAMETER_NORMALIZE);
    add_knob(knobs, PARAMETER_ADJUST);
}

static void finding(App *app, Text *text) {
    AUTO_ARENA Arena scratch = {0};
    const Overlap *overlap = app_result(app, &overlap_stage);
    if (overlap)
        text_add(text, overlap_finding(overlap, &scratch));
}

static void status(App *app, Text *text) {
    AUTO_ARENA Arena scratch = {0};
    const Overlap *overlap = app_result(app, &overlap_stage);
    const Region *region = selected_region(app, overlap);
    if (!region)
        return;
    text_printf(
        text, "%zu %s", region->genes.count,
        region_in_words(exact_region(region->in, overlap->named), overlap->named, &scratch));
    for (size_t i = 0; i < min_size(region->genes.count, 20) && !app->has_changed; i++)
        text_printf(text, " · %s", gene_short_name(overlap->data, region->genes.genes[i]));
}

static void move(App *app, int rows) {
    const Overlap *overlap = app_result(app, &overlap_stage);
    const Region *region = selected_region(app, overlap);
    if (!region)
        return;
    long long wanted = region - overlap->regions + (long long)rows;
    size_t row = wanted < 0 ? 0 : min_size((size_t)wanted, overlap->region_count - 1);
    compare_state(app)->region = overlap->regions[row].in;
}

/* Shapes and signs are the current question's, so it gives way if the region leaves it out. */
static const NamedQuestion *better_question(const App *app, NamedQuestions named, ListSet in) {
    ListSet current = 0;
    for (size_t i = 0; i < named.count; i++)
        current |= (ListSet)question_is_current(&named.all[i], app_settings(app)) << i;
    return current && !(current & in) ? &named.all[__builtin_ctz(in)] : NULL;
}

static void list_region(App *app, int argument) {
    (void)argument;
    const Overlap *overlap = analysis_peek(&app->document->results.current, &overlap_stage);
    const Region *region = selected_region(app, overlap);
    if (!region) {
        app_say(app, "There is no region to list yet.");
        return;
    }
    AUTO_CONTEXT Context context = {0};
    NamedQuestions named = app_named_questions(app, &context);
    Settings settings = *app_settings(app);
    const NamedQuestion *other = better_question(app, named, region->in);
    if (other)
        settings = named_question_settings(other, settings);
    filter_clear(&settings);
    settings.values[PARAMETER_TOP] = value_default(PARAMETER_TOP);
    settings.values[PARAMETER_LIKE] = value_default(PARAMETER_LIKE);
    settings.values[PARAMETER_REGION] =
        text_value(region_text(exact_region(region->in, named), named, &context.memory));
    go_to_list(app, settings);
    if (other)
        app_say(app, "Ranked by the question '%s'. 7 groups these genes by shape; 6 goes back.",
                other->name);
    else
        app_say(app, "7 groups these genes by shape, and e exports them; 6 goes back.");
}

static void ask_directly(App *app, int argument) {
    (void)argument;
    if (!analysis_peek(&app->document->results.current, &direct_tests_stage) ||
        !selected_pair(app)) {
        app_say(app, "The direct test needs two named questions, and their answers.");
        return;
    }
    /* The test is a result, and would not outlast a change of view. */
    AUTO_ANALYSIS Analysis held = {0};
    analysis_share(&held, &app->document->results.current);
    const DirectTest *test = selected_pair(app);
    NamedQuestions named = ((const DirectTests *)analysis_peek(&held, &direct_tests_stage))->named;
    AUTO_ARENA Arena scratch = {0};
    if (!test->words) {
        app_say(app, "%s.", direct_test_in_words(test, named, &scratch));
        return;
    }
    bool is_kept = test->kept != NO_INDEX;
    go_to_list(app, named_question_settings(is_kept ? &named.all[test->kept] : &test->question,
                                            *app_settings(app)));
    app_say(app, "This is the direct test of %s against %s%s; 6 goes back.",
            named.all[test->first].name, named.all[test->second].name,
            is_kept ? "" : ". " KEEP_KEY " keeps it");
}

static void next_pair(App *app, int argument) {
    (void)argument;
    const DirectTests *tests = app_result(app, &direct_tests_stage);
    if (tests && tests->count > 1)
        compare_state(app)->pair = (compare_state(app)->pair + 1) % tests->count;
    else
        app_say(app, "There is no other pair of named questions.");
}

static void show_rankings(App *app, int argument) {
    (void)argument;
    app->document->faces[VIEW_COMPARE] = FACE_FIRST;
    app_show_view(app, VIEW_COMPARE);
}

static const Action actions[] = {
    {"Down j WheelDown", "Select the next region", move, 1, NULL},
    {"Up k WheelUp", "Select the previous region", move, -1, NULL},
    {"Home", "Select the largest region", move, -INT_MAX, NULL},
    {"End G", "Select the smallest region", move, INT_MAX, NULL},
    {"Enter", "Make the region the list of the other views", list_region, 0, "Enter list"},
    {"t", "Test the difference of the plotted pair directly", ask_directly, 0, "t test"},
    {"p", "Plot the next pair of questions", next_pair, 0, "p pair"},
    {"V v", "Go to the comparison of two rankings", show_rankings, 0, "V rankings"},
    {0},
};

static const char legend[] =
    "Region\tThe genes that are in the lists marked ●, and in none of the others\n"
    "List\tA named question's genes at q ≤ 0.05, or at the filter that it was kept with\n"
    "Change\tA gene's largest change under each of two questions; the dashes are where both agree\n"
    "Direct test\tAsks whether the two answers differ, which absence from a list cannot show\n";

const View overlap_view = {
    .title = "Compare",
    .summary = "Which genes are in which of the named questions' lists",
    .legend = legend,
    .output = &overlap_output,
    .plots = (const PlotKind *const[]){&overlap_plot, &change_change_plot, NULL},
    .actions = actions,
    .stages = stages,
    .knobs = knobs,
    .draw = draw_overlap,
    .finding = finding,
    .status = status,
};
