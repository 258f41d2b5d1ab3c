#include "plots/description/colour.h"

typedef struct {
    uint32_t rgb;
    short of_256, of_8;
} Paint;

enum { OWN = -1, RED = 1, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE };

/* The terminal's series colours are middle tones, to be read on dark and on light backgrounds. */
static const Paint paints[COLOUR_COUNT] = {
    {0x1a1a1a, OWN, OWN},
    {0x0072b2, 32, CYAN},
    {0xd55e00, 166, YELLOW},
    {0x009e73, 36, GREEN},
    {0xe69f00, 178, RED},
    {0xcc79a7, 175, MAGENTA},
    {0x56b4e9, 74, BLUE},
    {0x999933, 106, OWN},
    {0x8c8c8c, 245, OWN},
    /* viridis */
    {0x440154, 53, MAGENTA},
    {0x472d7b, 54, MAGENTA},
    {0x3b528b, 60, BLUE},
    {0x2c728e, 24, BLUE},
    {0x21918c, 30, CYAN},
    {0x28ae80, 36, GREEN},
    {0x5ec962, 77, GREEN},
    {0xaddc30, 148, YELLOW},
    {0xfde725, 220, YELLOW},
    /* Brewer's blue to red */
    {0x2166ac, 26, BLUE},
    {0x4393c3, 33, BLUE},
    {0x92c5de, 75, CYAN},
    {0xd1e5f0, 153, CYAN},
    {0xf7f7f7, 255, WHITE},
    {0xfddbc7, 223, YELLOW},
    {0xf4a582, 216, YELLOW},
    {0xd6604d, 203, RED},
    {0xb2182b, 160, RED},
};

uint32_t colour_rgb(Colour colour) {
    return paints[colour].rgb;
}

int colour_in_terminal(Colour colour, int colour_count) {
    return colour_count >= 256 ? paints[colour].of_256 : paints[colour].of_8;
}
