/* Closed-form solutions. */
#pragma once

#include <complex.h>

#define MU0 1.25663706212e-6
#define EPSILON0 8.8541878128e-12

/* An endless rod in a uniform axial field of peak `strength`, with displacement current. */
typedef struct {
    double radius, conductivity, relative_permeability, frequency, strength;
} exact_rod;

double complex rod_axial_field(exact_rod rod, double r);
double complex rod_electric_field(exact_rod rod, double r);
double rod_power_per_length(exact_rod rod);
