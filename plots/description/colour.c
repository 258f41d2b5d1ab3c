#include "plots/description/colour.h"

typedef struct {
    uint32_t rgb;
    short of_256, of_8;
} Paint;

enum { OWN = -1, RED = 1, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE };

/* The terminal's series colours are middle tones, to be read on dark and on light backgrounds. */
static const Paint paints[COLOUR_CONDITION] = {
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

Colour colour_of_place(size_t place) {
    return (Colour)(place < CONDITION_COLOURS ? COLOUR_CONDITION + place
                                              : COLOUR_BLUE + place % SERIES_COLOURS);
}

Colour usual_colour(Colour colour) {
    return colour < COLOUR_CONDITION
               ? colour
               : (Colour)(COLOUR_BLUE + (colour - COLOUR_CONDITION) % SERIES_COLOURS);
}

uint32_t colour_rgb(Colour colour) {
    return paints[usual_colour(colour)].rgb;
}

static bool is_chosen(const ConditionPalette *palette, Colour colour) {
    return colour >= COLOUR_CONDITION && palette->is_chosen[colour - COLOUR_CONDITION];
}

uint32_t palette_rgb(const ConditionPalette *palette, Colour colour) {
    return is_chosen(palette, colour) ? palette->rgb[colour - COLOUR_CONDITION]
                                      : colour_rgb(colour);
}

/* xterm's cube has the levels 0, 95, 135, 175, 215 and 255. */
static int cube_level(int value) {
    return value < 48 ? 0 : value < 115 ? 1 : (value - 35) / 40;
}

/* Near black and near white would vanish on one background or the other. */
static int nearest_in_terminal(uint32_t rgb, int colour_count) {
    int red = (int)(rgb >> 16), green = (int)(rgb >> 8 & 0xFF), blue = (int)(rgb & 0xFF);
    int most = max_int(red, max_int(green, blue)), least = min_int(red, min_int(green, blue));
    if (most - least < 32)
        return most < 64 || least > 224 || colour_count < 256 ? OWN
                                                              : 232 + min_int(23, (most - 8) / 10);
    if (colour_count >= 256)
        return 16 + 36 * cube_level(red) + 6 * cube_level(green) + cube_level(blue);
    int middle = (most + least) / 2;
    return (red > middle) * RED + (green > middle) * GREEN + (blue > middle) * BLUE;
}

int colour_in_terminal(const ConditionPalette *palette, Colour colour, int colour_count) {
    Paint paint = paints[usual_colour(colour)];
    if (is_chosen(palette, colour))
        return nearest_in_terminal(palette_rgb(palette, colour), colour_count);
    return colour_count >= 256 ? paint.of_256 : paint.of_8;
}
