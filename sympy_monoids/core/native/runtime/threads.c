#include "threads.h"

#include <limits.h>
#include <stdlib.h>

#define WAIT_MILLISECONDS 20

#if defined(_WIN32)
#define WIN32_LEAN_AND_MEAN
#include <process.h>
#include <windows.h>

struct Thread {
    HANDLE handle;
    void (*function)(void *);
    void *argument;
};

static unsigned __stdcall thread_main(void *context)
{
    Thread *thread = context;
    thread->function(thread->argument);
    return 0;
}

static bool launch(Thread *thread)
{
    thread->handle = (HANDLE)_beginthreadex(NULL, 0, thread_main, thread, 0, NULL);
    return thread->handle != NULL;
}

void thread_join(Thread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
    free(thread);
}

/* Here the pointer is the system's handle. */
Semaphore *semaphore_start(void)
{
    return CreateSemaphoreW(NULL, 0, INT_MAX, NULL);
}

void semaphore_end(Semaphore *semaphore)
{
    if (semaphore)
        CloseHandle(semaphore);
}

void semaphore_give(Semaphore *semaphore)
{
    ReleaseSemaphore(semaphore, 1, NULL);
}

bool semaphore_try_take(Semaphore *semaphore)
{
    return WaitForSingleObject(semaphore, WAIT_MILLISECONDS) == WAIT_OBJECT_0;
}

#else
#include <pthread.h>
#include <sys/time.h>

struct Thread {
    pthread_t handle;
    void (*function)(void *);
    void *argument;
};

/* macOS has no timed wait on POSIX's own semaphores. */
struct Semaphore {
    pthread_mutex_t mutex; /* Guards the count. */
    pthread_cond_t is_given;
    int count;
};

static void *thread_main(void *context)
{
    Thread *thread = context;
    thread->function(thread->argument);
    return NULL;
}

static bool launch(Thread *thread)
{
    return pthread_create(&thread->handle, NULL, thread_main, thread) == 0;
}

void thread_join(Thread *thread)
{
    pthread_join(thread->handle, NULL);
    free(thread);
}

Semaphore *semaphore_start(void)
{
    Semaphore *semaphore = calloc(1, sizeof *semaphore);
    if (semaphore && pthread_mutex_init(&semaphore->mutex, NULL) == 0) {
        if (pthread_cond_init(&semaphore->is_given, NULL) == 0)
            return semaphore;
        pthread_mutex_destroy(&semaphore->mutex);
    }
    free(semaphore);
    return NULL;
}

void semaphore_end(Semaphore *semaphore)
{
    if (!semaphore)
        return;
    pthread_cond_destroy(&semaphore->is_given);
    pthread_mutex_destroy(&semaphore->mutex);
    free(semaphore);
}

void semaphore_give(Semaphore *semaphore)
{
    pthread_mutex_lock(&semaphore->mutex);
    semaphore->count++;
    pthread_cond_signal(&semaphore->is_given);
    pthread_mutex_unlock(&semaphore->mutex);
}

static struct timespec end_of_wait(void)
{
    struct timeval now;
    gettimeofday(&now, NULL);
    long microseconds = (long)now.tv_usec + 1000L * WAIT_MILLISECONDS;
    return (struct timespec){
        .tv_sec = now.tv_sec + microseconds / 1000000,
        .tv_nsec = microseconds % 1000000 * 1000,
    };
}

bool semaphore_try_take(Semaphore *semaphore)
{
    pthread_mutex_lock(&semaphore->mutex);
    if (!semaphore->count) {
        struct timespec end = end_of_wait();
        pthread_cond_timedwait(&semaphore->is_given, &semaphore->mutex, &end);
    }
    bool is_taken = semaphore->count > 0;
    semaphore->count -= is_taken;
    pthread_mutex_unlock(&semaphore->mutex);
    return is_taken;
}
#endif

Thread *thread_start(void (*function)(void *), void *argument)
{
    Thread *thread = calloc(1, sizeof *thread);
    if (!thread)
        return NULL;
    thread->function = function;
    thread->argument = argument;
    if (launch(thread))
        return thread;
    free(thread);
    return NULL;
}

void semaphore_take(Semaphore *semaphore)
{
    while (!semaphore_try_take(semaphore))
        continue;
}
