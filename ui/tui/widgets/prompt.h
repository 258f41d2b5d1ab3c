/* A line of text to edit. */
#pragma once

#include "ui/tui/state/overlay.h"

/* `accept` returns false, having complained, to keep the prompt open. */
typedef bool PromptHandler(App *app, const char *text, int argument);
/* Typing replaces `initial`, unless it is first edited. `hint` may be NULL. */
void prompt_open(App *app, const char *label, const char *initial, const char *hint,
                 PromptHandler *accept, int argument);

/* Lets the prompt that was just opened show the effect of its text in the area above it. */
typedef void PromptPreview(App *app, const char *text, Rect area);
void prompt_preview(App *app, PromptPreview *draw);

/* Lets Tab finish a file's name in the prompt that was just opened. */
void prompt_complete_paths(App *app);
