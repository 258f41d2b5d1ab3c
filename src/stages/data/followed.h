/* Whether subjects were followed, by the user, the sheet or the data. A statistic of series takes
 * any labels for subjects, and has no say in this. */
#pragma once

#include "src/cache/stage.h"

extern const Stage followed_stage; /* bool */
