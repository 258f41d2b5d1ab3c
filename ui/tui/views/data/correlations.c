/* The correlations between samples, as a heat map that carries on the rows of their table. Every
 * row so has its name and design beside it, however many samples there are. */
#include "plots/figures/correlations.h"
#include "plots/figures/parts/labels.h"
#include "ui/tui/views/data/parts.h"

enum { HEAD_ROWS = 2, FEWEST_ROWS_WITH_SCALE = 4 };

static int column_of(const Canvas *canvas, size_t place, size_t count) {
    return (int)((place * canvas->plot_width + count - 1) / count);
}

/* Names each run of columns at its left edge. A condition is cut to its run; a time is whole, or
 * left out where the last leaves no room. */
static void draw_groups(Rect line, const Canvas *canvas, const Dataset *data, const size_t *order,
                        bool by_time) {
    size_t count = data->sample_count;
    int free_from = 0;
    for (size_t begin = 0, end = 0; begin < count; begin = end) {
        const Sample *sample = &data->samples[order[begin]];
        while (end < count && data->samples[order[end]].condition == sample->condition &&
               (!by_time || data->samples[order[end]].time == sample->time))
            end++;
        int x = column_of(canvas, begin, count);
        int limit = by_time || end == count ? line.width : column_of(canvas, end, count) - 1;
        Rect room = {line.y, line.x + x, line.height, max_int(limit - x, 0)};
        NumberText number;
        const char *time = dataset_time_label(data, data->times[sample->time], 4, &number);
        if (!by_time) {
            draw_text(&room, condition_colour(data, sample->condition) | INK_BOLD,
                      data->conditions[sample->condition]);
        } else if (x >= free_from && screen_width(time) <= room.width) {
            draw_text(&room, INK_DIM, time);
            free_from = x + screen_width(time) + 1;
        }
    }
}

static void draw_likest(Rect line, const Dataset *data, const SampleCorrelations *correlations,
                        size_t sample) {
    const double *row = correlations->values + sample * data->sample_count;
    size_t likest = NO_INDEX;
    for (size_t s = 0; s < data->sample_count; s++)
        if (s != sample && !isnan(row[s]) && (likest == NO_INDEX || row[s] > row[likest]))
            likest = s;
    if (likest != NO_INDEX)
        draw_printf(&line, INK_DIM, "  Closest: %.3f, %s", row[likest], data->samples[likest].name);
}

static void draw_map(App *app, Rect pane, size_t rows, Rect foot) {
    DIMMING_SCOPE;
    const Analysis *analysis = app_holding(app, &sample_correlations_stage);
    if (!analysis)
        return;
    const Checked *checked = analysis_peek(analysis, &checked_stage);
    const SampleCorrelations *correlations = analysis_peek(analysis, &sample_correlations_stage);
    const DataViewState *state = data_view_state(app);
    const Dataset *data = checked->data;
    if (!correlations->values) {
        draw_wrapped(pane, 0, INK_DIM,
                     "There are too many samples for a map of their correlations.");
        return;
    }
    AUTO_CONTEXT Context context = {0};
    HeatMap map = correlation_map(checked, correlations, checked->sample_of + state->first_shown,
                                  rows, &context.memory);
    Panel *panel = figure_add_panel(figure_new(NULL, &context), NULL, NULL, NULL);
    if (rows == 0 || context.memory.failed)
        return;
    panel_heat_map(panel, map);
    Rect conditions = cut_top(&pane, 1), times = cut_top(&pane, 1);
    /* With no more room than this, a sample's tiles are one row tall. */
    Canvas canvas =
        draw_panel(cut_top(&pane, (int)rows + (rows >= FEWEST_ROWS_WITH_SCALE)), panel, &context);
    if (data->condition_count > 1)
        draw_groups(data->time_count > 1 ? conditions : times, &canvas, data, correlations->order,
                    false);
    if (data->time_count > 1)
        draw_groups(times, &canvas, data, correlations->order, true);
    if (checked->sample_of[state->cursor] != NO_INDEX)
        draw_likest(foot, data, correlations, checked->sample_of[state->cursor]);
}

void data_view_draw_correlations(App *app, Rect area) {
    Rect pane = area;
    Rect table = cut_left(&pane, min_int(data_view_table_width(app), area.width * 3 / 5));
    Rect title = cut_top(&table, HEAD_ROWS - 1);
    cut_bottom(&table, 1);
    draw_text(&title, INK_DIM, "  Correlations with all samples");
    data_view_draw_samples(app, table);
    int rows =
        (int)min_size((size_t)max_int(table.height - 1, 0), data_view_table(app)->sample_count);
    Rect foot = {table.y + 1 + rows, table.x, rows > 0, table.width - 1};
    draw_map(app, pane, (size_t)rows, foot);
}
