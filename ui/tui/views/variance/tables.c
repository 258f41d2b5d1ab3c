/* The fits' parameters, and the genes behind a condition's variance. */
#include "src/base/number.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/views/variance/parts.h"

enum { NUMBER_WIDTH = 9, GENE_WIDTH = 24, WIDEST_BAR = 40, FIT_WIDTH = 55 };

size_t scroll_rows(App *app, size_t cursor, size_t count, int rows) {
    VarianceState *state = variance_state(app);
    size_t room = (size_t)max_int(rows, 1);
    state->page_rows = (int)room;
    if (!state->scrolled)
        state->first_row =
            max_size(min_size(state->first_row, cursor), cursor - min_size(cursor, room - 1));
    state->first_row = min_size(state->first_row, count - min_size(count, room));
    return state->first_row;
}

static void draw_outcome(Rect *line, const VarianceResults *results, size_t c) {
    const VarianceFit *fit = &results->fits[c];
    if (fit->status == FIT_CONVERGED && leaves_data(results->runaways[c]))
        draw_text(line, INK_NOTICE, "leaves the data");
    else if (fit->status == FIT_CONVERGED)
        draw_printf(line, INK_PLAIN, "converged");
    else
        draw_text(line, INK_NOTICE, fit->status == FIT_FLAT ? "flat: α_W held" : "α_W unsettled");
}

void draw_fit_line(const App *app, Rect line, HeldResults held, ShownConditions shown) {
    size_t c = selected_condition(app, held.results);
    if (shown.count > 0 && !is_shown(shown, c))
        c = shown.conditions[0];
    const VarianceFit *fit = &held.results->fits[c];
    if (held.results->curves->condition_count > 1)
        draw_cell(&line,
                  min_int(screen_width(held.results->curves->conditions[c].name),
                          max_int(line.width - FIT_WIDTH, 8)),
                  ALIGN_LEFT, INK_BOLD, held.results->curves->conditions[c].name);
    draw_printf(&line, INK_PLAIN, " σ² %s  α_W %s  ρ %s  ℓ %.1f  ",
                number_short(fit->sigma2, 3).text, number_short(fit->alpha, 3).text,
                number_short(fit->rho, 3).text, fit->best.log_likelihood);
    draw_outcome(&line, held.results, c);
}

static void draw_beta(Rect area, const VarianceFit *fit, size_t size) {
    AUTO_TEXT Text text = {0};
    text_add(&text, "β =");
    for (size_t j = 0; j < size; j++)
        text_printf(&text, " %s%s", number_short(fit->beta[j], 4).text, j + 1 < size ? "," : "");
    cut_left(&area, 3);
    cut_top(&area, draw_wrapped(area, 0, INK_PLAIN, text_string(&text)) + 1);
    const char *key =
        "W is the log of a gene's squared distance from the mean of all genes. Its mean "
        "μ_W is a spline with the coefficients β. Its variance is σ² exp(α_W μ_W), and "
        "ρ is its correlation between neighbouring times.";
    if (draw_wrapped((Rect){.width = area.width}, 0, INK_DIM, key) <= area.height)
        draw_wrapped(area, 0, INK_DIM, key);
}

void draw_fits(App *app, Rect area, HeldResults held) {
    static const char *const headings[] = {"σ²", "α_W", "ρ", "log-lik."};
    const VarianceResults *results = held.results;
    size_t count = results->curves->condition_count, selected = selected_condition(app, results);
    Rect line = cut_top(&area, 1);
    draw_condition_heading(&line, results);
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        draw_cell(&line, NUMBER_WIDTH + 1, ALIGN_RIGHT, INK_BOLD, headings[i]);
    draw_text(&line, INK_BOLD, "  Outcome");
    Rect rows = cut_top(&area, min_int((int)count, area.height - 1));
    draw_beta(area, &results->fits[selected], results->basis->size);
    for (size_t c = scroll_rows(app, selected, count, rows.height); c < count && rows.height; c++) {
        const VarianceFit *fit = &results->fits[c];
        const double values[] = {fit->sigma2, fit->alpha, fit->rho, fit->best.log_likelihood};
        line = cut_top(&rows, 1);
        draw_condition_label(app, &line, results, c);
        for (size_t i = 0; i < COUNT_OF(values); i++)
            draw_cell(&line, NUMBER_WIDTH + 1, ALIGN_RIGHT, INK_PLAIN,
                      number_short(values[i], i + 1 < COUNT_OF(values) ? 3 : 5).text);
        cut_left(&line, 2);
        draw_outcome(&line, results, c);
    }
}

size_t gene_under_cursor(App *app) {
    const VarianceResults *results = variance_held(app, &variance_genes_stage).results;
    if (!results || results->data != app_data(app))
        return NO_INDEX;
    VarianceState *state = variance_state(app);
    size_t c = selected_condition(app, results);
    state->gene_rank = min_size(state->gene_rank, results->curves->conditions[c].gene_count - 1);
    return variance_gene(results->curves, results->contributions[c].order[state->gene_rank]);
}

static void click_gene(App *app, int argument, int y, int x) {
    (void)argument;
    (void)x;
    VarianceState *state = variance_state(app);
    state->tab = TAB_GENES;
    state->gene_rank = state->first_row + (size_t)y;
}

static void draw_gene(App *app, Rect line, HeldResults held, size_t c, size_t rank) {
    AUTO_ARENA Arena scratch = {0};
    const VarianceResults *results = held.results;
    const ConditionCurves *condition = &results->curves->conditions[c];
    const VarianceContributions *shares = &results->contributions[c];
    size_t row = shares->order[rank], gene = variance_gene(results->curves, row);
    bool selected = rank == variance_state(app)->gene_rank;
    draw_text(&line, INK_ACCENT | INK_BOLD, selected ? ">" : " ");
    draw_text(&line, INK_NOTICE, app_is_marked(app, gene) ? "●" : " ");
    draw_cell(&line, 7, ALIGN_RIGHT, INK_PLAIN, arena_printf(&scratch, "%zu ", rank + 1));
    draw_cell(&line, GENE_WIDTH, ALIGN_LEFT, selected ? INK_REVERSE : INK_PLAIN,
              gene_title(results->data, gene, &scratch));
    size_t farthest = variance_farthest_time(condition, &results->spreads[c], row);
    draw_cell(&line, NUMBER_WIDTH + 3, ALIGN_RIGHT, INK_PLAIN,
              dataset_time_label(results->data, condition->time[farthest], 4, &(NumberText){0}));
    draw_cell(&line, NUMBER_WIDTH + 1, ALIGN_RIGHT, INK_PLAIN,
              arena_printf(&scratch, "%s%% ", number_short(100 * shares->share[row], 3).text));
    double length = shares->share[row] / shares->share[shares->order[0]];
    draw_fill(cut_left(&line, (int)round(length * min_int(line.width - 1, WIDEST_BAR))),
              COLOUR_BLUE, "▆");
}

void draw_genes(App *app, Rect area, HeldResults held) {
    if (gene_under_cursor(app) == NO_INDEX)
        return;
    size_t c = selected_condition(app, held.results);
    const ConditionCurves *condition = &held.results->curves->conditions[c];
    Rect line = cut_top(&area, 1);
    draw_cell(&line, 9 + GENE_WIDTH, ALIGN_LEFT, INK_BOLD, "    Rank Gene");
    draw_cell(&line, NUMBER_WIDTH + 3, ALIGN_RIGHT, INK_BOLD, "Farthest at");
    draw_printf(&line, INK_BOLD, "   Share of variance in %s", condition->name);
    static const char hint[] = " · n next";
    if (held.results->curves->condition_count > 1 && line.width >= screen_width(hint))
        draw_text(&line, INK_DIM, hint);
    size_t count = condition->gene_count;
    size_t rank = scroll_rows(app, variance_state(app)->gene_rank, count, area.height);
    app_hot_spot(app, area, click_gene, 0);
    for (; rank < count && area.height > 0; rank++)
        draw_gene(app, cut_top(&area, 1), held, c, rank);
}
