#pragma once

#include "src/methods/time_axis.h"
