/* The program's own symbols, for terminals and fonts that have only ASCII. */
#pragma once

#include "src/base/attributes.h"

/* "?" for any other character. */
const char *spelled_in_ascii(uint32_t code_point);
