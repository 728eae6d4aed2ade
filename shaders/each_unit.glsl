/* Unrolls a macro over the texture units: each has variables and constants of its own. */
#if UNITS == 0
#define EACH_UNIT(macro)
#elif UNITS == 1
#define EACH_UNIT(macro) macro(0)
#elif UNITS == 2
#define EACH_UNIT(macro) macro(0) macro(1)
#else
#define EACH_UNIT(macro) macro(0) macro(1) macro(2) macro(3) macro(4) macro(5) macro(6) macro(7)
#endif
