/* Further files that say something about an experiment's genes. Flags, saved analyses and the
 * explorer's prompts follow from the rows of `companions`. */
#pragma once

#include "src/base/list.h"
#include "src/dataset/experiment.h"

typedef struct {
    LoadOptionId option; /* its name is also the file's role in a saved analysis */
    const char *noun;    /* "gene sets" */
    const char *beside;  /* NAME and this ending is found beside NAME.tsv; NULL if nothing is */
    bool takes_several;  /* files, as a list */
    /* The table is loaded. Earlier files' results are replaced, never written to. */
    bool (*read)(Input *inputs, size_t count, Experiment *experiment, Context *context);
    void (*advise)(const LoadRequest *request, const Table *table, Context *context); /* or NULL */
} Companion;

extern const Companion companions[COMPANION_COUNT];

/* COMPANION_COUNT where the option is none's. */
CompanionId companion_of_option(LoadOptionId option);

/* As an option's value, this stops the search beside the table. */
#define NO_COMPANION "none"

bool load_option_names_file(LoadOptionId option, const char *value);

/* The paths in an option's value. That is a list with commas only where the companion takes
 * several, and no file has the whole for its name. */
MUST_CHECK bool companion_paths(CompanionId id, const char *value, List *paths, Context *context);
/* The reverse. A lack of memory shows in the arena. */
const char *companion_value(List paths, Arena *memory);
/* Where an option is given again, `*value` takes the place of the old one, or is added to it. */
MUST_CHECK bool load_option_repeat(LoadOptionId option, const char *old, const char **value,
                                   Context *context);

/* Reads the files of an option's value into the experiment, in place of any earlier ones. It
 * changes nothing that the experiment points to, so it may be given a copy of one that is in use.
 */
MUST_CHECK bool companion_attach(CompanionId id, const char *value, const LoadRequest *request,
                                 Experiment *experiment, Context *context);

/* Attaches those that the request names, or that lie beside its only table. */
MUST_CHECK bool companions_load(const LoadRequest *request, Experiment *experiment,
                                Context *context);

/* NAME.truth.tsv beside the request's only table; else NULL. */
const char *truth_beside(const LoadRequest *request, Arena *memory);

/* Where that companion is lacking and was not asked for, a notice of which file may be it. */
void companion_advise(CompanionId id, const LoadRequest *request, const Table *table,
                      Context *context);

/* COMPANION_COUNT where that one of the experiment's files is a table or a sheet. */
CompanionId companion_of_file(const Experiment *experiment, size_t file);
/* The first of its experiment->companion_counts[id] files; NULL where there is none. */
const InputFile *companion_file(const Experiment *experiment, CompanionId id);
/* The paths of them all. A lack of memory shows in the arena. */
List companion_files(const Experiment *experiment, CompanionId id, Arena *memory);
