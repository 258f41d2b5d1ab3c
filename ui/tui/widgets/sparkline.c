#include "ui/tui/widgets/sparkline.h"

#include "plots/figures/parts/labels.h"

/* The tallest bars stop short of the row above, or a column of them would be one wall. */
enum { LOWEST_BLOCK = 0x2581, BLOCKS = 6 };
enum { NARROW_PROFILE = 7, WIDEST_PROFILE = 32, ENOUGH_BARS = 4, SHARED_WIDTH = 12 };

void draw_bars(Rect *line, const double *values, size_t count, double low, double high,
               TextInk ink) {
    AUTO_TEXT Text bars = {0};
    for (size_t i = 0; i < count; i++) {
        double height = fmin(fmax((values[i] - low) / (high - low), 0), 1);
        text_add_character(
            &bars, isnan(values[i]) ? ' ' : LOWEST_BLOCK + (uint32_t)round(height * (BLOCKS - 1)));
    }
    draw_text(line, ink, text_string(&bars));
}

static double mean_of_present(const double *values, size_t count) {
    double sum = 0, present = 0;
    for (size_t i = 0; i < count; i++) {
        sum += isnan(values[i]) ? 0 : values[i];
        present += !isnan(values[i]);
    }
    return present > 0 ? sum / present : NAN;
}

/* The first time keeps a bar to itself, as averaged with the next it would hide an early change. */
static void condense(const double *means, size_t times, double *bars, size_t count) {
    size_t alone = count > 1;
    bars[0] = means[0];
    for (size_t bar = alone; bar < count; bar++) {
        size_t from = alone + (bar - alone) * (times - alone) / (count - alone);
        size_t to = alone + (bar - alone + 1) * (times - alone) / (count - alone);
        bars[bar] = mean_of_present(means + from, to - from);
    }
}

static void draw_profile(const GeneColumn *column, size_t gene, Rect cell, TextInk ink) {
    const Subset *subset = column->user_data;
    size_t times = subset->time_count, conditions = subset->condition_count;
    size_t room = ((size_t)cell.width + 1) / conditions;
    size_t each = max_size(min_size(times + 1, room), 2) - 1;
    AUTO_ARENA Arena scratch = {0};
    double *means = ARENA_NEW(&scratch, double, times), low = NAN, high = NAN;
    double *bars = ARENA_NEW(&scratch, double, conditions *each);
    if (scratch.failed)
        return;
    for (size_t c = 0; c < conditions; c++) {
        subset_means(subset, gene, c, means);
        condense(means, times, bars + c * each, each);
    }
    for (size_t i = 0; i < conditions * each; i++) {
        low = fmin(low, bars[i]);
        high = fmax(high, bars[i]);
    }
    for (size_t c = 0; c < conditions; c++) {
        draw_bars(&cell, bars + c * each, each, low, high,
                  ink | condition_colour(subset->data, subset->conditions[c]));
        cut_left(&cell, room > 1);
    }
}

GeneColumn profile_column(const Subset *subset) {
    GeneColumn column = {.title = "Profile", .width = NARROW_PROFILE, .priority = 3};
    if (!subset)
        return column;
    size_t conditions = subset->condition_count, times = subset->time_count;
    /* Many conditions get fewer bars each, and in the end one, with no gaps. */
    size_t each = min_size(min_size(times, ENOUGH_BARS) + 1, SHARED_WIDTH / conditions);
    size_t least = each > 2 ? conditions * each - 1 : conditions;
    size_t full = min_size(conditions * (times + 1) - 1, WIDEST_PROFILE);
    column.width = (int)max_size(least, min_size(full, NARROW_PROFILE));
    column.growth = max_int((int)full - column.width, 0);
    column.draw = draw_profile;
    column.user_data = subset;
    return column;
}
