/* Labels of conditions and replicates that were typed in two ways. */
#pragma once

#include "src/base/context.h"
#include "src/design/design.h"

/* Mends what looks like a slip, and tells of it and of what may be one. */
void labels_settle(Design *design, Context *context);
