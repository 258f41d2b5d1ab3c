#include "ui/tui/actions/lab_opening.h"

#include "ui/tui/actions/opening.h"
#include "ui/tui/lab/strip.h"

#include <stdlib.h>

static bool draw_first(const CommandLine *command_line, Session *session, Analysis *analysis,
                       const void *user_data, Context *context) {
    const Laboratory *lab = user_data;
    const DrawnExperiment *drawn =
        lab_draw(lab->model, &command_line->settings, lab->shown.seed, context);
    if (!drawn)
        return false;
    const Experiment *experiment = &drawn->experiment;
    *session = (Session){.command_line = *command_line,
                         .settings = command_line->settings,
                         .marks = ALLOCATE(context, bool, experiment->table.gene_count)};
    session_take_drawn(session, drawn);
    session->settings.design = &experiment->design;
    *analysis = analysis_start(experiment, &session->settings);
    context->messages = (Messages){0}; /* they are of a sheet that the user never sees */
    add_notice(context, "the laboratory simulates these data; ! shows how to write them to a file");
    return allocated(context, NULL);
}

static void begin(App *app, const void *user_data) {
    (void)user_data;
    Laboratory *lab = app_laboratory(app);
    lab->shown.settings = *app_settings(app);
    lab->design = app_settings(app)->design;
    app->document->truth_knobs = lab_truth_knobs(lab->model);
    app->guide.draw = laboratory_draw;
    app->guide.follow = laboratory_follow;
    app->guide.plot = &laboratory_plot;
    app->guide.figure = laboratory_figure;
}

void laboratory_open(App *app, const ModelKind *model, const CommandLine *command_line,
                     void (*failed)(App *, const void *)) {
    Laboratory *lab = calloc(1, sizeof *lab);
    if (!lab)
        app_complain(app, "Memory ran out.");
    if (!lab || !app_close_document_and_guide(app)) {
        free(lab);
        return;
    }
    lab->model = model;
    lab->shown.seed = (uint64_t)command_line->settings.values[PARAMETER_SEED].number;
    app->guide = (Guide){.close = laboratory_close, .state = lab};
    CommandLine in_view = *command_line;
    if (!in_view.options[OPTION_VIEW])
        in_view.options[OPTION_VIEW] = model->view;
    app_open(app, &in_view, (Opener){draw_first, begin, failed, lab});
}

static bool refuse_model(const char *name, Context *context) {
    AUTO_TEXT Text names = {0};
    for (const ModelKind *model = models; model->name; model++)
        text_printf(&names, "%s%s", names.length ? ", " : "", model->name);
    return fail(context, FAILURE_USAGE, "--lab: '%s' is not one of %s", name, text_string(&names));
}

bool laboratory_open_as_typed(App *app, Context *context) {
    const CommandLine *command_line = app->command_line;
    const ModelKind *model = model_named(command_line->options[OPTION_LAB]);
    if (!model)
        return refuse_model(command_line->options[OPTION_LAB], context);
    if (command_line->load.path_count > 0)
        return fail(context, FAILURE_USAGE, "the laboratory makes its own data; leave out %s",
                    command_line->load.paths[0]);
    const char *flag = command_line->options[OPTION_LESSON] ? "lesson" : NULL;
    for (size_t i = 0; i < LOAD_OPTION_COUNT; i++)
        flag = command_line->load.options[i] ? load_options[i].name : flag;
    if (flag)
        return fail(context, FAILURE_USAGE, "the laboratory makes its own data; leave out --%s",
                    flag);
    laboratory_open(app, model, command_line, NULL);
    return true;
}

bool lacks_truth_knobs(const CommandLine *command_line, Context *context) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (parameters[id].groups & GROUP_TRUTH && command_line->given[id])
            return fail(context, FAILURE_USAGE, "--%s is a knob of the laboratory; add --lab MODEL",
                        parameters[id].name);
    return true;
}
