/* The selected condition, and the marked ones, which are the setting --show. */
#include "src/stages/data/subset.h"
#include "ui/tui/views/variance/parts.h"

enum { WIDEST_NAME = 16, CLASS_WIDTH = 5 };

HeldResults variance_held(const App *app, const Stage *stage) {
    const Analysis *analysis = app_holding(app, stage);
    if (!analysis)
        return (HeldResults){0};
    return (HeldResults){analysis_peek(analysis, stage), &analysis->settings};
}

static ShownConditions marked_conditions(const App *app, const VarianceResults *results,
                                         Context *context) {
    ShownConditions shown;
    if (!shown_conditions(results, app_settings(app)->values[PARAMETER_SHOW].text, &shown, context))
        shown.count = 0;
    return shown;
}

size_t selected_condition(const App *app, const VarianceResults *results) {
    AUTO_CONTEXT Context context = {0};
    if (!variance_state(app)->has_chosen) {
        ShownConditions marked = marked_conditions(app, results, &context);
        if (marked.count > 0)
            return marked.conditions[0];
    }
    size_t wanted = min_size(variance_state(app)->condition, results->data->condition_count - 1);
    for (size_t c = 0; c < results->curves->condition_count; c++)
        if (results->curves->conditions[c].name == results->data->conditions[wanted])
            return c;
    return 0;
}

static void select_condition(App *app, const VarianceResults *results, size_t condition) {
    VarianceState *state = variance_state(app);
    for (size_t c = 0; c < results->data->condition_count; c++)
        if (results->data->conditions[c] == results->curves->conditions[condition].name)
            state->condition = c;
    state->has_chosen = true;
    state->scrolled = false;
    state->gene_rank = 0;
}

/* In the order of the rows on the screen. */
void move_condition(App *app, int by) {
    Tab tab = variance_state(app)->tab;
    const VarianceResults *results = variance_held(app, &variance_classes_stage).results;
    bool by_tree = results && (tab == TAB_TESTS || tab == TAB_TREE);
    if (!by_tree)
        results = variance_held(app, &variance_fits_stage).results;
    if (!results)
        return;
    size_t now = selected_condition(app, results);
    double wanted = (by_tree ? results->tree->position[now] : (double)now) + by;
    size_t row = (size_t)fmin(fmax(wanted, 0), (double)results->curves->condition_count - 1);
    select_condition(app, results, by_tree ? results->tree->order[row] : row);
}

ShownConditions plotted_conditions(const App *app, const VarianceResults *results,
                                   Context *context) {
    ShownConditions shown = marked_conditions(app, results, context);
    size_t *selected = shown.count == 0 ? ALLOCATE(context, size_t, 1) : NULL;
    if (!selected)
        return shown;
    *selected = selected_condition(app, results);
    return (ShownConditions){selected, 1};
}

bool is_shown(ShownConditions shown, size_t condition) {
    for (size_t i = 0; i < shown.count; i++)
        if (shown.conditions[i] == condition)
            return true;
    return false;
}

void toggle_condition(App *app, int argument) {
    (void)argument;
    const VarianceResults *results = variance_held(app, &variance_fits_stage).results;
    if (!results)
        return;
    AUTO_CONTEXT Context context = {0};
    AUTO_TEXT Text names = {0};
    ShownConditions marked = marked_conditions(app, results, &context);
    size_t selected = selected_condition(app, results);
    for (size_t c = 0; c < results->curves->condition_count; c++)
        if (is_shown(marked, c) != (c == selected))
            list_add(&names, results->curves->conditions[c].name);
    select_condition(app, results, selected);
    app_set(app, PARAMETER_SHOW,
            text_value(names.length > 0 ? arena_copy(app_document_memory(app), text_string(&names))
                                        : NULL));
    move_condition(app, 1);
}

int condition_label_width(const VarianceResults *results) {
    int widest = screen_width("Name");
    for (size_t c = 0; c < results->curves->condition_count; c++)
        widest = max_int(widest, screen_width(results->curves->conditions[c].name));
    return 3 + min_int(widest + 1, WIDEST_NAME) + CLASS_WIDTH + 1;
}

void draw_condition_heading(Rect *line, const VarianceResults *results) {
    Rect label = cut_left(line, condition_label_width(results));
    Rect class = cut_right(&label, screen_width("Class "));
    draw_text(&label, INK_BOLD, "   Name");
    draw_text(&class, INK_BOLD, "Class");
}

static void click_condition(App *app, int condition, int y, int x) {
    (void)y;
    (void)x;
    const VarianceResults *results = variance_held(app, &variance_fits_stage).results;
    if (results && (size_t)condition < results->curves->condition_count)
        select_condition(app, results, (size_t)condition);
}

void draw_condition_label(App *app, Rect *line, const VarianceResults *results, size_t condition) {
    DIMMING_SCOPE; /* the classes come later than the fits */
    AUTO_CONTEXT Context context = {0};
    app_hot_spot(app, *line, click_condition, (int)condition);
    Rect label = cut_left(line, condition_label_width(results));
    bool selected = condition == selected_condition(app, results);
    draw_text(&label, INK_ACCENT | INK_BOLD, selected ? ">" : " ");
    draw_text(&label, INK_NOTICE,
              is_shown(marked_conditions(app, results, &context), condition) ? "● " : "  ");
    draw_cell(&label, label.width - CLASS_WIDTH - 1, ALIGN_LEFT, selected ? INK_REVERSE : INK_PLAIN,
              results->curves->conditions[condition].name);
    HeldResults classified = variance_held(app, &variance_classes_stage);
    if (!classified.results)
        return;
    size_t class = classified.results->classes->class_of[condition];
    draw_cell(&label, CLASS_WIDTH - 2, ALIGN_RIGHT, class_colour(class),
              arena_printf(&context.memory, "%zu", class));
}

void draw_condition_list(App *app, Rect area, const VarianceResults *results) {
    Rect heading = cut_top(&area, 1);
    draw_condition_heading(&heading, results);
    size_t count = results->curves->condition_count, rows = (size_t)area.height;
    size_t selected = selected_condition(app, results);
    size_t first = min_size(selected - min_size(selected, rows / 2), count - min_size(count, rows));
    for (size_t c = first; c < count && area.height > 0; c++) {
        Rect line = cut_top(&area, 1);
        draw_condition_label(app, &line, results, c);
    }
}
