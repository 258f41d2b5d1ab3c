/* For "did you mean". */
#pragma once

#include "src/base/attributes.h"

/* Whether one is a likely typo for the other. */
bool words_are_close(const char *a, const char *b);
