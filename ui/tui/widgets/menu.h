/* Lists to choose one or several items from. */
#pragma once

#include "ui/tui/state/overlay.h"

typedef struct {
    const char *name, *note; /* the note may be NULL */
    int value;
    bool ticked; /* in a menu of one choice, where the cursor starts */
} MenuItem;

typedef void MenuHandler(App *app, int value, int argument);
void menu_open(App *app, const char *title, const MenuItem *items, size_t count,
               MenuHandler *choose, int argument);

/* For items that may have changed their places by the time that one is chosen. */
typedef void NameHandler(App *app, const char *name);
void menu_open_by_name(App *app, const char *title, const MenuItem *items, size_t count,
                       NameHandler *choose);

/* Gets the values of the ticked items, in the order in which they were ticked. */
typedef void ChecklistHandler(App *app, const int *values, size_t count, int argument);
void checklist_open(App *app, const char *title, const MenuItem *items, size_t count,
                    ChecklistHandler *accept, int argument);
