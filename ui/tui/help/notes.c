/* The page of all warnings and notices. */
#include "ui/tui/help/help.h"
#include "ui/tui/messages/remedies.h"
#include "ui/tui/widgets/page.h"

static void add_messages(App *app, Text *page, const char *heading, Messages messages,
                         bool warnings) {
    AUTO_ARENA Arena scratch = {0};
    size_t count = 0;
    for (size_t i = 0; i < messages.count; i++) {
        if ((messages.items[i].kind == MESSAGE_WARNING) != warnings)
            continue;
        if (count == 0)
            text_printf(page, "%s" PAGE_HEADING "%s\n", page->length ? "\n" : "", heading);
        text_printf(page, "%zu\t", ++count);
        text_add_visible(page, with_remedy_key(app, messages.items[i].text, &scratch));
        text_add_char(page, '\n');
    }
}

static void fill_notes(App *app, Text *page) {
    AUTO_CONTEXT Context context = {0};
    Messages messages = app_messages(app, &context);
    add_messages(app, page, "Warnings: the results may be wrong", messages, true);
    add_messages(app, page, "Notices: what was done", messages, false);
    const char *trace = app->document->results.report.trace;
    text_add(page, messages.count ? "" : "There are no notes on these data and settings.\n");
    if (*trace)
        text_printf(page, "\nLast recomputed: %s\n", trace);
}

void notes_open(App *app) {
    page_open(app, "Notes", fill_notes);
}
