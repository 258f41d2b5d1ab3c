#include "ui/tui/state/chosen_set.h"

#include <string.h>

/* A frame asks many times, and a search of every set's name would slow the keys. */
static const Pathway *where_last_found(const Document *document, const Pathways *pathways) {
    const Pathway *there =
        &pathways->all[min_size(document->chosen_set_place, pathways->count - 1)];
    return document->chosen_set &&
                   strcmp(pathway_set(pathways, there)->name, document->chosen_set) == 0
               ? there
               : NULL;
}

ChosenSet app_chosen_set(App *app) {
    Document *document = app->document;
    const Pathways *pathways = app_result(app, &pathways_stage);
    if (!pathways)
        return (ChosenSet){0};
    AUTO_CONTEXT Context context = {0};
    const Pathway *pathway = where_last_found(document, pathways);
    if (pathway)
        return (ChosenSet){pathways, pathway};
    pathway = pathway_named(pathways, document->chosen_set, &context);
    if (pathway && document->chosen_set)
        app_choose_set(app, pathways, pathway); /* by its whole name from now on */
    if (!pathway && analysis_peek(&document->results.current, &pathways_stage)) {
        app_say(app, "The best set is shown: %s", context.reason);
        document->chosen_set = NULL;
    }
    return (ChosenSet){pathways, pathway ? pathway : pathway_named(pathways, NULL, &context)};
}

void app_choose_set(App *app, const Pathways *pathways, const Pathway *pathway) {
    app->document->chosen_set_place = (size_t)(pathway - pathways->all);
    app->document->chosen_set =
        arena_copy(app_document_memory(app), pathway_set(pathways, pathway)->name);
}
