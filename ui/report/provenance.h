/* The tables that let a reader repeat an analysis: its settings and its inputs. */
#pragma once

#include "src/base/listing.h"
#include "ui/session/session.h"

/* Start one as {0}. */
typedef struct {
    bool is_used[PARAMETER_COUNT];
    const char *chosen[PARAMETER_COUNT]; /* what each automatic setting came to */
} SettingsUsed;

/* Takes note of what an analysis has read and chosen, once it has computed its tables. */
void settings_used_note(SettingsUsed *used, const Analysis *analysis, Arena *memory);

/* Check allocated(context, NULL) after these. */

/* Columns setting, value and meaning: those that were set, and those that a result depends on. */
Listing settings_listing(const SettingsUsed *used, const Session *session, const Settings *settings,
                         Context *context);
/* Columns file, bytes and crc32. Simulated data have no rows. */
Listing inputs_listing(const Experiment *experiment, Context *context);

/* The value in use, for people: to six digits, and with a word for none. */
const char *value_in_words(const Analysis *analysis, ParameterId id, Arena *memory);
