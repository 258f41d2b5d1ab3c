#include "ui/session/open/open.h"

#include "plots/figures/kinds.h"
#include "src/dataset/companions.h"
#include "src/stages/data/subset.h"
#include "ui/session/open/figure_flags.h"
#include "ui/session/saved/saved.h"

static bool find_saved(const LoadRequest *load, const char **path, Context *context) {
    *path = NULL;
    for (size_t i = 0; i < load->path_count; i++) {
        if (!looks_like_json(load->paths[i]))
            continue;
        if (*path)
            return fail(context, FAILURE_USAGE, "%s and %s are both JSON; name one saved analysis",
                        *path, load->paths[i]);
        *path = load->paths[i];
    }
    return true;
}

/* `plot KIND` shows the genes that the explorer showed, unless the command line chooses others. */
static bool plot_saved_genes(const CommandLine *command_line, Session *session, Analysis *analysis,
                             Context *context) {
    const PlotKind *kind = command_line->operand ? plot_kind_named(command_line->operand) : NULL;
    if (!kind || !(kind->groups & GROUP_PLOT) || command_line->given[PARAMETER_GENE] ||
        command_line->given[PARAMETER_TOP])
        return true;
    analysis_apply(analysis, &session->settings);
    const Dataset *data = analysis_require(analysis, &dataset_stage, context);
    if (!data)
        return false;
    GeneList genes = genes_of_rows(data, session->saved.marked, context);
    if (genes.count == 0 && !kind->of_many_genes)
        genes = genes_of_rows(data, session->saved.selected, context);
    return genes.count == 0 ||
           genes_as_text(data, genes, &session->settings.values[PARAMETER_GENE].text, context);
}

static bool open_saved(const char *path, const CommandLine *command_line, Session *session,
                       Analysis *analysis, Context *context) {
    Saved saved;
    return saved_read(path, &saved, context) && saved_restore(&saved, session, analysis, context) &&
           plot_saved_genes(command_line, session, analysis, context);
}

bool session_open(const CommandLine *command_line, Session *session, Analysis *analysis,
                  Context *context) {
    *session = (Session){.command_line = *command_line, .settings = command_line->settings};
    session->settings.design = &session->experiment.design;
    *analysis = analysis_start(&session->experiment, &session->settings);
    const char *saved_path;
    if (!find_saved(&command_line->load, &saved_path, context) ||
        !(saved_path ? open_saved(saved_path, command_line, session, analysis, context)
                     : experiment_load(&command_line->load, &session->experiment, context) &&
                           companions_load(&command_line->load, &session->experiment, context)))
        return false;
    if (!settle_figure_flags(command_line, session, context))
        return false;
    analysis_apply(analysis, &session->settings);
    session->marks = ALLOCATE(context, bool, session->experiment.table.gene_count);
    for (size_t i = 0; session->marks && i < session->saved.marked.count; i++)
        session->marks[session->saved.marked.rows[i]] = true;
    messages_merge(&session->messages, context->messages, &context->memory);
    session->experiment.messages = session->messages;
    return allocated(context, NULL);
}
