/* A list's gene sets as rows: its findings, and where few sets are enriched the best others that
 * hold any of its genes. */
#pragma once

#include "src/stages/gene_sets/enrichment.h"
#include "ui/tui/runtime/draw.h"
#include "ui/tui/widgets/menu.h"

typedef struct {
    const Enrichment *enrichment; /* NULL where nothing is tested */
    const EnrichedList *list;
    const SetTest *test; /* NULL where the list has no set */
    size_t row;          /* of the test */
} SetChoice;

size_t offered_count(const EnrichedList *list);
const SetTest *test_of_row(const EnrichedList *list, size_t row);
/* That of its finding, where the set is folded away; 0 where it has none. */
size_t row_of_set(const Enrichment *enrichment, const EnrichedList *list, size_t set);

MenuItem set_menu_item(const Enrichment *enrichment, const EnrichedList *list, size_t row,
                       Arena *memory);

/* A line of headings, and the rows from `first` on. */
void draw_set_rows(Rect area, SetChoice choice, size_t first);
