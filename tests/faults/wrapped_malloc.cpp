/* Linked into a copy of the vendor library with --wrap, so that it sees the driver's own
 * allocations and nobody else's. */
#include "tests/faults/layer/plan.h"

#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <unordered_set>

namespace
{

std::mutex lock;
/* The driver also frees what others allocated. Complements hide these from LeakSanitizer. */
auto &blocks = *new std::unordered_set<uintptr_t>;

bool must_fail()
{
    return fault_plan().outcome(Site::MALLOC) != VK_SUCCESS;
}

template <class Type> Type *remember(Type *block)
{
    const std::lock_guard guard(lock);
    if (block)
        fault_plan().live_mallocs += blocks.insert(~uintptr_t(block)).second;
    return block;
}

void forget(void *block)
{
    const std::lock_guard guard(lock);
    fault_plan().live_mallocs -= long(blocks.erase(~uintptr_t(block)));
}

} // namespace

// NOLINTBEGIN(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp, cert-dcl50-cpp)
extern "C" {

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t size);
char *__real_strdup(const char *text);
char *__real_strndup(const char *text, size_t size);
void __real_free(void *block);

void *__wrap_malloc(size_t size)
{
    return must_fail() ? nullptr : remember(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return must_fail() ? nullptr : remember(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size)
{
    if (must_fail())
        return nullptr;
    forget(block);
    return remember(__real_realloc(block, size));
}

void *__wrap_aligned_alloc(size_t alignment, size_t size)
{
    return must_fail() ? nullptr : remember(__real_aligned_alloc(alignment, size));
}

char *__wrap_strdup(const char *text)
{
    return must_fail() ? nullptr : remember(__real_strdup(text));
}

char *__wrap_strndup(const char *text, size_t size)
{
    return must_fail() ? nullptr : remember(__real_strndup(text, size));
}

int __wrap_asprintf(char **text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = must_fail() ? -1 : vasprintf(text, format, arguments);
    va_end(arguments);
    if (length >= 0)
        remember(*text);
    return length;
}

void __wrap_free(void *block)
{
    forget(block);
    __real_free(block);
}
}
// NOLINTEND(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp, cert-dcl50-cpp)
