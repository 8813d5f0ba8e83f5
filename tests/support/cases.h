/* Small cases, each written as case.yaml in the current folder. */
#pragma once

#include "support/exact.h"
#include "support/shell.h"

/* A quarter of a 4 mm slice of this rod, driven on its surface. Its material is "metal". */
extern const exact_rod test_rod;
#define TEST_ROD_SHARE (0.004 / 4)
void write_rod_case(void);

/* An octant of a ball of radius 20 mm in a box of air of 30 mm, within a coil of two loops. */
void write_ball_case(void);

/* Add a `heat` section with these keys, starting from 300 K. */
void add_heating(const char *keys);

/* The summary of `eh-run case.yaml -o out OPTIONS`, whose energy must close. */
json_t *heat_with(const char *options);

/* An octant of a sphere of radius 20 mm and 1e6 S/m, in open air and a uniform 1e4 A/m at 5 kHz. */
void write_sphere_case(void);

/* One column of the probe of out/joule.h5 at a point. */
double probe_value(const char *field, const char *point, const char *column);
