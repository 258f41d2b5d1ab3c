#include "src/stages/statistics/breakdown.h"

#include "src/numerics/order.h"

enum { CELL_WIDTH = 10, MATRIX_CELL_WIDTH = 9, WIDEST_BAR = 40, MOST_LEADERS = 3 };

const char *time_label(const Explanation *explanation, size_t time) {
    const Dataset *data = explanation->subset->data;
    if (!data->has_times)
        return "all";
    AUTO_TEXT Text label = {0};
    text_add_visible(&label, dataset_time_in_words(data, subset_time(explanation->subset, time),
                                                   &explanation->context->memory));
    return arena_copy(&explanation->context->memory, text_string(&label));
}

Breakdown breakdown_by_time(const Explanation *explanation) {
    size_t count = explanation->subset->time_count;
    Breakdown breakdown = {.noun = "time",
                           .count = count,
                           .labels = ALLOCATE(explanation->context, const char *, count),
                           .parts = new_numbers(explanation, count)};
    for (size_t t = 0; breakdown.labels && t < count; t++)
        breakdown.labels[t] = time_label(explanation, t);
    return breakdown;
}

Breakdown breakdown_by_condition(const Explanation *explanation) {
    size_t count = explanation->subset->condition_count;
    Breakdown breakdown = {"condition", count, ALLOCATE(explanation->context, const char *, count),
                           .parts = new_numbers(explanation, count)};
    for (size_t c = 0; breakdown.labels && c < count; c++) {
        AUTO_TEXT Text name = {0};
        text_add_visible(&name, subset_condition_name(explanation->subset, c));
        breakdown.labels[c] = arena_copy(&explanation->context->memory, text_string(&name));
    }
    return breakdown;
}

double *diagonal_of(const Explanation *explanation, const double *matrix, size_t side) {
    double *diagonal = matrix ? new_numbers(explanation, side) : NULL;
    for (size_t i = 0; diagonal && i < side; i++)
        diagonal[i] = matrix[i * side + i];
    return diagonal;
}

double mean_of(const double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i];
    return sum / (double)count;
}

static double share_of(const Breakdown *breakdown, size_t row) {
    double total = mean_of(breakdown->parts, breakdown->count) * (double)breakdown->count;
    return total > 0 ? breakdown->parts[row] / total : 0;
}

void add_leaders(const Explanation *explanation, const Breakdown *breakdown, const char *whole) {
    size_t *order = ALLOCATE(explanation->context, size_t, breakdown->count), shown = 0;
    if (!order ||
        !order_descending(breakdown->parts, breakdown->count, order, explanation->context))
        return;
    while (shown < min_size(MOST_LEADERS, breakdown->count) &&
           share_of(breakdown, order[shown]) > 0.005 / (double)breakdown->count)
        shown++;
    if (shown == 0 || breakdown->count == 1)
        return;
    text_printf(explanation->page, "%s comes most from %s%s ", whole, breakdown->noun,
                plural(shown));
    for (size_t i = 0; i < shown; i++) {
        const char *next = i + 2 == shown ? " and " : ", ";
        text_printf(explanation->page, "%s (%.0f%%)%s", breakdown->labels[order[i]],
                    100 * share_of(breakdown, order[i]), i + 1 == shown ? ".\n" : next);
    }
}

static void add_cell(const Explanation *explanation, int width, const char *text) {
    text_printf(explanation->page, "%*s%s", max_int(width - explanation->width_of(text), 0), "",
                text);
}

static int label_width(const Explanation *explanation, const Breakdown *breakdown) {
    int width = explanation->width_of(breakdown->noun);
    for (size_t i = 0; i < breakdown->count; i++)
        width = max_int(width, explanation->width_of(breakdown->labels[i]));
    return width;
}

void add_breakdown(const Explanation *explanation, const Breakdown *breakdown) {
    Text *page = explanation->page;
    int labels = label_width(explanation, breakdown), columns = 0;
    text_add(page, "\n" PAGE_HEADING);
    add_cell(explanation, labels, breakdown->noun);
    for (; columns < MOST_BREAKDOWN_COLUMNS && breakdown->titles[columns]; columns++)
        add_cell(explanation, CELL_WIDTH, breakdown->titles[columns]);
    text_add(page, "  share\n");
    int room = min_int(WIDEST_BAR, explanation->width - labels - columns * CELL_WIDTH - 8);
    double largest = 0;
    for (size_t row = 0; row < breakdown->count; row++)
        largest = fmax(largest, breakdown->parts[row]);
    for (size_t row = 0; row < breakdown->count; row++) {
        text_add(page, PAGE_FIXED);
        add_cell(explanation, labels, breakdown->labels[row]);
        for (int column = 0; column < columns; column++)
            add_cell(explanation, CELL_WIDTH,
                     number_short(breakdown->columns[column][row], 3).text);
        text_printf(page, "%6.0f%% ", 100 * share_of(breakdown, row));
        for (long i = largest > 0 ? lround(room * breakdown->parts[row] / largest) : 0; i > 0; i--)
            text_add(page, "▇");
        text_add_char(page, '\n');
    }
}

static int matrix_cell_width(const Explanation *explanation, const Breakdown *breakdown) {
    return max_int(MATRIX_CELL_WIDTH, label_width(explanation, breakdown) + 1);
}

bool offer_matrices(const Explanation *explanation, const Breakdown *breakdown) {
    int fitting = (explanation->width - label_width(explanation, breakdown)) /
                  matrix_cell_width(explanation, breakdown);
    if ((int)breakdown->count > fitting)
        text_printf(explanation->page,
                    "\nThe matrices have %zu columns and %d fit here. Widen the terminal or choose "
                    "fewer times to see them whole.\n",
                    breakdown->count, max_int(fitting, 0));
    return breakdown->count > 1 && (int)breakdown->count <= fitting;
}

void add_matrix(const Explanation *explanation, const Breakdown *breakdown, const char *title,
                const double *matrix) {
    Text *page = explanation->page;
    int labels = label_width(explanation, breakdown),
        cells = matrix_cell_width(explanation, breakdown);
    text_printf(page, "\n" PAGE_HEADING "%s%*s", title,
                max_int(labels - explanation->width_of(title), 0), "");
    for (size_t column = 0; column < breakdown->count; column++)
        add_cell(explanation, cells, breakdown->labels[column]);
    for (size_t row = 0; row < breakdown->count; row++) {
        text_add(page, "\n" PAGE_FIXED);
        add_cell(explanation, labels, breakdown->labels[row]);
        for (size_t column = 0; column < breakdown->count; column++)
            add_cell(explanation, cells,
                     number_short(matrix[row * breakdown->count + column], 2).text);
    }
    text_add_char(page, '\n');
}
