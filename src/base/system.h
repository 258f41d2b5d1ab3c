/* All that differs between systems. The rest of the code keeps to POSIX, and to memmem, strcasestr
 * and vasprintf, which every system has. configure finds out what this one offers. */
#pragma once

#include "src/base/attributes.h"

#include <limits.h>
#include <pthread.h>
#include <sys/types.h>

/* Threads */

/* The answer can change from one call to the next. */
size_t system_processors(void);

/* A thread to be joined, with as much stack as Linux would give it; others give far less. */
MUST_CHECK bool system_start_thread(pthread_t *thread, void *(*run)(void *), void *argument);

/* A detached thread with a small stack, begun on another processor than the caller's. */
MUST_CHECK bool system_start_helper(void *(*run)(void *), void *argument);

/* Lets other threads go before this one and its helpers, where a thread has a priority. */
void system_lower_priority(void);

/* Child processes. No descriptor made here is inherited by one. */

MUST_CHECK bool system_pipe(int ends[2]);
/* Like a pipe from end 1 to end 0, but system_send raises no SIGPIPE on it. */
MUST_CHECK bool system_socket_pair(int ends[2]);
ssize_t system_send(int socket, const void *bytes, size_t length);

char **system_environment(void);

/* Has the group killed when the pipe's last writer goes, however that comes about. Only Linux can.
 */
void system_kill_when_closed(int reading_end, pid_t group);

/* The group of a process that has this pipe of ours as its descriptor `number`, other than our own
 * group and `known`. 0 if there is none, or on systems other than Linux. */
pid_t system_group_with_pipe(int pipe_end, int number, pid_t known);

/* Whether a program can open a window without DISPLAY, as it can at a Mac's own keyboard. */
bool system_has_own_windows(void);

/* Files and memory */

/* A file with no name leaves nothing behind however the program ends. -1 where there are none. */
int system_open_unnamed(const char *folder, mode_t mode);
/* Sets errno on failure. */
MUST_CHECK bool system_name_file(int unnamed, const char *path);

/* Where the running program is, without links. */
MUST_CHECK bool system_program_path(char path[PATH_MAX]);

/* Trades memory for speed. A program calls it once, before it allocates. */
void system_tune_memory(void);
