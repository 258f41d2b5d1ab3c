#include "ui/session/session.h"

#include "src/base/file.h"
#include "src/design/sheet_write.h"
#include "src/stages/data/subset.h"
#include "ui/session/existing.h"

#include <string.h>

GeneList genes_of_rows(const Dataset *data, TableRows rows, Context *context) {
    GeneList list = {ALLOCATE(context, size_t, rows.count), 0};
    for (size_t i = 0; list.genes && i < rows.count; i++) {
        size_t gene = gene_of_table_row(data, rows.rows[i]);
        if (gene != NO_INDEX)
            list.genes[list.count++] = gene;
    }
    return list;
}

void session_amend(Session *session, ParameterId id, Value value) {
    if (!values_equal(session->settings.values[id], session->saved.settings.values[id]))
        return;
    session->settings.values[id] = session->command_line.settings.values[id] = value;
    session->saved.settings.values[id] = value;
}

bool session_keeps(const Session *session, const Settings *settings, ParameterId id) {
    const Choices *kept = &session->kept;
    ParameterId reason = id == PARAMETER_AS_AUTO ? PARAMETER_STATISTIC : id;
    return kept->has[id] && values_equal(kept->values[id], settings->values[id]) &&
           values_equal(kept->values[reason], settings->values[reason]);
}

void session_free_model(const Session *session, const Settings *before, Settings *after) {
    if (!session_keeps(session, before, PARAMETER_STATISTIC) ||
        session_keeps(session, after, PARAMETER_STATISTIC))
        return;
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (!(parameters[id].groups & GROUP_DATA) && session_keeps(session, before, id) &&
            values_equal(before->values[id], after->values[id]))
            after->values[id] = value_default(id);
}

void add_message_on_choice(Context *context, MessageKind kind, ParameterId id, const char *text) {
    messages_add(&context->messages, (Message){kind, text, .topic = parameters[id].name},
                 &context->memory);
}

Messages messages_in_force(const Session *session, const Settings *settings, Messages messages,
                           Arena *memory) {
    Messages in_force = {0};
    for (size_t i = 0; i < messages.count; i++) {
        bool has_lapsed = false;
        for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
            has_lapsed |= messages.items[i].topic == parameters[id].name && session->kept.has[id] &&
                          !session_keeps(session, settings, id);
        if (!has_lapsed)
            messages_add(&in_force, messages.items[i], memory);
    }
    return in_force;
}

bool session_snapshot(const Session *session, Analysis *analysis, Snapshot *snapshot,
                      Context *context) {
    *snapshot = session->saved;
    snapshot->settings = session->settings;
    snapshot->settings.values[PARAMETER_GENE] = value_default(PARAMETER_GENE);
    const char *names = session->settings.values[PARAMETER_GENE].text;
    if (!names)
        return true;
    const Dataset *data = analysis_require(analysis, &dataset_stage, context);
    GeneList list;
    if (!data || !genes_named(data, names, "--gene", &list, context))
        return false;
    for (size_t i = 0; i < list.count; i++)
        list.genes[i] = data->table_rows[list.genes[i]];
    snapshot->marked = (TableRows){list.genes, list.count};
    return true;
}

bool session_designs_agree(const Session *session, const Design *a, const Design *b) {
    if (a == b)
        return true;
    AUTO_TEXT Text first = {0};
    AUTO_TEXT Text second = {0};
    sheet_write(&session->experiment.table, a, &first);
    sheet_write(&session->experiment.table, b, &second);
    return !first.failed && !second.failed && !a->unclear == !b->unclear &&
           strcmp(text_string(&first), text_string(&second)) == 0;
}

static bool refuse_input(const char *path, Context *context) {
    return fail(context, FAILURE_USAGE,
                "%s is an input, and is never overwritten; choose another name", path);
}

bool session_may_save(const Session *session, const char *path, Context *context) {
    bool is_input = false;
    for (size_t i = 0; i < session->experiment.file_count; i++) {
        const char *input = session->experiment.files[i].path;
        is_input |= same_file(path, strcmp(input, "-") == 0 ? "/dev/stdin" : input);
    }
    for (size_t i = 0; i < session->command_line.list_files.count; i++)
        is_input |= same_file(path, session->command_line.list_files.items[i]);
    for (size_t i = 0; i < session->command_line.load.path_count; i++)
        is_input |= same_file(path, session->command_line.load.paths[i]);
    return !is_input || refuse_input(path, context);
}

bool session_may_write(const Session *session, const char *path, Context *context) {
    if (session->saved_path && same_file(path, session->saved_path))
        return refuse_input(path, context);
    return session_may_save(session, path, context) && spares_analyses(path, context);
}
