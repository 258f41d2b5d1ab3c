#include "ui/tui/views/patterns/set_rows.h"

#include "src/base/number.h"

enum { FEWEST_OFFERED = 5, LONGEST_MENU_TITLE = 50 };
enum { FROM_WIDTH = 4, GENES_WIDTH = 8, FOLD_WIDTH = 6, Q_WIDTH = 9 };

static size_t position_of_row(const EnrichedList *list, size_t row) {
    return row < list->shown_count ? list->shown[row] : list->enriched + row - list->shown_count;
}

const SetTest *test_of_row(const EnrichedList *list, size_t row) {
    return &list->sets.tests[position_of_row(list, row)];
}

size_t offered_count(const EnrichedList *list) {
    size_t count = list->shown_count;
    while (position_of_row(list, count) < min_size(FEWEST_OFFERED, list->sets.count) &&
           test_of_row(list, count)->overlap > 0)
        count++;
    return count;
}

/* A set that is unfolded stands a little to the right, below its finding. */
static const char *indent_of(const EnrichedList *list, size_t row) {
    return row < list->shown_count && list->folding[list->shown[row]].under != NO_INDEX ? "  " : "";
}

/* Apart from the title, which may be cut short. */
static const char *folded_away(const Enrichment *enrichment, const EnrichedList *list, size_t row,
                               Arena *memory) {
    size_t folded = row < list->shown_count ? list->folding[list->shown[row]].folded : 0;
    return folded > 0 && !enrichment->is_unfolded ? arena_printf(memory, " +%zu", folded) : "";
}

static const char *collection_of(const Enrichment *enrichment, const SetTest *test) {
    const MatchedSets *sets = enrichment->sets;
    return sets->file->collection_count > 1 ? matched_set(sets, test->set)->collection : "";
}

size_t row_of_set(const Enrichment *enrichment, const EnrichedList *list, size_t set) {
    for (size_t i = 0; !enrichment->is_unfolded && i < list->enriched; i++)
        if (list->sets.tests[i].set == set && list->folding[i].under != NO_INDEX)
            set = list->sets.tests[list->folding[i].under].set;
    for (size_t row = offered_count(list); row-- > 0;)
        if (test_of_row(list, row)->set == set)
            return row;
    return 0;
}

MenuItem set_menu_item(const Enrichment *enrichment, const EnrichedList *list, size_t row,
                       Arena *memory) {
    const SetTest *test = test_of_row(list, row);
    const char *title =
        enriched_title(enrichment, list, position_of_row(list, row), LONGEST_MENU_TITLE, memory);
    const char *collection = collection_of(enrichment, test);
    return (MenuItem){arena_printf(memory, "%s%s", indent_of(list, row), title),
                      arena_printf(memory, "q = %s%s%s", number_short(test->q, 2).text,
                                   *collection ? " · " : "", collection),
                      (int)row, false};
}

typedef struct {
    const char *title, *folded, *collection, *genes, *fold, *q;
} SetRow;

static void draw_set_row(Rect line, int collection_width, TextInk ink, SetRow row) {
    int room = max_int(line.width - collection_width - GENES_WIDTH - FOLD_WIDTH - Q_WIDTH, 0);
    int title = min_int(screen_width(row.title), max_int(room - screen_width(row.folded), 0));
    draw_cell(&line, title, ALIGN_LEFT, ink, row.title);
    draw_cell(&line, room - title, ALIGN_LEFT, ink, row.folded);
    draw_cell(&line, min_int(collection_width, 1), ALIGN_LEFT, ink, "");
    draw_cell(&line, max_int(collection_width - 1, 0), ALIGN_LEFT, ink, row.collection);
    draw_cell(&line, GENES_WIDTH, ALIGN_RIGHT, ink, row.genes);
    draw_cell(&line, FOLD_WIDTH, ALIGN_RIGHT, ink, row.fold);
    draw_cell(&line, Q_WIDTH, ALIGN_RIGHT, ink, row.q);
}

/* None for a single collection. */
static int collection_width(const SetFile *file, int table_width) {
    int width = 0;
    for (size_t i = 0; file->collection_count > 1 && i < file->collection_count; i++)
        width = max_int(width, 1 + max_int(screen_width(file->collections[i].name), FROM_WIDTH));
    return min_int(width, table_width / 6);
}

void draw_set_rows(Rect area, SetChoice choice, size_t first) {
    AUTO_ARENA Arena scratch = {0};
    const Enrichment *enrichment = choice.enrichment;
    int collections = collection_width(enrichment->sets->file, area.width);
    size_t count = offered_count(choice.list);
    const char *heading = arena_printf(&scratch, " Set %zu of %zu", choice.row + 1, count);
    draw_set_row(cut_top(&area, 1), collections, INK_BOLD,
                 (SetRow){heading, "", "From", "In list", "Fold", "q"});
    for (size_t i = first; i < count && area.height > 0; i++) {
        const SetTest *test = test_of_row(choice.list, i);
        bool is_chosen = i == choice.row;
        TextInk ink = i < choice.list->shown_count ? INK_PLAIN : INK_DIM;
        SetRow row = {arena_printf(&scratch, "%s%s%s", is_chosen ? "→" : " ",
                                   indent_of(choice.list, i),
                                   matched_set(enrichment->sets, test->set)->title),
                      folded_away(enrichment, choice.list, i, &scratch),
                      collection_of(enrichment, test),
                      arena_printf(&scratch, "%zu/%zu", test->overlap, test->size),
                      arena_printf(&scratch, test->fold < 100 ? "%.1f" : "%.0f", test->fold),
                      arena_copy(&scratch, number_short(test->q, 2).text)};
        draw_set_row(cut_top(&area, 1), collections, is_chosen ? INK_REVERSE : ink, row);
    }
}
