/* An X server for one test. */
#ifndef VELLUM_TESTS_WINSYS_X_SERVER_H
#define VELLUM_TESTS_WINSYS_X_SERVER_H

#include "winsys/subprocess.h"

#include <chrono>
#include <thread>

/* It has no GLX, and so a single visual of each kind. `options` are Xvfb's. */
class XServer
{
  public:
    explicit XServer(const std::string &options = "", int depth = 24)
        : process({"sh", "-c",
                   "exec Xvfb -displayfd 1 -screen 0 128x128x" + std::to_string(depth) +
                       " -extension GLX -nolisten tcp " + options + " 2>/dev/null"})
    {
        for (int i = 0; i < 3000 && process.output().find('\n') == std::string::npos; i++)
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        name = ":" + std::to_string(std::stoi(process.output()));
    }

    Subprocess process;
    std::string name;
};

#endif
