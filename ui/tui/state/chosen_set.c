#include "ui/tui/state/chosen_set.h"

ChosenSet app_chosen_set(App *app) {
    Document *document = app->document;
    const Pathways *pathways = app_result(app, &pathways_stage);
    if (!pathways)
        return (ChosenSet){0};
    AUTO_CONTEXT Context context = {0};
    const Pathway *pathway = pathway_named(pathways, document->chosen_set, &context);
    if (!pathway && analysis_peek(&document->results.current, &pathways_stage)) {
        app_say(app, "The best set is shown: %s", context.reason);
        document->chosen_set = NULL;
    }
    return (ChosenSet){pathways, pathway ? pathway : pathway_named(pathways, NULL, &context)};
}

void app_choose_set(App *app, const Pathways *pathways, const Pathway *pathway) {
    app->document->chosen_set =
        arena_copy(app_document_memory(app), pathway_set(pathways, pathway)->name);
}
