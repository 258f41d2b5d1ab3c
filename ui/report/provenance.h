/* The tables that let a reader repeat an analysis: its settings and its inputs. */
#pragma once

#include "src/base/listing.h"
#include "src/stages/named/question.h"
#include "ui/session/session.h"

typedef struct {
    const char *name;                    /* of a named question; NULL for the current settings */
    const char *values[PARAMETER_COUNT]; /* in words; NULL where no result depends on it */
    bool is_open[PARAMETER_COUNT];       /* it is automatic, and has come to no value yet */
} ValuesUsed;

/* Start one as {0}. */
typedef struct {
    ValuesUsed current, named[MOST_NAMED_QUESTIONS];
    size_t named_count;
} SettingsUsed;

/* Takes note of what a question's analysis has read and chosen, once it has computed its tables.
 * The name is borrowed, and NULL for the current settings. */
void settings_used_note_question(SettingsUsed *used, const Analysis *analysis, const char *name,
                                 Arena *memory);

/* Check allocated(context, NULL) after these. */

/* Columns setting, value and meaning: those that were set, and those that a result depends on. */
Listing settings_listing(const SettingsUsed *used, const Session *session, const Settings *settings,
                         Context *context);
/* Columns file, bytes and crc32. Simulated data have no rows. */
Listing inputs_listing(const Experiment *experiment, Context *context);

/* The value in use, for people: to six digits, and with a word for none. */
const char *value_in_words(const Analysis *analysis, ParameterId id, Arena *memory);
