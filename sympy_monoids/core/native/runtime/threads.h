/* Threads and semaphores, on POSIX and on Windows. Starting one gives NULL if the system refuses.
 */

#ifndef NATIVE_RUNTIME_THREADS_H
#define NATIVE_RUNTIME_THREADS_H

#include <stdbool.h>

typedef struct Thread Thread;
typedef struct Semaphore Semaphore;

Thread *thread_start(void (*function)(void *), void *argument);

/* Wait for the function to return, and free the thread. */
void thread_join(Thread *thread);

/* Make a semaphore with the count 0. */
Semaphore *semaphore_start(void);

/* Free a semaphore, which may be NULL. */
void semaphore_end(Semaphore *semaphore);

void semaphore_give(Semaphore *semaphore);

/* Lower the count, or give up after some 20 ms, so that a waiting thread can see to Ctrl-C. */
bool semaphore_try_take(Semaphore *semaphore);

/* Lower the count, however long that takes. */
void semaphore_take(Semaphore *semaphore);

#endif
