/* The chosen gene set. Like the selected gene it is no step in the history. It is kept by name, so
 * it stays on its set through every change of order and question. */
#pragma once

#include "src/stages/pathways/pathways.h"
#include "ui/tui/state/app.h"

typedef struct {
    const Pathways *pathways;
    const Pathway *pathway; /* the best until the user chooses; NULL while there is no result */
} ChosenSet;

/* A choice that the current result does not hold is given up, with a word on why. */
ChosenSet app_chosen_set(App *app);
void app_choose_set(App *app, const Pathways *pathways, const Pathway *pathway);
