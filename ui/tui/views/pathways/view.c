/* Which gene sets move, and when. Its other face lists the chosen set's genes. */
#include "src/stages/data/followed.h"
#include "src/stages/data/subset.h"
#include "src/stages/linear/changes.h"
#include "src/stages/linear/knobs.h"
#include "src/stages/ranking/offers.h"
#include "src/stages/ranking/profiles.h"
#include "ui/tui/actions/why.h"
#include "ui/tui/questions/picker.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/views/pathways/parts.h"
#include "ui/tui/widgets/knob_editing.h"
#include "ui/tui/widgets/ranked_genes.h"
#include "ui/tui/widgets/scrolling.h"

#include <string.h>

enum {
    ROWS_FOR_CHOSEN_SET = 13,
    LOWEST_CHOSEN_SET = 7,
    TALLEST_CHOSEN_SET = 20,
    WIDEST_ADVICE = 68
};

static const char *const NO_SETS[] = {
    "This view shows which pathways move, and when. It needs gene sets: named groups of genes, for "
    "your species.",
    "Press O and name a GMT file, as MSigDB, g:Profiler and Enrichr offer, or the Gene Ontology's "
    "GAF file with its OBO file. Or start with --sets FILE.",
};

static bool has_sets(const App *app) {
    return analysis_has_sets(&app->document->results.current);
}

static void stages(App *app, WantedStages *wanted) {
    want(wanted, has_sets(app) ? &pathways_stage : &dataset_stage);
    want(wanted, &offers_stage);
    want(wanted, &followed_stage);
    if (app_view(app)->genes) {
        want(wanted, &whole_courses_stage);
        want(wanted, &optional_changes_stage); /* for the details */
    }
}

static void knobs(App *app, Knobs *knobs) {
    add_knob(knobs, PARAMETER_SET_ORDER);
    add_knob(knobs, PARAMETER_SHARED_GENES);
    if (app->document->session.experiment.sets.collection_count > 1 ||
        app_settings(app)->values[PARAMETER_COLLECTIONS].text)
        add_knob(knobs, PARAMETER_COLLECTIONS);
    fold_further_knobs(knobs);
    add_knob(knobs, PARAMETER_BACKGROUND);
    ranked_add_selection_knobs(app, knobs);
    StatisticKnobs of_model = linear_knobs(&app->document->results.current, (StatisticKnobs){0});
    for (const ParameterId *id = of_model.ids; *id; id++)
        add_knob(knobs, *id);
}

static void knob_note(App *app, ParameterId id, Text *text) {
    note_linear_knob(&app->document->results.current, id, app_value(app, id).number, text);
}

static void finding(App *app, Text *text) {
    const Pathways *pathways = app_result(app, &pathways_stage);
    AUTO_ARENA Arena scratch = {0};
    const char *words = pathways ? pathways_finding(pathways, &scratch) : "";
    int head = (int)strcspn(words, ";");
    text_printf(text, "%.*s%s%s", head, words, words[head] ? OPTIONAL_CLAUSE : "", words + head);
}

static void status(App *app, Text *text) {
    const Pathways *pathways = app_result(app, &pathways_stage);
    if (!pathways)
        return;
    if (pathways->moving == 0)
        text_add(text, "The nearest are shown, dimmed · ");
    else if (pathways->moving > pathways->findings)
        text_add(text, setting_is_set(app_settings(app), PARAMETER_UNFOLD) ? "X folds like sets · "
                                                                           : "X unfolds the +N · ");
    text_add(text, "x marks the drivers");
    if (!app->has_changed) /* after a change, the room goes to what was recomputed */
        text_add(text, " · s sorts · Q asks another question");
}

static void genes_status(App *app, Text *text) {
    (void)app;
    text_add(text, "Space marks a gene, x the drivers · > next set · v back to the sets");
}

static void draw_advice(Rect area) {
    cut_left(&area, max_int((area.width - WIDEST_ADVICE) / 2, 1));
    area.width = min_int(area.width, WIDEST_ADVICE);
    cut_top(&area, area.height / 2 - 4);
    Rect line = cut_top(&area, 2);
    draw_text(&line, INK_BOLD, "No gene sets are loaded");
    for (size_t i = 0; i < COUNT_OF(NO_SETS); i++)
        cut_top(&area, draw_wrapped(area, 0, INK_PLAIN, NO_SETS[i]) + 1);
}

static void draw(App *app, Rect area) {
    ChosenSet chosen = app_chosen_set(app);
    if (!chosen.pathway) {
        draw_advice(pane_open(area, "Gene sets", "O read sets"));
    } else if (app_view(app)->genes) {
        draw_set_with_genes(app, area, chosen);
    } else {
        int rows =
            max_int(min_int((area.height + 2) * 2 / 5, TALLEST_CHOSEN_SET), LOWEST_CHOSEN_SET);
        if (area.height >= ROWS_FOR_CHOSEN_SET)
            draw_set_in_brief(app, cut_bottom(&area, rows), chosen);
        draw_pathway_table(
            app, pane_open(area, "Gene sets", "↑↓ select  Enter genes  / find  X unfold  s order"),
            chosen);
    }
}

static void show_face(App *app, int face) {
    if (face == FACE_OTHER && !app_chosen_set(app).pathway)
        return;
    app->document->faces[VIEW_PATHWAYS] = (Face)face;
    app_show_view(app, VIEW_PATHWAYS);
}

static void edit(App *app, int id) {
    knob_edit(app, (ParameterId)id);
}

#define MARK_DRIVERS_ACTION                                                                        \
    { "x", "Mark or unmark the genes that drive the set", mark_drivers, 0, NULL }
#define PICK_QUESTION_ACTION                                                                       \
    { "Q", "Pick the question to ask of the sets", pick_question, 0, NULL }

static const Action actions[] = {
    {"Down j", "Select the next set", move_among_sets, 1, NULL},
    {"Up k", "Select the previous set", move_among_sets, -1, NULL},
    {"PgDn Ctrl-F", "Go down a page of sets", move_among_sets, BY_PAGE, NULL},
    {"PgUp Ctrl-B", "Go up a page of sets", move_among_sets, -BY_PAGE, NULL},
    {"WheelDown", "Go down three sets", move_among_sets, 3, NULL},
    {"WheelUp", "Go up three sets", move_among_sets, -3, NULL},
    {"Home", "Go to the first set", move_among_sets, -BY_ALL_ROWS, NULL},
    {"End G", "Go to the last set", move_among_sets, BY_ALL_ROWS, NULL},
    {"Enter v V", "List the set's genes, to mark them one by one", show_face, FACE_OTHER,
     "Enter genes"},
    {"/", "Find a set, folded or not", ask_for_set, 0, "/ find"},
    {"n", "Find the next set that matches", find_next_set, 1, NULL},
    {"N", "Find the previous set that matches", find_next_set, -1, NULL},
    {"X", "Unfold the sets that share most of their genes, or fold them", toggle_folding, 0, NULL},
    {"s", "Order the sets by evidence, or by when they first move", edit, PARAMETER_SET_ORDER,
     NULL},
    {"C", "Choose the collections of sets to test", edit, PARAMETER_COLLECTIONS, NULL},
    MARK_DRIVERS_ACTION,
    PICK_QUESTION_ACTION,
    {"w", "Why this set? Work it through both tests with its own numbers", ask_why_set, 0, "w why"},
    {0},
};

static const Action genes_actions[] = {
    {"v V Backspace", "Go back to the sets", show_face, FACE_FIRST, "v sets"},
    {">", "Go to the next set", move_among_sets, 1, NULL},
    {"<", "Go to the previous set", move_among_sets, -1, NULL},
    MARK_DRIVERS_ACTION,
    PICK_QUESTION_ACTION,
    {0},
};

#define SCORE_LEGEND                                                                               \
    "Score\tA sample's mean over the set's genes less its mean over the other sets' genes, each "  \
    "gene in its own standard deviations (SD)\n"                                                   \
    "Drives\tThe genes that go furthest in the set's direction, where its evidence is best\n"

static const char legend[] =
    "+N\tSo many sets that move share most of their genes with this one, and are folded under it\n"
    "From\tThe collection that the set is in\n"
    "Size\tHow many of the set's genes were analysed\n"
    "q\tThe set's least q. Of all the tiles with a q up to this, that share is expected to be "
    "false\n"
    "Moves\tWhich way and when its q is 0.05 or less. A dim set has no such time\n"
    "▲ ▼\tThe set's score is up or down, with q ≤ 0.05. The deeper the colour, the further\n"
    "+ - . ×\tIt leans up, down or neither way, which may be chance; or it cannot be "
    "tested\n" SCORE_LEGEND;

static const View set_genes_view = {
    .title = "Pathways",
    .summary = "The chosen set's genes, those that drive it first",
    .legend =
        "t\tThe gene's change where the set's evidence is best, in standard errors\n" SCORE_LEGEND,
    .output = &pathways_output,
    .plots = (const PlotKind *const[]){&pathway_plot, &gene_plot, &pathways_plot, NULL},
    .actions = genes_actions,
    .stages = stages,
    .knobs = knobs,
    .draw = draw,
    .genes = chosen_set_genes,
    .finding = finding,
    .status = genes_status,
    .knob_note = knob_note,
};

const View pathways_view = {
    .title = "Pathways",
    .summary = "Which gene sets move, and when, judged from all of their genes",
    .legend = legend,
    .output = &pathways_output,
    .plots = (const PlotKind *const[]){&pathways_plot, &pathway_plot, &pathway_scores_plot, NULL},
    .actions = actions,
    .state_size = sizeof(PathwaysViewState),
    .stages = stages,
    .knobs = knobs,
    .draw = draw,
    .finding = finding,
    .status = status,
    .knob_note = knob_note,
    .other_face = &set_genes_view,
};
