#include "src/base/context.h"

#include <stdio.h>
#include <string.h>

void set_failure(Context *context, Failure failure, const char *format, ...) {
    char reason[REASON_BYTES]; /* the arguments may include the old reason */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    memcpy(context->reason, reason, strlen(reason) + 1);
    context->failure = failure;
}

bool report_progress(Context *context, size_t done, size_t total) {
    if (!context->job)
        return true;
    if (total > 0)
        atomic_store(&context->job->percent, (int)(100.0 * (double)done / (double)total));
    return !atomic_load(&context->job->cancelled) || fail(context, FAILURE_CANCELLED, "cancelled");
}

void add_message(Context *context, MessageKind kind, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Message message = {kind, arena_vprintf(&context->memory, format, arguments), format, NULL};
    va_end(arguments);
    messages_add(&context->messages, message, &context->memory);
}

void context_free(Context *context) {
    arena_free(&context->memory);
    *context = (Context){.job = context->job};
}
