/* Reads sample names by a pattern such as {condition}_{time}_{replicate}. genetempo-formats(5)
 * gives the rules. */
#pragma once

#include "src/base/context.h"
#include "src/names/infer.h"

enum { MOST_PATTERN_PIECES = 64 };

typedef enum { PIECE_TEXT, PIECE_PART, PIECE_GIVEN, PIECE_ANYTHING, PIECE_OR } PieceKind;

typedef struct {
    PieceKind kind;
    PartRole role;    /* of a part, and of a value that is given */
    const char *text; /* to match, or the value that is given */
} PatternPiece;

typedef struct {
    PatternPiece pieces[MOST_PATTERN_PIECES];
    size_t count;
} NamePattern;

/* "{condition}", ... */
const char *part_spelling(PartRole role);

MUST_CHECK bool pattern_parse(const char *text, NamePattern *pattern, Context *context);
bool pattern_has(const NamePattern *pattern, PartRole role);

/* A name that does not fit gets no condition, time or replicate, and the first such is the
 * inference's `stranger`. False if memory ran out. */
MUST_CHECK bool pattern_apply(const NamePattern *pattern, const char *const *names, size_t count,
                              Inference *inference, Arena *memory);
