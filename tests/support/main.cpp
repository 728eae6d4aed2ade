/* Catch2 2's main, for systems that do not ship it compiled. */
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
