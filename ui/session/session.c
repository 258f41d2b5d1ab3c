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
