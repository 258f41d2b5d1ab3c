/* The record of choices that releases 0.1.0 and 0.2.0 would have written. */
#pragma once

#include "ui/session/session.h"

/* For an analysis of the saved settings that has tried to make the data set. It lacks what those
 * releases could not have chosen. */
MUST_CHECK bool derive_record(const Analysis *today, Choices *record, Context *context);
