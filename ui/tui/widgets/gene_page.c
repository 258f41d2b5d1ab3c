#include "ui/tui/widgets/gene_page.h"

#include "ui/tui/runtime/clipboard.h"
#include "ui/tui/state/overlay.h"
#include "ui/tui/state/selection.h"
#include "ui/tui/widgets/gene_details.h"
#include "ui/tui/widgets/page.h"
#include "ui/tui/widgets/scrolling.h"
#include "ui/writers/delimited.h"

typedef struct {
    size_t first, last_first; /* kept from gene to gene, so that one part can be compared */
    size_t raw_row;           /* where the raw values begin; NO_INDEX if there are none */
    int rows;
    char copied_symbols; /* the last key, if it copied symbols: it now copies ids */
} GenePage;

static const char *page_title(App *app, size_t gene, Arena *memory) {
    const GeneList *list = app_genes(app);
    if (gene == NO_INDEX || !list)
        return "Details";
    return arena_printf(memory, "%s · %zu of %zu%s", gene_title(app_data(app), gene, memory),
                        app_cursor(app, list) + 1, list->count,
                        app_is_marked(app, gene) ? " · marked" : "");
}

static size_t rows_of(const char *lines, int width) {
    return (size_t)draw_page((Rect){.width = width}, 0, lines);
}

/* The page hides the line on which keys are answered. */
static void draw_message(const App *app, Rect *area) {
    const char *message = text_string(&app->message);
    int rows = *message ? draw_wrapped((Rect){.width = area->width}, 0, INK_PLAIN, message) : 0;
    draw_wrapped(cut_bottom(area, rows), 0,
                 app->message_is_error ? INK_ERROR : INK_ACCENT | INK_BOLD, message);
}

static void draw(App *app, Overlay *overlay, Rect area) {
    GenePage *page = overlay->state;
    AUTO_ARENA Arena scratch = {0};
    AUTO_TEXT Text text = {0};
    size_t raw_start = details_fill(app, &text);
    const char *lines = text_string(&text);
    Rect inside = draw_box(area, page_title(app, app_selected_gene(app), &scratch));
    draw_message(app, &inside);
    page->rows = inside.height;
    page->raw_row = raw_start < text.length
                        ? rows_of(arena_copy_bytes(&scratch, lines, raw_start), inside.width) + 1
                        : NO_INDEX;
    size_t rows = rows_of(lines, inside.width);
    page->last_first = rows - min_size(rows, (size_t)inside.height);
    page->first = min_size(page->first, page->last_first);
    draw_page(inside, (int)page->first, lines);
    if (page->first < page->last_first)
        draw_more_sign(area);
}

static void step(App *app, int direction) {
    const GeneList *list = app_genes(app);
    size_t place = list ? app_cursor(app, list) : 0;
    if (list && (direction > 0 ? place + 1 < list->count : place > 0))
        app_select_gene(app, list->genes[direction > 0 ? place + 1 : place - 1]);
    else
        app_say(app, "This is the %s gene of the list.", direction > 0 ? "last" : "first");
}

static void show_raw(App *app, GenePage *page) {
    if (page->raw_row == NO_INDEX) {
        app_say(app, "The values on this page are the file's own.");
        return;
    }
    size_t first = min_size(page->raw_row, page->last_first);
    page->first = page->first == first ? 0 : first;
}

/* `which` is "marked" or "listed", or NULL for the one gene. */
static void copy_names(App *app, GeneList genes, const char *which, char key, bool wants_ids) {
    GenePage *page = app->overlay->state;
    const Dataset *data = app_data(app);
    AUTO_TEXT Text names = {0};
    bool has_symbols = false;
    for (size_t i = 0; i < genes.count; i++) {
        size_t gene = genes.genes[i];
        has_symbols |= !wants_ids && *gene_symbol(data, gene);
        delimited_add_cell(&names, wants_ids ? data->gene_names[gene] : gene_short_name(data, gene),
                           '\t');
        text_add(&names, which ? "\n" : "");
    }
    if (names.length > MOST_COPIED_BYTES) {
        app_complain(app,
                     "%zu names are too many for a terminal to copy. Close this page; then f "
                     "shortens the list, and e saves it.",
                     genes.count);
        return;
    }
    if (!clipboard_send(&names)) {
        app_complain(app, "The names could not be sent to the terminal.");
        return;
    }
    page->copied_symbols = (char)(has_symbols ? key : 0);
    AUTO_ARENA Arena scratch = {0};
    app_say(app, "Copied %s, if your terminal allows it (OSC 52).%s",
            which ? arena_printf(&scratch, "%zu %s name%s", genes.count, which, plural(genes.count))
                  : text_string(&names),
            has_symbols ? arena_printf(&scratch, " %c again: %s.", key, which ? "ids" : "the id")
                        : "");
}

static void copy_list(App *app, bool wants_ids) {
    AUTO_CONTEXT Context context = {0};
    GeneList marked = app_marked_genes(app, &context);
    if (!allocated(&context, NULL))
        app_complain(app, "Memory ran out.");
    else if (marked.count > 0)
        copy_names(app, marked, "marked", 'C', wants_ids);
    else if (app_genes(app))
        copy_names(app, *app_genes(app), "listed", 'C', wants_ids);
}

static void take(App *app, Overlay *overlay, const Event *event) {
    GenePage *page = overlay->state;
    size_t gene = app_selected_gene(app);
    char before = page->copied_symbols;
    page->copied_symbols = 0;
    if (event_is(event, "Esc q"))
        overlay_close(app);
    else if (gene == NO_INDEX)
        return;
    else if (event_is(event, "Enter n Right l"))
        step(app, 1);
    else if (event_is(event, "p N Left h"))
        step(app, -1);
    else if (event_is(event, "r"))
        show_raw(app, page);
    else if (event_is(event, "m"))
        app_mark(app, gene, !app_is_marked(app, gene));
    else if (event_is(event, "c"))
        copy_names(app, (GeneList){&gene, 1}, NULL, 'c', before == 'c');
    else if (event_is(event, "C"))
        copy_list(app, before == 'C');
    else
        scroll_by_event(event_is(event, "Space") ? &(Event){.name = "PgDn"} : event, &page->first,
                        page->last_first, page->rows);
}

void gene_page_open(App *app) {
    static const OverlayKind kind = {
        draw, take,
        .keys = "↑↓ scroll  Enter next  p back  r raw  m mark  c copy  C copy list  Esc close"};
    overlay_open(app, &kind, sizeof(GenePage));
}
