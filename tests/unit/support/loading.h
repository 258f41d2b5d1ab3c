/* Loads files for the readers' tests, and puts what was read into words that can be compared. */
#pragma once

#include "src/dataset/experiment.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/files.h"

typedef struct {
    Context context;
    Experiment experiment;
    bool loaded;
} Loaded;

#define AUTO_LOADED __attribute__((cleanup(loaded_free)))

/* `flags` is as in "decimal=comma rows=genes", and may be "". `paths` ends in NULL. */
void load_paths(Loaded *loaded, const char *flags, const char *const *paths);
void load_text(Loaded *loaded, const char *flags, const char *text);
void load_with_sheet(Loaded *loaded, const char *flags, const char *text, const char *sheet);
void loaded_free(Loaded *loaded);

/* "a b; g1 1 2; g2 NA 4", or the message of a failure. */
const char *table_in_words(Loaded *loaded);
/* "wt/0/r1 wt/2/r1 (wt/4/r1) h", with the excluded in brackets, or why there is no design. */
const char *design_in_words(Loaded *loaded);
/* The notices, and then the message of a failure or an unclear design. */
const char *all_said(Loaded *loaded);

#define assert_table(loaded, words) assert_string_equal(table_in_words(loaded), words)
#define assert_design(loaded, words) assert_string_equal(design_in_words(loaded), words)
#define assert_said(loaded, words)                                                                 \
    assert_string_equal(strstr(all_said(loaded), words) ? (words) : all_said(loaded), words)
