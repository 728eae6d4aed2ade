#include "icd/core/refusal.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/log.h"
#include "base/reentry.h"
#include "base/thread.h"

/* A program that is still running by then is showing its own error, or an empty window. */
enum { PATIENCE_SECONDS = 2 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
static atomic_bool is_pending;
static bool has_timer;
static struct timespec deadline;
static char text[256], last_told[sizeof text];

static void tell(void)
{
    if (is_pending && strcmp(text, last_told) != 0) {
        log_line("this program asked for %s without vellum-run", text);
        memcpy(last_told, text, sizeof text);
    }
    is_pending = false;
}

static void *tell_in_time(void *unused)
{
    (void)unused;
    pthread_mutex_lock(&lock);
    while (is_pending) {
        const struct timespec awaited = deadline;
        if (pthread_cond_clockwait(&changed, &lock, CLOCK_MONOTONIC, &awaited) != 0 &&
            memcmp(&awaited, &deadline, sizeof deadline) == 0)
            tell();
    }
    has_timer = false;
    pthread_mutex_unlock(&lock);
    return NULL;
}

void refusal_note(const char *format, ...)
{
    leaf_lock(&lock);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    clock_gettime(CLOCK_MONOTONIC, &deadline);
    deadline.tv_sec += PATIENCE_SECONDS;
    is_pending = true;

    pthread_t timer;
    if (!has_timer && (has_timer = thread_start(&timer, "vellum-refusal", tell_in_time, NULL)))
        pthread_detach(timer);
    leaf_unlock(&lock);
}

void refusal_forget(void)
{
    if (!is_pending || reentry_is_within_leaf())
        return;
    leaf_lock(&lock);
    is_pending = false;
    pthread_cond_signal(&changed);
    leaf_unlock(&lock);
}

__attribute__((destructor)) static void tell_at_exit(void)
{
    if (!is_pending || reentry_is_within_leaf())
        return;
    leaf_lock(&lock);
    tell();
    leaf_unlock(&lock);
}

static void forget_parent(void)
{
    lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    is_pending = has_timer = false;
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, forget_parent);
}
