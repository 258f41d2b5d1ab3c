/* What --transform auto does. */
#pragma once

#include "src/dataset/survey.h"

/* Says what it chose and why, and warns where another transform is about as likely. */
Transform transform_choose(const ValueSurvey *survey, Quantity quantity, Context *context);

/* What release 0.1.0 chose, for the analyses that it saved. */
Transform former_automatic_transform(const ValueSurvey *survey);
