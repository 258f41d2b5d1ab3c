/* The sets' types, under their former name. */
#pragma once

#include "src/base/context.h"
#include "src/formats/set_file.h"
