#include "plots/description/colour_names.h"

#include "plots/description/colour.h"
#include "src/base/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* From COLOUR_INK on. */
static const char *const PALETTE_NAMES[] = {"black",  "blue", "vermilion", "green", "orange",
                                            "purple", "sky",  "olive",     "grey"};

/* As CSS has them. */
static const struct {
    const char *name;
    uint32_t rgb;
} FURTHER[] = {
    {"red", 0xff0000},       {"darkred", 0x8b0000},   {"firebrick", 0xb22222}, {"brown", 0xa52a2a},
    {"pink", 0xffc0cb},      {"magenta", 0xff00ff},   {"violet", 0xee82ee},    {"navy", 0x000080},
    {"darkblue", 0x00008b},  {"steelblue", 0x4682b4}, {"cyan", 0x00ffff},      {"teal", 0x008080},
    {"darkgreen", 0x006400}, {"gold", 0xffd700},      {"yellow", 0xffff00},
};

enum { NAME_COUNT = COUNT_OF(PALETTE_NAMES) + COUNT_OF(FURTHER) };

static const char *name_at(size_t i) {
    return i < COUNT_OF(PALETTE_NAMES) ? PALETTE_NAMES[i]
                                       : FURTHER[i - COUNT_OF(PALETTE_NAMES)].name;
}

static uint32_t rgb_at(size_t i) {
    return i < COUNT_OF(PALETTE_NAMES) ? colour_rgb((Colour)i)
                                       : FURTHER[i - COUNT_OF(PALETTE_NAMES)].rgb;
}

static bool parse_hex(const char *typed, uint32_t *rgb) {
    size_t digits = typed[0] == '#' ? strspn(typed + 1, "0123456789abcdefABCDEF") : 0;
    if ((digits != 3 && digits != 6) || typed[1 + digits])
        return false;
    *rgb = (uint32_t)strtoul(typed + 1, NULL, 16);
    if (digits == 3)
        *rgb = 0x11 * ((*rgb & 0xF00) << 8 | (*rgb & 0xF0) << 4 | (*rgb & 0xF));
    return true;
}

bool colour_parse(const char *typed, uint32_t *rgb, Context *context) {
    const char *name = strcasecmp(typed, "gray") == 0 ? "grey" : typed;
    AUTO_TEXT Text names = {0};
    for (size_t i = 0; i < NAME_COUNT; i++) {
        *rgb = rgb_at(i);
        if (strcasecmp(name, name_at(i)) == 0)
            return true;
        text_printf(&names, "%s%s", i ? ", " : "", name_at(i));
    }
    return parse_hex(typed, rgb) ||
           fail(context, FAILURE_USAGE,
                "--colours: '%.60s' is no colour; give #RRGGBB or one of %s", typed,
                text_string(&names));
}

const char *colour_in_words(uint32_t rgb, Arena *memory) {
    for (size_t i = 0; i < NAME_COUNT; i++)
        if (rgb_at(i) == rgb)
            return name_at(i);
    return arena_printf(memory, "#%06x", (unsigned)rgb);
}
