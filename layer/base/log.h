/* Messages for the user. Each is one line on stderr that starts with "vellum: ". */
#ifndef VELLUM_BASE_LOG_H
#define VELLUM_BASE_LOG_H

/* Adds the prefix and the newline. Lines of several threads do not mix. Keeps errno. */
void log_line(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
