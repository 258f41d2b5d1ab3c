/* What stands on the screen for a character. */
#pragma once

#include <stdint.h>
#include <wchar.h>

typedef struct {
    wchar_t characters[10];
    int width;
} Glyph;

Glyph glyph_of(uint32_t code_point);
