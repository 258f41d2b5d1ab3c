/* Whether the replicates' labels name subjects that were followed, or only number separate samples;
 * and whether a label is one subject in every condition. */
#pragma once

#include "src/cache/run.h"
#include "src/methods/linear/model/observations.h"

/* The choices of --subjects after those of SubjectKind, which also ask for the linear model. */
enum { SUBJECTS_FOLLOWED = 4, SUBJECTS_SEPARATE };
typedef enum { PAIRING_AUTO, PAIRING_WITHIN, PAIRING_ACROSS } Pairing;

typedef enum {
    GROUNDS_NO_LABELS, /* no label links any samples in this way, or there are no replicates */
    GROUNDS_USER,
    GROUNDS_STATISTIC, /* one that was named takes labels as series, each in one condition */
    /* The rest are inferences, which the user is told of. */
    GROUNDS_SHEET,
    GROUNDS_DATA,
    GROUNDS_TOO_FEW, /* too few permutations for the data to tell */
} GroundsKind;

typedef struct {
    GroundsKind kind;
    double p_value;     /* for GROUNDS_DATA */
    const char *column; /* for GROUNDS_SHEET */
    bool is_doubtful;   /* for GROUNDS_TOO_FEW: the labels do look like subjects */
} Grounds;

typedef struct {
    bool followed;
    Grounds grounds;
    bool spans_conditions; /* some subject is in several of the chosen conditions */
    Grounds span_grounds;
    bool shares_labels; /* some label is in several of them, whatever it means */
    bool only_pairs;    /* no label comes back within a condition, so the two questions are one */
} Subjects;

/* Subjects, of the chosen subset. The data's evidence is that of all samples, so that choosing
 * other conditions or times does not change what a label means. */
extern const Stage subjects_stage;

/* Subset: the chosen one. Where its samples are separate, its series follow the table's columns and
 * not the labels, unless a statistic of series was asked for by name. */
extern const Stage arranged_subset_stage;

/* The linking, with what these subjects mean for it. */
Linking linking_of(const Subjects *subjects, Linking linking);

/* There are labels, and they link nothing. */
static inline bool labels_are_numbering(const Subjects *subjects) {
    return !subjects->followed && !subjects->spans_conditions &&
           subjects->grounds.kind != GROUNDS_NO_LABELS;
}

static inline const char *subjects_name(const Subjects *subjects) {
    return subjects->followed ? "followed" : "separate";
}

/* "followed, as the column 'donor' says" */
const char *subjects_in_words(const Subjects *subjects, Arena *memory);
/* "paired across the conditions, as asked"; NULL where that is no question of its own. */
const char *pairing_in_words(const Subjects *subjects, Arena *memory);
