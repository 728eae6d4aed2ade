/* What --list-devices and --info print. Each returns whether Vellum can run. */
#ifndef VELLUM_ICD_RUN_REPORT_H
#define VELLUM_ICD_RUN_REPORT_H

#include <stdbool.h>

bool report_devices(void);
bool report_info(void);
/* Prints only the reason why not, on stderr. */
bool report_if_no_device(void);

#endif
