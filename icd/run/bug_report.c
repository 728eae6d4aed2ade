#include "icd/run/bug_report.h"

#include <errno.h>
#include <gnu/libc-version.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/array.h"
#include "base/log.h"
#include "icd/run/installation.h"
#include "icd/run/report.h"

enum { PATIENCE_SECONDS = 120 };

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static void print_system(void)
{
    static const char key[] = "PRETTY_NAME=";
    FILE *release = fopen("/etc/os-release", "re");
    for (char line[256]; release && fgets(line, sizeof line, release);)
        if (starts_with(line, key))
            printf("Distribution: %s", line + strlen(key));
    if (release)
        fclose(release);

    struct utsname kernel;
    if (uname(&kernel) == 0)
        printf("Kernel: %s %s %s\n", kernel.sysname, kernel.release, kernel.machine);
    printf("C library: glibc %s, %zu-bit\n", gnu_get_libc_version(), 8 * sizeof(void *));
}

/* The report is meant to be published, so it shows only the variables that steer graphics. */
static void print_variables(void)
{
    static const char *const prefixes[] = {
        "VELLUM_",
        "VK_",
        "MESA_",
        "DRI_PRIME=",
        "__GL",
        "__EGL_",
        "__NV_",
        "LD_PRELOAD=",
        "DISPLAY=",
        "WAYLAND_DISPLAY=",
        "XDG_SESSION_TYPE=",
        "XDG_CURRENT_DESKTOP=",
    };
    for (char **variable = environ; *variable; variable++)
        for (size_t i = 0; i < COUNT_OF(prefixes); i++)
            if (starts_with(*variable, prefixes[i]))
                puts(*variable);
}

/* Returns only if it cannot start. */
static bool start_self_test(void)
{
    struct installation installation;
    if (!installation_find(&installation) || !installation_select(&installation))
        return false;
    char program[PATH_MAX + NAME_MAX];
    snprintf(program, sizeof program, "%s/vellum-self-test", installation.folder);
    execl(program, program, (char *)NULL);
    log_line("cannot run %s: %s", program, strerror(errno));
    return false;
}

/* A crash or a hang in a driver is what the report most needs to tell, so it has to survive one. */
static bool run_in_child(bool (*part)(void))
{
    const pid_t child = fork();
    if (child == 0) {
        alarm(PATIENCE_SECONDS);
        _exit(part() ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        printf("This part could not be run: %s\n", strerror(errno));
        return false;
    }
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
        printf("This part did not end within %d seconds.\n", PATIENCE_SECONDS);
    else if (WIFSIGNALED(status))
        printf("This part crashed: %s\n", strsignal(WTERMSIG(status)));
    return status == 0;
}

bool write_bug_report(void)
{
    setvbuf(stdout, NULL, _IOLBF, 0);
    dup2(STDOUT_FILENO, STDERR_FILENO);
    puts("== System");
    print_system();
    puts("\n== Variables");
    print_variables();
    puts("\n== Driver");
    const bool can_run = run_in_child(report_info);
    puts("\n== Self-test");
    const bool draws_right = run_in_child(start_self_test);
    puts(can_run && draws_right ? "\nNo fault was found." : "\nA fault was found.");
    return can_run && draws_right;
}
