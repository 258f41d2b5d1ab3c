/* Adding a companion file, such as an annotation, to the open document. The settings, their
 * history and the marks stay; the results are computed anew. */
#include "ui/tui/actions/attaching.h"

#include "src/base/file.h"
#include "src/dataset/companions.h"
#include "ui/tui/widgets/prompt.h"

#include <string.h>

typedef struct {
    CompanionId id;
    const char *path; /* or several, as the flag would take them */
    LoadRequest request;
    Experiment experiment; /* a copy, which the task reads the file into */
    Messages messages;     /* of reading it */
} Attaching;

static bool read_companion(Task *task) {
    Attaching *attaching = task->details;
    return allocated(&task->context, NULL) &&
           companion_attach(attaching->id, attaching->path, &attaching->request,
                            &attaching->experiment, &task->context);
}

static bool do_nothing(Task *task) {
    (void)task;
    return true;
}

/* What loading says of the table when it has no such companion, such as which file to get. */
static Messages advice_on(CompanionId id, const Session *session, Context *context) {
    companion_advise(id, &session->command_line.load, &session->experiment.table, context);
    return context->messages;
}

/* What was said of the file that is replaced, or of the lack of one, no longer holds. */
static Messages renewed(App *app, Messages old, const Attaching *attaching) {
    const Session *session = &app->document->session;
    const InputFile *replaced = companion_file(&session->experiment, attaching->id);
    AUTO_CONTEXT Context context = {0};
    Messages advice = advice_on(attaching->id, session, &context), kept = {0};
    for (size_t i = 0; i < old.count; i++)
        if (!(replaced && old.items[i].file == replaced->path) &&
            !messages_contain(advice, old.items[i].text))
            messages_add(&kept, old.items[i], app_document_memory(app));
    messages_merge(&kept, attaching->messages, app_document_memory(app));
    return kept;
}

static void say_what_was_read(App *app, const Attaching *attaching) {
    const Experiment *experiment = &attaching->experiment;
    const SetFile *sets = &experiment->sets;
    if (attaching->id == COMPANION_ANNOTATION)
        app_say(app, "Read the annotation of %s: %zu of %zu genes matched.",
                path_name(attaching->path), experiment->annotation.matched,
                experiment->table.gene_count);
    else if (attaching->id == COMPANION_TRUTH)
        app_say(app, "Read the truth in %s%s.", path_name(attaching->path),
                experiment->truth.changed ? "; f lists the false or the missed genes" : "");
    else
        app_say(app, "Read the gene sets of %s%s.", sets->name,
                app->view == VIEW_PATTERNS || app->view == VIEW_PATHWAYS ? ""
                                                                         : "; 8 shows which move");
}

static void replace_experiment(App *app, const Attaching *attaching) {
    Document *document = app->document;
    Session *session = &document->session;
    AUTO_CONTEXT Context context = {0};
    AUTO_ANALYSIS Analysis start = analysis_start(&session->experiment, app_settings(app));
    Results results;
    if (!results_start(&results, &start, app->command_line->threads, &context)) {
        app_complain(app, "%s", context.reason);
        return;
    }
    overlay_close(app);
    results_stop(&document->results);
    document->results = results;
    document->context.messages = renewed(app, document->context.messages, attaching);
    session->messages = renewed(app, session->messages, attaching);
    session->experiment = attaching->experiment;
    session->experiment.messages = session->messages;
    session->command_line.load.options[companions[attaching->id].option] = attaching->path;
    session->inputs_replaced = true;
    document->input_changes++;
    app->live.drawn_kind = NULL;
    app_request(app);
    say_what_was_read(app, attaching);
}

/* Tasks borrow the experiment, so this goes to the back of the queue until there is none. */
static void take_over(App *app, Task *task) {
    Attaching *attaching = task->details;
    if (!task->succeeded)
        return;
    messages_merge(&attaching->messages, task->context.messages, app_document_memory(app));
    arena_adopt(app_document_memory(app), &task->context.memory);
    if (!task_queue_waiting(app->tasks)) {
        replace_experiment(app, attaching);
        return;
    }
    Task *later = app_new_task(app, sizeof(Attaching));
    if (!later)
        return;
    *(Attaching *)later->details = *attaching;
    later->title = "Reading";
    later->run = do_nothing;
    later->finish = take_over;
    task_queue_add(app->tasks, later);
}

static bool is_attaching(const App *app) {
    for (const Task *task = task_queue_waiting(app->tasks); task; task = task->next)
        if (task->finish == take_over)
            return true;
    return false;
}

/* A bare file name is also looked for beside the table, where a notice may have suggested it. */
static const char *path_meant(const char *typed, const Session *session, Arena *memory) {
    /* As the flag's value, "-" and "none" would not be read as file names. */
    bool is_word = strcmp(typed, "-") == 0 || strcmp(typed, NO_COMPANION) == 0;
    const char *path =
        arena_printf(memory, "%s%s", is_word ? "./" : "", path_expand_home(typed, memory));
    if (strchr(path, '/') || file_exists(path))
        return path;
    const char *table = session->experiment.files[0].path;
    const char *beside =
        arena_printf(memory, "%.*s%s", (int)(path_name(table) - table), table, path);
    return file_exists(beside) ? beside : path;
}

/* Several files have commas between them, and after a + they are added to those that are read. */
static const char *paths_meant(CompanionId id, const char *typed, const Session *session,
                               Context *context) {
    const char *whole = path_meant(typed, session, &context->memory);
    if (!companions[id].takes_several || file_exists(whole))
        return whole;
    bool adds = *typed == '+';
    List paths = adds ? companion_files(&session->experiment, id, &context->memory) : (List){0};
    List items;
    typed += adds ? 1 + strspn(typed + 1, " ") : 0;
    whole = path_meant(typed, session, &context->memory);
    if (file_exists(whole) || !companion_paths(id, typed, &items, context))
        items = (List){&typed, 1};
    for (size_t i = 0; i < items.count; i++)
        list_append_once(&paths, path_meant(items.items[i], session, &context->memory), context);
    return companion_value(paths, &context->memory);
}

static bool accept_path(App *app, const char *typed, int id) {
    bool is_named = typed[strspn(typed, "+ ")] != '\0';
    if (!is_named || is_attaching(app)) {
        app_complain(app, is_named ? "Another file is still being read."
                                   : "Type a file name, or press Esc.");
        return false;
    }
    Task *task = app_new_task(app, sizeof(Attaching));
    if (!task)
        return true;
    const Session *session = &app->document->session;
    *(Attaching *)task->details =
        (Attaching){(CompanionId)id, paths_meant((CompanionId)id, typed, session, &task->context),
                    session->command_line.load, .experiment = session->experiment};
    task->title = "Reading";
    task->run = read_companion;
    task->finish = take_over;
    task_queue_add(app->tasks, task);
    return true;
}

void attach_on_request(App *app, int id) {
    const Session *session = &app->document->session;
    const InputFile *now = companion_file(&session->experiment, (CompanionId)id);
    if (session->made_by) {
        app_say(app, "The laboratory makes its own data, and knows their truth.");
        return;
    }
    AUTO_CONTEXT Context context = {0};
    const char *offered = id == COMPANION_TRUTH && !now
                              ? truth_beside(&session->command_line.load, &context.memory)
                              : NULL;
    if (offered) {
        accept_path(app, offered, id);
        return;
    }
    AUTO_TEXT Text hint = {0};
    text_add(&hint, load_options[companions[id].option].meaning);
    Messages advice = advice_on((CompanionId)id, session, &context);
    text_printf(&hint, " This is the same as --%s.", load_options[companions[id].option].name);
    if (companions[id].takes_several)
        text_printf(&hint, " Put commas between files%s.",
                    now ? ", or + before one to add it" : "");
    for (size_t i = 0; i < advice.count; i++)
        text_printf(&hint, " Note: %s.", advice.items[i].text);
    prompt_open(
        app, arena_printf(&context.memory, "Read %s from", companions[id].noun),
        companion_value(companion_files(&session->experiment, (CompanionId)id, &context.memory),
                        &context.memory),
        text_string(&hint), accept_path, id);
    prompt_complete_paths(app);
}

static const Action actions[] = {
    {"I", "Read gene symbols and descriptions from an annotation file", attach_on_request,
     COMPANION_ANNOTATION, NULL},
    {"O", "Read gene sets: GMT files, or GO's GAF and OBO files", attach_on_request, COMPANION_SETS,
     NULL},
    {"Z", "Read the truth: the file beside simulated data, or else another", attach_on_request,
     COMPANION_TRUTH, NULL},
    {0},
};

const ActionGroup attaching_actions = {"Further files", actions, false};
