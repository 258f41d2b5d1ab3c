/* Reads condition, time and replicate from sample names such as wt_30min_r2. */
#pragma once

#include "src/names/name_set.h"

#define REPLICATE_WORDS "r rep repl replicate br biorep"
#define SUBJECT_WORDS "s sample subject subj donor patient mouse rat animal individual series exp"

/* All false where the names make no design. */
typedef struct {
    bool times, conditions, replicates;
} NamesShow;

/* Each array has an entry a name, NULL or NaN where the name gives none. */
typedef struct {
    NamesShow shows;
    const char **conditions, **replicates;
    const char **libraries; /* of names that are lanes; the array may be NULL too */
    Moment *moments;
    const char *stranger; /* a name that is unlike the rest, and so may be no sample's */
    NameSet parsed;       /* only from infer_from_names */
} Inference;

/* One that gives no facts yet. False if memory ran out. */
MUST_CHECK bool inference_start(size_t count, Inference *inference, Arena *memory);

/* `files` tells apart equal names from different files; it may be NULL. False if memory ran out. */
MUST_CHECK bool infer_from_names(const char *const *names, const char *const *files, size_t count,
                                 Inference *inference, Arena *memory);

NamesShow names_show(const char *const *names, size_t count);
