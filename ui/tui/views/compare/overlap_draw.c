/* An UpSet plot on its side, so that the cursor runs down the regions, and change against change.
 */
#include "plots/figures/overlap/change_change.h"
#include "src/base/number.h"
#include "ui/tui/questions/named.h"
#include "ui/tui/runtime/pane.h"
#include "ui/tui/views/compare/overlap_cursor.h"
#include "ui/tui/views/compare/parts.h"

enum { NARROWEST_REGIONS = 40, NARROWEST_PLOT = 30, LONGEST_NAME = 24, COUNT_WIDTH = 6 };
enum { FEWEST_REGION_ROWS = 3, SHORTEST_BAR = 8 };
enum { FEWEST_GENE_ROWS = 5, GENE_WIDTH = 20, CELL_WIDTH = 9 };

/* A row for each question, with a line down to its column of dots. */
static void draw_lists(Rect area, const Overlap *overlap) {
    size_t count = overlap->named.count;
    int name_width = 0;
    for (size_t i = 0; i < count; i++)
        name_width = max_int(name_width, screen_width(overlap->answers[i].name));
    for (size_t i = 0; i < count; i++) {
        const Answer *answer = &overlap->answers[i];
        Rect line = cut_top(&area, 1);
        cut_left(&line, 2);
        for (size_t column = 0; column < count; column++)
            draw_text(&line, INK_DIM, column < i ? "│ " : column == i ? "┌─" : "──");
        draw_text(&line, INK_PLAIN, " ");
        draw_cell(&line, min_int(name_width, LONGEST_NAME), ALIGN_LEFT, INK_BOLD, answer->name);
        draw_printf(&line, INK_PLAIN, " %*zu %s", COUNT_WIDTH - 1, answer->list.count,
                    answer->words);
        draw_printf(&line, INK_DIM, " (%s)", answer->cut);
    }
}

static const char *words_of(const Overlap *overlap, const Region *region, Arena *memory) {
    return region_in_words(exact_region(region->in, overlap->named), overlap->named, memory);
}

static void draw_region(Rect line, const Overlap *overlap, const Region *region, bool is_selected,
                        int words_width) {
    TextInk ink = is_selected ? INK_REVERSE : INK_PLAIN;
    draw_text(&line, ink, is_selected ? "> " : "  ");
    for (size_t i = 0; i < overlap->named.count; i++) {
        bool is_joined = region->in >> (i + 1) && region->in << (31 - i);
        bool is_in = list_set_has(region->in, i);
        draw_text(&line, is_in || is_joined || is_selected ? ink : INK_DIM,
                  is_in       ? "●"
                  : is_joined ? "─"
                              : "○");
        draw_text(&line, ink, is_joined ? "─" : " ");
    }
    draw_printf(&line, ink, "%*zu ", COUNT_WIDTH - 1, region->genes.count);
    Rect bar = cut_left(&line, line.width - words_width - 1);
    size_t longest = overlap->regions[0].genes.count;
    bar.width = (int)(((size_t)bar.width * region->genes.count + longest - 1) / longest);
    draw_fill(bar, is_selected ? COLOUR_PURPLE : COLOUR_GREY, "▇");
    AUTO_ARENA Arena scratch = {0};
    if (words_width > 0)
        draw_printf(&line, is_selected ? INK_BOLD : INK_PLAIN, " %s",
                    words_of(overlap, region, &scratch));
}

/* 0 where they would have to be cut, or leave too little for the bars. */
static int width_of_words(const Overlap *overlap, Rect area, size_t first) {
    AUTO_ARENA Arena scratch = {0};
    int widest = 0;
    for (size_t i = first; i < min_size(overlap->region_count, first + (size_t)area.height); i++)
        widest = max_int(widest, screen_width(words_of(overlap, &overlap->regions[i], &scratch)));
    int dots = 2 * (int)overlap->named.count + 2;
    return dots + COUNT_WIDTH + SHORTEST_BAR + widest < area.width ? widest : 0;
}

static void click_region(App *app, int first, int y, int x) {
    (void)x;
    const Overlap *overlap = app_result(app, &overlap_stage);
    if (overlap && (size_t)first + (size_t)y < overlap->region_count)
        compare_state(app)->region = overlap->regions[first + y].in;
}

static void draw_regions(App *app, Rect area, const Overlap *overlap) {
    const Region *selected = selected_region(app, overlap);
    if (!selected) {
        draw_text(&area, INK_DIM, "  No list has a gene.");
        return;
    }
    size_t cursor = (size_t)(selected - overlap->regions), count = overlap->region_count;
    Rect foot = cut_bottom(&area, count > (size_t)area.height && area.height > 1);
    size_t rows = (size_t)max_int(area.height, 1), *first = &app->document->first_shown[app->view];
    *first = min_size(min_size(*first, cursor), count - min_size(rows, count));
    *first = max_size(*first + rows, cursor + 1) - rows;
    int words_width = width_of_words(overlap, area, *first);
    app_hot_spot(app, area, click_region, (int)*first);
    for (size_t i = *first; i < count && area.height > 0; i++)
        draw_region(cut_top(&area, 1), overlap, &overlap->regions[i], i == cursor, words_width);
    draw_printf(&foot, INK_DIM, "  region %zu of %zu", cursor + 1, count);
}

static void draw_answer_cells(Rect *line, const Answer *answer, size_t gene, bool is_in) {
    AUTO_ARENA Arena scratch = {0};
    TextInk ink = is_in ? INK_BOLD : INK_PLAIN;
    double change = answer->change[gene], q = answer->q ? answer->q[gene] : NAN;
    draw_cell(line, CELL_WIDTH, ALIGN_RIGHT, ink,
              isnan(change) ? ""
                            : arena_printf(&scratch, "%s%s", change > 0 ? "+" : "",
                                           number_short(change, 2).text));
    draw_cell(line, CELL_WIDTH, ALIGN_RIGHT, ink, isnan(q) ? "" : number_short(q, 2).text);
}

/* The region's best genes, under as many of the questions as fit. */
static void draw_genes(Rect area, const Overlap *overlap, const Region *region) {
    size_t fitting = (size_t)max_int(area.width - GENE_WIDTH - 2, 0) / (2 * (size_t)CELL_WIDTH);
    size_t questions = min_size(overlap->named.count, fitting);
    Rect names = cut_top(&area, 1), heads = cut_top(&area, 1);
    cut_left(&names, GENE_WIDTH + 2);
    draw_cell(&heads, GENE_WIDTH + 2, ALIGN_LEFT, INK_BOLD, "  Gene");
    for (size_t i = 0; i < questions; i++) {
        cut_left(&names, 1);
        draw_cell(&names, 2 * CELL_WIDTH - 1, ALIGN_RIGHT, INK_BOLD, overlap->answers[i].name);
        draw_cell(&heads, CELL_WIDTH, ALIGN_RIGHT, INK_BOLD, "Change");
        draw_cell(&heads, CELL_WIDTH, ALIGN_RIGHT, INK_BOLD, "q");
    }
    for (size_t row = 0; row < region->genes.count && area.height > 0; row++) {
        Rect line = cut_top(&area, 1);
        size_t gene = region->genes.genes[row];
        cut_left(&line, 2);
        draw_cell(&line, GENE_WIDTH, ALIGN_LEFT, INK_PLAIN, gene_short_name(overlap->data, gene));
        for (size_t i = 0; i < questions; i++)
            draw_answer_cells(&line, &overlap->answers[i], gene, list_set_has(region->in, i));
    }
}

static void draw_changes(App *app, Rect pane, const Overlap *overlap, const DirectTest *pair) {
    AUTO_CONTEXT Context context = {0};
    Panel *panel = figure_add_region_changes(figure_new(NULL, &context), overlap, pair->first,
                                             pair->second, selected_region(app, overlap), &context);
    draw_panel(pane_open(pane, "Change against change", "p pair  t test"), panel, &context);
}

static const char *offer_of(const DirectTest *pair, NamedQuestions named, Arena *memory) {
    if (pair->words)
        return arena_printf(memory, "t asks it directly: which genes %s?", pair->words);
    return arena_printf(memory, "%s.", direct_test_in_words(pair, named, memory));
}

static void draw_caution(Rect *area, const DirectTest *pair, NamedQuestions named) {
    AUTO_ARENA Arena scratch = {0};
    const char *lines[] = {offer_of(pair, named, &scratch), area->width > (int)sizeof ABSENCE_CAVEAT
                                                                ? ABSENCE_CAVEAT "."
                                                                : ABSENCE_CAVEAT_IN_BRIEF "."};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        int rows = draw_wrapped((Rect){.width = area->width - 1}, 0, INK_PLAIN, lines[i]);
        Rect strip = cut_bottom(area, min_int(rows, 2));
        cut_left(&strip, 1);
        draw_wrapped(strip, 0, i == 0 && pair->words ? INK_ACCENT : INK_PLAIN, lines[i]);
    }
}

void draw_overlap(App *app, Rect area) {
    const Overlap *overlap = app_result(app, &overlap_stage);
    if (!overlap) {
        cut_left(&area, 1);
        if (!app_settings(app)->values[PARAMETER_ASK].text)
            draw_wrapped(
                area, 0, INK_PLAIN,
                "No question has a name yet. In the Genes view, Q asks a question and " KEEP_KEY
                " keeps it. With two or more, this pane shows which genes are "
                "in which lists.");
        else if (results_failure(&app->document->results))
            draw_text(&area, INK_PLAIN, NAMED_KEY " returns to a question, or drops it.");
        else
            draw_text(&area, INK_DIM, "Working…");
        return;
    }
    /* One may be out of date while the other is not. */
    const DirectTests *tests = app_result(app, &direct_tests_stage);
    const DirectTest *pair =
        tests && tests->named.all == overlap->named.all ? selected_pair(app) : NULL;
    if (pair)
        draw_caution(&area, pair, overlap->named);
    int lists = min_int((int)overlap->named.count, area.height - FEWEST_REGION_ROWS);
    bool is_framed = panes_are_framed();
    if (!is_framed)
        draw_lists(cut_top(&area, lists), overlap);
    if (pair && area.width >= NARROWEST_REGIONS + NARROWEST_PLOT)
        draw_changes(app, pane_cut_right(&area, max_int(NARROWEST_PLOT, area.width * 2 / 5)),
                     overlap, pair);
    area = pane_open(area, "Lists, and their regions", "Enter list  " NAMED_KEY " questions");
    if (is_framed)
        draw_lists(cut_top(&area, lists), overlap);
    int spare = area.height - (int)overlap->region_count - 1;
    if (is_framed && spare >= FEWEST_GENE_ROWS && overlap->region_count > 0)
        draw_genes(cut_bottom(&area, spare), overlap, selected_region(app, overlap));
    draw_regions(app, area, overlap);
}
