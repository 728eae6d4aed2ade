#include "winsys/subprocess.h"

#include "support/catch.h"

#include <csignal>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

Subprocess::Subprocess(const Words &command) : log(memfd_create("output", MFD_CLOEXEC))
{
    std::vector<char *> words;
    words.reserve(command.size() + 1);
    for (const std::string &word : command)
        words.push_back(const_cast<char *>(word.c_str()));
    words.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, log, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, log, STDERR_FILENO);
    int error = posix_spawnp(&pid, words[0], &actions, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error)
        FAIL("cannot start " << command[0]);
}

Subprocess::~Subprocess()
{
    if (pid > 0) {
        kill(pid, SIGTERM);
        wait();
    }
    close(log);
}

int Subprocess::wait()
{
    int status = 0;
    waitpid(pid, &status, 0);
    pid = 0;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

std::string Subprocess::output() const
{
    std::string text;
    char chunk[4096];
    for (ssize_t size; (size = pread(log, chunk, sizeof chunk, off_t(text.size()))) > 0;)
        text.append(chunk, size);
    return text;
}

Outcome run(const Words &command)
{
    Subprocess process(command);
    int status = process.wait();
    return {status, process.output()};
}

TemporaryFolder::TemporaryFolder()
{
    std::string pattern = std::filesystem::temp_directory_path() / "vellum test XXXXXX";
    REQUIRE(mkdtemp(pattern.data()));
    path = pattern;
}

TemporaryFolder::~TemporaryFolder()
{
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
}
