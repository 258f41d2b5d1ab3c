/* The matrix of p-values and the tree, both with a row a condition in the tree's order. */
#include "src/methods/variance/pairs.h"

#include "src/base/number.h"
#include "src/methods/variance/verdict.h"
#include "ui/tui/views/variance/parts.h"

enum { P_WIDTH = 8, MARK_WIDTH = 2, WIDEST_TREE = 120 };

static void draw_p(Rect *line, double p, bool starred) {
    NumberText number = number_short(p, p < 1e-3 ? 1 : 2);
    draw_cell(line, P_WIDTH - 1, ALIGN_RIGHT, starred ? INK_BOLD : INK_PLAIN,
              p < 1e-99 ? "<1e-99" : number.text);
    draw_text(line, INK_PLAIN, starred ? "*" : " ");
}

static void draw_pair(Rect *line, const VarianceResults *results, size_t a, size_t b,
                      bool in_numbers) {
    if (a == b) {
        cut_left(line, in_numbers ? P_WIDTH : MARK_WIDTH);
        return;
    }
    size_t pair = pair_index(a, b, results->tree->count);
    double p = results->classes->p[pair], level = results->classes->level;
    bool separated = results->classes->adjusted[pair] <= level;
    if (in_numbers)
        draw_p(line, p, separated);
    else if (separated)
        draw_text(line, COLOUR_BLUE, "██");
    else
        draw_text(line, INK_PLAIN, p <= level ? "▒▒" : "░░");
}

/* Of a column of numbers: enough for the longest name, as far as there is room. */
static int column_width(const VarianceResults *results, int room) {
    int count = (int)results->tree->count, width = 0;
    for (int c = 0; c < count; c++)
        width = max_int(width, screen_width(results->curves->conditions[c].name) + 1);
    return max_int(P_WIDTH, min_int(width, room / max_int(count, 1)));
}

/* Where numbers do not fit, the matrix is shaded, and the selected condition's stand beside it. */
void draw_tests(App *app, Rect area, HeldResults held) {
    const VarianceResults *results = held.results;
    const VarianceTree *tree = results->tree;
    size_t count = tree->count, selected = selected_condition(app, results);
    size_t cursor = (size_t)tree->position[selected];
    int room = area.width - condition_label_width(results);
    bool in_numbers = (int)count * P_WIDTH <= room;
    int width = column_width(results, room);
    size_t columns =
        in_numbers ? count : min_size(count, (size_t)max_int(room - 2 * P_WIDTH, 0) / MARK_WIDTH);
    size_t first = min_size(cursor - min_size(cursor, columns / 2), count - columns);

    Rect line = cut_top(&area, 1), rows = cut_top(&area, min_int((int)count, area.height - 1));
    draw_condition_heading(&line, results);
    for (size_t i = first; i < first + columns; i++) {
        if (in_numbers)
            draw_cell(&line, width - 1, ALIGN_RIGHT, INK_BOLD,
                      results->curves->conditions[tree->order[i]].name);
        draw_text(&line, INK_ACCENT, in_numbers ? " " : i == cursor ? "▼ " : "  ");
    }
    if (!in_numbers)
        draw_printf(&line, INK_BOLD, "%*s %*s", P_WIDTH - 1, "p", P_WIDTH - 1, "Holm");
    if (in_numbers)
        draw_printf(&area, INK_DIM, "   p of the %s; * separated at %g after Holm's adjustment",
                    compare_in_words(results->by), results->classes->level);
    else
        draw_printf(&area, INK_DIM,
                    "   █ separated  ▒ p ≤ %g before Holm  ░ alike · numbers: p against %s",
                    results->classes->level, results->curves->conditions[selected].name);

    for (size_t row = scroll_rows(app, cursor, count, rows.height); row < count && rows.height;
         row++) {
        size_t c = tree->order[row];
        line = cut_top(&rows, 1);
        draw_condition_label(app, &line, results, c);
        for (size_t i = first; i < first + columns; i++) {
            cut_left(&line, width - P_WIDTH);
            draw_pair(&line, results, c, tree->order[i], in_numbers);
        }
        if (!in_numbers && c != selected) {
            draw_p(&line, results->classes->p[pair_index(c, selected, count)], false);
            draw_p(&line, results->classes->adjusted[pair_index(c, selected, count)], false);
        }
    }
}

/* A branch runs along the row of its first leaf. */
static size_t first_row_of(const VarianceTree *tree, size_t node) {
    return (size_t)tree->position[variance_first_leaf(tree, node)];
}

typedef struct {
    size_t top, bottom;
    int column;
} Joint;

static void draw_branches(Rect line, const Joint *joints, size_t joint_count, size_t row) {
    enum { UP = 1, DOWN = 2 };
    static const char *const before_end[] = {"─", "─", "┬", "┼"};
    static const char *const at_end[] = {"─", "┘", "┐", "┤"};
    unsigned char ways[WIDEST_TREE] = {0};
    int end = joints[joint_count - 1].column;
    for (const Joint *joint = joints; joint < joints + joint_count; joint++) {
        if (joint->top <= row && row <= joint->bottom)
            ways[joint->column] |= (row > joint->top ? UP : 0) | (row < joint->bottom ? DOWN : 0);
        end = joint->bottom == row ? joint->column : end;
    }
    for (int x = 0; x <= joints[joint_count - 1].column; x++)
        if (x <= end)
            draw_text(&line, INK_PLAIN, (x < end ? before_end : at_end)[ways[x]]);
        else
            draw_text(&line, INK_PLAIN, ways[x] ? "│" : " ");
}

/* Under the tree, or at the bottom if the tree is too long for that. */
static void draw_disagreement(Rect *area, const VarianceResults *results, Arena *scratch) {
    const char *words = variance_disagreement(results, scratch);
    if (!words)
        return;
    words = arena_printf(scratch, "Here %s.", words);
    int rows = draw_wrapped((Rect){.width = area->width - 4}, 0, INK_PLAIN, words);
    int below = max_int(area->height - (int)results->tree->count - 1, rows);
    Rect note = cut_bottom(area, min_int(below, area->height - 3));
    cut_left(&note, 3);
    cut_right(&note, 1);
    draw_wrapped(note, 0, INK_NOTICE, words);
}

void draw_tree(App *app, Rect area, HeldResults held) {
    AUTO_ARENA Arena scratch = {0};
    const VarianceResults *results = held.results;
    const VarianceTree *tree = results->tree;
    size_t count = tree->count;
    int width = min_int(area.width - condition_label_width(results) - 1, WIDEST_TREE);
    Joint *joints = ARENA_NEW(&scratch, Joint, count);
    if (!joints || width < 1)
        return;
    draw_disagreement(&area, results, &scratch);
    double highest = tree->merges[count - 2].height;
    for (size_t i = 0; i + 1 < count; i++) {
        double share = highest > 0 ? fmin(tree->merges[i].height / highest, 1) : 1;
        joints[i] = (Joint){first_row_of(tree, tree->merges[i].left),
                            first_row_of(tree, tree->merges[i].right), (int)(share * (width - 1))};
    }
    Rect line = cut_top(&area, 1);
    draw_condition_heading(&line, results);
    line = cut_left(&line, width);
    Rect corner = cut_right(&line, P_WIDTH);
    draw_text(&line, INK_BOLD, "0  Mahalanobis distance →");
    draw_cell(&corner, P_WIDTH, ALIGN_RIGHT, INK_BOLD, number_short(highest, 3).text);
    size_t cursor = (size_t)tree->position[selected_condition(app, results)];
    for (size_t row = scroll_rows(app, cursor, count, area.height); row < count && area.height;
         row++) {
        line = cut_top(&area, 1);
        draw_condition_label(app, &line, results, tree->order[row]);
        draw_branches(line, joints, count - 1, row);
    }
}
