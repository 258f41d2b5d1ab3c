/* Where the sample data and the lessons are. */
#pragma once

#include "src/base/context.h"

/* The path of a file or folder such as "sample-data", in the context's memory. It looks under
 * GENETEMPO_DATA, beside an installed or freshly built program, and where it was configured to be.
 */
MUST_CHECK bool installed_path(const char *name, const char **path, Context *context);
