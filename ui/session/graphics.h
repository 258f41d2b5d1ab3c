/* Where a plot can be shown. */
#pragma once

#include "plots/gnuplot/gnuplot.h"

typedef enum {
    GRAPHICS_AUTO,
    GRAPHICS_WINDOW,
    GRAPHICS_KITTY,
    GRAPHICS_SIXEL,
    GRAPHICS_TEXT,
} Graphics;

/* Whether the environment says that the terminal speaks kitty's graphics protocol. */
bool terminal_has_kitty_graphics(void);

/* Whether the sixels that the terminal claims to draw would be seen. tmux claims them whatever the
 * terminal around it can do, so this may have to run tmux and wait for it. */
bool sixels_reach_the_screen(Job *job);

/* Fills the terminal on standard output, but for two rows. For text, sixel or kitty. */
PictureRequest picture_filling_terminal(PictureFormat format);
