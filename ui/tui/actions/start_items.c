#include "ui/tui/actions/start_items.h"

#include "src/base/file.h"
#include "ui/lessons/catalogue.h"
#include "ui/session/installed.h"
#include "ui/studies/models.h"

#include <string.h>

static const StartItem samples[] = {
    {.name = "trial", "Subjects in two arms, where every knob matters", .opens = VIEW_BAYES},
    {.name = "rna-seq", "Counts from a wild type and a mutant", .opens = VIEW_BAYES},
    {.name = "time-course", "Replicated series, for the Bayes statistics", .opens = VIEW_BAYES},
    {.name = "subjects", "Subjects from a baseline, for the Wald score", .opens = VIEW_WALD},
    {.name = "two-groups", "Correlated genes, for false discoveries", .opens = VIEW_DISCOVERIES},
    {.name = "conditions", "Many conditions, for variance functions", .opens = VIEW_VARIANCE},
};

StartItem *start_items_list(size_t *count, Context *context) {
    LessonCard *cards = NULL;
    size_t card_count = 0;
    if (!lessons_installed(&cards, &card_count, context))
        card_count = 0;
    StartItem *items = ALLOCATE(context, StartItem, COUNT_OF(samples) + card_count + 3),
              *next = items;
    if (!items)
        return NULL;
    const char *folder = NULL;
    bool has_samples = installed_path("sample-data", &folder, context);
    for (size_t i = 0; has_samples && i < COUNT_OF(samples); i++) {
        *next = samples[i];
        next->section = next == items ? "Sample data, all simulated" : NULL;
        next->path = arena_printf(&context->memory, "%s/%s.tsv", folder, next->name);
        next += is_regular_file(next->path);
    }
    for (size_t i = 0; i < card_count; i++)
        *next++ = (StartItem){i == 0 ? "Lessons, on simulated data where the truth is known" : NULL,
                              cards[i].title, cards[i].summary, cards[i].path, OPENS_LESSON};
    *next++ = (StartItem){card_count ? NULL : "Simulated data", "The laboratory…",
                          "Set the truth, and count the errors", NULL, OPENS_MODELS};
    *next++ = (StartItem){"Your own", "A data file…", "Genes by samples, or a saved analysis", NULL,
                          OPENS_ANY_VIEW};
    *next++ = (StartItem){NULL, "A lesson file…", "A lesson that you wrote or were given", NULL,
                          OPENS_LESSON};
    *count = (size_t)(next - items);
    return items;
}

StartItem *model_items_list(size_t *count, Context *context) {
    for (*count = 0; models[*count].name;)
        ++*count;
    StartItem *items = ALLOCATE(context, StartItem, *count);
    for (size_t i = 0; items && i < *count; i++) {
        const char *note = models[i].summary, *source = strstr(note, " (");
        note = source ? arena_copy_bytes(&context->memory, note, (size_t)(source - note)) : note;
        items[i] = (StartItem){i == 0 ? "The laboratory's models" : NULL, models[i].name, note,
                               models[i].name, OPENS_LABORATORY};
    }
    return items;
}
