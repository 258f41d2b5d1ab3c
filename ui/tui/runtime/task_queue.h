/* Background tasks: one-off work that must not hold up a key, such as loading, exporting and
 * gnuplot. They run in turn on one thread, which lives as long as the explorer so that a gnuplot
 * that it started can live as long. */
#pragma once

#include "src/cache/analysis.h"

typedef struct App App;
typedef struct Task Task;

struct Task {
    const char *title; /* "Exporting", beside its progress; NULL to go unseen */
    /* On the task thread, where the App is out of reach. */
    bool (*run)(Task *task);
    /* Then on the input thread. A failure has been shown already. May be NULL. */
    void (*finish)(App *app, Task *task);
    bool must_finish; /* quitting waits for it */

    void *details; /* for the two functions, in `context`'s memory */
    Analysis analysis;
    Text bytes;
    Context context;
    bool succeeded;

    Job job;
    Task *next;
};

typedef struct TaskQueue TaskQueue;

/* NULL with the reason in the context. */
MUST_CHECK TaskQueue *task_queue_start(Context *context);
/* Cancels and discards all tasks. False if one is stuck, as on a pipe that never ends: it may
 * still use what it was given. */
bool task_queue_drop(TaskQueue *queue);
/* After a successful task_queue_drop. */
void task_queue_stop(TaskQueue *queue);

/* With zeroed `details` of that size. NULL if memory ran out. */
Task *task_new(size_t details_size, int threads);
void task_free(Task *task);

/* Takes the task over. */
void task_queue_add(TaskQueue *queue, Task *task);
void task_queue_cancel(TaskQueue *queue);
/* A finished task for the caller to free, or NULL. */
Task *task_queue_take_finished(TaskQueue *queue);

/* The first of those not yet taken, linked by `next`. Read only `title`, `must_finish` and `job`.
 */
const Task *task_queue_waiting(const TaskQueue *queue);
