/* --adjust, fitted within the two groups, so that t has exactly the degrees of freedom it is given.
 */
#pragma once

#include "src/cache/run.h"
#include "src/methods/false_discoveries/groups.h"

MUST_CHECK bool adjust_groups(StageRun *run, TwoGroups *two, Context *context);
