/* Other programs, run from a test. */
#ifndef VELLUM_TESTS_WINSYS_SUBPROCESS_H
#define VELLUM_TESTS_WINSYS_SUBPROCESS_H

#include <filesystem>
#include <string>
#include <sys/types.h>
#include <vector>

using Words = std::vector<std::string>;

/* Destruction ends it, if it is still running. */
class Subprocess
{
  public:
    explicit Subprocess(const Words &command);
    ~Subprocess();

    /* The exit status, or minus the signal that ended it. */
    int wait();
    /* All that it has written to stdout and stderr. */
    std::string output() const;

    pid_t pid = 0;

  private:
    int log;
};

struct Outcome {
    int status;
    std::string output;
};
Outcome run(const Words &command);

/* An empty folder, removed with all that is in it. */
class TemporaryFolder
{
  public:
    TemporaryFolder();
    ~TemporaryFolder();

    std::filesystem::path path;
};

#endif
