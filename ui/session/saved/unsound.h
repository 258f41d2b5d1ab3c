/* Warnings about the choices of earlier releases that are now known to give false genes. */
#pragma once

#include "ui/session/saved/saved.h"

/* `today` has had the statistic chosen by `auto`. */
void warn_of_unsound_statistic(const Saved *saved, StatisticId kept, const Analysis *today,
                               Context *context);

/* For any other setting. `today` is what `auto` takes in its place. */
void warn_of_unsound_choice(const Saved *saved, ParameterId id, Value kept, Value today,
                            Context *context);
