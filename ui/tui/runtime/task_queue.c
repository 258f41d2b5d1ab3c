#include "ui/tui/runtime/task_queue.h"

#include "src/base/system.h"
#include "ui/tui/runtime/signals.h"

#include <pthread.h>
#include <stdlib.h>

enum { PATIENCE_SECONDS = 3 };

struct TaskQueue {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    Task *first;      /* only the input thread changes the list */
    Task *unfinished; /* those before it are done */
    bool stopping;
};

static void *serve(void *argument) {
    TaskQueue *queue = argument;
    pthread_mutex_lock(&queue->lock);
    while (!queue->stopping) {
        Task *task = queue->unfinished;
        if (!task) {
            pthread_cond_wait(&queue->changed, &queue->lock);
            continue;
        }
        pthread_mutex_unlock(&queue->lock);
        task->succeeded = report_progress(&task->context, 0, 1) && task->run(task);
        pthread_mutex_lock(&queue->lock);
        queue->unfinished = task->next;
        pthread_cond_broadcast(&queue->changed);
        wake_explorer();
    }
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

TaskQueue *task_queue_start(Context *context) {
    TaskQueue *queue = calloc(1, sizeof *queue);
    if (queue) {
        pthread_mutex_init(&queue->lock, NULL);
        pthread_cond_init(&queue->changed, NULL);
        if (system_start_thread(&queue->thread, serve, queue))
            return queue;
    }
    free(queue);
    fail_memory(context);
    return NULL;
}

bool task_queue_drop(TaskQueue *queue) {
    task_queue_cancel(queue);
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += PATIENCE_SECONDS;
    pthread_mutex_lock(&queue->lock);
    while (queue->unfinished &&
           pthread_cond_timedwait(&queue->changed, &queue->lock, &deadline) == 0)
        ;
    pthread_mutex_unlock(&queue->lock);
    for (Task *task; (task = task_queue_take_finished(queue));)
        task_free(task);
    return !queue->first;
}

void task_queue_stop(TaskQueue *queue) {
    pthread_mutex_lock(&queue->lock);
    queue->stopping = true;
    pthread_cond_broadcast(&queue->changed);
    pthread_mutex_unlock(&queue->lock);
    pthread_join(queue->thread, NULL);
    free(queue);
}

Task *task_new(size_t details_size, int threads) {
    Task *task = calloc(1, sizeof *task);
    if (!task)
        return NULL;
    task->job.threads = threads;
    task->context.job = &task->job;
    task->details = arena_alloc(&task->context.memory, 1, details_size);
    if (task->details)
        return task;
    free(task);
    return NULL;
}

void task_free(Task *task) {
    analysis_free(&task->analysis);
    text_free(&task->bytes);
    context_free(&task->context);
    free(task);
}

void task_queue_add(TaskQueue *queue, Task *task) {
    pthread_mutex_lock(&queue->lock);
    Task **end = &queue->first;
    while (*end)
        end = &(*end)->next;
    *end = task;
    if (!queue->unfinished)
        queue->unfinished = task;
    pthread_cond_broadcast(&queue->changed);
    pthread_mutex_unlock(&queue->lock);
}

void task_queue_cancel(TaskQueue *queue) {
    for (Task *task = queue->first; task; task = task->next)
        atomic_store(&task->job.cancelled, true);
}

Task *task_queue_take_finished(TaskQueue *queue) {
    pthread_mutex_lock(&queue->lock);
    Task *task = queue->first != queue->unfinished ? queue->first : NULL;
    if (task)
        queue->first = task->next;
    pthread_mutex_unlock(&queue->lock);
    return task;
}

const Task *task_queue_waiting(const TaskQueue *queue) {
    return queue->first;
}
