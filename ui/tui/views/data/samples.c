/* The table of samples: each one's design, its missing values and a box plot of its values. */
#include "plots/figures/parts/labels.h"
#include "src/base/number.h"
#include "src/design/grid.h"
#include "src/stages/data/checks.h"
#include "ui/tui/views/data/parts.h"

#include <stdio.h>

enum { NAME, TITLE, CONDITION, TIME, REPLICATE, MISSING, READS, CORRELATION, COLUMN_COUNT };
enum { GUTTER = 2, NARROWEST_BOX = 12, WIDEST_BOX = 40 };

static const struct {
    const char *title;
    int narrowest, widest;
    Alignment alignment;
} columns[COLUMN_COUNT] = {
    [NAME] = {"Sample", 10, 36, ALIGN_LEFT},        [TITLE] = {"Title", 0, 36, ALIGN_LEFT},
    [CONDITION] = {"Condition", 9, 24, ALIGN_LEFT}, [TIME] = {"Time", 10, 10, ALIGN_RIGHT},
    [REPLICATE] = {"Rep", 4, 10, ALIGN_LEFT},       [MISSING] = {"NA", 7, 7, ALIGN_RIGHT},
    [READS] = {"Reads", 6, 6, ALIGN_RIGHT},         [CORRELATION] = {"r", 6, 6, ALIGN_RIGHT}};

typedef struct {
    const Table *table;
    const Design *design;
    const Checked *checked; /* this and the next two may be NULL */
    const Distributions *found;
    const ReplicateCorrelations *correlations;
    bool has_boxes; /* else the map of correlations follows */
    int widths[COLUMN_COUNT], box_width;
    double low, high; /* of the box plots' scale */
} Samples;

static size_t measured_as(const Samples *samples, size_t s) {
    return samples->found && !samples->design->samples[s].excluded ? samples->checked->sample_of[s]
                                                                   : NO_INDEX;
}

static NumberText reads_in_brief(double reads) {
    NumberText number;
    bool is_millions = reads >= 999500, is_thousands = reads >= 1e4;
    double scaled = reads / (is_millions ? 1e6 : is_thousands ? 1e3 : 1);
    snprintf(number.text, sizeof number.text, "%.*f%s", is_millions && scaled < 99.95,
             fmin(scaled, 1e9),
             is_millions    ? "M"
             : is_thousands ? "k"
                            : "");
    return number;
}

static const char *correlation_text(const Samples *samples, size_t measured, NumberText *number) {
    double r = samples->correlations && measured != NO_INDEX
                   ? samples->correlations->values[measured]
                   : NAN;
    snprintf(number->text, sizeof number->text, "%.3f", r);
    return isnan(r) ? "" : number->text;
}

static const char *cell_text(const Samples *samples, size_t s, int column, NumberText *number) {
    const SampleFacts *facts = &samples->design->samples[s];
    size_t measured = measured_as(samples, s);
    switch (column) {
    case NAME:
        return samples->table->sample_names[s];
    case TITLE:
        return samples->table->sample_titles ? samples->table->sample_titles[s] : "";
    case CONDITION:
        return facts->condition ? facts->condition : "-";
    case REPLICATE:
        return facts->replicate ? facts->replicate : "-";
    case TIME:
        return sample_time_label(facts, number);
    case READS:
        if (measured == NO_INDEX)
            return "";
        *number = reads_in_brief(samples->checked->data->library_sizes[measured]);
        return number->text;
    case CORRELATION:
        return correlation_text(samples, measured, number);
    default:
        *number = number_general(measured == NO_INDEX ? 0 : samples->found->missing[measured], 9);
        return measured == NO_INDEX ? "" : number->text;
    }
}

static bool is_shown(const Samples *samples, int column) {
    bool has_reads = samples->checked && samples->checked->data->library_sizes;
    switch (column) {
    case TITLE:
        return samples->table->sample_titles != NULL;
    case MISSING:
        return samples->has_boxes && (!has_reads || samples->found->missing_total > 0);
    case READS:
        return has_reads;
    default:
        return column != CORRELATION || !samples->has_boxes;
    }
}

static Samples gather(const App *app) {
    Samples samples = {.table = data_view_table(app),
                       .design = app_settings(app)->design,
                       .has_boxes = !data_view_state(app)->shows_correlations,
                       .low = INFINITY,
                       .high = -INFINITY};
    const Analysis *analysis = app_holding(app, &distributions_stage);
    if (analysis) {
        samples.checked = analysis_peek(analysis, &checked_stage);
        samples.found = analysis_peek(analysis, &distributions_stage);
        samples.correlations = analysis_peek(analysis, &replicate_correlations_stage);
    }
    size_t count = samples.table->sample_count, step = count / 500 + 1;
    for (int c = 0; c < COLUMN_COUNT; c++) {
        if (!is_shown(&samples, c))
            continue;
        int width = screen_width(c == CORRELATION ? "0.999" : columns[c].title);
        for (size_t s = 0; s < count; s += step)
            width = max_int(width, screen_width(cell_text(&samples, s, c, &(NumberText){0})));
        samples.widths[c] = min_int(width, columns[c].widest);
    }
    for (size_t s = 0; samples.found && s < samples.checked->data->sample_count; s++) {
        samples.low = fmin(samples.low, samples.found->points[POINT_LOW][s]);
        samples.high = fmax(samples.high, samples.found->points[POINT_HIGH][s]);
    }
    return samples;
}

static int text_width(const Samples *samples) {
    int width = GUTTER;
    for (int c = 0; c < COLUMN_COUNT; c++)
        width += samples->widths[c] ? samples->widths[c] + 1 : 0;
    return width;
}

int data_view_table_width(const App *app) {
    Samples samples = gather(app);
    return text_width(&samples) + (samples.has_boxes ? WIDEST_BOX : 0);
}

/* The widest column gives way first. A title too short to read goes altogether. */
static void fit(Samples *samples, int room) {
    int *widths = samples->widths;
    while (text_width(samples) + (samples->has_boxes ? NARROWEST_BOX : 0) > room) {
        int widest = TITLE;
        for (int c = 0; c < COLUMN_COUNT; c++)
            if (widths[c] - columns[c].narrowest > widths[widest] - columns[widest].narrowest)
                widest = c;
        if (widths[widest] <= columns[widest].narrowest)
            break;
        widths[widest] -= widest == TITLE && widths[TITLE] <= 8 ? widths[TITLE] : 1;
    }
    samples->box_width = samples->has_boxes ? max_int(room - text_width(samples), 0) : 0;
}

static void draw_box_plot(Rect line, const Samples *samples, size_t measured, TextInk ink) {
    int at[POINT_COUNT];
    double range = samples->high - samples->low;
    for (size_t p = 0; p < POINT_COUNT; p++) {
        double value = samples->found->points[p][measured];
        if (isnan(value))
            return;
        at[p] = (int)lround((range > 0 ? (value - samples->low) / range : 0.5) *
                            (samples->box_width - 1));
    }
    cut_left(&line, at[POINT_LOW]);
    for (int x = at[POINT_LOW]; x <= at[POINT_HIGH]; x++) {
        bool in_box = x >= at[POINT_LOWER_QUARTILE] && x <= at[POINT_UPPER_QUARTILE];
        const char *stroke = in_box ? "▒" : "─";
        draw_text(&line, ink, x == at[POINT_MEDIAN] ? "█" : stroke);
    }
}

static void draw_row(Rect line, const Samples *samples, const DataViewState *state, size_t s) {
    bool selected = s == state->cursor, excluded = samples->design->samples[s].excluded;
    TextInk ink = (selected ? INK_REVERSE : INK_PLAIN) | (excluded ? INK_DIM : 0);
    draw_fill((Rect){line.y, line.x, line.height, min_int(line.width, text_width(samples) - 1)},
              ink, " ");
    draw_text(&line, ink | INK_BOLD, selected ? ">" : " ");
    size_t measured = measured_as(samples, s);
    bool suspect = measured != NO_INDEX && suspect_of(samples->checked->suspects, measured);
    const char *sign = suspect ? "!" : " ";
    draw_text(&line, selected ? ink : INK_NOTICE, state->marks && state->marks[s] ? "●" : sign);
    ink |= suspect && !selected ? INK_NOTICE | INK_BOLD : 0;
    for (int c = 0; c < COLUMN_COUNT; c++) {
        if (samples->widths[c] == 0)
            continue;
        draw_cell(&line, samples->widths[c], columns[c].alignment, ink,
                  cell_text(samples, s, c, &(NumberText){0}));
        cut_left(&line, 1);
    }
    if (!samples->has_boxes)
        return;
    if (excluded)
        draw_text(&line, INK_NOTICE, "excluded");
    else if (measured == NO_INDEX && samples->found && samples->design->samples[s].library)
        draw_text(&line, INK_DIM, "further lane");
    else if (measured != NO_INDEX && samples->box_width > 0)
        draw_box_plot(line, samples, measured,
                      condition_colour(samples->checked->data,
                                       samples->checked->data->samples[measured].condition));
}

static void draw_header(Rect line, const Samples *samples) {
    cut_left(&line, GUTTER);
    for (int c = 0; c < COLUMN_COUNT; c++) {
        draw_cell(&line, samples->widths[c], columns[c].alignment, INK_BOLD, columns[c].title);
        cut_left(&line, samples->widths[c] > 0);
    }
    if (!samples->has_boxes || !(samples->low <= samples->high))
        return;
    NumberText low = number_short(samples->low, 2), high = number_short(samples->high, 2);
    draw_text(&line, INK_DIM, low.text);
    Rect end = cut_right(&line, screen_width(high.text));
    draw_text(&end, INK_DIM, high.text);
    if (line.width >= screen_width(" Values "))
        draw_cell(&line, line.width, ALIGN_CENTRE, INK_BOLD, "Values");
}

static void click_sample(App *app, int argument, int y, int x) {
    (void)argument;
    DataViewState *state = data_view_state(app);
    if (state->first_shown + (size_t)y >= data_view_table(app)->sample_count)
        return;
    state->cursor = state->first_shown + (size_t)y;
    if (x < GUTTER)
        data_view_toggle_mark(app, state->cursor);
}

void data_view_draw_samples(App *app, Rect area) {
    Samples samples = gather(app);
    DataViewState *state = data_view_state(app);
    fit(&samples, area.width);
    draw_header(cut_top(&area, 1), &samples);
    size_t count = samples.table->sample_count, rows = min_size((size_t)area.height, count);
    size_t first = min_size(state->first_shown, state->cursor);
    if (rows > 0)
        state->first_shown = min_size(
            state->cursor >= first + rows ? state->cursor + 1 - rows : first, count - rows);
    app->page_rows = area.height;
    app_hot_spot(app, area, click_sample, 0);
    for (size_t i = 0; i < rows; i++)
        draw_row(cut_top(&area, 1), &samples, state, state->first_shown + i);
}
