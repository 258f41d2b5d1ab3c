/* A region of the named questions' lists, as --region gives it and in words. */
#pragma once

#include "src/stages/named/question.h"

/* Bit i stands for the list of the i-th named question. */
typedef uint32_t ListSet;

static inline bool list_set_has(ListSet lists, size_t question) {
    return lists >> question & 1;
}

/* The genes that are in all of some lists, and in none of some others. */
typedef struct {
    ListSet in, out;
} RegionChoice;

/* In these lists and no others. */
static inline RegionChoice exact_region(ListSet in, NamedQuestions named) {
    return (RegionChoice){in, ((1U << named.count) - 1) & ~in};
}

static inline bool region_holds(RegionChoice region, ListSet lists) {
    return (lists & region.in) == region.in && !(lists & region.out);
}

MUST_CHECK bool region_read(const char *text, NamedQuestions named, RegionChoice *region,
                            Context *context);
/* The reverse. */
const char *region_text(RegionChoice region, NamedQuestions named, Arena *memory);

/* "in drug and heat, not cold". */
const char *region_in_words(RegionChoice region, NamedQuestions named, Arena *memory);

/* Goes with every showing of a region. */
#define ABSENCE_CAVEAT_IN_BRIEF "Being absent from one list is no evidence of a difference"
#define ABSENCE_CAVEAT ABSENCE_CAVEAT_IN_BRIEF ", as a gene may just miss the cut"
