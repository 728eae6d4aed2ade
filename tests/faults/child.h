/* Runs a check in a process of its own, which starts with no Vulkan device. */
#ifndef VELLUM_TESTS_FAULTS_CHILD_H
#define VELLUM_TESTS_FAULTS_CHILD_H

#include <functional>
#include <string>

struct ChildReport {
    std::string fault;    /* empty unless it threw, crashed, hung or failed validation */
    std::string messages; /* its standard error */
    long progress;        /* what it last gave to note_progress */
};

enum class Validation { OFF, ON };

/* The child ends by exit, so that the driver's and the sanitizers' exit handlers run. */
ChildReport in_child(const std::function<void()> &check, Validation validation = Validation::ON);

/* For the child. Progress also puts off the time at which it is taken to hang. */
void note_progress(long step);
void expect(bool condition, const std::string &otherwise);

#endif
