/* Lays a saved analysis over the data that it names. */
#include "src/base/file.h"
#include "src/base/name_index.h"
#include "src/stages/named/question.h"
#include "ui/session/saved/inputs.h"
#include "ui/session/saved/keep.h"
#include "ui/session/saved/migrate.h"
#include "ui/session/saved/named_questions.h"
#include "ui/session/saved/saved.h"

#include <string.h>

/* The saved design by column of the table, with the sheet's columns as they were just read.
 * `*unsaved` is set to a sample that it lacks. */
static Design *arrange_design(const Saved *saved, const Experiment *experiment,
                              const char **unsaved, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const Table *table = &experiment->table;
    NameIndex names = {.memory = &scratch};
    size_t *entries = ARENA_NEW(&scratch, size_t, saved->design.sample_count);
    Design *design = ALLOCATE(context, Design, 1);
    SampleFacts *samples = ALLOCATE(context, SampleFacts, table->sample_count);
    for (size_t i = 0; entries && i < saved->design.sample_count; i++)
        entries[name_index_add(&names, saved->sample_names[i])] = i;
    if (!allocated(context, &scratch))
        return NULL;
    *design = saved->design;
    design->samples = samples;
    design->columns = experiment->design.columns;
    design->sample_count = table->sample_count;
    design->origin = design->origin ? design->origin : "read from a saved analysis";
    for (size_t s = 0; s < table->sample_count && !*unsaved; s++) {
        size_t name = name_index_find(&names, table->sample_names[s]);
        if (name == NO_INDEX)
            *unsaved = table->sample_names[s];
        else
            samples[s] = saved->design.samples[entries[name]];
    }
    return design;
}

static bool restore_design(const Saved *saved, bool has_new_sheet, Session *session,
                           Context *context) {
    const Experiment *experiment = &session->experiment;
    const char *unsaved = NULL, *name = path_name(saved->path);
    bool excludes = saved_option_differs(saved, session, LOAD_EXCLUDE);
    static const LoadOptionId of_design[] = {LOAD_SHEET_COLUMNS, LOAD_NAMES, LOAD_TIME_ORDER,
                                             LOAD_LANES, LOAD_M_MEANS};
    bool rereads = has_new_sheet;
    for (size_t i = 0; i < COUNT_OF(of_design); i++)
        rereads |= saved_option_differs(saved, session, of_design[i]);
    if (rereads && saved->design_is_edited)
        add_notice(context, "the design is read anew, without the edits that %s holds", name);
    if (rereads || saved->design.sample_count == 0 || (excludes && !saved->design_is_edited))
        return true;
    Design *design = arrange_design(saved, experiment, &unsaved, context);
    if (!design)
        return false;
    if (unsaved) {
        add_warning(context, "the design in %s is not used, as it lacks the sample '%s'", name,
                    unsaved);
        return true;
    }
    for (size_t s = 0; excludes && s < design->sample_count; s++)
        design->samples[s].excluded |= experiment->design.samples[s].excluded;
    if (!session_design_is_edited(session, design))
        return true;
    if (!saved->design_is_edited)
        add_notice(context, "the design is taken from %s, as the files now give another", name);
    session->settings.design = design;
    return true;
}

/* The first row of each name. */
typedef struct {
    const Table *table;
    NameIndex names;
    size_t *rows;
} GeneIndex;

static size_t row_of(const GeneIndex *index, SavedGene gene) {
    const Table *table = index->table;
    if (gene.row < table->gene_count && strcmp(table->gene_names[gene.row], gene.name) == 0)
        return gene.row;
    size_t name = name_index_find(&index->names, gene.name);
    return name == NO_INDEX ? NO_INDEX : index->rows[name];
}

static bool restore_genes(const Saved *saved, Session *session, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const Table *table = &session->experiment.table;
    GeneIndex index = {table, {.memory = &scratch}, ARENA_NEW(&scratch, size_t, table->gene_count)};
    bool *taken = ARENA_NEW(&scratch, bool, table->gene_count);
    const char **lost = ARENA_NEW(&scratch, const char *, saved->mark_count);
    size_t *rows = ALLOCATE(context, size_t, saved->mark_count), count = 0, lost_count = 0;
    for (size_t row = table->gene_count; !scratch.failed && row-- > 0;)
        index.rows[name_index_add(&index.names, table->gene_names[row])] = row;
    if (!allocated(context, &scratch))
        return false;
    for (size_t i = 0; i < saved->mark_count; i++) {
        size_t row = row_of(&index, saved->marks[i]);
        if (row == NO_INDEX) {
            lost[lost_count++] = saved->marks[i].name;
        } else if (!taken[row]) {
            taken[row] = true;
            rows[count++] = row;
        }
    }
    if (lost_count > 0)
        add_notice(context, "the data lack %zu of the %zu marked genes: %s", lost_count,
                   saved->mark_count, list_describe(lost, lost_count, context));
    session->selected_row = saved->selected.name ? row_of(&index, saved->selected) : NO_INDEX;
    session->has_selection = session->selected_row != NO_INDEX;
    session->saved.marked = (TableRows){rows, count};
    session->saved.selected = (TableRows){&session->selected_row, session->has_selection};
    return true;
}

/* The named questions' choices are made anew where a flag changes what they all follow. */
static bool keep_all_choices(const Saved *saved, const bool *is_typed, Session *session,
                             Analysis *analysis, Context *context) {
    if (!keep_choices(saved, &saved->chosen, is_typed, session, analysis, context))
        return false;
    bool holds = !is_typed[PARAMETER_ASK] && session->command_line.groups & GROUP_LIST;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        holds &= named_questions_fix(id) || !(parameters[id].groups & (GROUP_DATA | GROUP_RANK)) ||
                 values_equal(session->settings.values[id], session->saved.settings.values[id]);
    analysis_apply(analysis, &session->settings);
    return !holds || keep_named_choices(saved, session, analysis, context);
}

bool saved_restore(const Saved *saved, Session *session, Analysis *analysis, Context *context) {
    InputChanges changes = {0};
    if (!saved_load_inputs(saved, session, &changes, context) ||
        !restore_design(saved, changes.has_new_sheet, session, context) ||
        !restore_genes(saved, session, context))
        return false;
    CommandLine *command_line = &session->command_line;
    /* The saved view could override a statistic that the command line asks for. */
    if (!command_line->options[OPTION_VIEW] && !command_line->given[PARAMETER_STATISTIC])
        command_line->options[OPTION_VIEW] = saved->view;
    const char *typed_questions = NULL;
    if (!command_line->drops_questions) {
        typed_questions = command_line->settings.values[PARAMETER_ASK].text;
        command_line->given[PARAMETER_ASK] = false;
    }
    bool is_typed[PARAMETER_COUNT] = {false};
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        is_typed[id] = command_line->given[id];
        if (!is_typed[id])
            session->settings.values[id] = command_line->settings.values[id] =
                saved->settings.values[id];
        command_line->given[id] |= !value_is_default(id, saved->settings.values[id]);
    }
    session->saved_path = saved->path;
    session->saved.settings = saved->settings;
    session->saved.settings.design = session->settings.design;
    session->saved.view = saved->view;
    bool restored =
        saved->version < 3
            ? saved_migrate(saved, is_typed, !changes.any, session, analysis, context)
            : changes.any || keep_all_choices(saved, is_typed, session, analysis, context);
    return restored && add_typed_questions(typed_questions, session, context);
}
