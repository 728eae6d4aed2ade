#include "tests/faults/child.h"

#include "support/validation.h"

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <dlfcn.h>
#include <stdexcept>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

namespace
{

constexpr unsigned PATIENCE_SECONDS = 120;

struct Shared {
    long progress;
    char complaint[4096];
} * shared;

[[noreturn]] void run_check(const std::function<void()> &check, Validation validation)
{
    /* Catch2's handlers would report a crash as if this were the parent. */
    for (int number : {SIGSEGV, SIGABRT, SIGILL, SIGFPE, SIGTERM})
        signal(number, SIG_DFL);
    setenv("__GLX_VENDOR_LIBRARY_NAME", "vellum_faulty", 1);
    if (validation == Validation::OFF)
        setenv("VK_INSTANCE_LAYERS", "VK_LAYER_VELLUM_faults", 1);
    note_progress(0);
    try {
        /* GLVND then finds it by its soname. */
        expect(dlopen(VELLUM_BUILD_DIR "/tests/faults/libGLX_vellum_faulty.so.0", RTLD_LAZY),
               "cannot load the driver");
        check();
    } catch (const std::exception &error) {
        snprintf(shared->complaint, sizeof shared->complaint, "%s", error.what());
    }
    exit(EXIT_SUCCESS);
}

std::string contents_of(int fd)
{
    std::string text(size_t(lseek(fd, 0, SEEK_END)), '\0');
    text.resize(size_t(pread(fd, text.data(), text.size(), 0)));
    return text;
}

std::string describe_end(int status)
{
    if (WIFSIGNALED(status))
        return WTERMSIG(status) == SIGALRM ? "it hung" : strsignal(WTERMSIG(status));
    return WEXITSTATUS(status) == 0 ? "" : "exit status " + std::to_string(WEXITSTATUS(status));
}

} // namespace

ChildReport in_child(const std::function<void()> &check, Validation validation)
{
    if (!shared)
        shared = static_cast<Shared *>(mmap(nullptr, sizeof *shared, PROT_READ | PROT_WRITE,
                                            MAP_SHARED | MAP_ANONYMOUS, -1, 0));
    const int messages = memfd_create("stderr", 0);
    expect(shared != MAP_FAILED && messages >= 0, "cannot share memory with a child");
    *shared = {};
    fflush(nullptr);
    const pid_t child = fork();
    if (child == 0) {
        dup2(messages, STDERR_FILENO);
        run_check(check, validation);
    }
    int status = 0;
    expect(child > 0 && waitpid(child, &status, 0) == child, "cannot run a child");
    ChildReport report{shared->complaint + describe_end(status) + take_validation_errors(),
                       contents_of(messages), shared->progress};
    close(messages);
    return report;
}

void note_progress(long step)
{
    const std::string errors = take_validation_errors();
    expect(errors.empty(), errors);
    shared->progress = step;
    alarm(PATIENCE_SECONDS);
}

void expect(bool condition, const std::string &otherwise)
{
    if (!condition)
        throw std::runtime_error(otherwise);
}
