#include "support/validation.h"

#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace
{

/* The layer logs into a pipe, because it would truncate a file at each new Vulkan instance. The
 * descriptors are inherited, so that programs started by a test report here too. */
class ValidationLog
{
  public:
    ValidationLog() noexcept
    {
        int settings = memfd_create("vk_layer_settings.txt", 0);
        if (settings < 0 || pipe(ends) != 0) {
            perror("cannot capture the validation layer's reports");
            _exit(EXIT_FAILURE);
        }
        fcntl(ends[0], F_SETFL, O_NONBLOCK);
        fcntl(ends[0], F_SETPIPE_SZ, 1 << 20);
        dprintf(settings,
                "khronos_validation.debug_action = VK_DBG_LAYER_ACTION_LOG_MSG\n"
                "khronos_validation.report_flags = error\n"
                "khronos_validation.duplicate_message_limit = 10\n"
                "khronos_validation.log_filename = /proc/self/fd/%d\n",
                ends[1]);
        char path[32];
        snprintf(path, sizeof(path), "/proc/self/fd/%d", settings);
        setenv("VK_LAYER_SETTINGS_PATH", path, 1);
        setenv("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation", 0);
        setenv("VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT",
               0);
    }

    ~ValidationLog()
    {
        std::string errors = getpid() == owner ? take() : "";
        if (errors.empty())
            return;
        printf("Vulkan validation failed:\n%s\n", errors.c_str());
        fflush(stdout);
        _exit(EXIT_FAILURE);
    }

    std::string take() const
    {
        std::string text;
        char chunk[4096];
        for (ssize_t size; (size = read(ends[0], chunk, sizeof(chunk))) > 0;)
            text.append(chunk, size);
        return text;
    }

  private:
    int ends[2] = {-1, -1};
    pid_t owner = getpid();
};

const ValidationLog validation_log;

} // namespace

std::string take_validation_errors()
{
    return validation_log.take();
}
