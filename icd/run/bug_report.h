/* What --report prints: the system, the settings, all of --info, and the self-test's results. */
#ifndef VELLUM_ICD_RUN_BUG_REPORT_H
#define VELLUM_ICD_RUN_BUG_REPORT_H

#include <stdbool.h>

/* Everything goes to stdout, the driver's messages too. Returns whether no fault was found. */
bool write_bug_report(void);

#endif
