/* Saved analyses. genetempo-analysis(5) describes the format. */
#pragma once

#include "src/dataset/companions.h"
#include "ui/session/existing.h"
#include "ui/session/session.h"

/* Raise it when older releases would misread a file. A new setting needs no new version, nor does
 * another rule for `auto`, whose choices are recorded. */
enum { SAVED_VERSION = 3 };

typedef enum {
    INPUT_DATA,
    INPUT_SHEET,
    INPUT_SHEET_BESIDE,
    INPUT_COMPANION, /* plus its CompanionId */
    INPUT_ROLE_COUNT = INPUT_COMPANION + COMPANION_COUNT
} InputRole;

/* As the file spells it, and as a message does. */
const char *input_role_name(InputRole role);
const char *input_role_noun(InputRole role);

/* Of one of the experiment's files. */
InputRole input_role(const Session *session, size_t file);

typedef struct SavedInput {
    InputRole role;
    InputFile file;          /* its path starts from the analysis's folder; NULL for a pipe */
    const char *absolute;    /* may be NULL */
    struct SavedInput *next; /* a companion's further file */
} SavedInput;

typedef struct {
    const char *name;
    size_t row; /* tells genes of one name apart; else NO_INDEX */
} SavedGene;

/* A file's contents, before they meet the data. */
typedef struct {
    const char *path;
    int version;
    SavedInput *inputs; /* the data, and then any sheet */
    size_t input_count;
    SavedInput companions[COMPANION_COUNT]; /* the first of each; all zero where there is none */
    const char *options[LOAD_OPTION_COUNT];
    Design design; /* in the sheet's order; no samples where none is saved */
    const char **sample_names;
    bool design_is_edited;
    Settings settings;
    Choices chosen;
    Choices *chosen_for;        /* one a named question; NULL where none is recorded */
    SavedGene *marks, selected; /* the name is NULL where none is selected */
    size_t mark_count;
    const char *view;
} Saved;

/* read.c */

MUST_CHECK bool saved_read(const char *path, Saved *saved, Context *context);

/* restore.c */

/* Loads the inputs into a session that has only its command line and settings. The analysis is
 * the session's, and is left with no result but the data set, if that. */
MUST_CHECK bool saved_restore(const Saved *saved, Session *session, Analysis *analysis,
                              Context *context);

/* write.c */

/* Adds the JSON that belongs at `path`, or with NULL in the current folder. A notice tells of each
 * input that could not be found again. It records the choices that the analysis, which has the
 * snapshot's settings, has made so far. */
MUST_CHECK bool saved_write(const Session *session, const Snapshot *snapshot,
                            const Analysis *analysis, const char *path, Text *out,
                            Context *context);
