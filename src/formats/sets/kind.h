/* What a file of gene sets is, by its content. */
#pragma once

#include "src/text/lines.h"

typedef enum { SETS_GMT, SETS_GAF, SETS_OBO } SetsKind;

/* Looks at the start of the text, and reads no row. It refuses the formats that GO and MSigDB
 * offer beside these, and takes anything else for GMT. */
MUST_CHECK bool sets_kind_of(const Lines *lines, SetsKind *kind, Context *context);
