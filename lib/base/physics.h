/* Constants of nature in SI units. A solver takes the case's own `constants` instead. */
#pragma once

#include <math.h>

#define EH_SI_PERMEABILITY (4e-7 * M_PI)
#define EH_ZERO_CELSIUS 273.15
