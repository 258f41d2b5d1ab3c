/* A study's progress is that of its runs, which the steps within a run must not overwrite. */
#pragma once

#include "src/base/context.h"

/* For one run: it has the study's threads, and nobody sees or cancels it. */
static inline Job unwatched_job(const Context *context) {
    return (Job){.threads = context->job ? context->job->threads : 1};
}
