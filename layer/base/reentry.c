#include "base/reentry.h"

_Thread_local volatile struct reentry_depths reentry_depths;
