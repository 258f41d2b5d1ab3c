/* Reading a saved analysis. */
#pragma once

#include "ui/session/saved/saved.h"

MUST_CHECK bool saved_read(const char *path, Saved *saved, Context *context);
