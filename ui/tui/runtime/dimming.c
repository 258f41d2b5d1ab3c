#include "ui/tui/runtime/dimming.h"

static bool dimming;

void dim_from_here(void) {
    dimming = true;
}

bool is_dimming(void) {
    return dimming;
}

void dimming_restore(const bool *was_dimming) {
    dimming = *was_dimming;
}
