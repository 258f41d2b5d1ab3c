/* The inputs that a command line names, opened: what both front ends start from. */
#pragma once

#include "src/cache/analysis.h"
#include "src/stages/data/genes.h"
#include "ui/session/command_line.h"

/* Rows of the table. */
typedef struct {
    const size_t *rows;
    size_t count;
} TableRows;

/* The work that is done on a session's inputs, at one moment. */
typedef struct {
    Settings settings;
    TableRows marked;   /* in the order in which they are plotted */
    TableRows selected; /* one or none */
    const char *view;   /* may be NULL */
} Snapshot;

/* Values that stand for the defaults of some parameters. Start it as {0}. */
typedef struct {
    bool has[PARAMETER_COUNT];
    Value values[PARAMETER_COUNT];
} Choices;

static inline void choices_put(Choices *choices, ParameterId id, Value value) {
    choices->has[id] = true;
    choices->values[id] = value;
}

/* All past `marks` may be zero. */
typedef struct {
    /* For a saved analysis, as if its files and settings had been typed. */
    CommandLine command_line;
    Experiment experiment;
    Settings settings; /* the command line's, with the experiment's design or the saved one */
    bool *marks;       /* one a row of the table */

    bool has_selection;
    size_t selected_row;
    Messages messages; /* from opening */

    /* For data that were simulated and are in no file, the command that would write the files that
     * `command_line` names. */
    const char *made_by;

    const char *saved_path; /* the analysis that was opened or last saved */
    Snapshot saved;         /* what that holds */
    Choices kept; /* what `auto` chose for it and would no longer; `settings` begin with these */
    bool inputs_replaced;    /* it names other files, or reads them in another way */
    bool found_sheet_beside; /* the command line has --samples only to be sure of the same sheet */
    const Design *written_as_sheet; /* the last design exported as a sheet, which counts as saved */
} Session;

/* As if the saved analysis had held this value, so that the session does not count as changed. */
void session_amend(Session *session, ParameterId id, Value value);

/* Whether the setting still stands for a choice that was kept, and so is none of the user's. */
bool session_keeps(const Session *session, const Settings *settings, ParameterId id);

/* Where `after` leaves a kept statistic, the choices that were kept for it go back to automatic. */
void session_free_model(const Session *session, const Settings *before, Settings *after);

/* A message about a kept choice, which holds only for as long as the choice does. */
void add_message_on_choice(Context *context, MessageKind kind, ParameterId id, const char *text);

/* The messages, without those on choices that these settings no longer keep. */
Messages messages_in_force(const Session *session, const Settings *settings, Messages messages,
                           Arena *memory);

/* For a batch command: the session as it was opened, with the genes of --gene as the marks. */
MUST_CHECK bool session_snapshot(const Session *session, Analysis *analysis, Snapshot *snapshot,
                                 Context *context);

/* Those of the rows that the data set has. Check allocated(context, NULL) afterwards. */
GeneList genes_of_rows(const Dataset *data, TableRows rows, Context *context);

/* Whether two designs of the session's table say the same. */
bool session_designs_agree(const Session *session, const Design *a, const Design *b);

static inline bool session_design_is_edited(const Session *session, const Design *design) {
    return !session_designs_agree(session, design, &session->experiment.design);
}

/* Fails if `path` is one of the inputs, or a saved analysis. */
MUST_CHECK bool session_may_write(const Session *session, const char *path, Context *context);
/* The same for writing an analysis, which may replace another. */
MUST_CHECK bool session_may_save(const Session *session, const char *path, Context *context);
