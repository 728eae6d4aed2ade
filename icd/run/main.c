/* vellum-run: starts a program with Vellum as its OpenGL driver. The program replaces this
 * process, so its exit status and signals need no passing on. */
#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/log.h"
#include "icd/run/bug_report.h"
#include "icd/run/installation.h"
#include "icd/run/report.h"

/* As env(1) has them. */
enum { EXIT_LAUNCHER_FAILED = 125, EXIT_CANNOT_RUN = 126, EXIT_NOT_FOUND = 127 };

static const char usage[] =
    "Usage: vellum-run [--device DEVICE] COMMAND [ARGUMENT...]\n"
    "       vellum-run [--device DEVICE] --info | --list-devices | --report\n"
    "Run COMMAND with Vellum, the OpenGL 2.1 driver on Vulkan.\n"
    "\n"
    "  -d, --device DEVICE  use the Vulkan device with this index, or this text in its name\n"
    "  -l, --list-devices   list the Vulkan devices; * marks the one in use\n"
    "  -i, --info           show the device, its native and emulated features, and any fault\n"
    "  -r, --report         write what a bug report needs, with a self-test of lines and stipples\n"
    "  -h, --help           show this help\n"
    "  -V, --version        show the version\n"
    "\n"
    "Environment:\n"
    "  VELLUM_DEVICE=DEVICE       the same as --device\n"
    "  VELLUM_DISABLE=NAME,...    emulate these features (--info names them), or all\n"
    "  VELLUM_LOG=errors,device   report GL errors, the device, or both\n"
    "  VELLUM_VSYNC=0|1           override the program's choice of vertical sync\n"
    "  VELLUM_STATS=1             print frames a second, draws and pipelines\n"
    "  VELLUM_DUMP_SHADERS=DIR    write each translated shader and its SPIR-V there\n"
    "  VELLUM_CLAMP_TO_EDGE=1     treat GL_CLAMP as GL_CLAMP_TO_EDGE, for sky-box seams\n"
    "  VELLUM_SHORT_EXTENSIONS=1  shorten the extension string, for games that overflow on it\n";

struct arguments {
    const char *device;
    int action; /* an option's letter, or 0 to run the command */
    char **command;
};

static bool parse_arguments(int count, char **words, struct arguments *arguments)
{
    static const struct option options[] = {
        {"device", required_argument, NULL, 'd'},
        {"list-devices", no_argument, NULL, 'l'},
        {"info", no_argument, NULL, 'i'},
        {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'V'},
        {"report", no_argument, NULL, 'r'},
        {0},
    };
    /* The "+" stops at the command, whose options are its own. */
    for (int letter; (letter = getopt_long(count, words, "+d:lirhV", options, NULL)) != -1;) {
        if (letter == '?')
            return false;
        if (letter == 'd')
            arguments->device = optarg;
        else
            arguments->action = letter;
    }
    arguments->command = words + optind;
    if (!arguments->action && optind >= count) {
        log_line("no command to run");
        return false;
    }
    return true;
}

static int run(const struct arguments *arguments)
{
    struct installation installation;
    if (!installation_find(&installation) || !installation_select(&installation))
        return EXIT_LAUNCHER_FAILED;
    /* Starting Vulkan twice is slow, so only a device that was asked for by option is checked. */
    if (arguments->device && !report_if_no_device())
        return EXIT_LAUNCHER_FAILED;

    execvp(arguments->command[0], arguments->command);
    const int cause = errno;
    log_line("cannot run %s: %s", arguments->command[0], strerror(cause));
    return cause == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN;
}

int main(int argc, char **argv)
{
    struct arguments arguments = {0};
    if (!parse_arguments(argc, argv, &arguments)) {
        fputs("Try 'vellum-run --help'.\n", stderr);
        return EXIT_LAUNCHER_FAILED;
    }
    if (arguments.device && setenv("VELLUM_DEVICE", arguments.device, true) != 0) {
        log_line("cannot set VELLUM_DEVICE: %s", strerror(errno));
        return EXIT_LAUNCHER_FAILED;
    }

    switch (arguments.action) {
    case 'h':
        fputs(usage, stdout);
        return EXIT_SUCCESS;
    case 'V':
        puts("vellum-run " VELLUM_VERSION);
        return EXIT_SUCCESS;
    case 'l':
        return report_devices() ? EXIT_SUCCESS : EXIT_FAILURE;
    case 'i':
        return report_info() ? EXIT_SUCCESS : EXIT_FAILURE;
    case 'r':
        return write_bug_report() ? EXIT_SUCCESS : EXIT_FAILURE;
    default:
        return run(&arguments);
    }
}
