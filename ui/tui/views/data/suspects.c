/* The key that excludes the suspect samples, and what that does to the result. */
#include "src/design/edit.h"
#include "src/stages/data/alarms.h"
#include "src/stages/data/checks.h"
#include "src/stages/ranking/ranking.h"
#include "ui/tui/views/data/parts.h"

#define EFFECT_Q 0.05

enum { MOST_ROWS = 3 };

typedef struct {
    Settings before, after;
    const char *finding;
} Trial;

typedef struct {
    const char *refusal; /* NULL where there is a test */
    size_t found;
    bool *rows; /* of the table that were found */
    Value statistic;
} Calls;

/* False only if the task cannot go on. */
static bool call_genes(Task *task, Calls *calls) {
    AUTO_CONTEXT Context own = {.job = task->context.job};
    Analysis *analysis = &task->analysis;
    *calls =
        (Calls){.rows = ALLOCATE(&task->context, bool, analysis->experiment->table.gene_count)};
    const Ranking *ranking = analysis_require(analysis, &ranking_stage, &own);
    const Significance *tests =
        ranking ? analysis_require(analysis, &significance_stage, &own) : NULL;
    if (own.failure == FAILURE_CANCELLED || own.failure == FAILURE_MEMORY)
        return fail_like(&task->context, &own);
    if (!tests || !tests->q)
        calls->refusal = arena_copy(&task->context.memory, tests ? "it has no test" : own.reason);
    if (!allocated(&task->context, NULL))
        return false;
    for (size_t gene = 0; tests && tests->q && gene < ranking->data->gene_count; gene++)
        calls->found += calls->rows[ranking->data->table_rows[gene]] = tests->q[gene] <= EFFECT_Q;
    calls->statistic = analysis_value(analysis, PARAMETER_STATISTIC);
    return true;
}

static const char *compare_calls(Calls before, Calls after, size_t rows, Arena *memory) {
    if (after.refusal)
        return arena_printf(memory, "no gene can be called now: %s", after.refusal);
    if (before.refusal)
        return arena_printf(memory, "%zu gene%s at q ≤ %g, where there was no test before",
                            after.found, plural(after.found), EFFECT_Q);
    size_t both = 0;
    for (size_t row = 0; row < rows; row++)
        both += before.rows[row] && after.rows[row];
    const char *const *names = parameters[PARAMETER_STATISTIC].choices;
    return arena_printf(memory, "genes at q ≤ %g went from %zu to %zu (%zu in both)%s", EFFECT_Q,
                        before.found, after.found, both,
                        values_equal(before.statistic, after.statistic)
                            ? ""
                            : arena_printf(memory, ", now by %s and not %s",
                                           names[(size_t)after.statistic.number],
                                           names[(size_t)before.statistic.number]));
}

static bool run_trial(Task *task) {
    Trial *trial = task->details;
    Calls before, after;
    analysis_apply(&task->analysis, &trial->before);
    if (!call_genes(task, &before))
        return false;
    analysis_apply(&task->analysis, &trial->after);
    if (!call_genes(task, &after))
        return false;
    trial->finding = compare_calls(before, after, task->analysis.experiment->table.gene_count,
                                   &task->context.memory);
    return allocated(&task->context, NULL);
}

static void keep_finding(App *app, Task *task) {
    const Trial *trial = task->details;
    ExclusionEffect *effect = &data_view_state(app)->effect;
    if (task->succeeded && settings_equal(&effect->after, &trial->after))
        effect->finding = arena_copy(app_document_memory(app), trial->finding);
}

void data_view_exclude_suspects(App *app, int argument) {
    (void)argument;
    const Checked *checked = analysis_peek(&app->document->results.current, &checked_stage);
    if (!checked || checked->suspects->count == 0) {
        app_say(app, checked ? "No sample is suspect; x excludes the selected one."
                             : "The samples have not been checked yet.");
        return;
    }
    Task *task = app_new_task(app, sizeof(Trial));
    if (!task)
        return;
    Trial *trial = task->details;
    size_t count;
    const size_t *columns =
        suspect_columns(checked->data, checked->suspects, &count, &task->context);
    trial->before = trial->after = *app_settings(app);
    trial->after.design = columns ? design_with_exclusion(data_view_table(app), checked->design,
                                                          (SampleChoice){columns, count, false},
                                                          true, app_document_memory(app))
                                  : NULL;
    if (!trial->after.design) {
        task_free(task);
        app_complain(app, "Memory ran out.");
        return;
    }
    data_view_state(app)->effect = (ExclusionEffect){trial->after, checked->suspects->count, NULL};
    app_change(app, &trial->after);
    task->title = "Ranking with and without them";
    task->run = run_trial;
    task->finish = keep_finding;
    task_queue_add(app->tasks, task);
}

void data_view_draw_suspects(App *app, Rect *area) {
    DIMMING_SCOPE;
    const ExclusionEffect *effect = &data_view_state(app)->effect;
    const Checked *checked = app_result(app, &checked_stage);
    size_t count = checked ? checked->suspects->count : 0;
    AUTO_TEXT Text words = {0};
    if (effect->sample_count > 0 && settings_equal(&effect->after, app_settings(app)))
        text_printf(&words, "%zu excluded%s%s; u undoes it. ", effect->sample_count,
                    effect->finding ? ": " : "", effect->finding ? effect->finding : "");
    if (count > 0)
        text_printf(&words, "%zu suspect sample%s (!): X excludes %s and shows the effect.", count,
                    plural(count), count == 1 ? "it" : "them");
    if (words.length == 0)
        return;
    int rows = draw_wrapped((Rect){.width = area->width - 2}, 0, INK_NOTICE, text_string(&words));
    Rect strip = cut_top(area, min_int(rows, MOST_ROWS));
    cut_left(&strip, 2);
    draw_wrapped(strip, 0, INK_NOTICE | INK_BOLD, text_string(&words));
}
