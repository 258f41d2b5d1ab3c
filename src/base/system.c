#include "src/base/system.h"

#include <dirent.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>
#ifdef HAVE_MALLOPT
#include <malloc.h>
#endif
#ifdef HAVE_MACH_O_DYLD_H
#include <crt_externs.h>
#include <mach-o/dyld.h>
#endif

enum { THREAD_STACK_BYTES = 8 << 20, HELPER_STACK_BYTES = 2 << 20, NICENESS = 5 };

size_t system_processors(void) {
#ifdef HAVE_SCHED_GETAFFINITY
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    long processors = sysconf(_SC_NPROCESSORS_ONLN);
    return processors > 0 ? (size_t)processors : 1;
}

bool system_start_thread(pthread_t *thread, void *(*run)(void *), void *argument) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, THREAD_STACK_BYTES);
    bool started = pthread_create(thread, &attributes, run, argument) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

#ifdef HAVE_PTHREAD_ATTR_SETAFFINITY_NP
typedef struct {
    void *(*run)(void *);
    void *argument;
    cpu_set_t processors; /* that its maker may use */
} HelperStart;

static void *run_anywhere(void *argument) {
    HelperStart start = *(HelperStart *)argument;
    free(argument);
    sched_setaffinity(0, sizeof start.processors, &start.processors);
    return start.run(start.argument);
}

/* Linux often queues a new thread behind its busy maker, for longer than most loops last. So a
 * helper starts on another processor, and is then free to run on any. */
static bool create_helper(pthread_attr_t *attributes, void *(*run)(void *), void *argument) {
    pthread_t helper;
    cpu_set_t allowed;
    int here = sched_getcpu();
    if (here < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0 || CPU_COUNT(&allowed) < 2)
        return pthread_create(&helper, attributes, run, argument) == 0;
    HelperStart *start = malloc(sizeof *start);
    if (!start)
        return false;
    *start = (HelperStart){run, argument, allowed};
    CPU_CLR(here, &allowed);
    pthread_attr_setaffinity_np(attributes, sizeof allowed, &allowed);
    if (pthread_create(&helper, attributes, run_anywhere, start) == 0)
        return true;
    free(start);
    return false;
}
#else
static bool create_helper(pthread_attr_t *attributes, void *(*run)(void *), void *argument) {
    pthread_t helper;
    return pthread_create(&helper, attributes, run, argument) == 0;
}
#endif

bool system_start_helper(void *(*run)(void *), void *argument) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_attr_setstacksize(&attributes, HELPER_STACK_BYTES);
    bool started = create_helper(&attributes, run, argument);
    pthread_attr_destroy(&attributes);
    return started;
}

void system_lower_priority(void) {
#ifdef SCHED_BATCH
    /* On Linux, "process 0" is the calling thread alone. */
    pthread_setschedparam(pthread_self(), SCHED_BATCH, &(struct sched_param){0});
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + NICENESS);
#endif
}

#if !defined(HAVE_PIPE2) || !defined(SOCK_CLOEXEC)
/* This leaves a moment in which another thread's child would inherit them. */
static bool close_on_exec(const int ends[2]) {
    return fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 && fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}
#endif

bool system_pipe(int ends[2]) {
#ifdef HAVE_PIPE2
    return pipe2(ends, O_CLOEXEC) == 0;
#else
    return pipe(ends) == 0 && close_on_exec(ends);
#endif
}

bool system_socket_pair(int ends[2]) {
#ifdef SOCK_CLOEXEC
    bool made = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
#else
    bool made = socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0 && close_on_exec(ends);
#endif
#ifdef SO_NOSIGPIPE
    made = made && setsockopt(ends[1], SOL_SOCKET, SO_NOSIGPIPE, &(int){1}, sizeof(int)) == 0;
#endif
    return made;
}

ssize_t system_send(int socket, const void *bytes, size_t length) {
#ifdef SO_NOSIGPIPE
    return send(socket, bytes, length, 0);
#else
    return send(socket, bytes, length, MSG_NOSIGNAL);
#endif
}

char **system_environment(void) {
#ifdef HAVE_MACH_O_DYLD_H
    return *_NSGetEnviron();
#else
    extern char **environ; /* NOLINT(readability-redundant-declaration): not in every unistd.h */
    return environ;
#endif
}

void system_kill_when_closed(int reading_end, pid_t group) {
#ifdef F_SETSIG
    if (fcntl(reading_end, F_SETOWN, -group) == 0 && fcntl(reading_end, F_SETSIG, SIGKILL) == 0)
        fcntl(reading_end, F_SETFL, O_ASYNC);
#else
    (void)reading_end;
    (void)group;
#endif
}

enum { LINK_BYTES = 64 };

/* Only the link is read: the file behind another process's may be on a server that hangs. */
static bool read_descriptor_link(long process, int number, char target[LINK_BYTES]) {
    char link[LINK_BYTES];
    snprintf(link, sizeof link, "/proc/%ld/fd/%d", process, number);
    ssize_t length = readlink(link, target, LINK_BYTES - 1);
    target[length > 0 ? length : 0] = '\0';
    return strncmp(target, "pipe:", strlen("pipe:")) == 0;
}

/* In a container, /proc may number the processes otherwise than we do. */
static bool proc_is_ours(void) {
    char self[LINK_BYTES] = "";
    return readlink("/proc/self", self, sizeof self - 1) > 0 && strtol(self, NULL, 10) == getpid();
}

pid_t system_group_with_pipe(int pipe_end, int number, pid_t known) {
    char ours[LINK_BYTES], theirs[LINK_BYTES];
    DIR *processes =
        proc_is_ours() && read_descriptor_link(getpid(), pipe_end, ours) ? opendir("/proc") : NULL;
    pid_t found = 0;
    for (const struct dirent *entry; processes && !found && (entry = readdir(processes));) {
        long process = strtol(entry->d_name, NULL, 10);
        if (process <= 0 || !read_descriptor_link(process, number, theirs) ||
            strcmp(ours, theirs) != 0)
            continue;
        pid_t group = getpgid((pid_t)process);
        found = group > 0 && group != known && group != getpgrp() ? group : 0;
    }
    if (processes)
        closedir(processes);
    return found;
}

bool system_has_own_windows(void) {
#ifdef __APPLE__
    return !getenv("SSH_CONNECTION");
#else
    return false;
#endif
}

int system_open_unnamed(const char *folder, mode_t mode) {
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0)
        return open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
#endif
    (void)folder;
    (void)mode;
    return -1;
}

bool system_name_file(int unnamed, const char *path) {
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", unnamed);
    return linkat(AT_FDCWD, link, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

bool system_program_path(char path[PATH_MAX]) {
#ifdef HAVE_MACH_O_DYLD_H
    char called[PATH_MAX];
    return _NSGetExecutablePath(called, &(uint32_t){sizeof called}) == 0 && realpath(called, path);
#else
    return realpath("/proc/self/exe", path) != NULL;
#endif
}

/* Page faults would be a quarter of the time of `rank`. So freed memory is kept for reuse, and the
 * start of the heap is in huge pages where the system has them. */
void system_tune_memory(void) {
#if defined(M_TRIM_THRESHOLD) && defined(MADV_HUGEPAGE)
    enum { LARGE = 24 << 20, PAGE = 4096 };
    mallopt(M_MMAP_THRESHOLD, LARGE + 2 * PAGE);
    mallopt(M_TRIM_THRESHOLD, 4 * LARGE);
    void *heap = aligned_alloc(PAGE, LARGE);
    if (heap)
        madvise(heap, LARGE, MADV_HUGEPAGE);
    free(heap);
#endif
}
