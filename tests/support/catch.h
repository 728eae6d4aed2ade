/* Catch2, whether version 2 or 3 is installed. Include it before any X11 header. */
#ifndef VELLUM_TESTS_CATCH_H
#define VELLUM_TESTS_CATCH_H

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#endif
